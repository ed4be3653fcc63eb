#include "reprove/harness/check/results/table_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {

Plot TablePlot::operator()(const TableResult& table) const {
  const TableShape& shape = table.shape;
  std::vector<std::size_t> rows(std::min(row_count, shape.rows.size() - first_row));
  std::iota(rows.begin(), rows.end(), first_row);
  std::vector<Curve> curves;
  for (std::size_t column = first_column;
       column < shape.columns.size() && curves.size() < column_count; ++column)
    curves.push_back({shape.columns[column], column, rows});
  return (*this)(table, curves);
}

Plot TablePlot::operator()(const TableResult& table, const std::vector<Curve>& curves) const {
  const TableShape& shape = table.shape;
  const auto place_of = [&](const Curve& curve, std::size_t row) {
    if (curve.against) return table.cells[shape.index(row, *curve.against)].computed;
    const std::string& label = shape.rows[row].at(key);
    if (const auto sides = grid_sides(label); !sides.empty() && !parse_number(label))
      return std::optional(sides[0]);
    const auto number = parse_number(label);
    return number ? std::optional(number->value) : std::nullopt;
  };
  const auto add_point = [&](Series& series, std::optional<double> place, double value) {
    if (!place || !std::isfinite(*place)) return;
    if ((x.log_base == 0 || *place > 0) && (y.log_base == 0 || value > 0))
      series.add(*place, value);
  };

  Plot plot{title, x, y};
  Series published{.label = "published", .style = Series::Style::published};
  for (const Curve& curve : curves) {
    Series line{.label = curve.label, .style = Series::Style::joined_points};
    for (const std::size_t row : curve.rows) {
      const CellResult& cell = table.cells[shape.index(row, curve.column)];
      if (cell.computed) add_point(line, place_of(curve, row), *cell.computed);
      if (!cell.published.empty()) add_point(published, place_of(curve, row), cell.printed.value);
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
