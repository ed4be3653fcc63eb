#include "reprove/solvers/wave1d/solve.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <numbers>

namespace reprove::wave1d {
namespace {

using enum Scheme;
using testing::HasSubstr;
using testing::ThrowsMessage;

class EachKernel : public testing::TestWithParam<Kernel> {
 protected:
  static Solution run(const Case& c) { return solve(c, {.kernel = GetParam()}); }
};
INSTANTIATE_TEST_SUITE_P(Wave1d, EachKernel, testing::Values(Kernel::plain, Kernel::tuned));

// The values come from a separate implementation of the same schemes.
TEST_P(EachKernel, MatchesAnIndependentComputation) {
  struct Expected {
    Case run;
    double norm_u;
    double max_u;
    double energy_ratio;
  };
  for (Expected e : std::vector<Expected>{
           {{.scheme = vw_conservative}, 4.6218667026, 1.6743200672, 0.9999991826},
           {{.scheme = vw_dissipative}, 4.6142350170, 1.5067290700, 0.5091047408},
           {{.scheme = vw_dissipative, .sequential_u = true},
            4.6137554698,
            1.5059707215,
            0.5091711381},
           {{.scheme = riemann_conservative}, 4.6220509833, 1.6748446936, 0.9999991837},
           {{.scheme = riemann_dissipative}, 4.6143371136, 1.5070012815, 0.5091307012}}) {
    e.run.cells = 240;
    const Solution solution = run(e.run);
    EXPECT_NEAR(solution.norm_u, e.norm_u, 1e-10) << name(e.run.scheme);
    EXPECT_NEAR(solution.max_u, e.max_u, 1e-10) << name(e.run.scheme);
    EXPECT_NEAR(solution.energy_ratio, e.energy_ratio, 1e-10) << name(e.run.scheme);
  }
  const Solution solution = run({.scheme = hamiltonian, .cells = 240});
  EXPECT_NEAR(solution.norm_u, 4.6217739913, 1e-10);
  EXPECT_NEAR(solution.max_u, 1.6719246034, 1e-10);
}

// With alpha = beta the equation is linear, and the pulse moves right unchanged.
TEST_P(EachKernel, ConvergesToTheLinearWaveAtTheExpectedOrder) {
  for (const Scheme scheme :
       {vw_conservative, vw_dissipative, riemann_conservative, riemann_dissipative, hamiltonian}) {
    const auto error = [&](std::int64_t cells) {
      const Solution s =
          run({.scheme = scheme, .alpha = 4, .beta = 4, .cells = cells, .cfl = 0.2, .time = 0.25});
      double largest = 0;
      for (std::size_t j = 0; j < s.x.size(); ++j) {
        const double exact = std::numbers::pi / 4 + std::exp(-std::pow(s.x[j] - 0.5, 2));
        largest = std::max(largest, std::abs(s.u[j] - exact));
      }
      return largest;
    };
    EXPECT_NEAR(std::log2(error(600) / error(1200)), is_dissipative(scheme) ? 1 : 2, 0.1)
        << name(scheme);
  }
}

TEST_P(EachKernel, ReportsTheFirstStepOfABlowUp) {
  Case unstable{.cells = 200, .cfl = 3, .time = 50};
  try {
    run(unstable);
    FAIL() << "no blow-up";
  } catch (const BlowUp& blow_up) {
    EXPECT_THAT(blow_up.what(), HasSubstr("try a cfl below 3"));
    const double dt = blow_up.time() / static_cast<double>(blow_up.step());
    unstable.steps = blow_up.step() - 1;
    unstable.time = dt * static_cast<double>(*unstable.steps);
    EXPECT_NO_THROW(run(unstable));
    unstable.steps = blow_up.step();
    unstable.time = blow_up.time();
    EXPECT_THROW(run(unstable), BlowUp);
  }
}

TEST_P(EachKernel, SamplingTheEnergyDoesNotChangeTheRun) {
  for (const Scheme scheme : {vw_dissipative, hamiltonian}) {
    const Case c{.scheme = scheme, .cells = 100};
    const Solution sampled = solve(c, {.kernel = GetParam(), .energy_samples = 7});
    EXPECT_EQ(sampled.u, run(c).u);
    ASSERT_EQ(sampled.energy_history.size(), 8U);
    EXPECT_DOUBLE_EQ(sampled.energy_history.back().time, 1);
  }
}

TEST_P(EachKernel, TimeZeroGivesTheInitialData) {
  const Solution solution = run({.scheme = hamiltonian, .cells = 31, .time = 0});
  EXPECT_EQ(solution.steps, 0);
  EXPECT_EQ(solution.energy_ratio, 1);
  EXPECT_DOUBLE_EQ(solution.u[15], std::numbers::pi / 4 + 1);
}

TEST(Wave1d, RoundOffDoesNotAddAStep) {
  // In doubles, 0.07 / 0.01 is a little over 7.
  const Case c{.alpha = 1, .beta = 1, .cells = 30, .cfl = 0.01, .time = 0.07};
  EXPECT_EQ(completed(c).steps, 7);
}

TEST(Wave1d, RefusesBadParametersByName) {
  const auto refuses = [](const Case& c, const char* cause) {
    EXPECT_THAT([&] { solve(c); }, ThrowsMessage<std::invalid_argument>(HasSubstr(cause)));
  };
  const double nan = std::numeric_limits<double>::quiet_NaN();
  refuses({.alpha = -1}, "alpha");
  refuses({.beta = nan}, "beta");
  refuses({.kappa = HUGE_VAL}, "kappa");
  refuses({.cells = 0}, "cells");
  refuses({.cfl = 0}, "cfl");
  refuses({.time = -1}, "time");
  refuses({.domain = Interval{1, -1}}, "length of the domain");
  refuses({.steps = 0}, "steps");
  refuses({.cells = 10'000'000, .time = 100}, "updates");
  refuses({.stepper = Stepper::verlet}, "hamiltonian");
  refuses({.stepper = Stepper::rk4, .sequential_u = true}, "sequential-u");
  refuses({.problem = Problem::travelling, .cells = 4, .domain = Interval{-20, 20}}, "more cells");
}

TEST(Wave1d, DistanceIsRelativeAndInPercent) {
  EXPECT_DOUBLE_EQ(distance(std::vector{3.0, 4.0}, std::vector{9.0, 12.0}), 100);
  EXPECT_THROW(distance(std::vector{1.0}, std::vector{1.0, 2.0}), std::invalid_argument);
}

}  // namespace
}  // namespace reprove::wave1d
