// What the name of a column, or the label of a row, says that it holds. A name only guides the
// search; the numbers decide.
#pragma once

#include <string_view>

namespace reprove::printed {

enum class Holds {
  unknown,
  orders,
  ratios,
  expected_orders,  ///< from theory, and not from the errors
  means,            ///< of the rows above
  errors,
  times,
  steps,
  cells,   ///< along a side
  points,  ///< likewise, or in all
  totals,  ///< unknowns or elements in all
  levels,
};

Holds what_name_says(std::string_view name);

/// 10 for "log10(error)"; 0 unless the name is that of a logarithm.
double base_of_logarithm(std::string_view name);

inline bool is_rate(Holds holds) { return holds == Holds::orders || holds == Holds::ratios; }
inline bool is_grid(Holds holds) { return holds >= Holds::steps; }

}  // namespace reprove::printed
