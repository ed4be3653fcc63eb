// A misspelt name would lose its column or output a tighter tolerance. In rules that many files
// share, only all of them together can show that it is one.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

void add_shared_names(const SharedNames& more, SharedNames& all);

/// For each name that fits nothing anywhere, gives an error to the first test that has it.
void require_shared_names_in_use(const Plan& plan, std::vector<SuiteResult>& tests);

}  // namespace reprove
