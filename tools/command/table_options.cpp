#include "reprove/tools/command/table_options.hpp"

#include <unistd.h>

#include <csignal>

#include "reprove/harness/reading/delimited.hpp"
#include "reprove/harness/reading/pdf/pdf.hpp"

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
                format.skip)};
}

NamedFile open_named(const std::string& name, const TableFormat& format) {
  const auto [file, choice] = table_name(name);
  if (file == "-") return {read_file("/dev/stdin"), "standard input", format, choice};
  std::signal(SIGBUS, on_vanished_page);
  const auto mapped = FileText::map(file);
  if (mapped && !is_pdf(mapped->view())) return {{file.string(), mapped, format}, choice};
  return {read_file(file), file.string(), format, choice};
}

}  // namespace reprove::cli
