#include "reprove/suites/common/claims_testing.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

TEST(Wave1dClaims, CanHoldAndCanFail) {
  const std::vector<Counterfactual> counterfactuals{
      {"vw-conservative-keeps-energy", {{"rate", 1e-10}}},
      {"vw-dissipative-loses-energy", {{"rate", 0}}},
      {"riemann-conservative-keeps-energy", {{"rate", 1e-10}}},
      {"riemann-dissipative-loses-energy", {{"rate", 0}}},
      {"hamiltonian-keeps-energy", {{"rate", 1e-10}}},
      {"leapfrog-keeps-product-energy", {{"drift", 1e-10}}},
      {"one-limit-while-smooth", {{"largest ratio", 1.01}}},
      {"one-limit-while-smooth", {{"(2.16) from reference (2.6) at", 1}}},
      {"each-kind-has-a-limit", {{"largest ratio", 1.01}}},
      {"two-limits-after-singularity", {{"least", 10}}},
      {"first-order-systems-approach-travelling-wave", {{"largest ratio", 1.01}}},
      {"first-order-systems-approach-travelling-wave", {{"last ratio", 0.5}}},
      {"hamiltonian-misses-travelling-wave", {{"least ratio", 0.9}}},
      {"dissipative-limit-ignores-kappa", {{"did not fall", 20}}},
      {"dissipative-limit-keeps-a-fifth", {{"kappa = 20 ", 0.5}}},
      {"riemann-limit-ignores-kappa", {{"did not fall", 20}}},
      {"riemann-limit-ignores-kappa", {{"energy, kappa = 10 ", 0.5}}},
      {"conservative-schemes-are-second-order", {{"(2.11)", 1}}},
      {"leapfrog-is-best-at-large-steps", {{"leapfrog at", 0.005}}},
      {"ssprk-gains-or-loses-energy", {{"ssprk2", -0.3}}},
      {"ssprk-gains-or-loses-energy", {{"ssprk3", -0.01}}},
      {"rk4-is-adequate-at-small-steps", {{"2^-8", -0.02}}},
  };
  expect_both_verdicts(family(), counterfactuals);
}

}  // namespace
}  // namespace reprove::wave1d
