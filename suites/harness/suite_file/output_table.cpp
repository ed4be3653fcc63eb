#include "reprove/harness/suite_file/output_table.hpp"

#include <cmath>

#include "reprove/harness/analysis/broken_rows.hpp"
#include "reprove/harness/compare/tables/interpolation.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/tabulate.hpp"
#include "reprove/harness/formats/read.hpp"
#include "reprove/harness/suite_file/columns/plots.hpp"

namespace reprove::suite_file {
namespace {

using Indices = std::vector<std::size_t>;

// The judge reports a golden file that cannot be read.
std::optional<Table> golden_table(const std::optional<Path>& file, const TableFormat& format) try {
  return file ? std::optional(DataFile(*file).table({format})) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

// The names that the suite must find in the output.
Strings wanted_names(const Declaration& declaration) {
  const TableDescription& described = declaration.description;
  Strings names = described.names_in_use();
  std::erase_if(names, [&](const std::string& name) {
    return declaration.variables.contains(name) ||
           std::ranges::count(described.derived, name, &Text::key) > 0;
  });
  return names;
}

// The output is read as its golden table has it, or else as the suite speaks of it.
Table as_known(const Table& table, const Declaration& declaration) {
  const TableSpec& spec = declaration.spec;
  auto golden = golden_table(spec.published, spec.options.format);
  if (!golden) golden = golden_table(declaration.suite.baseline, spec.options.format);
  Known known = golden ? Known::from(*golden) : Known{};
  known.names = wanted_names(declaration);
  const auto add = [&](const Strings& more) {
    known.names.insert(known.names.end(), more.begin(), more.end());
  };
  for (const DifferenceDescription& difference : declaration.description.known_differences) {
    add(values_of(difference.row));
    if (difference.column) add({difference.column->value});
  }
  // A value or a row that is called by the first word, as in "mass 1.5", names no column.
  std::erase_if(known.names,
                [&](auto& name) { return label_key(name) == label_key(table.columns()[0]); });
  add(values_of(declaration.description.group.value_or(Texts{})));
  for (const Tolerances& tolerances : {spec.baseline_tolerance, spec.published_tolerance}) {
    CompareOptions options = spec.options;
    options.tolerances = tolerances;
    add(Selection(options).names());
  }
  return settled(table, known);
}

// From here on it is a table like any other, with the profile's text around it.
Table at_published_points(const Table& profile, const Text& along, TableSpec& spec) {
  CompareOptions options = spec.options;
  options.tolerances = spec.published_tolerance;
  options.interpolate = along.value;
  Selection selection(options);
  const Observer none;
  Findings findings(selection, none);
  const Table published =
      settled(DataFile(spec.published.value()).table({options.format}), Known::from(profile));
  if (selection.keys_of(published).empty())
    throw along.error(unknown_name("column", along.value, published.columns()));
  TableData read = interpolated(profile, published, findings).data();
  read.origin = profile.data().origin;
  read.left_out = profile.data().left_out;

  for (const Finding& problem : findings.result.problems) {  // a point beyond it is a missing row
    if (problem.kind != Finding::Kind::missing) throw Error("{}", problem.text);
    spec.notes.push_back(problem.text + ".");
  }
  spec.notes.push_back(fmt::format(
      "The output's {} are read linearly at the published points, and judged only there.",
      counted(profile.row_count(), "row")));
  for (const std::string& warning : findings.result.warnings)
    spec.notes.push_back("Warning: " + warning + ".");
  spec.output->is_interpolated = true;
  std::erase(spec.options.keys, along.value);
  spec.options.keys.push_back(along.value);
  spec.figures = [profile](const TableResult& result) {
    return std::vector{profile_figure(profile, result)};
  };
  return Table(std::move(read));
}

// NOLINTNEXTLINE(misc-no-recursion): the text is short
bool spans_rows(const Syntax& syntax) {
  return !syntax.function.empty() || std::ranges::any_of(syntax.operands, spans_rows);
}

// Then a summary row is no row of the study, and a broken one must not go unseen.
bool is_study(const TableDescription& described) {
  return !described.orders.empty() || !described.extrapolate.empty() ||
         std::ranges::any_of(described.derived, spans_rows) ||
         std::ranges::any_of(described.require, spans_rows);
}

std::size_t column_of(const Table& table, const Text& name) try {
  return named_column(table, name.value);
} catch (const Error& error) {
  throw name.error(error.what());
}

// Those that the suite names. A table's first column labels its rows, unless `key` says otherwise.
Indices row_keys(const Table& table, const TableDescription& described, bool is_outputs_own) {
  Indices keys;
  if (is_outputs_own && described.key.empty() && !described.interpolate &&
      table.columns().size() > 1)
    keys = {0};
  Texts names = described.key;
  for (const Text& name : described.group.value_or(Texts{})) names.push_back(name);
  for (const auto& name : {described.step, described.cells, described.interpolate}) {
    if (name) names.push_back(*name);
  }
  for (const Text& name : names) {
    const std::size_t column = column_of(table, name);
    if (described.interpolate && &name == &names.back()) std::erase(keys, column);
    if (std::ranges::count(keys, column) == 0) keys.push_back(column);
  }
  return keys;
}

// What is no finite number is the comparison's to judge, but no expression may pass over it.
Cell cell_of(const Table& table, std::size_t row, std::size_t column) {
  if (table.is_blank(row, column)) return {.is_blank = true};
  const double value = table.number(row, column).value_or(Number{std::nan("")}).value;
  return {.recipe = Recipe<double>{{}, [value](const Outputs&) { return value; }},
          .is_blank = !std::isfinite(value),
          .source = [table, row](const Outputs&) {
            return fmt::format(
                "{}:{}: {}", table.source(), table.line(row),
                one_line(as_text(*table.data().rows, table.data().first_row + row).text, 200));
          }};
}

bool has_numbers(const Table& table, std::size_t column) {
  bool has_words = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.number(row, column)) return true;
    has_words = has_words || !table.is_blank(row, column);
  }
  return !has_words;
}

// `own_width` columns of the table are the output's, and the others have been gathered from it.
void show(const Table& table, std::size_t own_width, const TableDescription& described,
          TableSpec& spec) {
  const Indices keys = row_keys(table, described, own_width > 0);
  for (const Text& name : own_width > 0 ? described.ignore : Texts{}) {
    if (!is_pattern(name.value) && !spec.options.is_one_of_many) column_of(table, name);
  }
  Selection selection(spec.options);
  const std::vector<Treatment>& treatments = selection.of_columns(table);
  Indices columns;
  for (std::size_t column = 0; column < treatments.size(); ++column) {
    if (std::ranges::count(keys, column) == 0 &&
        (column >= own_width || treatments[column].is_compared()) && has_numbers(table, column))
      columns.push_back(column);
  }
  if (columns.empty()) return;

  const auto name_of = [&](std::size_t column) {
    return (table.has_header() || column >= own_width ? "" : "column ") + table.columns()[column];
  };
  TableShape& shape = spec.shape;
  std::ranges::transform(keys, std::back_inserter(shape.row_keys), name_of);
  std::ranges::transform(columns, std::back_inserter(shape.columns), name_of);
  if (keys.empty()) shape.row_keys = {"row"};
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    Strings& labels = shape.rows.emplace_back();
    for (const std::size_t key : keys) labels.push_back(table.label(row, key));
    if (keys.empty()) labels = {std::to_string(row + 1)};
    for (const std::size_t column : columns) spec.cells.push_back(cell_of(table, row, column));
  }
  WholeOutput& output = spec.output.value();
  output.first_added = columns.size();
  output.shows_table = own_width > 0;
  output.keys = keys;
  std::ranges::copy_if(columns, std::back_inserter(output.columns),
                       [&](std::size_t column) { return column < own_width; });
}

}  // namespace

