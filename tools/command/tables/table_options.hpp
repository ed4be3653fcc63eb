#pragma once

#include "reprove/harness/formats/read.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {

/// --delimiter, --decimal and --skip.
std::vector<Option> format_options(TableFormat& format);

/// FILE or FILE#choice on the command line, where - is standard input. It may be mapped.
DataFile given_file(const std::string& name);

}  // namespace reprove::cli
