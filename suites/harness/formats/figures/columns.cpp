#include "reprove/harness/formats/figures/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::figures {
namespace {

double rounded_to(double value, int place) {
  return parse_number(fmt::format("{:.0f}e{}", value / std::pow(10., place), place))->value + 0.0;
}

// Grids are mostly chosen round, so an x of 63.998 is written as 64. The numbers that are tried lie
// too far apart for one to fit by chance, other than now and then.
double round_value_near(double value, double error, int place) {
  const double power = std::copysign(std::exp2(std::round(std::log2(std::abs(value)))), value);
  const auto fits = [&](double candidate) { return std::abs(candidate - value) <= error; };
  if (fits(rounded_to(value, place + 3))) return rounded_to(value, place + 3);
  if (fits(power) && std::abs(power) > 50 * error) return power;
  if (fits(std::round(value)) && error < 0.5) return std::round(value) + 0.0;
  return rounded_to(value, place);
}

/// Writes the cells of one column, and keeps the bound on their errors.
class CellWriter {
 public:
  CellWriter(const Scale& scale, bool is_x) : scale_(&scale), is_x_(is_x) {}

  std::string write(double at, double further_doubt) {
    const double value = scale_->value(at);
    const double doubt = scale_->doubt(at) + further_doubt;
    const double error = std::max(std::abs(scale_->value(at + doubt) - value),
                                  std::abs(scale_->value(at - doubt) - value));
    if (!std::isnormal(error)) throw Error("its axes span more than a double can hold");
    const int place = static_cast<int>(std::floor(std::log10(error / 2)));
    const double shown = is_x_ ? round_value_near(value, error, place) : rounded_to(value, place);
    const double bound = error + std::abs(shown - value);
    if (scale_->is_logarithmic() && shown != 0) {
      error_.relative = std::max(error_.relative, bound / std::abs(shown));
    } else {
      error_.absolute = std::max(error_.absolute, bound);
    }
    if (is_x_ || shown == 0) return full_precision(shown);
    const bool is_fixed = !scale_->is_logarithmic() && place <= 0 && place > -8;
    return rounded(shown, place, is_fixed ? Number::Notation::fixed : Number::Notation::scientific);
  }

  [[nodiscard]] const DrawnError& error() const { return error_; }

 private:
  const Scale* scale_;
  bool is_x_;
  DrawnError error_;
};

std::string described(const DrawnError& error) {
  return error.relative > 0 ? fmt::format("{:.2g}%", 100 * error.relative)
                            : fmt::format("{:.2g}", error.absolute);
}

}  // namespace

Table table_of_columns(const std::string& source, const std::string& x_name,
                       const std::vector<Column>& columns, const Scale& x, const Scale& y,
                       const Strings& notes) {
  std::vector<std::pair<Point, std::size_t>> points;
  Strings names{x_name};
  std::vector writers{CellWriter(x, true)};
  for (const Column& column : columns) {
    for (const Point point : column.points) points.emplace_back(point, names.size());
    names.push_back(column.name);
    writers.emplace_back(y, false);
  }
  std::ranges::stable_sort(points, {}, [&](const auto& point) { return x.value(point.first.x); });

  std::vector<Strings> rows;
  for (std::size_t first = 0, end = 0; first < points.size(); first = end) {
    // Markers give the same x a little differently from lines.
    const double at = points[first].first.x;
    const std::size_t first_row = rows.size();
    std::vector<std::size_t> next_rows(names.size(), first_row);
    double doubt = 0;
    for (; end < points.size(); ++end) {
      const auto& [point, column] = points[end];
      const double own_doubt = columns[column - 1].doubt;
      if (std::abs(point.x - at) > std::min(x.doubt(at) / 2, hair / 2)) break;
      doubt = std::max(doubt, std::abs(point.x - at) + own_doubt);
      if (next_rows[column] == rows.size()) rows.emplace_back(names.size());
      rows[next_rows[column]++][column] = writers[column].write(point.y, own_doubt);
    }
    for (std::size_t row = first_row; row < rows.size(); ++row)
      rows[row][0] = writers[0].write(at, doubt);
  }

  TableData data = table_of(source, names, rows).data();
  DrawnError worst;
  for (const CellWriter& writer : writers) {
    const DrawnError& error = data.drawn.emplace_back(writer.error());
    if (data.drawn.size() > 1 && error.at(1) > worst.at(1)) worst = error;
  }
  data.notes.push_back(fmt::format("{}: read from a drawing, to within {} in x and {} in y", source,
                                   described(data.drawn[0]), described(worst)));
  for (const std::string& note : notes) data.notes.push_back(source + ": " + note);
  data.origin.is_in_document = true;
  return Table(std::move(data));
}

}  // namespace reprove::figures
