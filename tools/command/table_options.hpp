#pragma once

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/tables/layout.hpp"
#include "reprove/tools/command.hpp"

namespace reprove::cli {

/// --delimiter and --decimal.
inline std::vector<Option> format_options(TableFormat& format) {
  Option delimiter{
      "--delimiter", join({delimiter_names.begin(), delimiter_names.end()}, "|"),
      "What separates cells; detected by default", [&format](const Strings& values) {
        for (std::size_t i = 0; i < delimiters.size(); ++i) {
          if (values[0] == delimiter_names.at(i) || values[0] == std::string{delimiters.at(i)})
            format.delimiter = delimiters.at(i);
        }
        if (!format.delimiter)
          throw Error("{}", unknown_name("value", values[0],
                                         {delimiter_names.begin(), delimiter_names.end()}));
      }};
  return {delimiter, choice<DecimalMark>("--decimal", "The decimal mark; detected by default",
                                         decimal_names, format.decimal)};
}

/// "-" is standard input.
inline Table read_table(const std::string& file, const TableFormat& format) {
  return file == "-" ? Table::parse(read_file("/dev/stdin"), "standard input", format)
                     : Table::read(file, format);
}

}  // namespace reprove::cli
