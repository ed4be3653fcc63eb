// A suite's cells as the dataset and the options that compare() takes.
#include <cmath>

#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

Strings header_of(const TableShape& shape) {
  Strings names = shape.row_keys;
  names.insert(names.end(), shape.columns.begin(), shape.columns.end());
  return names;
}

// No job stands behind it. The judge says why it has no value.
std::string added_text(const Cell& cell) try {
  const double value = cell.recipe ? cell.recipe->derive({}) : std::nan("");
  return std::isfinite(value) ? cell_text(value) : "";
} catch (const Error&) {
  return "";
}

// A paper's orders come last, so the other columns have one place against either golden file.
Dataset with_added_columns(const TableSpec& spec, bool for_baseline) {
  const WholeOutput& output = spec.output.value();
  if (!output.shows_table) return output.judged;
  Table table = output.judged.tables.at(0);
  for (std::size_t column = output.first_added; column < spec.shape.columns.size(); ++column) {
    if (for_baseline && spec.role_of(column) == ColumnRole::printed_order) break;
    Strings cells;
    for (std::size_t row = 0; row < spec.shape.rows.size(); ++row)
      cells.push_back(added_text(spec.cells[spec.shape.index(row, column)]));
    table = with_column(table, table.columns().size(), spec.shape.columns[column], cells);
  }
  return output.judged.with_table(std::move(table));
}

// The suite's column that a column of its dataset shows.
std::optional<std::size_t> column_at(const TableSpec& spec, std::size_t place) {
  if (!spec.output) {
    const std::size_t keys = spec.shape.row_keys.size();
    return place < keys ? std::nullopt : std::optional(place - keys);
  }
  const WholeOutput& output = *spec.output;
  const std::size_t width = output.judged.tables.at(0).columns().size();
  if (place >= width) return output.first_added + place - width;
  const auto found = std::ranges::lower_bound(output.columns, place);
  if (found == output.columns.end() || *found != place) return std::nullopt;
  return found - output.columns.begin();
}

}  // namespace

std::string cell_text(double value) {
  const bool is_long_whole =
      std::abs(value) >= 1e9 && std::abs(value) < 1e17 && value == std::floor(value);
  return is_long_whole ? fmt::format("{:.16e}", value) : full_precision(value);
}

Dataset dataset_of(const TableSpec& spec, bool for_baseline, const Strings& values) {
  if (spec.output) return with_added_columns(spec, for_baseline);
  std::vector<Strings> rows = spec.shape.rows;
  for (std::size_t i = 0; i < spec.cells.size(); ++i)
    rows[i / spec.shape.columns.size()].push_back(values.empty() ? "" : values[i]);
  return Dataset::of_table(table_of("the suite", header_of(spec.shape), rows));
}

std::optional<std::size_t> cell_at(const TableSpec& spec, const Spot& spot, std::size_t side) {
  if (spot.tables == nullptr || (spec.output && !spec.output->shows_table)) return std::nullopt;
  const auto column = column_at(spec, spot.column.at(side));
  if (!column || spot.row.at(side) >= spec.shape.rows.size()) return std::nullopt;
  return spec.shape.index(spot.row.at(side), *column);
}

CompareOptions options_for(const TableSpec& spec, bool for_baseline) {
  CompareOptions options = spec.options;
  const Tolerances& given = for_baseline ? spec.baseline_tolerance : spec.published_tolerance;
  options.tolerances = given;
  options.is_published = !for_baseline;
  if (spec.output && !spec.output->shows_table) return options;

  const Strings names = dataset_of(spec, for_baseline).tables.at(0).columns();
  for (std::size_t place = 0; place < names.size(); ++place) {
    const auto column = column_at(spec, place);
    if (!spec.output && !column) options.keys.push_back(unique_name(names, place));
    if (spec.output && column && spec.role_of(*column) == ColumnRole::recorded)
      options.ignored.push_back(unique_name(names, place));
  }
  options.tolerances.columns.clear();  // a suite's goes to every column of its name
  for (const auto& [name, tolerance] : given.columns) {
    for (const std::size_t place : columns_fitting(names, name))
      options.tolerances.columns.emplace_back(is_pattern(name) ? name : unique_name(names, place),
                                              tolerance);
  }
  return options;
}

TableSpec table_of_measures(const std::vector<ClaimResult>& claims, Strings& values) {
  TableSpec spec{.shape = {.row_keys = {"claim", "measure"}, .columns = {"value"}}};
  for (const ClaimResult& claim : claims) {
    for (const Measure& measure : claim.measures) {
      spec.shape.rows.push_back({claim.id, measure.name});
      spec.cells.push_back({.baseline_tolerance = measure.tolerance});
      values.push_back(cell_text(measure.value));
    }
  }
  return spec;
}

}  // namespace reprove
