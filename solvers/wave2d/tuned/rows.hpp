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

inline constexpr Index doubles_in_cache_line = 8;

/// A Stage, with each register as its offset from the source. That is the same in every row.
struct Update {
  struct Sum {
    Index target;
    Index start;
    int term_count;
    std::array<Index, most_terms> earlier_rates;
    std::array<double, most_terms> earlier_weights;
    double weight;
  };
  int sum_count = 0;  ///< one at least
  std::array<Sum, most_sums> sums{};
  std::optional<Index> kept;
  /// If a stage follows, the fields whose coefficients are to replace the row's.
  std::optional<Index> next_source;
};

/// Stretches of the whole state that the pipeline will soon copy. Fetching them a line at a time
/// between the arithmetic hides the wait for memory.
using Ahead = std::array<const double*, 2>;

/// One SIMD target's code for one scheme. `nodes` are those of one lane.
struct RowKernels {
  Index lanes;
  void (*to_lanes)(const double* line, Index nodes, double* field);
  void (*from_lanes)(const double* field, Index nodes, double* line);
  /// Finds the coefficients from the fields.
  void (*derive)(const Discretisation& d, Index columns, Row row);
  /// Takes the face terms of the row below from `from_below`, and leaves this row's there. It uses
  /// a column beyond the end of `here`.
  void (*sweep)(const Discretisation& d, Index columns, Row here, Row above, double* from_below,
                const Update& update, Ahead ahead);
};

RowKernels row_kernels(const Discretisation& d);

}  // namespace reprove::wave2d::tuned
