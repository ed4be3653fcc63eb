#pragma once

#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {

/// The run as one line for a shell in the working directory, which it leaves as it was. Empty if
/// the run needs a deck, another test's files or a secret.
std::string shell_line_of(const Run& run);

}  // namespace reprove::suite_file
