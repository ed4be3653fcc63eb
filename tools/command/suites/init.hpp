#pragma once

#include "reprove/harness/base/files.hpp"

namespace reprove::cli {

/// Throws Error if the file exists, or is not named as a suite file.
void write_new_suite(const Path& file, std::string_view text);

}  // namespace reprove::cli
