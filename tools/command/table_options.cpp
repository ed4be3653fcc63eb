#include "reprove/tools/command/table_options.hpp"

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
                format.skip)};
}

GivenFile::GivenFile(const std::string& name) {
  const auto [file, own_choice] = table_name(name);
  choice = own_choice;
  source_ = file == "-" ? "standard input" : file.string();
  path_ = file == "-" ? "/dev/stdin" : file;
  if (file != "-" && std::filesystem::is_regular_file(file)) return;
  piped_ = read_file(path_);
  if (fields::may_start_field_file(*piped_)) write_file(path_ = copy_.emplace() / "piped", *piped_);
}

bool GivenFile::holds_fields() const {
  return (!piped_ || copy_) && fields::is_field_file(path_) && !plain_value(choice);
}

fields::FieldFile GivenFile::as_fields() const {
  if (piped_ && !copy_) throw Error("{} is no file of fields, as the other one is", source_);
  return fields::open_fields(path_, source_);
}

NamedFile GivenFile::as_tables(const TableFormat& format) && {
  if (piped_) return {std::move(*piped_), source_, format, choice};
  std::signal(SIGBUS, on_vanished_page);
  const auto mapped = FileText::map(path_);
  if (mapped && !is_pdf(mapped->view())) return {{source_, mapped, format}, choice};
  return {read_file(path_), source_, format, choice};
}

}  // namespace reprove::cli
