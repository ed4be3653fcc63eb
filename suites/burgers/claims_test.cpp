#include "reprove/suites/burgers/family.hpp"
#include "reprove/suites/common/claims_testing.hpp"

namespace reprove::burgers {
namespace {

TEST(BurgersClaims, CanHoldAndCanFail) {
  using enum ClaimVerdict;
  const std::vector<Counterfactual> counterfactuals{
      {"wave-moves-at-the-mean", {{"FV", 1.5}}},
      {"wave-from-2-to-1-has-speed-1", {{"", 1}}, holds},
      {"viscous-shocks-tend-to-the-formula", {{"A = 0.8", 0.05}}},
      {"orbits-have-their-limits", {{"A = 0.3, U = 0", -0.2}}},
      {"orbit-is-trapped", {{"raised parabola", 1e-4}}},
      {"orbit-stays-below-the-chord", {{"chord", 1e-4}}},
      {"finite-volumes-keep-the-single-shock", {{"largest u", 1.05}}},
      {"finite-volumes-keep-the-single-shock", {{"order", 0.2}}},
      {"finite-volumes-give-the-heights", {{"A = 0.9", 0.05}}},
      {"smooth-data-tend-to-the-shocks", {{"A = 0.3", 0.5}}},
      {"smooth-wave-stays-put", {{"MOC", 0}}},
      {"lax-wendroff-is-second-order", {{"LW", 2}}, holds},
      {"symmetric-splitting-is-second-order", {{"LW2", 1}}},
      {"lax-wendroff-only-oscillates-at-shocks", {{"blow-ups", 0}}, holds},
      {"lax-wendroff-reaches-the-captions-times", {{"A = 0.8, xprec = 100", 4.5}}},
      {"flux-variant-only-oscillates-at-shocks", {{"blow-ups", 6}}},
      {"flux-variant-only-oscillates-at-shocks", {{"overshoot", 0}}},
      {"interface-variant-only-oscillates-at-shocks", {{"overshoot", 0.5}}},
      {"characteristics-cross-at-shocks", {{"A = 0.8", 10}}},
      {"finite-volumes-diminish-variation", {{"A = 0.3", 2.01}}},
      {"viscous-runs-match-the-orbit", {{"FV", 0.1}}},
      {"moving-shocks-converge-with-fv", {{"error", 0.03}}},
      {"moving-shocks-converge-with-lwi", {{"400", 0.017}, {"800", 0.008}, {"height", 0.4}}, holds},
      {"data-tend-to-the-equal-area-wave", {{"step, largest offset", 0.1}}},
      {"perturbation-keeps-its-area", {{"FV", 1e-8}}},
      {"area-of-the-stress-decays", {{"rate", 0.5}}},
      {"flat-wave-has-an-energy-identity", {{"loss", 0.9}}},
      {"plane-waves-follow-the-eigenvalues", {{"k = 2", 0.05}}},
      {"large-plane-waves-behave-as-small-ones", {{"k = 2", 0.05}}},
      {"shorter-waves-decay-faster", {{"k = 0.3", 0.05}}},
      {"plane-waves-decay-faster-for-larger-A", {{"A = 4", 0.05}}},
      {"blob-energy-falls-near-A-1", {{"A = 1.05", 0.02}}},
      {"blob-energy-falls-for-larger-A", {{"A =", 0}}, holds},
      {"sinusoid-raises-only-the-first-energy", {{"E1", 0}}},
      {"sinusoid-raises-only-the-first-energy", {{"E2", 0.05}}},
      {"first-energy-has-an-exponential-bound", {{"largest", 50}}},
      {"riemann-energy-always-falls", {{"xprec = 200", 0}}, holds},
  };
  expect_both_verdicts(family(), counterfactuals);
}

}  // namespace
}  // namespace reprove::burgers
