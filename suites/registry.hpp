#pragma once

#include <vector>

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Every built-in paper. The command and the GoogleTest suites both read this list.
std::vector<Family> built_in_families();

}  // namespace reprove
