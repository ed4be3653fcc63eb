// The vector code works on one row of cells of a strip at a time.
#pragma once

#include "reprove/solvers/wave2d/tuned/program.hpp"

namespace reprove::wave2d::tuned {

/// Each vector lane has its own stretch of a row, and the last stretch leads round to the first. A
/// column is the same cell of each stretch, so neighbours are whole aligned vectors. In memory the
/// lane varies fastest, then the quantity, the node and the column.
struct Row {
  double* fields;
  double* coefficients;
};

/// The kernels use a column and so many nodes beyond the end of a row.
inline constexpr Index spare_nodes = 4;
inline constexpr Index doubles_in_cache_line = 8;

/// A Stage on one row: target = start + the weighted earlier rates + weight times its own.
struct Update {
  const double* start = nullptr;
  double* target = nullptr;
  int earlier_count = 0;
  std::array<const double*, most_earlier_rates> earlier{};
  std::array<double, most_earlier_rates> earlier_weights{};
  double weight = 0;
  double* kept = nullptr;  ///< where the rates themselves go, if a later stage needs them
  /// Stretches of the whole state that the pipeline will soon copy. Fetching them a line at a time
  /// between the arithmetic hides the wait for memory.
  std::array<const double*, 2> ahead{};
};

/// One SIMD target's code for one scheme.
struct RowKernels {
  Index lanes;
  /// Finds the coefficients from the fields.
  void (*derive)(const Discretisation& d, Index nodes, Row row);
  /// Takes the face terms of the row below from `from_below`, and leaves this row's there.
  void (*sweep)(const Discretisation& d, Index columns, Row here, Row above, double* from_below,
                const Update& update);
};

RowKernels row_kernels(const Discretisation& d);

}  // namespace reprove::wave2d::tuned
