#pragma once

#include <map>
#include <string>
#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/programs/rounding.hpp"
#include "reprove/harness/suite_file/tests/choice.hpp"
#include "reprove/harness/suite_file/tests/tree.hpp"

namespace reprove {

/// How a suite is run other than as its file says.
struct Variation {
  std::optional<suite_file::Rounding> rounding;  ///< its runs are then never cached
  std::map<std::string, double> time_limits;     ///< by test, in place of that rounding's
  /// Gives what stands for a suite file's folder, but for golden files. May be empty.
  std::function<Path(const Path&)> run_folder;
  std::optional<Path> baseline_folder;  ///< in place of the files' own baselines
  bool has_variants = true;             ///< false leaves out those of `same`
  bool has_disabled = false;            ///< true plans them as any other
};

/// Reads users' TOML suites, and adds the chosen tests; see docs/suite-files.md.
/// `settings` replace the values of the files' variables. Throws Error with the line of a mistake.
void add_suite_files(const std::vector<SuitePlace>& places, Plan& plan,
                     const std::map<std::string, std::string>& settings = {},
                     const TestChoice& choice = {}, const Variation& variation = {});

namespace suite_file {
class FileEquation;
}

/// A file's equation and variables. The `settings` may also stand for the keys of rows.
std::pair<std::shared_ptr<const suite_file::FileEquation>, std::map<std::string, std::string>>
equation_in(const Path& file, const std::map<std::string, std::string>& settings);

}  // namespace reprove
