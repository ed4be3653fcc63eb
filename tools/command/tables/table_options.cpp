#include "reprove/tools/command/tables/table_options.hpp"

#include <unistd.h>

#include <csignal>

#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pdf/pdf.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove::cli {
namespace {

// What reading a mapped file does once it has been cut short.
void on_vanished_page(int /*signal*/) {
  constexpr std::string_view message = "reprove: a file was cut short while it was being read\n";
  std::ignore = ::write(STDERR_FILENO, message.data(), message.size());
  ::_exit(2);
}

}  // namespace

std::vector<Option> format_options(TableFormat& format) {
  const Strings names(delimiter_names.begin(), delimiter_names.end());
  Option delimiter{
      "--delimiter", join(names, "|"), "What separates cells; detected by default",
      [&format, names](const Strings& values) {
        for (std::size_t i = 0; i < delimiters.size(); ++i) {
          if (values[0] == delimiter_names.at(i) || values[0] == std::string{delimiters.at(i)})
            format.delimiter = delimiters.at(i);
        }
        if (!format.delimiter) throw Error("{}", unknown_name("value", values[0], names));
      }};
  delimiter.choices = names;
  return {delimiter,
          choice<DecimalMark>("--decimal", "The decimal mark; detected by default", decimal_names,
                              format.decimal),
          texts("--skip", "REGEX", "Leave out the lines that this matches; may be repeated",
                format.skip),
          {"--keep", "FROM TO",
           "Keep only the lines from each match of FROM up to the next of TO; may be repeated",
           [&format](const Strings& values) {
             if (values.size() % 2 != 0) throw Error("it takes two patterns");
             for (std::size_t i = 0; i < values.size(); i += 2)
               format.keep.push_back({values[i], values[i + 1]});
           },
           Option::Arity::repeated_pair}};
}

DataFile given_file(const std::string& name) {
  std::signal(SIGBUS, on_vanished_page);
  return DataFile(name);
}

}  // namespace reprove::cli
