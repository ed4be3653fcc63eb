#include "reprove/solvers/burgers/exact.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "reprove/solvers/burgers/phase_plane.hpp"

namespace reprove::burgers {
namespace {

// The larger residual of the two equations, by central differences.
double residual(const Model& m, const std::function<Point(double, double)>& f, double x, double t,
                double d = 1e-4) {
  const Point q = f(x, t);
  const Point east = f(x + d, t);
  const Point west = f(x - d, t);
  const Point later = f(x, t + d);
  const Point earlier = f(x, t - d);
  const double u_x = (east.u - west.u) / (2 * d);
  const double s_x = (east.s - west.s) / (2 * d);
  const double u_xx = (east.u - 2 * q.u + west.u) / (d * d);
  return std::max(
      std::abs((later.u - earlier.u) / (2 * d) + q.u * u_x - s_x - m.viscosity * u_xx),
      std::abs((later.s - earlier.s) / (2 * d) + q.u * s_x - (m.alpha + q.s) * u_x + m.beta * q.s));
}

TEST(BurgersExact, SolutionsSatisfyTheEquations) {
  for (const double x : {-0.3, 0.4, 0.55}) {
    for (const Model model : {Model{}, {3, 0, 5, 2}, {1, -1, 0.9}, {1, -1, 1}})
      EXPECT_LT(residual(model, TravellingWave(model), x, 0.1), 1e-6) << model.alpha;
    const Model viscous{3, 0, 2, 0.7, 0.4};
    EXPECT_LT(residual(viscous, TravellingWave(viscous), x, 0.1, 0.02), 2e-3);
    EXPECT_LT(
        residual(
            {}, [](double y, double t) { return similarity_solution(2, 1, 0.3, y, t); }, x, 0.5),
        1e-6);
    EXPECT_LT(residual(
                  {}, [](double y, double) { return steady_solution(2, y); }, x, 0),
              1e-9);
  }
}

TEST(BurgersExact, WavesHaveKnownValues) {
  EXPECT_NEAR(scaled_wave(2, 0.5).u, -0.1656398, 1e-7);
  EXPECT_NEAR(scaled_wave(2, -4).u, 0.9127292, 1e-7);
  EXPECT_EQ(scaled_wave(1 + 1e-15, 1e6).u, -1);
  EXPECT_EQ(scaled_wave(0.3, -1e-6).u, 1);
  EXPECT_EQ(scaled_wave(0.3, -1e-14).u, 0);
  EXPECT_NEAR(shock(0.6).position, 0.037814, 1e-6);
  EXPECT_NEAR(shock(0.9).position, 0.580278, 1e-6);
  EXPECT_THROW(TravellingWave({-1, 1}), std::invalid_argument);
}

TEST(BurgersExact, ShocksSatisfyTheJumpConditions) {
  for (const double A : {0.55, 0.8, 0.99}) {
    const Point inside = scaled_wave(A, -shock(A).position * (1 - 1e-13));
    EXPECT_NEAR(1 - inside.u, shock(A).u_jump, 1e-10);
    EXPECT_NEAR(-inside.s, shock(A).s_jump, 1e-10);
    EXPECT_NEAR(inside.u * inside.u / 2 - inside.s, 0.5, 1e-10);
    EXPECT_NEAR(inside.u / (A + inside.s), 1 / A, 1e-9);
  }
}

TEST(BurgersExact, ViscousOrbitEndsOnTheNullclineOverItsWholeRange) {
  for (const double A : {1e-3, 0.5, 1.0, 1e4}) {
    for (const double eps : {1e-6, 1e4}) {
      const ViscousOrbit orbit = viscous_orbit(A, eps);
      EXPECT_NEAR(orbit.S.back(), (PhasePlane{A, eps}.upper_nullcline(0)), 1e-6) << A << " " << eps;
      EXPECT_TRUE(std::ranges::is_sorted(orbit.z));
    }
  }
  EXPECT_NEAR(viscous_orbit(2, 1e-6)(1).u, scaled_wave(2, 1).u, 1e-5);
}

TEST(BurgersExact, EigenvaluesAreThoseOfTheField) {
  const PhasePlane plane{0.8, 0.1};
  for (const double rate : plane.eigenvalues()) {
    for (const Point end : PhasePlane::equilibria) {
      const double d = 1e-7;
      const double slope = end.u * (1 - plane.eps * rate);
      const Point field = plane.field({end.u + d, d * slope});
      EXPECT_NEAR(field.u / d, end.u * rate, 1e-4);
      EXPECT_NEAR(field.s / d, end.u * rate * slope, 1e-4);
    }
  }
  EXPECT_NEAR(plane.field({0.4, plane.lower_nullcline(0.4)}).s, 0, 1e-13);
}

TEST(BurgersExact, PlaneWaveRatesAreRootsOfTheDispersionRelation) {
  const Model model{.alpha = 2, .beta = 1.5, .viscosity = 0.1};
  for (const double k : {0.1, 3.0}) {
    for (const std::complex<double> m : plane_wave_rates(model, 0.7, k)) {
      const std::complex<double> moving = m + std::complex(0.0, 0.7 * k);
      EXPECT_LT(std::abs((moving + 0.1 * k * k) * (moving + 1.5) + 2 * k * k), 1e-13);
    }
  }
}

}  // namespace
}  // namespace reprove::burgers
