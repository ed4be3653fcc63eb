// Where the suite files of a tree of tests are, and what they are called.
#pragma once

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

struct SuitePlace {
  Path file;
  std::string id;             ///< that of each of its tests starts with it
  std::vector<Path> folders;  ///< if any, only the tests that `each` finds in these count
};

/// Each reprove.toml and *.reprove.toml below a folder, in order.
std::vector<SuitePlace> suite_files_below(const Path& folder);

/// Each reprove.toml above it, for the tests that it may have there.
std::vector<SuitePlace> suite_files_above(const Path& folder);

/// Those that could have a test of this id, as seen from the working directory.
std::vector<SuitePlace> suite_files_for(const std::string& id);

namespace suite_file {

/// Its id in a check of the working directory.
std::string id_in_tree(const Path& file);

/// The files whose defaults hold for it, outermost first. They end at the top of its repository.
std::vector<Path> files_above(const Path& file);

/// A suite file, an envelope, or a folder of baselines or of a report.
bool is_reproves_own(const Path& path);

}  // namespace suite_file
}  // namespace reprove
