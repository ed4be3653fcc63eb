// One stage on one row. A cell finds its eastern and northern faces, and leaves their other sides
// for the neighbours. Those need nothing else of it, so it may be overwritten at once.
#if defined(REPROVE_WAVE2D_SWEEP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_SWEEP_INL
#undef REPROVE_WAVE2D_SWEEP_INL
#else
#define REPROVE_WAVE2D_SWEEP_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/coefficients-inl.hpp"
#include "reprove/solvers/wave2d/tuned/transpose-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// Copies vectors so that lane l gets lane l + by, around the vector.
HWY_INLINE void rotate_lanes(const double* in, int count, int by, double* out) {
  const hn::RebindToSigned<Tag> tag;
  const auto from = hn::And(hn::Iota(tag, lanes + by), hn::Set(tag, lanes - 1));
  for (int i = 0; i < count; ++i) {
    const V values = hn::Load(Tag(), in + i * lanes);
    hn::Store(hn::TableLookupLanes(values, hn::IndicesFromVec(Tag(), from)), Tag(),
              out + i * lanes);
  }
}

/// Each stretch goes on in the next lane. This puts the first column after the last, and returns
/// what the face between them adds to the first.
template <class Scheme>
HWY_INLINE Vectors<Scheme::face_terms> close_row(const Scheme& scheme, Index columns, Row row) {
  constexpr int fields = Cell<Scheme>::size * field_count;
  constexpr int coefficients = Cell<Scheme>::size * Scheme::Coefficients::count;
  rotate_lanes(row.fields, fields, 1, row.fields + columns * fields * lanes);
  rotate_lanes(row.coefficients, coefficients, 1,
               row.coefficients + columns * coefficients * lanes);
  HWY_ALIGN double terms[Scheme::face_terms * lanes];
  scheme.template face<true>({row, columns - 1}, {row, columns}).plus.store(terms);
  rotate_lanes(terms, Scheme::face_terms, -1, terms);
  return Vectors<Scheme::face_terms>::load(terms);
}

/// Applies an Update to the nodes of a column as their rates are found.
struct NodeUpdater {
  const Update& how;
  Index first_node;

  HWY_INLINE void operator()(int node, const Node& rates) const {
    const Index place = (first_node + node) * field_count * lanes;
    // Loops of a fixed length are unrolled, which spares their counters.
    REPROVE_UNROLL for (int s = 0; s < most_sums; ++s) {
      if (s > 0 && s == how.sum_count) break;
      const Update::Sum& sum = how.sums[s];
      Node value = Node::load(sum.start + place);
      REPROVE_UNROLL for (int i = 0; i < most_terms; ++i) {
        if (i == sum.term_count) break;
        value.add(all(sum.earlier_weights[i]), Node::load(sum.earlier_rates[i] + place));
      }
      value.add(all(sum.weight), rates);
      value.store(sum.target + place);
    }
    if (how.kept != nullptr) rates.store(how.kept + place);
  }
};

/// Finds a cell's coefficients, a line of nodes at a time.
template <class Scheme>
class CellCoefficients {
 public:
  explicit CellCoefficients(const Discretisation& d) : find_(d) {}

  HWY_INLINE void operator()(const double* fields, Index column, double* out) const {
    REPROVE_KEEP_LOOP for (int line = 0; line < side; ++line) {
      const Index first = (column * side + line) * side;
      find_(fields + first * field_count * lanes, out + first * Coefficients::count * lanes);
    }
  }

 private:
  static constexpr int side = Scheme::side;
  using Coefficients = typename Scheme::Coefficients;

  CoefficientFinder<Coefficients, side> find_;
};

template <class Scheme>
void derive(const Discretisation& d, Index columns, Row row) {
  const CellCoefficients<Scheme> find(d);
  for (Index column = 0; column < columns; ++column) find(row.fields, column, row.coefficients);
}

template <class Scheme>
void sweep(const Discretisation& d, Index columns, Row here, Row above, double* from_below,
           const Update& update) {
  constexpr int terms = Scheme::face_terms;
  constexpr int size = Cell<Scheme>::size;
  const Scheme scheme(d);
  const Update how = update;  // a copy, which no store to a row can change

  // The next stage's coefficients follow a few nodes behind, so that their polynomial and root
  // wait for nothing, and find their fields still in the nearest cache.
  const CellCoefficients<Scheme> find(d);
  constexpr Index columns_behind = size == 1 ? 8 : 1;
  const Index lag = how.next_source == nullptr ? columns : columns_behind;

  Vectors<terms> west = close_row(scheme, columns, here);
  for (Index column = 0; column < columns; ++column, from_below += terms * lanes) {
    for (Index i = 0; i < size * lanes; i += doubles_in_cache_line) {
      for (const double* stretch : how.ahead)
        __builtin_prefetch(stretch + column * size * lanes + i, 0, 2);
    }
    const Cell<Scheme> cell(here, column);
    const Face<terms> east = scheme.template face<true>(cell, {here, column + 1});
    const Face<terms> north = scheme.template face<false>(cell, {above, column});
    scheme.rates(cell, {west, east.minus, Vectors<terms>::load(from_below), north.minus},
                 NodeUpdater{how, column * size});
    REPROVE_UNROLL for (int i = 0; i < terms; ++i) west[i] = east.plus[i];
    north.plus.store(from_below);
    if (column >= lag) find(how.next_source, column - lag, here.coefficients);
  }
  if (how.next_source == nullptr) return;
  for (Index column = std::max<Index>(0, columns - lag); column < columns; ++column)
    find(how.next_source, column, here.coefficients);
}

template <class Scheme>
RowKernels kernels_of() {
  return {lanes, to_lanes, from_lanes, derive<Scheme>, sweep<Scheme>};
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
