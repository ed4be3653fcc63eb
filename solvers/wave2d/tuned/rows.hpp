// The vector code works on one row of cells of a strip at a time.
#pragma once

#include <span>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d::tuned {

/// A row is a set of planes, one for each quantity and node of a cell. A plane runs along x, so a
/// vector holds the same node of neighbouring cells. All strips of a degree have the same width:
/// every offset is then known to the compiler.
constexpr Index plane_length(int side) { return side == 1 ? 168 : 56; }
inline constexpr Index widest_vector = 8;

/// Cells [first, last) along one axis.
struct Range {
  Index first;
  Index last;
};

/// A level of one row: its fields, and the coefficients that `prepare` derives from them.
struct Row {
  const double* fields;
  const double* coefficients;
};

/// f, g, A, B and, with viscosity, the speeds c and b.
constexpr int coefficient_count(Scheme scheme) { return is_dissipative(scheme) ? 6 : 4; }

/// What becomes of a row's rates: next = base + the weighted earlier rates + weight times these.
struct Update {
  const double* base = nullptr;
  std::array<const double*, 3> earlier{};  ///< null where there are fewer
  std::array<double, 3> earlier_weights{};
  double weight = 0;
  double* next = nullptr;
  double* kept = nullptr;          ///< where the rates themselves go, if a later stage needs them
  double* coefficients = nullptr;  ///< where those of `next` go, if another stage follows
  /// Stretches of the whole state that the pipeline will soon copy. Fetching them a line at a time
  /// between the arithmetic hides the wait for memory.
  std::array<const double*, 2> ahead{};
};

/// One SIMD target's code for one scheme. `width` and `cells` are in whole multiples of the widest
/// vector; the cells at both ends read past them, and so come out wrong.
struct RowKernels {
  void (*prepare)(const Discretisation& d, Index width, const double* fields, double* coefficients);
  void (*rates)(const Discretisation& d, Range cells, Row below, Row here, Row above,
                const Update& update);
};

RowKernels row_kernels(const Discretisation& d);

}  // namespace reprove::wave2d::tuned
