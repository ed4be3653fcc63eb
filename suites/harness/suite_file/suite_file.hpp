#pragma once

#include <map>
#include <string>
#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/rounding.hpp"

namespace reprove {

struct SuiteFile {
  Source source;                     ///< with no citation unless the file gives one
  std::vector<PlannedSuite> suites;  ///< one for each table, with the id NAME/TABLE
  Strings variables;
};

/// Reads a user's TOML suite; see docs/suite-files.md. `settings` replace the values of the file's
/// variables. With a `rounding`, its programs run under that mode, and are never cached. Throws
/// Error with the line of a mistake.
SuiteFile read_suite_file(const Path& file, const std::string& name,
                          const std::map<std::string, std::string>& settings = {},
                          const std::optional<suite_file::Rounding>& rounding = {});

}  // namespace reprove
