#include "reprove/harness/check/round_off.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {

// A small value is often an error, and so has the round-off of a solution near 1.
bool may_be_round_off(double difference, double peak, bool is_single) {
  return difference <= std::max(1e-10, (is_single ? 1e-5 : 1e-8) * peak);
}

bool fails_by_round_off(const TableSpec& spec, const TableResult& table, const Runner& runner) {
  const std::size_t width = spec.shape.columns.size();
  std::vector<double> peaks(width);
  for (std::size_t i = 0; i < spec.cells.size(); ++i)
    peaks[i % width] = std::max(peaks[i % width], std::abs(table.cells[i].computed.value_or(0)));
  bool has_changes = false;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const CellResult& result = table.cells[i];
    if (result.baseline != BaselineVerdict::changed) continue;
    if (!result.computed) return false;
    has_changes = true;
    const double difference = std::abs(*result.computed - result.baseline_value.value());
    const double size = spec.is_text ? std::abs(*result.computed) : peaks[i % width];
    if (may_be_round_off(difference, size)) continue;
    const Cell& cell = spec.cells[i];
    const Number printed =
        cell.printed ? cell.printed(runner.outputs(cell.recipe->jobs)) : Number{};
    if (printed.digits < 4 || printed.last_place == 0 || difference > 1.01 * printed_unit(printed))
      return false;
  }
  return has_changes;
}

std::string advice_to_calibrate(const Suite& suite) {
  if (!suite.file) return "";
  return fmt::format(
      "The changes from the baseline are small enough to be round-off. `reprove calibrate {}` "
      "measures whether they are.",
      shell_words({suite.file->string()}));
}

}  // namespace reprove
