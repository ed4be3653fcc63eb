// What the names on a command line stand for: built-in suites, suite files, trees or tests.
#pragma once

#include "reprove/harness/check/last_runs.hpp"
#include "reprove/harness/suite_file/tests/tree.hpp"

namespace reprove::cli {

struct NamedSuites {
  Strings built_in;
  std::vector<SuitePlace> files;
  Strings tests;  ///< if any, only these of the files
  bool has_tree = false;
};

/// The last runs tell where a test of the last check is declared. With `only_failed` and no names,
/// the files are those that have a failure. Throws Error.
NamedSuites named_suites(const Strings& names, const LastRuns& last, bool only_failed);

bool is_built_in(const std::string& name);

}  // namespace reprove::cli