TableSpec output_table(const Declaration& declaration, const Dataset& given) {
  const TableDescription& described = declaration.description;
  TableSpec spec = declaration.spec;
  Dataset& judged = spec.output.emplace(WholeOutput{given, given}).judged;
  const Strings names = wanted_names(declaration);
  const bool needs_cells = !names.empty() || !described.orders.empty() ||
                           !described.known_differences.empty() || described.interpolate;
  // Thousands of tables would swamp the report, and the comparison says all that differs.
  if (spec.options.is_one_of_many && !needs_cells && !spec.published && !described.plots)
    return spec;
  std::size_t own_width = 0;
  if (const Table* only = given.only_table()) {
    own_width = only->columns().size();
    if (only->row_count() * std::max<std::size_t>(own_width - 1, 1) > max_cells_in_sweep &&
        !described.interpolate) {
      if (!needs_cells) return spec;
      throw PastLimit("{} has more than a suite's limit of {} cells to compute with", given.source,
                      max_cells_in_sweep);
    }
    judged.tables = {as_known(*only, declaration)};
    if (described.interpolate)
      judged.tables = {at_published_points(judged.tables[0], *described.interpolate, spec)};
  } else if (!needs_cells) {
    return spec;
  } else if (names.empty() || described.interpolate) {
    throw described.lack(
        given.fault.empty()
            ? fmt::format(
                  "{} has {}, and the suite speaks of one; pick it, as in output = \"FILE#1\"",
                  given.source, counted(given.tables.size(), "table"))
            : given.fault);
  }

  for (const Table& table : judged.tables) {
    if (is_study(described)) require_no_broken_row(table);
  }
  Dataset source = judged;
  if (own_width > 0 && !is_study(described)) source.tables = {with_summaries(source.tables[0])};
  const Table table = tabulate(source, names);
  if (own_width > 0 &&
      table.data().origin.body.data() != source.tables[0].data().origin.body.data())
    own_width = 0;
  show(table, own_width, described, spec);
  if (needs_cells && spec.cells.empty())
    throw described.lack(given.source + " has no columns of numbers besides its keys");
  return spec;
}

}  // namespace reprove::suite_file
