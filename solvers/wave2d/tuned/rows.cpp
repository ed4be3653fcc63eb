#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/wave2d/tuned/rows.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/dg-inl.hpp"
#include "reprove/solvers/wave2d/tuned/differences-inl.hpp"
#include "reprove/solvers/wave2d/tuned/sweep-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

template <int side>
RowKernels dg_kernels(bool dissipative) {
  return dissipative ? kernels_of<Galerkin<side, true>>() : kernels_of<Galerkin<side, false>>();
}

RowKernels kernels_on_target(const Discretisation& d) {
  switch (d.scheme) {
    case Scheme::hamiltonian: return kernels_of<HamiltonianDifferences>();
    case Scheme::fd_conservative: return kernels_of<FiniteDifferences<false>>();
    case Scheme::fd_dissipative: return kernels_of<FiniteDifferences<true>>();
    default: break;
  }
  constexpr std::array by_degree{dg_kernels<1>, dg_kernels<2>, dg_kernels<3>, dg_kernels<4>};
  return by_degree.at(d.grid.degree)(is_dissipative(d.scheme));
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::wave2d::tuned {

HWY_EXPORT(kernels_on_target);

RowKernels row_kernels(const Discretisation& d) {
  return HWY_DYNAMIC_DISPATCH(kernels_on_target)(d);
}

}  // namespace reprove::wave2d::tuned
#endif
