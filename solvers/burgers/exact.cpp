#include "reprove/solvers/burgers/exact.hpp"

#include <algorithm>
#include <stdexcept>

#include "reprove/solvers/burgers/phase_plane.hpp"
#include "reprove/solvers/burgers/stiff_orbit.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {
namespace {

// With |U| = tanh(theta), (2.9) is tanh(theta) + 2 (A - 1) theta = |z|. The left side is concave,
// so Newton's method rises from 0 to the root without passing it.
double height_on_curve(double A, double distance) {
  if (A == 1) return std::min(distance, 1.0);
  for (double theta = 0;;) {
    const double U = std::tanh(theta);
    const double rise = (distance - U - 2 * (A - 1) * theta) / (1 - U * U + 2 * (A - 1));
    if (!(rise > 1e-15 * theta) || U == 1) return U;
    theta += rise;
  }
}

double sign(double z) { return z == 0 ? 0 : std::copysign(1.0, z); }

}  // namespace

double implicit_curve(double A, double U) { return -U - 2 * (A - 1) * std::atanh(U); }

Shock shock(double A) {
  if (A >= 1) return {};
  if (A <= 0.5) return {0, 2, 0};
  return {-implicit_curve(A, 2 * A - 1), 2 * (1 - A), 2 * A * (1 - A)};
}

Point scaled_wave(double A, double z) {
  if (A <= 0.5 && std::abs(z) < 1e-9) return {};  // round-off must not pick a side of the shock
  if (A < 1 && std::abs(z) >= shock(A).position) return {-sign(z), 0};
  const double U = -sign(z) * height_on_curve(A, std::abs(z));
  return {U, parabola(U)};
}

ViscousOrbit viscous_orbit(double A, double eps) {
  require_range("alpha", "the viscous wave's A = alpha / h^2", A, 1e-3, 1e4);
  require_range("viscosity", "the viscous wave's scaled viscosity", eps, 1e-6, 1e4);
  ViscousOrbit orbit;
  const double start = 1 - PhasePlane{A, eps}.unstable_slope();
  for (const auto [U, q, z] : integrate_orbit(A, eps, start)) {
    orbit.z.push_back(z);
    orbit.U.push_back(U);
    orbit.S.push_back(parabola(U) + q * (1 - U));
  }
  const double middle = orbit.z.back();
  for (double& z : orbit.z) z -= middle;
  return orbit;
}

Point ViscousOrbit::operator()(double place) const {
  const double left = -std::abs(place);
  if (!(left > z.front())) return {-sign(place), 0};
  const auto i = std::ranges::lower_bound(z, left) - z.begin();
  const double part = (left - z[i - 1]) / (z[i] - z[i - 1]);
  return {-sign(place) * std::lerp(U[i - 1], U[i], part), std::lerp(S[i - 1], S[i], part)};
}

TravellingWave::TravellingWave(const Model& model) : model_(model) {
  if (model.h() < 0) throw std::invalid_argument("there is no travelling wave if uL is below uR");
  if (model.h() > 0 && model.viscosity > 0)
    orbit_ = std::make_shared<const ViscousOrbit>(viscous_orbit(model.A(), model.eps()));
}

Point TravellingWave::operator()(double x, double time) const {
  const double h = model_.h();
  if (h == 0) return {model_.c(), 0};
  const double z = model_.beta * (x - model_.c() * time) / h;
  const Point scaled = orbit_ ? (*orbit_)(z) : scaled_wave(model_.A(), z);
  return {model_.c() + h * scaled.u, h * h * scaled.s};
}

Point similarity_solution(double A, double C1, double C2, double x, double time) {
  const double T = time + C1;
  return {x / T, -A + T * std::exp(-T) * (C2 + A * std::expint(T))};
}

Point steady_solution(double A, double x) { return {-x, (x * x - A) / 2}; }

}  // namespace reprove::burgers
