#include "reprove/harness/suite_file/tests/setup.hpp"

#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"

namespace reprove::suite_file {
namespace {

TableSpec spec_of(const TableDescription& table, const Setup& setup) {
  TableSpec spec{.published_tolerance = table.published_tolerance.by_column(),
                 .baseline_tolerance = table.tolerance.by_column(),
                 .options = {.keys = values_of(table.key),
                             .ignored = values_of(table.ignore),
                             .fields = values_of(table.fields),
                             .mesh_tolerance = table.mesh_abs,
                             .same_nan = table.same_nan,
                             .as_text = table.text.value_or(speaks_only_of_words(table.tolerance)),
                             .format = table.format,
                             .is_one_of_many = setup.is_one_of_many && table.output,
                             .same_lines = table.same_lines},
                 .coverage = Coverage::part};
  if (spec.options.is_one_of_many) spec.options.shared_names = column_names_in(table);
  if (!table.published_tolerance.is_given()) spec.published_tolerance.overall.printed = true;
  if (table.published) spec.published = golden_file(setup.folder, table.published->value);
  for (const Texts& options : table.conventions)
    spec.conventions.push_back({options[0].key, values_of(options)});
  return spec;
}

}  // namespace

std::vector<SharedName> column_names_in(const TableDescription& table) {
  std::vector<SharedName> all;
  const auto add = [&](const std::string& name, const Place& given) {
    if (name != name_in_text) all.push_back({"column", name, given.place});
  };
  for (const Text& key : table.key) add(key.value, key);
  for (const auto* tolerance : {&table.tolerance, &table.published_tolerance}) {
    for (const ColumnTolerance& column : tolerance->columns) add(column.name, column);
    for (const CellTolerance& cell : tolerance->cells) add(cell.column.value, cell);
  }
  return all;
}

Bindings fixed_variables(const Text& name, const Bindings& variables) {
  Bindings fixed;
  for (const std::string& variable : placeholders_in(name.value)) {
    const auto found = variables.find(variable);
    if (found != variables.end()) fixed[variable] = replace_all(found->second, here_mark, ".");
    if (found == variables.end() || fixed[variable].find('\0') != std::string::npos)
      throw name.error(fmt::format(
          "only a variable can stand in the name of a golden file, and '{0}' is none. To "
          "keep the braces, write {{{{{0}}}}}",
          variable));
  }
  return fixed;
}

Path golden_file(const Path& folder, const std::string& name) {
  const std::string file = output_file(name);
  const bool is_packed = !file.empty() && !exists(folder / file) && !exists(folder / name) &&
                         exists(folder / (file + ".gz"));
  const std::string own = is_packed ? file + ".gz" + name.substr(file.size()) : name;
  return folder / (own.starts_with("./") ? own.substr(2) : own);
}

Declaration declaration_of(TableDescription table, Suite suite, const std::string& ending,
                           const Setup& setup) {
  // These name rows, and printf rounding upward writes the key 0.1 as 0.100001.
  if (setup.rounding) table.known_differences.clear();
  const Path declared = table.baseline ? golden_file(setup.folder, table.baseline->value)
                                       : Path(setup.own_baselines.native() + ending);
  if (setup.substitute) table.baseline.reset();
  TableSpec spec = spec_of(table, setup);
  spec.envelope_file = envelope_file(declared);
  suite.has_published = spec.published.has_value();
  suite.baseline = setup.substitute ? Path(setup.substitute->native() + ending) : declared;
  // Only a baseline bounds a known difference.
  suite.baseline_is_optional =
      !table.baseline && table.known_differences.empty() &&
      (spec.published || !table.orders.empty() || !table.require.empty() || setup.has_variants);
  return {std::move(table), std::move(suite), std::move(spec), nullptr, setup.variables};
}

void watch_golden_files(const Declaration& declaration, const Setup& setup, Suite& test) {
  if (const Path& file = declaration.spec.envelope_file; declaration.description.tolerance.envelope)
    test.golden_stamps[file] = stamp_of(file);
  for (const Path& name : golden_files_of(declaration)) {
    const Path file = table_name(name).file;
    std::vector<Path> parts = fields::parts_of(file);
    parts.push_back(file);
    for (const Path& part : parts) {
      test.golden_stamps[part] = stamp_of(part);
      if (name == declaration.spec.published) setup.shared->sources->insert(part);
    }
  }
}

}  // namespace reprove::suite_file
