#include "reprove/harness/suite_file/suite_file.hpp"

#include <cstring>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"
#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/orphans.hpp"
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

// The name of a golden file may hold variables, but nothing that differs from run to run.
void fill_in(std::optional<Text>& name, const Bindings& variables) {
  if (!name) return;
  name->value = expand(name->value, [&](const std::string& variable) {
    if (variable == "here") return std::string(".");
    if (variables.contains(variable) && !variables.at(variable).starts_with('\0'))
      return variables.at(variable);
    throw name->error(
        fmt::format("only a variable can stand in the name of a golden file, and '{0}' is none. To "
                    "keep the braces, write {{{{{0}}}}}",
                    variable));
  });
}

// A default baseline of fields will be a folder.
std::map<Path, std::string> stamps_of(const std::vector<Path>& golden_files, bool has_default) {
  std::map<Path, std::string> stamps;
  for (const Path& name : golden_files) {
    const Path file = table_name(name).file;
    stamps[file];
    for (const Path& part : fields::parts_of(file)) stamps[part];
  }
  if (has_default) stamps[Path(golden_files[0]).replace_extension()];
  for (auto& [path, stamp] : stamps) stamp = stamp_of(path);
  return stamps;
}

void add_secret(const Text& secret, Bindings& variables) {
  constexpr std::size_t shortest = 6;
  const char* value = std::getenv(secret.value.c_str());
  if (!is_placeholder_name(secret.value) || variables.contains(secret.value))
    throw secret.error(fmt::format("'{}' cannot be the name of a secret", one_line(secret.value)));
  if (value == nullptr || std::strlen(value) < shortest)
    throw secret.error(
        fmt::format("set the environment variable {} to a secret of {} characters or more",
                    secret.value, shortest));
  variables[secret.value] = secret_mark(secret.value);
}

PlannedSuite plan_suite(TableDescription table, const Path& file, Suite suite,
                        const Bindings& variables, const Variation& variation,
                        const std::shared_ptr<SharedByTables>& shared) {
  fill_in(table.baseline, variables);
  fill_in(table.published, variables);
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
    // Only a baseline bounds a known difference.
    suite.baseline_is_optional =
        table.known_differences.empty() &&
        (spec.published || !table.orders.empty() || !table.require.empty());
  }
  Strings chosen;
  for (const Convention& convention : spec.conventions)
    chosen.push_back(convention.name + " = " + convention.options[0]);
  if (!chosen.empty()) suite.origin.push_back("conventions: " + join(chosen));

  std::vector<Path> golden_files{*suite.baseline};
  if (spec.published) golden_files.push_back(*spec.published);
  suite.golden_stamps = stamps_of(golden_files, !table.baseline);
  suite.sources = shared->sources;
  if (spec.published) {
    const Path published = table_name(*spec.published).file;
    shared->sources->insert(published);
    for (const Path& part : fields::parts_of(published)) shared->sources->insert(part);
  }
  const auto declaration = std::make_shared<const Declaration>(
      Declaration{table, suite, spec,
                  Program(table, variation.run_folder.value_or(folder), golden_files,
                          variation.rounding, shared, {}),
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

  const auto shared =
      std::make_shared<SharedByTables>(SharedByTables{values_of(described.secrets)});
  for (const Text& secret : described.secrets) add_secret(secret, variables);

  const Strings origin = origin_of(file);
  for (const TableDescription& table : described.tables) {
    result.suites.push_back(
        plan_suite(table, file, {.id = name + "/" + table.name, .origin = origin, .file = file},
                   variables, variation, shared));
  }
  if (!variation.baseline_folder) require_no_orphan(file, described, result.suites);
  return result;
}

}  // namespace reprove
