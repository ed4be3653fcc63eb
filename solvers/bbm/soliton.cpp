#include "reprove/solvers/bbm/soliton.hpp"

#include <cmath>

#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {
namespace {

double wrapped(double distance, double period) {
  return distance - period * std::nearbyint(distance / period);
}

}  // namespace

double soliton(Wave wave, double period, double x) {
  const double decay =
      std::exp(-std::sqrt(1 - 1 / wave.speed) * std::abs(wrapped(x - wave.position, period)));
  return 3 * (wave.speed - 1) * 4 * decay /
         ((1 + decay) * (1 + decay));  // sech^2, safe from overflow
}

double sum_of_waves(const std::vector<Wave>& waves, double period, double x) {
  double sum = 0;
  for (const Wave wave : waves) sum += soliton(wave, period, x);
  return sum;
}

Peak peak(const PiecewiseCubic& u, Interval within) {
  Peak best{within.left, -HUGE_VAL};
  for (Index e = 0; e < u.mesh.elements(); ++e) {
    if (u.mesh.x[e] < within.left || u.mesh.x[e] >= within.right) continue;
    const Cubic& p = u.pieces[e];
    const auto [unused, c, b, a] = p.c;

    // The root of 3 a xi^2 + 2 b xi + c at which p curves down, in the form that does not cancel.
    const double root = std::sqrt(b * b - 3 * a * c);
    for (const double xi : {0.0, b < 0 ? c / (root - b) : -(b + root) / (3 * a)}) {
      if (xi >= 0 && xi <= 1 && p(xi) > best.height) best = {u.mesh.x[e] + xi * u.mesh.h(e), p(xi)};
    }
  }
  return best;
}

double phase_error(const PiecewiseCubic& u, Wave wave, double time) {
  return std::abs(wrapped(peak(u).position - wave.position - wave.speed * time, u.mesh.length()));
}

double shape_error(const PiecewiseCubic& u, Wave wave) {
  return distance(u, {{wave.speed, peak(u).position}});
}

double distance(const PiecewiseCubic& u, const std::vector<Wave>& waves) {
  constexpr int parts = 4;  // a wave can be narrower than an element
  double sum = 0;
  for (Index e = 0; e < u.mesh.elements(); ++e) {
    for (int part = 0; part < parts; ++part) {
      for (const auto [place, weight] : gauss_points) {
        const double xi = (part + place) / parts;
        const double error =
            u.pieces[e](xi) - sum_of_waves(waves, u.mesh.length(), u.mesh.x[e] + xi * u.mesh.h(e));
        sum += weight * u.mesh.h(e) / parts * error * error;
      }
    }
  }
  return std::sqrt(sum);
}

double distance(const PiecewiseCubic& a, const PiecewiseCubic& b) {
  double sum = 0;
  for_each_overlap(a.mesh, b.mesh, [&](double left, double right, Index i, Index j) {
    for (const auto [place, weight] : gauss_points) {
      const double x = left + place * (right - left);
      sum += weight * (right - left) * std::pow(a.on(i, x) - b.on(j, x), 2);
    }
  });
  return std::sqrt(sum);
}

}  // namespace reprove::bbm
