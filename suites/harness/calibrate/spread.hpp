// From how far a column's values move between runs to the tolerance that covers it.
#pragma once

#include <cmath>
#include <set>

#include "reprove/harness/check/results/calibration.hpp"

namespace reprove::calibration {

/// A further run of the whole suite, to be set against the first.
struct Rerun {
  enum class Kind { repeat, rounding, same, differs, baseline };
  Kind kind = Kind::repeat;
  std::string name;  ///< "rounding upward", "--same ranks=4"

  [[nodiscard]] bool shows_noise() const { return kind != Kind::differs && kind != Kind::baseline; }
  [[nodiscard]] bool must_pass() const { return kind == Kind::repeat || kind == Kind::same; }
};

/// The least that covers some distances, as either kind of tolerance.
struct Reach {
  double absolute = 0;
  double relative = 0;  ///< to the values that are not zero
  double at_zero = 0;   ///< absolute, for the others

  void cover(double distance, double value);
  void cover(const Reach& other);
};

/// The magnitudes of some values.
struct Sizes {
  double largest = 0;
  bool has_zero = false;

  // Of those that are not zero.
  double smallest = HUGE_VAL;
  double sum_of_logs = 0;
  std::size_t count = 0;

  void add(double value);
  void add(const Sizes& other);
};

struct Move {
  double largest = 0;
  double sum = 0;  ///< with their signs
  Reach noise;     ///< of those moves that are more than a unit in the last printed place
};

/// A cell, or a field at one time. A `unit` is the worth of a value's last printed place.
struct Part {
  std::string name;
  RowLabels row;  ///< empty if it cannot have a tolerance of its own
  std::optional<double> time;
  Sizes sizes;
  Reach printed;
  std::vector<std::optional<Move>> moves;  ///< for each rerun; none if that gave no value here

  void add_value(double value, double unit);
  void add_move(std::size_t rerun, double value, double other, double unit);

  /// In any run that should agree.
  [[nodiscard]] bool moves_at_all(const std::vector<Rerun>& reruns) const;
  [[nodiscard]] double noise(const std::vector<Rerun>& reruns) const;
};

/// The values that share a tolerance: a column's or a field's, or those of a text that follow the
/// same words.
struct Column {
  std::string name;
  RowLabels rows;  ///< for a text
  std::vector<Part> parts;
  int most_digits = 0;  ///< significant ones, in any run
  bool is_whole = false;
  bool is_round = false;          ///< all are such as 0.125, which printing need not have cut short
  std::set<std::string> escapes;  ///< the programs behind it that did not take the rounding mode
  bool is_series = false;         ///< its parts come from one run, in their order

  [[nodiscard]] std::string label() const { return "'" + name_of(name, rows) + "'"; }

  /// Whether a run under another mode gave most of its values.
  [[nodiscard]] bool was_rounded(const std::vector<Rerun>& reruns) const;

  /// Whether any run that should agree moved a value: at all, and beyond its last printed place.
  [[nodiscard]] bool moves(const std::vector<Rerun>& reruns) const;
  [[nodiscard]] bool has_noise(const std::vector<Rerun>& reruns) const;

  [[nodiscard]] bool moves_in_a_real_run(const std::vector<Rerun>& reruns) const;

  /// Whole numbers count something, unless they are so long that printing may have rounded them.
  [[nodiscard]] bool is_count() const { return is_whole && most_digits < 6; }
};

/// What one tolerance has to cover.
struct Spread {
  Sizes sizes;
  Reach noise;
  Reach printed;
  bool is_exact = false;  ///< numbers such as 64 and 0.5, which never moved
  bool is_count = false;

  /// The noise, absolute or relative as it behaves.
  [[nodiscard]] Tolerance measured() const;

  /// Its noise leaves no digit stable, or its tolerance would pass a column of zeros; and it is too
  /// large to be round-off itself.
  [[nodiscard]] bool is_beyond_help(double margin) const;

  /// Before rounding. Printed digits and a double's last bit set floors.
  [[nodiscard]] Tolerance with_margin(double margin) const;
};

/// How far a move must exceed the usual one to be more than round-off.
inline constexpr double fragile_ratio = 1000;

/// A move that stays out of its column's spread.
struct Outlier {
  std::size_t part = 0;
  std::size_t rerun = 0;
  double size = 0;
  double usual = 0;
  std::optional<Spread> own;  ///< if the part gets a tolerance of its own
};

struct ColumnSpread {
  Spread steady;
  std::vector<Outlier> jumps;          ///< if most parts move far more in one mode than in another
  std::optional<Outlier> far_variant;  ///< one that must pass, and moves far more than the modes
  std::vector<Outlier> fragile;        ///< parts that move far more than the others
  std::optional<std::size_t> onset;    ///< of an envelope; the rest then speaks of the parts before
};

/// docs/calibrating.md has the method.
ColumnSpread spread_of(const Column& column, const std::vector<Rerun>& reruns);

/// Each number up to two significant digits.
Tolerance rounded_up(Tolerance tolerance);

/// Of the part's largest value, over the runs that should agree.
int stable_digits(const Part& part, const std::vector<Rerun>& reruns);

}  // namespace reprove::calibration
