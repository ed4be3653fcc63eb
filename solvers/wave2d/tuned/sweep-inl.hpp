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

/// Applies an Update to the nodes of a cell as their rates are found. `sums` and `terms` bound its
/// counts.
template <int sums, int terms>
struct NodeUpdater {
  const Update& how;
  double* cell;  ///< its fields in the source

  HWY_INLINE void operator()(int node, const Node& rates) const {
    double* const place = cell + node * field_count * lanes;
    // Loops of a fixed length are unrolled, which spares their counters.
    REPROVE_UNROLL for (int s = 0; s < sums; ++s) {
      if (s > 0 && s == how.sum_count) break;
      const Update::Sum& sum = how.sums[s];
      Node value = Node::load(place + sum.start);
      if constexpr (terms > 0) {
        REPROVE_UNROLL for (int i = 0; i < terms; ++i) {
          if (i == sum.term_count) break;
          value.add(all(sum.earlier_weights[i]), Node::load(place + sum.earlier_rates[i]));
        }
      }
      value.add(all(sum.weight), rates);
      value.store(place + sum.target);
    }
    if (how.kept) rates.store(place + *how.kept);
  }
};

/// Finds the coefficients of cells, a line of nodes at a time.
template <class Scheme>
class CellCoefficients {
 public:
  explicit CellCoefficients(const Discretisation& d) : find_(d) {}

  /// For the columns [first, last). It may overwrite those of column `last` too.
  HWY_INLINE void operator()(const double* fields, Index first, Index last, double* out) const {
    REPROVE_KEEP_LOOP for (Index node = first * size; node < last * size; node += batch)
        find_(fields + node * field_count * lanes, out + node * Coefficients::count * lanes);
  }

 private:
  static constexpr int size = Cell<Scheme>::size;
  static constexpr int batch = std::max(Scheme::side, 2);
  using Coefficients = typename Scheme::Coefficients;

  CoefficientFinder<Coefficients, batch> find_;
};

template <class Scheme>
void derive(const Discretisation& d, Index columns, Row row) {
  const CellCoefficients<Scheme> find(d);
  find(row.fields, 0, columns, row.coefficients);
}

template <class Scheme, class Updater>
void sweep_with(const Discretisation& d, Index columns, Row here, Row above, double* from_below,
                const Update& update, Ahead ahead) {
  constexpr int terms = Scheme::face_terms;
  constexpr int size = Cell<Scheme>::size;
  const Scheme scheme(d);
  const CellCoefficients<Scheme> find(d);
  const Update how = update;  // a copy, which no store to a row can change

  // The stencil and the next stage's coefficients take turns, since the registers cannot hold both.
  // A turn is so short that the new fields are still in the nearest cache.
  constexpr Index columns_in_turn = size == 1 ? 8 : 4;
  Vectors<terms> west = close_row(scheme, columns, here);
  for (Index first = 0; first < columns; first += columns_in_turn) {
    const Index last = std::min(columns, first + columns_in_turn);
    for (Index column = first; column < last; ++column, from_below += terms * lanes) {
      for (Index i = 0; i < size * lanes; i += doubles_in_cache_line) {
        for (const double* stretch : ahead)
          __builtin_prefetch(stretch + column * size * lanes + i, 0, 2);
      }
      const Cell<Scheme> cell(here, column);
      const Face<terms> east = scheme.template face<true>(cell, {here, column + 1});
      const Face<terms> north = scheme.template face<false>(cell, {above, column});
      scheme.rates(cell, {west, east.minus, Vectors<terms>::load(from_below), north.minus},
                   Updater{how, here.fields + column * size * field_count * lanes});
      REPROVE_UNROLL for (int i = 0; i < terms; ++i) west[i] = east.plus[i];
      north.plus.store(from_below);
    }
    if (how.next_source) find(here.fields + *how.next_source, first, last, here.coefficients);
  }
}

template <class Scheme>
void sweep(const Discretisation& d, Index columns, Row here, Row above, double* from_below,
           const Update& update, Ahead ahead) {
  // With one node to a cell, even asking for the counts takes a tenth of the time.
  if constexpr (Scheme::side == 1) {
    if (update.sum_count == 1 && update.sums[0].term_count == 0)
      return sweep_with<Scheme, NodeUpdater<1, 0>>(d, columns, here, above, from_below, update,
                                                   ahead);
  }
  sweep_with<Scheme, NodeUpdater<most_sums, most_terms>>(d, columns, here, above, from_below,
                                                         update, ahead);
}

template <class Scheme>
RowKernels kernels_of() {
  return {lanes, to_lanes, from_lanes, derive<Scheme>, sweep<Scheme>};
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
