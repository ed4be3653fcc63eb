#include "reprove/harness/check/table_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/tables/order.hpp"

namespace reprove {

Plot TablePlot::operator()(const TableResult& table) const {
  const TableShape& shape = table.shape;
  const std::size_t end = first_row + std::min(row_count, shape.rows.size() - first_row);
  const auto add_point = [&](Series& series, std::size_t row, double value) {
    const auto place = parse_number(shape.rows[row].at(key));
    if (!place || !std::isfinite(place->value)) return;
    if ((x.log_base != 0 && place->value <= 0) || (y.log_base != 0 && value <= 0)) return;
    // Rows that return to the first grid start another study.
    if (series.style != Series::Style::published && !series.x.empty() &&
        series.x[0] == place->value)
      series.lift_pen();
    series.add(place->value, value);
  };

  Plot plot{title, x, y};
  Series published{.label = "published", .style = Series::Style::published};
  for (std::size_t column = first_column;
       column < shape.columns.size() && column - first_column < column_count; ++column) {
    Series line{.label = shape.columns[column], .style = Series::Style::joined_points};
    for (std::size_t row = first_row; row < end; ++row) {
      const CellResult& cell = table.cells[shape.index(row, column)];
      if (cell.computed) add_point(line, row, *cell.computed);
      if (!cell.published.empty()) add_point(published, row, cell.printed.value);
    }
    if (const std::size_t count = std::min(slope_points, line.x.size()); count >= 2) {
      const double slope =
          fitted_order(std::span(line.x).last(count), std::span(line.y).last(count));
      if (std::isfinite(slope)) line.label += fmt::format(", slope {:.2f}", slope);
    }
    if (!line.x.empty()) plot.series.push_back(std::move(line));
  }
  if (!published.x.empty()) plot.series.push_back(std::move(published));
  return plot;
}

TableResult transposed(const TableResult& table, const std::string& column_key,
                       const Strings& column_values) {
  const TableShape& shape = table.shape;
  TableResult result{.shape = {.row_keys = {column_key}}};
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    result.shape.columns.push_back(join(shape.row_keys) + " = " + shape.row_label(row));
  }
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    result.shape.rows.push_back({column_values[column]});
    for (std::size_t row = 0; row < shape.rows.size(); ++row) {
      result.cells.push_back(table.cells[shape.index(row, column)]);
    }
  }
  return result;
}

}  // namespace reprove
