// How well one interpretation fits a column of orders.
#pragma once

#include <set>

#include "reprove/harness/analysis/printed/interpretation.hpp"

namespace reprove::printed {

/// Steps that are not quite the printed ones can move orders so far, relatively.
inline constexpr double near_miss = 0.1;

struct Fit {
  Fit() = default;

  /// `orders` are those that it is to account for; the trials come study by study.
  Fit(const Panel& panel, Interpretation interpretation, std::vector<Trial> all,
      std::size_t orders);

  Interpretation by;
  std::vector<Trial> trials;
  std::size_t printed = 0;  ///< without placeholders
  std::size_t following = 0;
  std::size_t differing = 0;
  std::size_t changes = 0;  ///< the cells that would have to change for none to differ
  std::size_t support = 0;  ///< the agreements that chance would hardly give

  /// In bits: how unlikely its agreements are by chance, less what it has to assume.
  double score = 0;

  std::set<std::string> grid_formulas;      ///< of all the interpretations that fit as well
  std::optional<std::size_t> fits_instead;  ///< other errors, which have their own orders

  [[nodiscard]] std::size_t count(Trial::Outcome outcome) const;

  /// Two orders that one wrong error accounts for agree once.
  [[nodiscard]] std::size_t agreements() const { return following + differing - changes; }

  [[nodiscard]] bool fails_as_a_whole() const {
    return differing > 1 && (fits_instead || agreements() == 0);
  }

  /// Whether the trial is computed from that row.
  [[nodiscard]] bool takes(const Trial& trial, std::size_t row) const;

  /// The trials beside one of `trials` that are computed from that row.
  [[nodiscard]] std::vector<const Trial*> taking(std::size_t row, const Trial& near) const;

  /// The logarithms of an error in that row that would suit them all; empty if none would.
  [[nodiscard]] Interval suitable_error(const Panel& panel, std::size_t row,
                                        const Trial& near) const;

  /// The median distance of the printed orders from the recomputed ones, relatively.
  [[nodiscard]] double typical_miss(const Panel& panel) const;

 private:
  [[nodiscard]] std::size_t most_mended(const Panel& panel, const Trial& trial) const;
};

}  // namespace reprove::printed
