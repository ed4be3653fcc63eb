// One way in which a column of orders may have been computed, and what it makes of each.
#pragma once

#include "reprove/harness/analysis/printed/grid.hpp"

namespace reprove::printed {

/// With errors e, values v and steps h, of successive rows 1, 2 and 3.
enum class Formula {
  order,                 ///< log(e1/e2) / log(h1/h2)
  ratio,                 ///< e1/e2
  order_from_first,      ///< the order against the study's first row
  order_of_differences,  ///< log((v1 - v2)/(v2 - v3)) / log(h2/h3)
  ratio_of_differences,  ///< (v1 - v2)/(v2 - v3)
  order_of_iteration,    ///< log(e3/e2) / log(e2/e1)
  ratio_of_logarithms,   ///< log(e2) / log(e1)
  quadratic_constant,    ///< e2 / e1^2
  least_squares,         ///< one slope for the study
  mean_order,            ///< any mean of its pairs' orders
};

bool uses_steps(Formula formula);
bool is_ratio(Formula formula);
bool is_fit(Formula formula);

/// How many successive rows it takes; 0 if that is not fixed.
std::size_t rows_taken(Formula formula);

struct Trial {
  enum class Outcome { follows, differs, has_no_partner, is_placeholder, lacks_values };

  std::size_t row = 0;  ///< of the order
  std::size_t study = 0;
  std::size_t first = 0;  ///< the places in the study that it is computed from
  std::size_t last = 0;
  Outcome outcome = Outcome::has_no_partner;
  Interval allowed;
};

struct Interpretation {
  std::size_t orders = 0;  ///< the two columns
  std::size_t errors = 0;
  std::shared_ptr<const Grid> grid;
  Formula formula = Formula::order;
  std::size_t rows_ahead = 0;  ///< how many of its rows come after the order's own
  int cost = 0;
  bool is_reversed = false;  ///< the negative of an order, or the reciprocal of a ratio
  double base = 0;           ///< if the logarithms of the errors are printed
  Shortening of_errors = Shortening::rounded;
  Shortening of_orders = Shortening::rounded;

  [[nodiscard]] const Study& study(const Trial& trial) const {
    return (*grid->studies())[trial.study];
  }

  /// Of the order at that place in that study.
  [[nodiscard]] Trial tried(const Panel& panel, std::size_t study, std::size_t place) const;
  [[nodiscard]] Trial tried_again(const Panel& panel, const Trial& trial) const;

  /// What the errors give if they are taken as exact.
  [[nodiscard]] double recomputed(const Panel& panel, const Trial& trial) const;

  /// The logarithms of the error in one of its rows from which the order would follow; unbounded
  /// for the rarer formulas.
  [[nodiscard]] Interval suitable_error(const Panel& panel, const Trial& trial,
                                        std::size_t row) const;
};

}  // namespace reprove::printed
