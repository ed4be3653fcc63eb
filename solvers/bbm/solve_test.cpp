#include "reprove/solvers/bbm/solve.hpp"

#include <gmock/gmock.h>

#include "reprove/solvers/allocation_testing.hpp"
#include "reprove/solvers/bbm/simulation.hpp"

namespace reprove::bbm {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::ThrowsMessage;

Case small(Scheme scheme) {
  return {.scheme = scheme, .domain = {-30, 30}, .cells = 60, .time = 1};
}

// From an independent implementation.
TEST(Bbm, MatchesKnownValues) {
  struct Known {
    Scheme scheme;
    double position;
    double height;
    double shape;
  };
  for (const auto [scheme, position, height, shape] :
       {Known{Scheme::dg1, 5.9743917, 5.9942490, 0.04140599},
        {Scheme::dg2, 5.9090940, 5.7976348, 0.68835259},
        {Scheme::dg1mm, 5.9764951, 5.9903800, 0.03065852},
        {Scheme::dg2mm, 5.9750455, 5.9881349, 0.04076835}}) {
    const Solution s = solve({.scheme = scheme, .time = 2});
    EXPECT_NEAR(s.peak.position, position, 1e-7) << name(scheme);
    EXPECT_NEAR(s.peak.height, height, 1e-7) << name(scheme);
    EXPECT_NEAR(s.shape_error.value_or(-1), shape, 1e-8) << name(scheme);
    EXPECT_THAT(s.caveats, testing::IsEmpty());
  }
}

TEST(Bbm, StartsWithTheInvariantsOfTheSoliton) {
  const Solution s = solve({.cells = 4000, .time = 0});
  EXPECT_NEAR(s.h1, 66.62612100, 1e-6);
  EXPECT_NEAR(s.h2, 152.84815995, 1e-6);
  EXPECT_NEAR(s.mass, 29.39387691, 1e-6);
}

TEST(Bbm, EverySchemeMovesTheWaveToTheRightUnlessTheOperatorIsAsPrinted) {
  for (std::size_t i = 0; i < scheme_names.size(); ++i) {
    Case run = small(static_cast<Scheme>(i));
    EXPECT_NEAR(solve(run).peak.position, 3, 0.1) << name(run.scheme);
    run.signs = Signs::printed_operator;
    EXPECT_NEAR(solve(run).peak.position, -3, 0.1) << name(run.scheme);
  }
}

TEST(Bbm, DiscreteGradientsKeepTheirHamiltonianUnderEveryTransfer) {
  for (const Scheme scheme : {Scheme::dg1mm, Scheme::dg1mm_frozen, Scheme::dg2mm}) {
    for (std::size_t i = 0; i < transfer_names.size(); ++i) {
      Case run = small(scheme);
      run.transfer = static_cast<Transfer>(i);
      const Solution s = solve(run);
      EXPECT_LT(uses_splines(scheme) ? s.h2_drift : s.h1_drift, 1e-12) << name(scheme) << i;
    }
  }
  EXPECT_LT(solve(small(Scheme::dg1)).h1_drift, 1e-12);
  EXPECT_LT(solve(small(Scheme::dg2)).h2_drift, 1e-12);
}

TEST(Bbm, ErrorsWrapAroundThePeriod) {
  Case run = small(Scheme::rk4);
  run.waves = {{3, 28}};
  const Solution s = solve(run);
  EXPECT_NEAR(s.peak.position, -29, 0.05);
  EXPECT_LT(s.phase_error.value_or(1), 0.05);
}

TEST(Bbm, TheIterationDoesNotAllocate) {
  const auto allocations = [](Scheme scheme, double tolerance) {
    Case run = small(scheme);
    run.tolerance = tolerance;
    Simulation simulation(run);
    simulation.step();
    return allocations_in([&] { simulation.step(); });
  };
  for (const Scheme scheme : {Scheme::dg1, Scheme::dg2, Scheme::tr, Scheme::im, Scheme::rk4})
    EXPECT_EQ(allocations(scheme, 1e-14), 0U) << name(scheme);
  for (const Scheme scheme : {Scheme::dg1mm, Scheme::dg2mm}) {
    EXPECT_GT(allocations(scheme, 1e-14), 0U);  // a new mesh does, however many rounds follow
    EXPECT_EQ(allocations(scheme, 1e-14), allocations(scheme, 1e-3)) << name(scheme);
  }
}

TEST(Bbm, SaysWhatWentWrongWhenAndWhatToChange) {
  const auto solving = [](const Case& run) { return [run] { solve(run); }; };
  EXPECT_THAT(solving({.cells = 6}),
              ThrowsMessage<std::invalid_argument>(HasSubstr("between 7 and")));
  EXPECT_THAT(solving({.waves = {{1, 0}}}),
              ThrowsMessage<std::invalid_argument>(HasSubstr("above 1")));
  EXPECT_THAT(solving({.dt = 1e-9}), ThrowsMessage<std::invalid_argument>(HasSubstr("the limit")));
  EXPECT_THAT(solving({.dt = 5}),
              ThrowsMessage<Breakdown>(AllOf(HasSubstr("the iteration"),
                                             HasSubstr("t = 5 (step 1); try a smaller dt"))));
  EXPECT_THAT(solving({.scheme = Scheme::em, .dt = 2}),
              ThrowsMessage<BlowUp>(HasSubstr("smaller dt")));
  EXPECT_THAT(solving({.scheme = Scheme::dg1mm, .domain = {1e9 - 1, 1e9}}),
              ThrowsMessage<Breakdown>(AllOf(HasSubstr("tangled"), HasSubstr("t = 0"))));
}

TEST(Bbm, WarnsOfAnAnswerThatCannotBeRight) {
  EXPECT_THAT(solve({.scheme = Scheme::dg1mm_frozen, .time = 5}).caveats,
              Contains(HasSubstr("the mass drifted")));
  EXPECT_THAT(solve({.cells = 20, .time = 0}).caveats, Contains(HasSubstr("more cells")));
  EXPECT_THAT(solve({.domain = {-5, 5}, .time = 0}).caveats, Contains(HasSubstr("longer domain")));
}

}  // namespace
}  // namespace reprove::bbm
