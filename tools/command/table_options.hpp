#pragma once

#include "reprove/harness/reading/named_file.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {

/// --delimiter, --decimal and --skip.
std::vector<Option> format_options(TableFormat& format);

/// A file as the command line names it, with any choice of a table. "-" is standard input.
NamedFile open_named(const std::string& name, const TableFormat& format);

}  // namespace reprove::cli
