#include "reprove/solvers/burgers/solve.hpp"

#include <gmock/gmock.h>

#include <map>
#include <numbers>

#include "reprove/solvers/allocation_testing.hpp"
#include "reprove/solvers/burgers/simulation.hpp"
#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::ThrowsMessage;

double error_of(const Case& run) {
  const History history = solve(run).history;
  return departure(history, history.frames.back()).error;
}

TEST(BurgersHistory, AFramesVariationIsThatOfBothFields) {
  EXPECT_EQ(total_variation(Frame{.u = {0, 2, 1}, .s = {4, 0, 8}}), 3 + 12);
}

TEST(BurgersHistory, AllDeparturesAreThoseOfEachFrameWhetherTheWaveMovesOrNot) {
  for (const double u_right : {-1.0, 0.0}) {
    const History history =
        solve({.model = {1, u_right, 2}, .cells = 100, .time = 1, .frames = 3}).history;
    const std::vector<Departure> all = departures(history);
    ASSERT_EQ(all.size(), 4U);
    for (std::size_t k = 0; k < all.size(); ++k)
      EXPECT_EQ(all[k].energies, departure(history, history.frames[k]).energies) << u_right;
  }
}

// With the largest mu, the pivots are still changing at the last node.
TEST(Burgers, DiffusionDampsASineByTheFactorOfCrankAndNicolson) {
  constexpr int cells = 200;
  const double angle = 3 * std::numbers::pi / cells;
  for (const double mu : {1e-3, 1.0, 1e3}) {
    State u(cells + 1);
    for (int i = 0; i <= cells; ++i) u[i] = 2 + std::sin(i * angle);
    State scratch(u.size());
    diffuse(u, mu, scratch);
    const double rate = 2 * mu * (1 - std::cos(angle));
    for (int i = 0; i <= cells; ++i)
      ASSERT_NEAR(u[i], 2 + (1 - rate) / (1 + rate) * std::sin(i * angle), 1e-11) << mu;
  }
}

using BurgersSchemes = testing::TestWithParam<Scheme>;
INSTANTIATE_TEST_SUITE_P(All, BurgersSchemes,
                         testing::Values(Scheme::lw, Scheme::lw2, Scheme::lwi, Scheme::fv,
                                         Scheme::moc, Scheme::lwf));

TEST_P(BurgersSchemes, ConvergeToAMovingWaveInDimensionalVariables) {
  Case run{
      .scheme = GetParam(), .model = {3, 0, 5, 2}, .domain = {-20, 24}, .cells = 400, .time = 2};
  const double coarse = error_of(run);
  run.cells *= 2;
  EXPECT_NEAR(std::log2(coarse / error_of(run)), GetParam() == Scheme::lw2 ? 2 : 1, 0.1);
}

TEST_P(BurgersSchemes, GiveTheSameBitsWithAnyNumberOfFrames) {
  Case run{.scheme = GetParam(),
           .u0 = "0.2*blob(-6,-2)",
           .is_perturbation = true,
           .cells = 240,
           .time = 1};
  const History plain = solve(run).history;
  run.frames = 50;
  EXPECT_EQ(solve(run).history.frames.at(50).u, plain.frames.at(1).u);
  EXPECT_NEAR(plain.centre, 0.2, 1e-12);
}

Solution with_fast_relaxation(Scheme scheme, std::int64_t cells, double time) {
  return solve({.scheme = scheme,
                .model = {.beta = 500},
                .u0 = "-tanh(x/3)",
                .s0 = "0",
                .cells = cells,
                .time = time});
}

TEST_P(BurgersSchemes, ResolveFastRelaxation) {
  using enum Scheme;
  const std::map<Scheme, double> bounds{{lw, 0.06},  {lwf, 0.06}, {lw2, 0.01},
                                        {lwi, 0.02}, {fv, 0.02},  {moc, 0.01}};
  const History history = with_fast_relaxation(GetParam(), 1200, 0.05).history;
  const double at_rest = -2 * 2 / 500.0;  // s = alpha u_x / beta
  EXPECT_NEAR(history.integral(history.frames.back().s) / at_rest, 1, bounds.at(GetParam()));
}

TEST(Burgers, UnsplitSchemesConvergeToAFastStressInLongSteps) {
  const History reference = with_fast_relaxation(Scheme::lw2, 1200, 1).history;
  for (const Scheme scheme : {Scheme::fv, Scheme::lwi}) {
    const auto error_with = [&](std::int64_t cells) {
      const Solution solution = with_fast_relaxation(scheme, cells, 1);
      EXPECT_LE(solution.steps, cells / 18);
      double error = 0;
      double size = 0;
      for (const double x : solution.history.x) {
        const double s = reference.at(reference.frames.back(), x).s;
        error += std::abs(solution.history.at(solution.history.frames.back(), x).s - s);
        size += std::abs(s);
      }
      return error / size;
    };
    EXPECT_LT(error_with(1200), 0.02);
    EXPECT_LT(error_with(1200), 0.65 * error_with(600));
  }
}

