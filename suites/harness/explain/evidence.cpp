#include "reprove/harness/explain/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove::search {
namespace {

struct FactorRange {
  std::size_t row;
  double low;
  double high;
};

// The factor that most cells allow is at the lower end of one cell's range.
void fit_factor(const std::vector<FactorRange>& ranges, Fit& best) {
  for (const FactorRange& start : ranges) {
    Fit fit{best.candidate, Fit::Kind::factor, {}, start.low, start.high};
    for (const FactorRange& range : ranges) {
      if (range.low > start.low || range.high < start.low) continue;
      fit.rows.push_back(range.row);
      fit.highest_factor = std::min(fit.highest_factor, range.high);
    }
    if (fit.rows.size() > best.rows.size()) best = fit;
    if (best.rows.size() == ranges.size()) return;
  }
}

bool is_truncation(const Number& printed, double value) {
  const double cut_off = std::abs(value) - std::abs(printed.value);
  return value * printed.value >= 0 && cut_off >= -1e-15 * std::abs(value) &&
         cut_off < printed_unit(printed);
}

}  // namespace

const Number* Evidence::printed(std::size_t row, std::size_t column) const {
  const std::size_t i = spec.shape.index(row, column);
  return published.cells[i].published.empty() || !spec.cells[i].recipe
             ? nullptr
             : &published.cells[i].printed;
}

std::size_t Evidence::cells_tried(std::size_t column) const {
  return std::ranges::count_if(rows_tried,
                               [&](std::size_t row) { return printed(row, column) != nullptr; });
}

Fit Evidence::fit(const Candidate& candidate, std::size_t column, Fit::Kind kind) const {
  const Tolerance& tolerance = spec.published_tolerance.of(spec.shape.columns[column]);
  if (Norms::are_needed_by(tolerance))
    throw Error("explain judges cell by cell, so the published tolerance cannot be rel_peak or l2");
  Fit result{&candidate, kind};
  std::vector<FactorRange> ranges;
  for (const auto& [row, value] : candidate.values) {
    const Number* number = printed(row, column);
    if (number == nullptr || !std::isfinite(value)) continue;
    const double unit = printed_unit(*number);
    if (kind == Fit::Kind::factor) {
      const double half_width = tolerance.allowance(number->value, unit) / std::abs(value);
      if (value != 0)
        ranges.push_back(
            {row, number->value / value - half_width, number->value / value + half_width});
    } else if (kind == Fit::Kind::truncated ? is_truncation(*number, value)
                                            : tolerance.accepts(number->value, value, unit)) {
      result.rows.push_back(row);
    }
  }
  fit_factor(ranges, result);
  return result;
}

std::vector<double> Evidence::misses(const Candidate& candidate) const {
  std::vector<double> all;
  for (const auto& [row, value] : candidate.values) {
    const Number* number = printed(row, candidate.column);
    if (number == nullptr) continue;
    const double smaller =
        std::max(std::min(std::abs(value), std::abs(number->value)), printed_unit(*number) / 2);
    const double miss = value == number->value ? 0 : std::abs(value - number->value) / smaller;
    all.push_back(std::isnan(miss) ? HUGE_VAL : miss);
  }
  return all;
}

const Candidate& Evidence::closest(std::size_t column) const {
  const auto own = std::span(candidates).subspan(column * combinations.size(), combinations.size());
  return *std::ranges::min_element(
      own, {}, [&](const Candidate& c) { return std::pair(c.dropped, typical(misses(c))); });
}

double typical(std::vector<double> misses) {
  return misses.empty() ? HUGE_VAL : median(std::move(misses));
}

std::vector<Fit> Evidence::fits(std::size_t column) const {
  using enum Fit::Kind;
  std::vector<Fit> all;
  for (const Candidate& candidate : candidates) {
    for (const Fit::Kind kind : candidate.column == column ? std::vector{plain, truncated, factor}
                                                           : std::vector{other_column}) {
      all.push_back(fit(candidate, column, kind));
    }
  }
  return all;
}

std::vector<Fit> Evidence::best_fits(std::size_t column) const {
  std::vector<Fit> all = fits(column);
  // Chance makes a few cells fit anything, so a far-fetched reading has to fit nearly all of them.
  const std::size_t tried = cells_tried(column);
  std::erase_if(all, [&](const Fit& fit) {
    const bool through_zero =
        fit.kind == Fit::Kind::factor && fit.lowest_factor * fit.highest_factor <= 0;
    return fit.kind != Fit::Kind::plain && (fit.rows.size() < tried - tried / 5 || through_zero);
  });
  const auto merit = [](const Fit& fit) {
    return std::pair(fit.score(), -static_cast<int>(fit.kind));
  };
  const auto best = merit(*std::ranges::max_element(all, {}, merit));
  std::erase_if(all, [&](const Fit& fit) { return merit(fit) != best; });
  return all;
}

}  // namespace reprove::search
