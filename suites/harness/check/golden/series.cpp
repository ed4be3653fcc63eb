#include "reprove/harness/check/golden/series.hpp"

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

// A text's numbers are of one series if their labels differ only in the line, which is the first.
SeriesName series_of(const TableSpec& spec, const Spot& spot) {
  if (spot.tables == nullptr && !spot.labels.empty())
    return {spot.name, {spot.labels.begin() + 1, spot.labels.end()}};
  const auto cell = cell_at(spec, spot);
  return {cell ? spec.shape.columns[*cell % spec.shape.columns.size()] : spot.name};
}

std::optional<double> time_of(const RowLabels& labels) {
  const auto number = labels.empty() ? std::nullopt : parse_number(labels[0].second);
  return number && std::isfinite(number->value) ? std::optional(number->value) : std::nullopt;
}

SeriesWalk::Position SeriesWalk::next(const Spot& spot) {
  const std::size_t row = spot.row[0];
  const std::optional<double> time = time_of(spot.labels);
  const Row here(spot.tables != nullptr ? spot.tables->expected.line(row) : row, row, time);
  auto& [series, progress] =
      *progress_.try_emplace(series_of(spec_, spot).text(), Progress{here}).first;
  if (std::exchange(progress.last, here) != here) ++progress.row;
  return {series, progress.row, time};
}

}  // namespace reprove
