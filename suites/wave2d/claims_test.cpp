#include "reprove/suites/common/claims_testing.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

TEST(Wave2dClaims, CanHoldAndCanFail) {
  using enum ClaimVerdict;
  const std::vector<Counterfactual> counterfactuals{
      {"dg-conservative-keeps-energy", {{"s=3", 1e-9}}},
      {"dg-dissipative-loses-energy", {{"s=3", 0}}},
      {"dg-loss-is-jumps-plus-shock-capturing", {{"s=2", 1e-9}}},
      {"hamiltonian-keeps-energy", {{"Hamiltonian", 1e-9}}},
      {"fd-conservative-keeps-energy", {{"(4.3)", 1e-9}}},
      {"fd-dissipative-loses-energy", {{"(4.4)", 0}}},
      {"leapfrog-keeps-product-energy", {{"drift", 1e-9}}},
      {"finite-differences-equal-hamiltonian", {{"distance", 1e-4}}},
      {"conservative-energy-stays-flat", {{"s=1", 1e-7}}},
      {"conservative-energy-stays-flat", {{"s=1", 1e-3}, {"half the step", 1e-12}}},
      {"dissipative-energy-decays", {{"s=3, largest rise", 1e-6}}},
      {"conservative-odd-degrees-are-suboptimal", {{"s=3", 4}}},
      {"dissipative-orders-are-optimal", {{"s=2", 2}}},
      {"printed-residual-gives-first-order", {{"s=2", 3}}},
      {"hamiltonian-is-first-order-cellwise", {{"cellwise", 2}}},
      {"every-scheme-converges-to-the-linear-wave", {{"(4.4)", 0.1}}},
      {"degrees-above-three-raise-the-order", {{"cons s=4, error", 1}}},
      {"high-order-pays", {{"diss s=3", 0.1}}},
      {"conservative-linear-elements-do-not-pay", {{"s=1", 0.01}}},
      {"dissipative-differences-are-stable", {{"N = 128", 1e-4}}},
      {"leapfrog-is-stable-on-fine-grids", {{"N = 1024", 2}}},
      {"pulse-loses-regularity", {{"N = 128", 0.47}}},
      {"residual-peaks-at-the-front", {{"at x", -10}}},
      {"residual-peaks-at-the-front", {{"peak", 0.5}}},
      {"conservative-dg-and-hamiltonian-share-a-limit", {{"N = 256", 0.55}}},
      {"conservative-dg-and-hamiltonian-share-a-limit", {{"N = 256", 0.44}}, inconclusive},
      {"pulse-gap-grows-in-time", {{"t = 20/3", 0.2}}},
      {"pulse-gap-levels-off", {{"N = 256", 0.1}}},
      {"pulse-gap-levels-off", {{"N = 256", 0.2}}, holds},
      {"standing-wave-has-two-limits", {{"t = 1", 0.07}}},
      {"standing-wave-has-two-limits", {{"t = 2, N = 64", 0.29}}},
      {"dissipative-standing-wave-is-smoother", {{"diss", 27}}},
      {"difference-limits-agree-at-two", {{"N = 1024", 0.42}}, holds},
      {"difference-limits-agree-at-two", {{"kappa = 0.01, N = 256", 0.1}}, holds},
      {"difference-limits-differ-at-four", {{"apart, N = 1024", 1.4}}},
      {"difference-limits-differ-at-four", {{"moved before", 0.7}}, holds},
      {"difference-limits-differ-at-four",
       {{"moved before", 2}, {"(4.4) moves", 0.87}},
       inconclusive},
  };
  expect_both_verdicts(family(), counterfactuals);
}

}  // namespace
}  // namespace reprove::wave2d
