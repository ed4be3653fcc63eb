// Between a line of one field, as the state holds it, and the lanes of a Row.
#if defined(REPROVE_WAVE2D_TRANSPOSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_TRANSPOSE_INL
#undef REPROVE_WAVE2D_TRANSPOSE_INL
#else
#define REPROVE_WAVE2D_TRANSPOSE_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/cells-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// Transposes a square of lanes by lanes numbers. The strides are those between its rows.
HWY_INLINE void transpose(const double* in, Index in_stride, double* out, Index out_stride) {
  Vectors<lanes> rows;
  REPROVE_UNROLL for (int i = 0; i < lanes; ++i) rows[i] = hn::LoadU(Tag(), in + i * in_stride);
#if HWY_TARGET != HWY_SCALAR
  // A round turns the bits of each number's index by one place.
  REPROVE_UNROLL for (int round = 1; round < lanes; round *= 2) {
    Vectors<lanes> dealt;
    REPROVE_UNROLL for (int i = 0; i < lanes / 2; ++i) {
      dealt[i] = hn::ConcatEven(Tag(), rows[2 * i + 1], rows[2 * i]);
      dealt[lanes / 2 + i] = hn::ConcatOdd(Tag(), rows[2 * i + 1], rows[2 * i]);
    }
    REPROVE_UNROLL for (int i = 0; i < lanes; ++i) rows[i] = dealt[i];
  }
#endif
  REPROVE_UNROLL for (int i = 0; i < lanes; ++i) hn::StoreU(rows[i], Tag(), out + i * out_stride);
}

inline constexpr Index node_stride = field_count * lanes;

inline void to_lanes(const double* line, Index nodes, double* field) {
  Index node = 0;
  for (; node + lanes <= nodes; node += lanes)
    transpose(line + node, nodes, field + node * node_stride, node_stride);
  for (; node < nodes; ++node) {
    for (Index lane = 0; lane < lanes; ++lane)
      field[node * node_stride + lane] = line[lane * nodes + node];
  }
}

inline void from_lanes(const double* field, Index nodes, double* line) {
  Index node = 0;
  for (; node + lanes <= nodes; node += lanes)
    transpose(field + node * node_stride, node_stride, line + node, nodes);
  for (; node < nodes; ++node) {
    for (Index lane = 0; lane < lanes; ++lane)
      line[lane * nodes + node] = field[node * node_stride + lane];
  }
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