TEST(Burgers, UnsplitSchemesPassThroughAShockWithInstantRelaxation) {
  for (const Scheme scheme : {Scheme::fv, Scheme::lwi}) {
    const Frame last = solve({.scheme = scheme,
                              .model = {.beta = 1e6},
                              .u0 = "-tanh(x)",
                              .s0 = "0",
                              .domain = {-6, 6},
                              .cells = 300})
                           .history.frames.back();
    EXPECT_THAT(last.u, testing::Each(testing::DoubleNear(0, 1.01)));
    EXPECT_GT(last.u[140], 0.99);
  }
}

TEST(Burgers, FiniteVolumesStayHyperbolicWhereALargeStressRelaxes) {
  for (const double beta : {1.0, 10.0, 100.0, 1000.0}) {
    EXPECT_NO_THROW(solve({.scheme = Scheme::fv,
                           .model = {0, 0, 0.01, beta},
                           .u0 = "0",
                           .s0 = "3*(abs(x) < 1)",
                           .domain = {-6, 6},
                           .cells = 300,
                           .time = 1}))
        << beta;
  }
}

TEST(Burgers, NeedsATravellingWaveOnlyWhereOneIsUsed) {
  Case run{.model = {.viscosity = 1e-9}, .u0 = "-tanh(x)", .s0 = "0", .time = 0};
  EXPECT_FALSE(solve(run).history.wave.has_value());
  run.s0.reset();
  EXPECT_THAT([&] { solve(run); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("scaled viscosity")));
  EXPECT_FALSE(solve({.time = 0, .is_periodic = true}).history.wave.has_value());
}

TEST(Burgers, GridSchemesStepWithoutAllocating) {
  for (const Scheme scheme : {Scheme::lw, Scheme::lw2, Scheme::lwi, Scheme::lwf, Scheme::fv}) {
    const Case run{.scheme = scheme, .model = {.viscosity = 0.1}};
    Simulation simulation(run, initial_history(run));
    EXPECT_EQ(allocations_in([&] { simulation.step(); }), 0U);
  }
}

TEST(Burgers, CharacteristicsOfAConstantStateAreStraight) {
  const History history =
      solve({.model = {1, 1, 4}, .domain = {-4, 4}, .cells = 8, .time = 2, .frames = 2}).history;
  EXPECT_THAT(characteristic(history, 0, -1), testing::ElementsAre(0, -1, -2));
  EXPECT_THAT(characteristic(history, 0, 1), testing::ElementsAre(0, 3));
}

TEST(Burgers, ABreakdownGivesTheTimeThePlaceAndASchemeThatCopes) {
  Case run{.model = {.alpha = 0.3}, .u0 = "-tanh(x)", .s0 = "0", .domain = {-6, 6}, .cells = 600};
  const auto expect_breakdown = [&](const char* what) {
    EXPECT_THAT([&] { solve(run); },
                ThrowsMessage<Breakdown>(AllOf(HasSubstr(what), HasSubstr("near x = "),
                                               HasSubstr("at t = "), HasSubstr("fv"))));
  };
  expect_breakdown("hyperbolicity was lost");
  run.requires_hyperbolicity = false;
  expect_breakdown("blew up");
  run.scheme = Scheme::moc;
  expect_breakdown("characteristics crossed");
  run.requires_hyperbolicity = true;
  for (const Scheme scheme : {Scheme::fv, Scheme::lwi}) {
    run.scheme = scheme;
    EXPECT_LT(error_of(run), 0.1);
  }
}

TEST(Burgers, RefusesWhatItCannotRunAndWarnsOfWhatItDoubts) {
  const auto expect_refusal = [](const Case& run, const char* cause) {
    EXPECT_THAT([&] { solve(run); }, ThrowsMessage<std::invalid_argument>(HasSubstr(cause)));
  };
  expect_refusal({.s0 = "-3*blob(0,2)"}, "hyperbolicity");
  expect_refusal({.u0 = "1/x"}, "u0 is inf at x = 0");
  expect_refusal({.s0 = "sqrt(x)"}, "s0 is undefined at x = -30");
  expect_refusal({.scheme = Scheme::moc, .model = {.viscosity = 1}}, "use lw");
  expect_refusal({.model = {-1, 1}}, "no travelling wave");
  expect_refusal({.cells = 100'000, .time = 1e6}, "the limit");
  EXPECT_THAT(solve({.time = 0}).caveats, testing::IsEmpty());
  EXPECT_THAT(solve({.u0 = "tanh(x)", .time = 0}).caveats, Contains(HasSubstr("far field")));
  EXPECT_FALSE(solve({.model = {-1, 1}, .u0 = "tanh(x)", .cells = 100}).history.wave.has_value());
}

}  // namespace
}  // namespace reprove::burgers
