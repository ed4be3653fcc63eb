// The step that every comparison shares: two numbers, a tolerance, and a verdict.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {

inline constexpr std::string_view no_numbers = "there are no numbers to compare";

/// Why two cells or words do not match.
struct Difference {
  std::string_view cause;  ///< empty for two numbers that are too far apart
  bool blames_expected = false;
  double size = HUGE_VAL;
  double allowed = 0;

  [[nodiscard]] double severity() const { return size / allowed; }
  [[nodiscard]] std::string describe() const;
};

/// Judges a number, and counts it in its column. `unit` is the worth of its last printed place.
/// With no tolerance given, whole numbers must be equal: they count or name something.
std::optional<Difference> judge_number(const Word& expected, const Word& actual, double unit,
                                       const Tolerance& tolerance, ColumnComparison& column);

/// The same for a number that has no column to tell its precision.
std::optional<Difference> judge_number(const Word& expected, const Word& actual,
                                       const Tolerance& tolerance, ColumnComparison& column);

/// Keeps the mismatch if it is among the `limit` worst.
void keep_among_worst(const Mismatch& mismatch, std::size_t limit, std::vector<Mismatch>& worst);

/// Counts a failure. `place` gives its Mismatch, and is only called for one that is kept.
template <class Place>
void record(const Difference& difference, std::size_t limit, ColumnComparison& column,
            std::vector<Mismatch>& worst, Place place) {
  ++column.failed;
  const double severity = difference.severity();
  const bool is_worst_in_column = !column.worst || severity > column.worst->severity;
  const bool is_among_worst =
      worst.size() < limit || (!worst.empty() && severity > worst.back().severity);
  if (!is_worst_in_column && !is_among_worst) return;
  Mismatch mismatch = place();
  mismatch.cause = difference.describe();
  mismatch.severity = severity;
  if (is_worst_in_column) column.worst = mismatch;
  keep_among_worst(mismatch, limit, worst);
}

}  // namespace reprove
