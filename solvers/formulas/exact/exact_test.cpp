#include "reprove/solvers/formulas/exact/exact.hpp"

#include <gmock/gmock.h>

#include <numbers>

namespace reprove::formulas {
namespace {

/// By the midpoint rule, which a shock spoils by half its jump times one interval.
double integral(double from, double to, const std::function<double(double)>& f) {
  constexpr int count = 4000;
  const double h = (to - from) / count;
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += f(from + (i + 0.5) * h) * h;
  return sum;
}

TEST(ExactSolutions, RiemannHasTheStarStatesOfTorosFiveTests) {
  struct Case {
    Gas left, right;
    double p, u, rho_left, rho_right;  // the densities as in his table 4.3
  };
  for (const Case& test : std::vector<Case>{
           {{1, 0, 1}, {0.125, 0, 0.1}, 0.30313017805, 0.92745262005, 0.42632, 0.26557},
           {{1, -2, 0.4}, {1, 2, 0.4}, 0.00189387342, 0, 0.02185, 0.02185},
           {{1, 0, 1000}, {1, 0, 0.01}, 460.893787, 19.5974514, 0.57506, 5.99924},
           {{1, 0, 0.01}, {1, 0, 100}, 46.0950442, -6.19632825, 5.99242, 0.57511},
           {{5.99924, 19.5975, 460.894},
            {5.99242, -6.19633, 46.0950},
            1691.64696,
            8.68977441,
            14.2823,
            31.0426}}) {
    for (const auto& [side, rho] : {std::pair(-1e-3, test.rho_left), {1e-3, test.rho_right}}) {
      const Gas star = riemann(test.u + side, 1, test.left, test.right, 1.4);
      EXPECT_NEAR(star.p, test.p, 4e-9 * test.p);
      EXPECT_NEAR(star.u, test.u, 4e-9 * std::abs(test.u) + 1e-14);
      EXPECT_NEAR(star.rho, rho, 5e-6 * (1 + rho));
    }
  }
}

TEST(ExactSolutions, RiemannConservesMassMomentumAndEnergyEvenWithAVacuum) {
  const double gamma = 5.0 / 3;
  const auto held = [&](const Gas& q) {
    return std::array{q.rho, q.rho * q.u, q.p / (gamma - 1) + q.rho * q.u * q.u / 2};
  };
  const auto flux = [&](const Gas& q, std::size_t k) {
    return held(q).at(k) * q.u + std::array{0.0, q.p, q.p * q.u}.at(k);
  };
  for (const auto& [left, right] : std::vector<std::pair<Gas, Gas>>{{{1, 0.75, 1}, {0.2, 0, 0.1}},
                                                                    {{0.2, 0, 0.1}, {1, 0, 1}},
                                                                    {{1, -3, 0.2}, {1, 3, 0.4}},
                                                                    {{1, 0, 1}, {0, 0, 0}},
                                                                    {{0, 0, 0}, {1, 0, 1}},
                                                                    {{1, 1, 0}, {1, -1, 0}}}) {
    for (std::size_t k = 0; k < 3; ++k) {
      const double total = integral(-1, 1, [&, &l = left, &r = right](double x) {
        return held(riemann(x, 0.2, l, r, gamma)).at(k);
      });
      EXPECT_NEAR(total,
                  held(left).at(k) + held(right).at(k) + 0.2 * (flux(left, k) - flux(right, k)),
                  2e-3);
    }
  }
  EXPECT_THAT(riemann(0, 1, {-1, 0, 1}, {1, 0, 1}, 1.4).p, testing::IsNan());
}

TEST(ExactSolutions, SedovHasItsAlphasAndKeepsItsMassAndEnergy) {
  EXPECT_NEAR(sedov_alpha(1.4, 1), 0.538742792, 1e-9);
  EXPECT_NEAR(sedov_alpha(1.4, 2), 0.984074017, 1e-9);
  EXPECT_NEAR(sedov_alpha(1.4, 3), 0.851071855, 1e-9);
  for (const double gamma : {1.4, 2.0, 3.0}) {
    for (const double j : {1, 2, 3}) {
      const double R = std::pow(5 * 0.09 / (2 * sedov_alpha(gamma, j)), 1 / (j + 2));
      const double surface = j == 1 ? 1 : 2 * (j - 1) * std::numbers::pi;
      const auto total = [&](double (*density)(const Gas&, double)) {
        return integral(0, R, [&](double r) {
          return density(sedov(r, 0.3, 5, 2, gamma, j), gamma) * surface * std::pow(r, j - 1);
        });
      };
      EXPECT_NEAR(total([](const Gas& q, double) { return q.rho; }),
                  2 * surface * std::pow(R, j) / j, 1e-5);
      EXPECT_NEAR(
          total([](const Gas& q, double g) { return q.p / (g - 1) + q.rho * q.u * q.u / 2; }), 5,
          1e-5);
    }
  }
}

// The Euler equations with radial symmetry, by central differences.
TEST(ExactSolutions, SedovAndNohSolveTheEulerEquationsBetweenTheirShocks) {
  for (const auto& [solution, r] : {std::pair(&sedov, 0.7), {&noh, 0.7}, {&noh, 0.1}}) {
    for (const double j : {1, 2, 3}) {
      const auto at = [&, f = solution, x = r](double dr, double dt) {
        return f(x + dr, 1 + dt, 1.2, 1, 1.4, j);
      };
      const double h = 1e-5;
      const Gas q = at(0, 0);
      const auto by_r = [&](double Gas::*v) { return (at(h, 0).*v - at(-h, 0).*v) / (2 * h); };
      const auto along = [&](double Gas::*v) {
        return (at(0, h).*v - at(0, -h).*v) / (2 * h) + q.u * by_r(v);
      };
      const double spread = by_r(&Gas::u) + (j - 1) * q.u / r;
      EXPECT_NEAR(along(&Gas::rho) + q.rho * spread, 0, 1e-7);
      EXPECT_NEAR(q.rho * along(&Gas::u) + by_r(&Gas::p), 0, 1e-7);
      EXPECT_NEAR(along(&Gas::p) + 1.4 * q.p * spread, 0, 1e-7);
    }
  }
}

TEST(ExactSolutions, NohHasItsPlateausBehindAShockOfSpeedOneThird) {
  for (const auto& [j, rho] : {std::pair(1, 4.0), {2, 16.0}, {3, 64.0}}) {
    const Gas behind = noh(0.1999, 0.6, 1, 1, 5.0 / 3, j);
    EXPECT_NEAR(behind.rho, rho, 1e-12);
    EXPECT_NEAR(behind.p, rho / 3, 1e-12);
    EXPECT_NEAR(noh(0.2001, 0.6, 1, 1, 5.0 / 3, j).rho, rho / 4, 0.02);
  }
  EXPECT_NEAR(noh(-0.1, 0.6, 1, 1, 1.4, 1).p, riemann(-0.1, 0.6, {1, 1, 0}, {1, -1, 0}, 1.4).p,
              1e-14);
}

TEST(ExactSolutions, ADamBreakHasRittersValuesAndConservesMassAndMomentum) {
  EXPECT_NEAR(dam_break(0, 1, 9, 0, 1).h, 4, 1e-14);
  EXPECT_NEAR(dam_break(0, 1, 9, 0, 1).u, 2, 1e-14);
  // A bore from depth 1 to 8 moves at 6 and leaves 21/4 behind it, if g = 1.
  const double deep = std::pow(std::sqrt(8) + 21.0 / 8, 2);
  EXPECT_NEAR(dam_break(5.999, 1, deep, 1, 1).h, 8, 1e-13);
  EXPECT_NEAR(dam_break(5.999, 1, deep, 1, 1).u, 5.25, 1e-13);
  EXPECT_EQ(dam_break(6.001, 1, deep, 1, 1).h, 1);
  for (const auto& [left, right] : {std::pair(2.0, 1.0), {0.1, 1.0}, {0.0, 1.0}}) {
    const auto at = [l = left, r = right](double x) { return dam_break(x, 0.1, l, r, 9.81); };
    EXPECT_NEAR(integral(-1, 1, [&](double x) { return at(x).h; }), left + right, 3e-4);
    EXPECT_NEAR(integral(-1, 1, [&](double x) { return at(x).h * at(x).u; }),
                0.1 * 9.81 / 2 * (left * left - right * right), 1e-3);
  }
}

}  // namespace
}  // namespace reprove::formulas
