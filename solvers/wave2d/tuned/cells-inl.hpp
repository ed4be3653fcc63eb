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

/// What a face adds to a line of nodes in the cell to its left or below ("minus"), and in the
/// other.
template <int terms>
struct Face {
  Vectors<terms> minus;
  Vectors<terms> plus;
};

/// What the faces at its two ends add to a line of nodes: west and east, or south and north.
template <int terms>
struct Ends {
  Vectors<terms> before;
  Vectors<terms> after;
};

/// The faces of a cell. For each line of nodes it finds the eastern or the northern one, and leaves
/// the other side of that for the neighbour. A scheme asks once for each line, before it changes.
template <class Scheme>
struct Faces {
  static constexpr int terms = Scheme::face_terms;

  const Scheme& scheme;
  Cell<Scheme> cell;
  Cell<Scheme> east;
  Cell<Scheme> north;
  Vectors<terms * Scheme::side>& from_west;
  double* from_below;

  [[nodiscard]] HWY_INLINE Ends<terms> along_x(int line) const {
    Face<terms> face = scheme.template face<true>(cell, east, line);
    Ends<terms> ends{};
    REPROVE_UNROLL for (int i = 0; i < terms; ++i) {
      ends.before[i] = from_west[line * terms + i];
      ends.after[i] = face.minus[i];
      from_west[line * terms + i] = face.plus[i];
    }
    return ends;
  }

  [[nodiscard]] HWY_INLINE Ends<terms> along_y(int line) const {
    Face<terms> face = scheme.template face<false>(cell, north, line);
    Ends<terms> ends{};
    REPROVE_UNROLL for (int i = 0; i < terms; ++i) {
      double* const handed_on = from_below + (line * terms + i) * lanes;
      ends.before[i] = hn::Load(Tag(), handed_on);
      ends.after[i] = face.minus[i];
      hn::Store(face.plus[i], Tag(), handed_on);
    }
    return ends;
  }
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
