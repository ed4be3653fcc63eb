#include "reprove/solvers/bbm/tuned/elements.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/bbm/tuned/elements.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;
using Four = Vectors<4>;

HWY_INLINE Four of_elements(const ByBasisFunction<const double>& values, Index e) {
  return {hn::LoadU(Tag(), values[0] + e), hn::LoadU(Tag(), values[1] + e),
          hn::LoadU(Tag(), values[2] + e), hn::LoadU(Tag(), values[3] + e)};
}

HWY_INLINE Four in_all_lanes(const std::array<double, 4>& values) {
  return {all(values[0]), all(values[1]), all(values[2]), all(values[3])};
}

HWY_INLINE V dot(const Four& a, const Four& b) {
  return hn::MulAdd(a[3], b[3], hn::MulAdd(a[2], b[2], hn::MulAdd(a[1], b[1], a[0] * b[0])));
}

void G1_on_target(const BasisAtPoints& basis, Index elements, ByBasisFunction<const double> u,
                  ByBasisFunction<const double> z, ByBasisFunction<double> out) {
  for (Index e = 0; e < elements; e += lanes) {
    const Four a = of_elements(u, e);
    const Four b = of_elements(z, e);
    Four sums = in_all_lanes({});
    REPROVE_UNROLL for (int q = 0; q < gauss_count; ++q) {
      const Four phi = in_all_lanes(basis.phi[q]);
      const Four slope = in_all_lanes(basis.slope[q]);
      const V integrand = hn::MulAdd(hn::MulAdd(all(2), dot(phi, a), all(3)), dot(slope, b),
                                     dot(slope, a) * dot(phi, b));
      sums.add(all(-gauss_points[q].weight / 3) * integrand, phi);
    }
    for (int j = 0; j < 4; ++j) hn::StoreU(sums[j], Tag(), out[j] + e);
  }
}

void H2_gradient_on_target(const SplineGroup* groups, Index elements,
                           ByBasisFunction<const double> a, ByBasisFunction<const double> b,
                           ByBasisFunction<double> out) {
  for (Index e = 0; e < elements; e += lanes) {
    const SplineGroup& group = groups[e / widest_vector];
    const Index lane = e % widest_vector;
    const Four from = of_elements(a, e);
    const Four to = of_elements(b, e);
    Four sums = in_all_lanes({});
    REPROVE_UNROLL for (int point = 0; point < gauss_count; ++point) {
      const auto& values = group.phi[point];
      const Four phi = of_elements(
          {values[0].data(), values[1].data(), values[2].data(), values[3].data()}, lane);
      const V p = dot(phi, from);
      const V q = dot(phi, to);
      const V six_times = hn::MulAdd(p + q, p + all(3), q * q);  // 3 (p + q) + p^2 + p q + q^2
      sums.add(all(gauss_points[point].weight / 6) * six_times, phi);
    }
    const V h = hn::LoadU(Tag(), &group.h[lane]);
    for (int j = 0; j < 4; ++j) hn::StoreU(h * sums[j], Tag(), out[j] + e);
  }
}

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::bbm::tuned {

HWY_EXPORT(G1_on_target);
HWY_EXPORT(H2_gradient_on_target);

void G1_on_elements(const BasisAtPoints& basis, Index elements, ByBasisFunction<const double> u,
                    ByBasisFunction<const double> z, ByBasisFunction<double> out) {
  HWY_DYNAMIC_DISPATCH(G1_on_target)(basis, elements, u, z, out);
}

void H2_gradient_on_elements(const SplineGroup* groups, Index elements,
                             ByBasisFunction<const double> a, ByBasisFunction<const double> b,
                             ByBasisFunction<double> out) {
  HWY_DYNAMIC_DISPATCH(H2_gradient_on_target)(groups, elements, a, b, out);
}

}  // namespace reprove::bbm::tuned
#endif
