// From a test's keys to the Declaration of a table or an output: above all, where its golden files
// lie.
#pragma once

#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {

/// What the tables, outputs and variants of one test have in common.
struct Setup {
  Path folder;  ///< of the suite file
  Path run_folder;
  Path own_baselines;              ///< STEM.baseline/NAME, without an ending
  std::optional<Path> substitute;  ///< stands for that, and for the baselines that the test names
  Bindings variables;
  std::optional<Rounding> rounding;
  std::shared_ptr<SharedByTables> shared;
  bool is_shared = false;  ///< its keys are those of all that `each` finds
  bool is_one_of_many = false;
  bool has_variants = false;
};

/// Those that its tolerances and `key` speak of.
std::vector<SharedName> column_names_in(const TableDescription& table);

/// Those of the variables that can stand in the name of a golden file or a template, where {here}
/// is the working directory. Throws SuiteMistake if the name has another.
Bindings fixed_variables(const Text& name, const Bindings& variables);

/// The file of that name, or else one that gzip has packed under it.
Path golden_file(const Path& folder, const std::string& name);

/// The golden files must be named in full. The default baseline is the test's own with that ending.
/// It has no program yet.
Declaration declaration_of(TableDescription table, Suite suite, const std::string& ending,
                           const Setup& setup);

/// Notes them as they are now, with their parts, and keeps the published ones from being replaced.
void watch_golden_files(const Declaration& declaration, const Setup& setup, Suite& test);

}  // namespace reprove::suite_file
