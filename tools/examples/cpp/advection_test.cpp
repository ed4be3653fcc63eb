#include "advection.hpp"

#include <reprove/harness/gtest.hpp>
#include <reprove/harness/tables/order.hpp>
#include <reprove/solvers/wave1d/solve.hpp>

// After an intended change, REPROVE_ACCEPT=1 rewrites the golden table.
TEST(Advection, ErrorsAreAsBefore) {
  EXPECT_THAT(advection::study(), reprove::MatchesGolden("golden/errors.csv", {.relative = 1e-9}));
}

TEST(Advection, LaxWendroffIsSecondOrder) {
  using enum advection::Scheme;
  const std::vector steps{1.0 / 50, 1.0 / 120};
  const std::vector errors{advection::error(lax_wendroff, 50), advection::error(lax_wendroff, 120)};
  EXPECT_NEAR(reprove::fitted_order(steps, errors), 2, 0.01);
}

// reprove's own solvers can be called too, for instance as a reference for yours.
TEST(Reprove, TheDissipativeSchemeLosesEnergy) {
  using namespace reprove::wave1d;
  EXPECT_LT(solve({.scheme = Scheme::vw_dissipative, .cells = 240}).energy_ratio, 0.9);
}
