// The step that every part of a comparison shares: two values, a tolerance, and a verdict.
#pragma once

#include <cmath>

#include "reprove/harness/compare/findings.hpp"

namespace reprove {

/// Why two values do not match.
struct Difference {
  std::string_view cause;  ///< empty for two numbers that are too far apart
  bool blames_expected = false;
  double size = HUGE_VAL;
  double allowed = 0;
  bool is_nan_on_both_sides = false;

  [[nodiscard]] double severity() const { return size / allowed; }

  /// Gives the mismatch its cause and severity, and a better remedy if there is one.
  [[nodiscard]] Mismatch explain(Mismatch mismatch) const;
};

/// What a value is held to.
struct Rule {
  const Tolerance& tolerance;
  bool same_nan = false;
  double unit = 0;  ///< the worth of the expected value's last printed place

  [[nodiscard]] double allowance(const Word& expected) const {
    return tolerance.allowance(expected.number.value().value, unit);
  }
};

/// The column keeps its largest difference, and counts what passes though it is not finite.
std::optional<Difference> judge_value(double expected, double actual, const Rule& rule,
                                      ColumnComparison& column);

/// The same for a printed value, which is counted too; an error mark stands as NaN. With no
/// tolerance given, whole numbers must be equal: they count or name something.
std::optional<Difference> judge_number(const Word& expected, const Word& actual, const Rule& rule,
                                       ColumnComparison& column);

/// The unit of a number that has no column to tell its precision.
double own_printed_unit(const Word& word);

/// Whether it is NaN, infinite or an error mark.
inline bool is_not_finite(const Word& word) {
  return word.number && !std::isfinite(word.number->value);
}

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
  const Mismatch mismatch = difference.explain(place());
  if (is_worst_in_column) column.worst = mismatch;
  keep_among_worst(mismatch, limit, worst);
}

}  // namespace reprove
