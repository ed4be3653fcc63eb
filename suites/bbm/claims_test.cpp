#include "reprove/suites/bbm/family.hpp"
#include "reprove/suites/common/claims_testing.hpp"

namespace reprove::bbm {
namespace {

TEST(BbmClaims, CanHoldAndCanFail) {
  using enum ClaimVerdict;
  const std::vector<Counterfactual> counterfactuals{
      {"dg1-keeps-h1", {{"DG1MM (A)", 1e-8}}},
      {"dg2-keeps-h2", {{"DG2MM (A)", 1e-8}}},
      {"corrected-dg2mm-keeps-h2", {{"projection", 1e-8}}},
      {"nonlinear-solve-sets-the-drift", {{"DG2MM", 1e-9}}},
      {"other-schemes-conserve-poorly", {{"IMMM", 1e-12}}},
      {"moving-schemes-nearly-keep-the-other", {{"DG2MM (S)", 0.005}}},
      {"moving-schemes-nearly-keep-the-other", {{"DG1MM (S)", 5e-4}}},
      {"moving-helps-most-for-h2", {{"phase, DG2", 1.1}}},
      {"moving-helps-most-for-h2", {{"shape, DG1", 0.9}}},
      {"moving-helps-the-shape-for-h1", {{"(A)", 1.05}}},
      {"moving-helps-the-phase-for-h1", {{"phase", 2}}, holds},
      {"preservation-trades-phase-for-shape-S", {{"DG2MM", 0.5}}},
      {"preservation-trades-phase-for-shape-A", {{"shape", 2}}, holds},
      {"frozen-operator-is-less-precise", {{"phase", 1}}},
      {"frozen-operator-is-cheaper", {{"frozen", 100}}},
      {"frozen-operator-loses-mass", {{"t = 1", 29.39}}},
      {"second-order-in-time", {{"TR", 1}}},
      {"fourth-order-in-space", {{"DG2", 3}}},
      {"smoothing-and-transfer-set-the-moving-order", {{"DG2MM", 3}}},
      {"only-transposed-operators-move-right", {{"printed-operator", 15}}},
      {"only-subtracted-correction-keeps-h1", {{"printed-correction", 1e-14}}},
      {"hamiltonians-survive-the-collision-200", {{"DG2MM", 1e-8}}},
      {"hamiltonians-survive-the-collision-1000", {{"DG1MM", 1e-8}}},
      {"mesh-points-gather-at-the-waves", {{"from the peak", 50}}},
      {"mesh-points-gather-at-the-waves", {{"ratio", 0.9}}},
      {"moving-costs-dg1-and-helps-dg2-200", {{"DG1MM (S)", 1e-12}}},
      {"moving-costs-dg1-and-helps-dg2-1000", {{"DG2MM", 1e-9}}, holds},
      {"coarse-dg2mm-beats-rk4", {{"wake", 0.1}}},
      {"coarse-dg2mm-beats-rk4", {{"RK4, height", 3}}},
      {"moving-schemes-agree", {{"preset A", 0.2}}},
      {"dg-ends-with-less-drift-than-rk4-S", {{"DG2MM", 0.01}}},
      {"dg-ends-with-less-drift-than-rk4-A", {{"DG1MM", 1e-9}}, holds},
      {"dg-always-has-less-drift-than-rk4", {{"RK4", 0.1}}, holds},
      {"drift-recedes-after-the-collision-S", {{"at t", 150}}},
      {"drift-recedes-after-the-collision-S", {{"final", 0.01}}},
      {"drift-recedes-after-the-collision-A", {{"at t", 80}, {"final", 1e-9}}, holds},
      {"collision-is-inelastic", {{"lowest", -1e-8}}},
  };
  expect_both_verdicts(family(), counterfactuals);
}

}  // namespace
}  // namespace reprove::bbm
