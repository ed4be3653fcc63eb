#include "reprove/harness/suite_file/suite_file.hpp"

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"
#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/schema.hpp"

namespace reprove {
namespace {

using namespace suite_file;

TableSpec spec_of(const TableDescription& table, const Path& folder) {
  TableSpec spec{.published_tolerance = table.published_tolerance.by_column(),
                 .baseline_tolerance = table.tolerance.by_column(),
                 .options = {.keys = values_of(table.key),
                             .ignored = values_of(table.ignore),
                             .fields = values_of(table.fields),
                             .mesh_tolerance = table.mesh_abs,
                             .same_nan = table.same_nan,
                             .as_text = table.text.value_or(speaks_only_of_words(table.tolerance)),
                             .format = table.format},
                 .coverage = Coverage::part};
  if (!table.published_tolerance.is_given()) spec.published_tolerance.overall.printed = true;
  if (table.published) spec.published = folder / table.published->value;
  for (const Texts& options : table.conventions)
    spec.conventions.push_back({options[0].key, values_of(options)});
  return spec;
}

// The commit of the user's own repository, if the suite is in one. `git describe --dirty` would
// write to its index.
Strings origin_of(const Path& file) {
  const auto git = [&](Strings arguments) {
    arguments.insert(arguments.begin(), {"git", "--no-optional-locks"});
    return run_process({.arguments = arguments,
                        .folder = std::filesystem::absolute(file).parent_path(),
                        .time_limit = 10});
  };
  const std::string name = "suite: " + file.filename().string();
  const ProcessResult head = git({"rev-parse", "--verify", "HEAD"});
  if (!head.failure.empty()) return {name};
  const bool is_dirty = !git({"status", "--porcelain", "--untracked-files=no"}).out.empty();
  return {fmt::format("{} at commit {}{}", name, trim(head.out), is_dirty ? "-dirty" : "")};
}

PlannedSuite plan_suite(TableDescription table, const Path& file, Suite suite,
                        const Bindings& variables, const Variation& variation) {
  // These name rows, and printf rounding upward writes the key 0.1 as 0.100001.
  if (variation.rounding) table.known_differences.clear();
  if (variation.baseline_folder) table.baseline.reset();
  const Path folder = file.parent_path();
  const TableSpec spec = spec_of(table, folder);
  suite.title = table.name;
  suite.caption = table.caption.value;
  if (table.baseline) {
    suite.baseline = folder / table.baseline->value;
  } else {
    suite.baseline =
        variation.baseline_folder.value_or(folder / (file.stem().string() + ".baseline")) /
        (slug(table.name) + ".csv");
    suite.baseline_is_optional = spec.published || !table.orders.empty() || !table.require.empty();
  }
  Strings chosen;
  for (const Convention& convention : spec.conventions)
    chosen.push_back(convention.name + " = " + convention.options[0]);
  if (!chosen.empty()) suite.origin.push_back("conventions: " + join(chosen));

  std::vector<Path> golden_files{*suite.baseline};
  if (spec.published) golden_files.push_back(*spec.published);
  const auto declaration = std::make_shared<const Declaration>(Declaration{
      table, suite, spec,
      Program(table, variation.run_folder.value_or(folder), golden_files, variation.rounding),
      variables});
  if (table.output) return output_suite(declaration);
  return swept_suite(declaration);
}

}  // namespace

SuiteFile read_suite_file(const Path& file, const std::string& name,
                          const std::map<std::string, std::string>& settings,
                          const Variation& variation) {
  const FileDescription described = schema().read(read_document(file));
  if (described.tables.empty())
    throw Error("{}: no [table.NAME]; `reprove init` writes an example", file.string());
  SuiteFile result{
      .source = {.id = name, .title = described.title ? described.title->value : name}};
  result.source.citation = described.citation.value;

  Bindings variables{{"scratch", scratch_mark}, {"here", here_mark}};
  for (const Text& variable : described.variables) {
    result.variables.push_back(variable.key);
    variables[variable.key] =
        settings.contains(variable.key) ? settings.at(variable.key) : variable.value;
  }

  const Strings origin = origin_of(file);
  for (const TableDescription& table : described.tables) {
    result.suites.push_back(
        plan_suite(table, file, {.id = name + "/" + table.name, .origin = origin, .file = file},
                   variables, variation));
  }
  return result;
}

}  // namespace reprove
