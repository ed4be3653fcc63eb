#pragma once

#include <map>
#include <string>
#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/programs/rounding.hpp"

namespace reprove {

struct SuiteFile {
  Source source;                     ///< with no citation unless the file gives one
  std::vector<PlannedSuite> suites;  ///< one for each table, with the id NAME/TABLE
  Strings variables;
};

/// How a suite is run other than as its file says.
struct Variation {
  std::optional<suite_file::Rounding> rounding;  ///< its runs are then never cached
  std::optional<Path> run_folder;                ///< stands for the file's, but for golden files
  std::optional<Path> baseline_folder;           ///< in place of the file's own baselines
};

/// Reads a user's TOML suite; see docs/suite-files.md. `settings` replace the values of the file's
/// variables. Throws
/// Error with the line of a mistake.
SuiteFile read_suite_file(const Path& file, const std::string& name,
                          const std::map<std::string, std::string>& settings = {},
                          const Variation& variation = {});

}  // namespace reprove
