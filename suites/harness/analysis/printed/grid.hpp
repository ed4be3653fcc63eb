// The ways in which a table's grids may be meant, and how much finer each makes one row than
// another.
#pragma once

#include <memory>

#include "reprove/harness/analysis/printed/studies.hpp"

namespace reprove::printed {

enum class Sense {
  step,
  count,     ///< h = 1 / (N^(1/dimensions) + offset)
  shishkin,  ///< h = ln N / N
  level,     ///< h = ratio^-level
  constant,  ///< each row is `ratio` times as fine as the last
  implied,   ///< as another column's errors and orders have it
};

struct GridSense {
  Sense kind = Sense::constant;
  std::optional<std::size_t> column;  ///< that labels the grids
  int cost = 0;                       ///< 0 for what a reader would assume first
  int dimensions = 1;
  int offset = 0;
  std::optional<std::size_t> side;  ///< of 16x32, in place of both
  double ratio = 2;
  double most_rounding = 0;         ///< how far a step may be from what is printed, relatively
  std::size_t implying_orders = 0;  ///< their errors are on their left

  /// "h ∝ 1/(N − 1)", with these letters whatever the column's name; the same for like senses.
  [[nodiscard]] std::string formula() const;
};

class Grid {
 public:
  using Studies = std::shared_ptr<const std::vector<Study>>;
  Grid(const Panel& panel, const GridSense& sense, Studies studies);

  [[nodiscard]] const GridSense& sense() const { return sense_; }
  [[nodiscard]] const Studies& studies() const { return studies_; }

  /// The logarithm of the first row's step over the second's. Unbounded if it is unknown.
  [[nodiscard]] Interval refinement(std::size_t from, std::size_t to) const;

  /// The entry that says which grid a row has; null if there is none.
  [[nodiscard]] const Entry* label(const Panel& panel, std::size_t row) const;

 private:
  GridSense sense_;
  Studies studies_;
  std::vector<Interval> logs_;  ///< of each row's step; if implied, of its refinement
};

}  // namespace reprove::printed
