#include "reprove/solvers/burgers/tuned/kernels.hpp"

#include <algorithm>

#include "reprove/solvers/burgers/lax_wendroff.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/burgers/tuned/kernels.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::burgers::tuned::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

HWY_INLINE V at(const double* values, Index i) { return hn::LoadU(Tag(), values + i); }
HWY_INLINE void put(V vector, double* values, Index i) { hn::StoreU(vector, Tag(), values + i); }

/// Calls action(i) for vectors that cover [0, count), which is one at least. The last may overlap.
template <class Action>
HWY_INLINE void for_each_vector(Index count, const Action& action) {
  for (Index i = 0; i < count; i += lanes) action(std::min(i, count - lanes));
}

/// Faces and the nodes between them, few enough to stay in the first-level cache. Each pass is
/// short, so that the roots and divisions of many vectors are under way at once.
class Block {
 public:
  static constexpr Index most_nodes = 256;

  /// Updates nodes [0, count), and reads one more on each side.
  HWY_INLINE void advance(const double* u, const double* s, Index count, double alpha, double n,
                          double* next_u, double* next_s) {
    for_each_vector(count + 2, [&](Index i) REPROVE_INLINE_LAMBDA {
      const V w = all(alpha) + at(s - 1, i);
      put(hn::Sqrt(w), a_, i);
      put(all(1) / w, r_, i);
    });
    // The waves follow a few vectors behind the means, and fill the wait for the divider.
    constexpr Index lag = 4 * lanes;
    const Index faces = count + 1;
    for (Index i = 0; i < faces + lag; i += lanes) {
      if (i < faces) find_means(s - 1, alpha, std::min(i, faces - lanes));
      if (i >= lag) find_waves(u - 1, std::min(i - lag, faces - lanes));
    }
    for_each_vector(count, [&](Index i) REPROVE_INLINE_LAMBDA {
      const auto change = [&](const Changes& of) REPROVE_INLINE_LAMBDA {
        return all(n / 2) * (at(of.right, i) + at(of.left[0], i + 1) + at(of.left[1], i + 1));
      };
      put(at(u, i) - change(in_u_), next_u, i);
      put(all(1) / (at(r_, i + 1) - change(in_r_)) - all(alpha), next_s, i);
    });
  }

 private:
  using Values = double[most_nodes + lanes + 2];

  /// What a face sends to the node on its left, wave by wave, and to the one on its right.
  struct Changes {
    Values left[2];
    Values right;
  };

  HWY_INLINE void find_means(const double* s, double alpha, Index i) {
    const V left = at(s, i);
    const V right = at(s, i + 1);
    const V a = hn::Sqrt(((all(alpha) + left) + (all(alpha) + right)) * all(0.5));
    put(a, mean_a_, i);
    put((right - left) / a, stress_jump_, i);
  }

  HWY_INLINE void find_waves(const double* u, Index i) {
    const V left_u = at(u, i);
    const V right_u = at(u, i + 1);
    Vectors<2> to_right{all(0), all(0)};
    REPROVE_UNROLL for (int k = 0; k < 2; ++k) {
      const auto plus_p_times = [k](V x, V y)
                                    REPROVE_INLINE_LAMBDA { return k == 0 ? x - y : x + y; };
      const V a = at(mean_a_, i);
      const V speed = plus_p_times((left_u + right_u) * all(0.5), a);
      const V strength = plus_p_times(right_u - left_u, hn::Neg(at(stress_jump_, i))) * all(0.5);
      const V wave_r = strength * (k == 0 ? hn::Neg(a) : a) * at(r_, i) * at(r_, i + 1);
      const V psi = hn::Max(hn::Abs(speed), hn::Max(speed - plus_p_times(left_u, at(a_, i)),
                                                    plus_p_times(right_u, at(a_, i + 1)) - speed));
      put((speed - psi) * strength, in_u_.left[k], i);
      put((speed - psi) * wave_r, in_r_.left[k], i);
      to_right[0] = to_right[0] + (speed + psi) * strength;
      to_right[1] = to_right[1] + (speed + psi) * wave_r;
    }
    put(to_right[0], in_u_.right, i);
    put(to_right[1], in_r_.right, i);
  }

  Values a_, r_;                 // at nodes, from the one before the first
  Values mean_a_, stress_jump_;  // at faces
  Changes in_u_, in_r_;
};

void finite_volumes_on_target(const Fields& q, double alpha, double n, Fields& next) {
  const Index end = q.size() - 1;
  if (end - 1 < lanes) return burgers::finite_volumes(q, alpha, n, next);
  Block block;  // NOLINT(*-member-init): scratch, written before it is read
  for (Index start = 1; start < end; start += Block::most_nodes) {
    const Index i = std::min(start, end - lanes);
    block.advance(&q.u[i], &q.s[i], std::min(Block::most_nodes, end - i), alpha, n, &next.u[i],
                  &next.s[i]);
  }
}

void lax_wendroff_on_target(const Fields& q, double alpha, double n, Fields& next) {
  burgers::lax_wendroff<false>(q, alpha, n, next);
}

void flux_lax_wendroff_on_target(const Fields& q, double alpha, double n, Fields& next) {
  burgers::lax_wendroff<true>(q, alpha, n, next);
}

double fastest_speed_on_target(const Fields& q, double alpha, Bounds bounds) {
  if (q.size() < lanes) return burgers::fastest_speed(q, alpha, bounds);
  V fastest = all(0);
  for_each_vector(q.size(), [&](Index i) REPROVE_INLINE_LAMBDA {
    const V w = all(alpha) + at(q.s.data(), i);
    const V speed = hn::Abs(at(q.u.data(), i)) + hn::Sqrt(hn::Max(w, all(least_w_in_speed)));
    const auto is_within = hn::And(w > all(bounds.lowest_w), speed < all(bounds.runaway_speed));
    fastest = hn::Max(fastest, hn::IfThenElse(is_within, speed, all(HUGE_VAL)));
  });
  return hn::GetLane(hn::MaxOfLanes(Tag(), fastest));
}

}  // namespace reprove::burgers::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::burgers::tuned {

HWY_EXPORT(finite_volumes_on_target);
HWY_EXPORT(lax_wendroff_on_target);
HWY_EXPORT(flux_lax_wendroff_on_target);
HWY_EXPORT(fastest_speed_on_target);

void finite_volumes(const Fields& q, double alpha, double n, Fields& next) {
  HWY_DYNAMIC_DISPATCH(finite_volumes_on_target)(q, alpha, n, next);
}

void lax_wendroff(const Fields& q, double alpha, double n, Fields& next) {
  HWY_DYNAMIC_DISPATCH(lax_wendroff_on_target)(q, alpha, n, next);
}

void flux_lax_wendroff(const Fields& q, double alpha, double n, Fields& next) {
  HWY_DYNAMIC_DISPATCH(flux_lax_wendroff_on_target)(q, alpha, n, next);
}

double fastest_speed(const Fields& q, double alpha, Bounds bounds) {
  return HWY_DYNAMIC_DISPATCH(fastest_speed_on_target)(q, alpha, bounds);
}

}  // namespace reprove::burgers::tuned
#endif
