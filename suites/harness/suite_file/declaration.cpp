#include "reprove/harness/suite_file/declaration.hpp"

#include <algorithm>

#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/columns/extrapolations.hpp"
#include "reprove/harness/suite_file/columns/plots.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"

namespace reprove::suite_file {
namespace {

void add_known_difference(const DifferenceDescription& known, Sheet& sheet) {
  const TableShape& shape = sheet.shape();
  const Strings labels = values_of(known.row);
  const auto row =
      std::ranges::find(shape.rows, row_key(labels), [](const Strings& r) { return row_key(r); });
  if (row == shape.rows.end()) {
    Strings valid;
    for (const Strings& other : shape.rows) valid.push_back(join(other));
    throw known.row[0].lack(unknown_name("row", join(labels), valid));
  }
  if (shape.columns.size() > 1 && !known.column)
    throw known.error("'known_difference' needs 'column'");
  const std::size_t column =
      known.column ? sheet.column_named(*known.column, known.column->value) : 0;
  sheet.cell(row - shape.rows.begin(), column).known_difference = {known.reason.value,
                                                                   known.published.value};
}

// One column if each row is one run, and else one for each column.
void add_times(const Place& timed, Sheet& sheet) {
  const Strings names = sheet.shape().columns;
  bool is_one_run = true;
  for (std::size_t row = 0; row < sheet.shape().rows.size(); ++row) {
    const auto run_of = [&](std::size_t column) {
      return sheet.cell(row, column).recipe.value().jobs.at(0).key();
    };
    for (std::size_t column = 1; column < names.size(); ++column)
      is_one_run = is_one_run && run_of(column) == run_of(0);
  }
  for (std::size_t column = 0; column < (is_one_run ? 1 : names.size()); ++column) {
    const auto seconds = [values = sheet.column(column)](std::size_t row, const Choices& choices) {
      return Recipe<double>{values(row, choices).value().jobs,
                            [](const Outputs& outputs) { return outputs[0]->value("seconds"); }};
    };
    sheet.spec.roles[sheet.add(timed, is_one_run ? "seconds" : "seconds, " + names[column], seconds,
                               "the clock")] = ColumnRole::recorded;
  }
}

// A pass must have judged something, and says what it has not.
void account_for_recorded(const TableDescription& table, TableSpec& spec) {
  Strings names;
  for (const auto& [column, role] : spec.roles) {
    if (role == ColumnRole::recorded) names.push_back(spec.shape.columns[column]);
  }
  if (names.size() == spec.shape.columns.size() && table.require.empty())
    throw table.error("every column is only recorded, so nothing could fail");
  if (!names.empty()) spec.notes.push_back("Recorded and not judged: " + join(names, "; ") + ".");
}

}  // namespace

std::vector<Path> golden_files_of(const Declaration& declaration) {
  std::vector<Path> files{declaration.suite.baseline.value()};
  if (declaration.spec.published) files.push_back(*declaration.spec.published);
  return files;
}

SharedNames names_in_golden_files(const Declaration& declaration) {
  const CompareOptions& options = declaration.spec.options;
  std::vector<Path> files = golden_files_of(declaration);
  // reprove keeps its own copy of fields in a folder.
  for (const Path& folder : {files[0], Path(files[0]).replace_extension()}) {
    for (const std::string& name : !declaration.description.baseline && is_directory(folder)
                                       ? files_below(folder)
                                       : std::set<std::string>{})
      files.push_back(folder / name);
  }
  SharedNames all;
  for (const Path& file : options.shared_names.empty() ? std::vector<Path>{} : files) {
    try {
      const Dataset golden = DataFile(file).read({options.format, options.as_text});
      add_shared_names(compare(golden, golden, options).shared_names, all);
    } catch (const Error&) {
      continue;  // its own test reports that
    }
  }
  return all;
}

Bindings with_first_conventions(Bindings variables, const TableDescription& table) {
  for (const Texts& options : table.conventions) variables[options[0].key] = options[0].value;
  return variables;
}

Bindings Declaration::bindings(const Choices& choices) const {
  Bindings all = with_first_conventions(variables, description);
  for (std::size_t i = 0; i < choices.size(); ++i)
    all[spec.conventions[i].name] = spec.conventions[i].options[choices[i]];
  return all;
}

Bindings Declaration::first_bindings() const {
  Bindings all = bindings();
  description.rows.bind(0, all);
  description.columns.bind(0, all);
  return all;
}

Strings Declaration::check_placeholders(Texts templates, const Strings& swept) const {
  Strings defined = swept;
  for (const auto& [name, value] : variables) defined.push_back(name);
  for (const Texts& options : description.conventions) defined.push_back(options[0].key);
  const Texts of_value = templates;
  for (Text& more : program->templates()) templates.push_back(std::move(more));
  const Bindings first = first_bindings();
  const FileEquation& equation = program->equation();
  const auto is_formula = [&](const Text& text) {
    return std::ranges::any_of(placeholders_in(text.value),
                               std::bind_front(&FileEquation::may_define, &equation));
  };
  if (std::ranges::any_of(templates, is_formula)) {
    std::ranges::move(equation.placeholders(first), std::back_inserter(defined));
    std::ranges::move(equation.parameters(first), std::back_inserter(templates));
    for (const Text& text : of_value) std::ignore = filled(text, first);  // they take no formula
  }
  for (const std::string& name : defined) {
    if (name != "label" && name != "here" && std::ranges::count(defined, name) > 1)
      throw description.error(fmt::format("'{}' is defined twice", name));
  }

  Strings used;
  for (const Text& text : templates) {
    for (const std::string& name : placeholders_in(text.value)) {
      used.push_back(name);
      if (std::ranges::count(defined, name) > 0) continue;
      throw text.error(fmt::format("{}. To keep the braces, write {{{{{}}}}}",
                                   unknown_name("placeholder", name, defined), name));
    }
  }
  for (const Texts& options : description.conventions) {
    if (std::ranges::count(used, options[0].key) > 0) continue;
    throw options[0].error(
        fmt::format("the convention '{0}' has no effect: nothing uses {{{0}}}", options[0].key));
  }
  return used;
}

Suite Declaration::finish(TableSpec table) const {
  Suite finished = suite;
  for (std::string& line : program->origin()) {
    if (std::ranges::count(finished.origin, line) == 0) finished.origin.push_back(std::move(line));
  }
  if (table.output) place_tolerances_outside_cells(description, table);
  if (table.cells.empty()) {
    for (const Text& name : description.record) table.options.ignored.push_back(name.value);
    finished.table = std::move(table);
    return finished;
  }

  Sheet sheet(description, std::move(table));
  if (description.timed) add_times(description, sheet);
  add_derived_columns(*this, sheet);
  add_printed_orders(description, sheet);
  for (const Text& name : description.record) {
    const bool is_gathered = sheet.spec.output && !sheet.spec.output->shows_table;
    if (is_gathered && std::ranges::count(description.derived, name.value, &Text::key) == 0) {
      sheet.spec.options.ignored.push_back(name.value);
    } else {
      sheet.spec.roles[sheet.column_named(name, name.value)] = ColumnRole::recorded;
    }
  }
  account_for_recorded(description, sheet.spec);
  for (const auto& known : description.known_differences) add_known_difference(known, sheet);
  place_tolerances(description, sheet);
  add_plots(description, sheet);
  finished.claims = order_claims(*this, sheet);
  for (Claim& claim : required_claims(*this, sheet)) finished.claims.push_back(std::move(claim));
  if (!description.extrapolate.empty())
    finished.appendices.push_back(convergence_appendix(sheet, description.extrapolate));
  finished.table = std::move(sheet).finish();
  return finished;
}

}  // namespace reprove::suite_file
