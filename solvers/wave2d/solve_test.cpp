#include "reprove/solvers/wave2d/solve.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "reprove/solvers/wave2d/basis.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;
using testing::HasSubstr;
using testing::ThrowsMessage;

// The values come from a separate implementation of the same schemes.
TEST(Wave2d, MatchesAnIndependentComputation) {
  const Solution conservative = solve({.scheme = dg_conservative}, {.energy_samples = 1});
  EXPECT_NEAR(conservative.energy_history.back().energy, 1.5707975226, 1e-10);
  EXPECT_NEAR(conservative.norm_u, 0.2154286720, 1e-10);
  const Solution dissipative = solve({.scheme = dg_dissipative}, {.energy_samples = 1});
  EXPECT_NEAR(dissipative.energy_history.back().energy, 1.1063493965, 1e-10);
  EXPECT_NEAR(dissipative.norm_u, 0.1976284985, 1e-10);
}

// These come from a Fourier spectral method, which shares nothing with DG.
TEST(Wave2d, ApproachesASpectralSolution) {
  const Solution s = solve({.degree = 3, .cells = 64, .time = 0.1});
  EXPECT_NEAR(s.fields().u.at(std::vector{0.0})[0], 0.7154436020, 3e-4);
  EXPECT_NEAR(s.norm_u, 0.2707129172, 1e-6);
}

TEST(Wave2d, HigherDegreesComeNearerToItOnACoarseGrid) {
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    const auto miss = [&](int degree) {
      const Case run{.scheme = scheme, .degree = degree, .cells = 16, .time = 0.1};
      return std::abs(solve(run).norm_u - 0.2707129172);
    };
    EXPECT_LT(miss(4), miss(3));
    EXPECT_LT(miss(5), miss(4));
  }
}

TEST(Wave2d, TheDefaultStepIsStableAboveThePapersDegrees) {
  for (const int degree : {4, 5}) {
    const Case run{.scheme = dg_dissipative,
                   .degree = degree,
                   .problem = Problem::standing,
                   .cells = 8,
                   .time = 2,
                   .alpha = 1.5,
                   .beta = 1.5};
    EXPECT_LT(solve(run).energy_ratio, 1) << degree;
  }
}

TEST(Wave2d, EachQuadratureIsExactUpToItsDegree) {
  for (int degree = 1; degree < max_side; ++degree) {
    const Basis& basis = Basis::of_degree(degree);
    for (int power = 0; power < 2 * degree; ++power) {
      double sum = 0;
      for (int k = 0; k <= degree; ++k) sum += basis.rho.at(k) * std::pow(basis.xi.at(k), power);
      EXPECT_NEAR(sum, power % 2 == 0 ? 2.0 / (power + 1) : 0, 1e-14) << degree << ", " << power;
    }
  }
}

TEST(Wave2d, AGridFunctionIsExactForItsPolynomials) {
  const Grid grid{.cells = 3, .degree = 3, .left = -1, .h = 0.5};
  const auto cubic = [](double x, double y) { return x * x * x - 2 * x * y * y; };
  std::vector<double> values(grid.nodes());
  for (int cell = 0; cell < 9; ++cell) {
    for (int node = 0; node < 16; ++node) {
      values[grid.index(cell % 3, cell / 3, node % 4, node / 4)] =
          cubic(grid.coordinate(cell % 3, node % 4), grid.coordinate(cell / 3, node / 4));
    }
  }
  EXPECT_LT(distance({grid, values}, cubic), 1e-14);
  EXPECT_NEAR(distance({grid, values}, [&](double x, double y) { return cubic(x, y) + 2; }), 3,
              1e-13);
}

TEST(Wave2d, SnapshotsFallOnEqualTimes) {
  std::vector<double> times;
  solve({.scheme = hamiltonian, .cells = 9, .time = 0.9, .snapshots = 3}, {.energy_samples = 7},
        [&](double time, const Fields&) { times.push_back(time); });
  EXPECT_THAT(times, testing::Pointwise(testing::DoubleNear(1e-14), {0.3, 0.6, 0.9}));
}

TEST(Wave2d, ABlowUpGivesItsTimeAndASmallerStep) {
  EXPECT_THAT(
      [] {
        solve({.scheme = fd_conservative, .problem = Problem::standing, .cells = 64, .time = 4});
      },
      ThrowsMessage<BlowUp>(testing::AllOf(HasSubstr("at t = 3."), HasSubstr("cfl 0.2"))));
}

TEST(Wave2d, ThePrintedStepRuleCanBeUnstableWhereTheOtherIsNot) {
  Case stiff{
      .scheme = dg_dissipative, .degree = 3, .cells = 16, .time = 2, .alpha = 4.5, .beta = 0.5};
  EXPECT_THROW(solve(stiff), BlowUp);
  stiff.step_rule = StepRule::wave_speed;
  EXPECT_LT(solve(stiff).energy_ratio, 1);
}

TEST(Wave2d, RefusesBadParametersByName) {
  const auto refuses = [](const Case& c, const char* cause) {
    EXPECT_THAT([&] { solve(c, {.memory_limit = 1e9}); },
                ThrowsMessage<std::invalid_argument>(HasSubstr(cause)));
  };
  refuses({.degree = 6}, "degree");
  refuses({.scheme = hamiltonian, .degree = 1}, "has no degree");
  refuses({.cells = 1}, "cells");
  refuses({.alpha = std::nan("")}, "alpha");
  refuses({.cells = 4000, .time = 0}, "at most 1317 cells");
  refuses({.cells = 1000, .time = 1e4}, "updates");
}

}  // namespace
}  // namespace reprove::wave2d
