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

/// Each stretch goes on in the next lane. This puts the western nodes of the first column after the
/// last, and returns what the face between them adds to the first.
template <class Scheme>
HWY_INLINE Vectors<Scheme::face_terms * Scheme::side> close_row(const Scheme& scheme, Index columns,
                                                                Source row) {
  constexpr int coefficients = Scheme::Coefficients::count;
  for (Index node = 0; node < Cell<Scheme>::size; node += Scheme::side) {
    const Index copy = columns * Cell<Scheme>::size + node;
    rotate_lanes(row.fields + node * node_stride, field_count, 1, row.fields + copy * node_stride);
    rotate_lanes(row.coefficients + node * coefficients * lanes, coefficients, 1,
                 row.coefficients + copy * coefficients * lanes);
  }
  constexpr int count = Scheme::face_terms * Scheme::side;
  HWY_ALIGN double terms[count * lanes];
  for (int line = 0; line < Scheme::side; ++line) {
    scheme.template face<true>({row, columns - 1}, {row, columns}, line)
        .plus.store(terms + line * Scheme::face_terms * lanes);
  }
  rotate_lanes(terms, count, -1, terms);
  return Vectors<count>::load(terms);
}

/// An Update on one row. `most` and `terms` bound its counts.
template <int most, int terms>
class RowUpdater {
 public:
  HWY_INLINE RowUpdater(const Update& update, const Row& row)
      : count_(update.sum_count), kept_(update.kept ? row.registers[*update.kept] : nullptr) {
    for (int s = 0; s < most; ++s) {
      const Update::Sum& sum = update.sums[s];
      sums_[s] = {row.registers[sum.target], row.registers[sum.start], sum.term_count, sum.weight};
      for (int i = 0; i < terms; ++i)
        sums_[s].earlier[i] = {row.registers[sum.terms[i].earlier_rates], sum.terms[i].weight};
    }
  }

  /// For the node at that place in the row.
  HWY_INLINE void operator()(Index place, const Node& rates) const {
    // Loops of a fixed length are unrolled, which spares their counters.
    REPROVE_UNROLL for (int s = 0; s < most; ++s) {
      if (s > 0 && s == count_) break;
      const Sum& sum = sums_[s];
      Node value = Node::load(sum.start + place);
      if constexpr (terms > 0) {
        REPROVE_UNROLL for (int i = 0; i < terms; ++i) {
          if (i == sum.term_count) break;
          value.add(all(sum.earlier[i].weight), Node::load(sum.earlier[i].rates + place));
        }
      }
      value.add(all(sum.weight), rates);
      value.store(sum.target + place);
    }
    if (kept_ != nullptr) rates.store(kept_ + place);
  }

 private:
  struct Term {
    const double* rates;
    double weight;
  };
  struct Sum {
    double* target;
    const double* start;
    int term_count;
    double weight;
    std::array<Term, most_terms> earlier;
  };

  int count_;
  double* kept_;
  std::array<Sum, most> sums_{};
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
void derive(const Discretisation& d, Index columns, const double* fields, double* coefficients) {
  const CellCoefficients<Scheme> find(d);
  find(fields, 0, columns, coefficients);
}

template <class Scheme, class Updater>
void sweep_with(const Discretisation& d, Index columns, const Row& row, const Row& row_above,
                double* from_below, const Update& update, const double* ahead) {
  constexpr int terms = Scheme::face_terms * Scheme::side;
  constexpr int size = Cell<Scheme>::size;
  const Scheme scheme(d);
  const CellCoefficients<Scheme> find(d);
  // Copies, which no store to a row can change.
  const Updater update_node(update, row);
  const Source here{row.registers[update.source], row.coefficients};
  const Source above{row_above.registers[update.source], row_above.coefficients};
  const double* const next_source =
      update.next_source ? row.registers[*update.next_source] : nullptr;

  // The stencil and the next stage's coefficients take turns, since the registers cannot hold both.
  // A turn is so short that the new fields are still in the nearest cache.
  constexpr Index columns_in_turn = size == 1 ? 8 : 4;
  Vectors<terms> west = close_row(scheme, columns, here);
  for (Index first = 0; first < columns; first += columns_in_turn) {
    const Index last = std::min(columns, first + columns_in_turn);
    for (Index column = first; column < last; ++column, from_below += terms * lanes) {
      for (Index i = 0; i < size * lanes; i += doubles_in_cache_line)
        __builtin_prefetch(ahead + column * size * lanes + i, 0, 2);
      const Faces<Scheme> faces{scheme,          {here, column}, {here, column + 1},
                                {above, column}, west,           from_below};
      scheme.rates(faces.cell, faces, [&](int node, const Node& rates) REPROVE_INLINE_LAMBDA {
        update_node((column * size + node) * node_stride, rates);
      });
    }
    if (next_source != nullptr) find(next_source, first, last, here.coefficients);
  }
}

template <class Scheme>
void sweep(const Discretisation& d, Index columns, const Row& here, const Row& above,
           double* from_below, const Update& update, const double* ahead) {
  // With one node to a cell, even asking for the counts takes a tenth of the time.
  if constexpr (Scheme::side == 1) {
    if (update.sum_count == 1 && update.sums[0].term_count == 0)
      return sweep_with<Scheme, RowUpdater<1, 0>>(d, columns, here, above, from_below, update,
                                                  ahead);
  }
  sweep_with<Scheme, RowUpdater<most_sums, most_terms>>(d, columns, here, above, from_below, update,
                                                        ahead);
}

template <class Scheme>
RowKernels kernels_of() {
  return {lanes, Scheme::Coefficients::count, to_lanes, from_lanes, derive<Scheme>, sweep<Scheme>};
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
