// The vector code works on one row of cells of a strip at a time.
#pragma once

#include "reprove/solvers/wave2d/tuned/program.hpp"

namespace reprove::wave2d::tuned {

/// Each vector lane has its own stretch of a row, and the last stretch leads round to the first. A
/// column is the same cell of each stretch, so neighbours are whole aligned vectors. In memory the
/// lane varies fastest, then the quantity, the node and the column.
struct Row {
  std::array<double*, most_registers> registers;
  double* coefficients;
};

inline constexpr Index doubles_in_cache_line = 8;

/// A Stage without its lists, so that a sweep can keep a copy.
struct Update {
  struct Sum {
    int target;
    int start;
    int term_count;
    std::array<Stage::Term, most_terms> terms;
    double weight;
  };
  int source = 0;
  int sum_count = 0;  ///< one at least
  std::array<Sum, most_sums> sums{};
  std::optional<int> kept;
  /// If a stage follows, the register whose coefficients are to replace the row's.
  std::optional<int> next_source;
};

/// One SIMD target's code for one scheme. `nodes` are those of one lane.
struct RowKernels {
  Index lanes;
  Index coefficient_count;  ///< at a node
  void (*to_lanes)(const double* line, Index nodes, double* field);
  void (*from_lanes)(const double* field, Index nodes, double* line);
  /// Finds the coefficients from the fields.
  void (*derive)(const Discretisation& d, Index columns, const double* fields,
                 double* coefficients);
  /// Takes the face terms of the row below from `from_below`, and leaves this row's there. It uses
  /// a column beyond the end of `here`. Between the arithmetic it fetches a field's worth of memory
  /// from `ahead` on, which the pipeline will soon need.
  void (*sweep)(const Discretisation& d, Index columns, const Row& here, const Row& above,
                double* from_below, const Update& update, const double* ahead);
};

RowKernels row_kernels(const Discretisation& d);

}  // namespace reprove::wave2d::tuned
