// What the schemes read and return: cells, nodes and faces, each a vector's worth at a time.
#if defined(REPROVE_WAVE2D_CELLS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_CELLS_INL
#undef REPROVE_WAVE2D_CELLS_INL
#else
#define REPROVE_WAVE2D_CELLS_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"
#include "reprove/solvers/wave2d/tuned/rows.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

using namespace simd;
using namespace simd::HWY_NAMESPACE;

enum Field { field_u, field_p, field_v, field_w };

/// Their places at a node. The Hamiltonian scheme has the last three, and the others the first two.
enum Coefficient { cosine_f = 0, sine_g = 1, source_term = 0, flux_a = 1, flux_b = 2 };

/// The four fields at a node, or their rates.
using Node = Vectors<field_count>;

/// What a stage reads of a Row.
struct Source {
  double* fields;
  double* coefficients;
};

/// One column of a row: the same cell of each lane's stretch.
template <class Scheme>
struct Cell {
  static constexpr int size = Scheme::side * Scheme::side;
  static constexpr int coefficient_count = Scheme::Coefficients::count;

  const double* fields;
  const double* coefficients;

  HWY_INLINE Cell(Source row, Index column)
      : fields(row.fields + column * size * field_count * lanes),
        coefficients(row.coefficients + column * size * coefficient_count * lanes) {}

  HWY_INLINE V operator()(Field field, int node = 0) const {
    return hn::Load(Tag(), fields + (node * field_count + field) * lanes);
  }
  HWY_INLINE V operator()(Coefficient coefficient, int node = 0) const {
    return hn::Load(Tag(), coefficients + (node * coefficient_count + coefficient) * lanes);
  }
};

/// What a face adds to the cell to its left or below ("minus"), and to the other.
template <int terms>
struct Face {
  Vectors<terms> minus;
  Vectors<terms> plus;
};

/// What its four faces add to a cell.
template <int terms>
struct Surroundings {
  const Vectors<terms>& west;
  const Vectors<terms>& east;
  const Vectors<terms>& south;
  const Vectors<terms>& north;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
