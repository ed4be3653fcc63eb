// Sedov's similarity solution, in the notation of Kamm, report LA-UR-00-6055, for omega = 0.
#include <array>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <numbers>

#include "reprove/solvers/formulas/exact/exact.hpp"

namespace reprove::formulas {
namespace {

// Beyond 7, the blast in three dimensions has a hole at its centre.
bool is_standard(double gamma, double j) {
  return gamma > 1 && gamma < 7 && (j == 1 || j == 2 || j == 3);
}

/// Each quantity as a share of its value behind the shock.
class BlastProfile {
 public:
  // Two exponents have poles at gamma = 2, which cancel.
  BlastProfile(double given_gamma, double dimensions)
      : gamma(std::abs(given_gamma - 2) < 1e-8 ? 2 - 1e-8 : given_gamma), j(dimensions) {}

  /// At lambda = r / R. The unknown is log x2, since x2 goes as a high power of lambda.
  [[nodiscard]] Gas at(double lambda) const {
    const double wanted = std::log(std::max(lambda, 1e-100));
    const auto miss = [&](double log_x2) { return log_lambda(logs(log_x2)) - wanted; };
    double low = -1;
    while (miss(low) > 0) low *= 2;
    const auto [x1, x2, x3, x4] = logs(root_between(miss, low, 0));
    const double alpha4 = alpha1 * (j + 2) / (2 - gamma);
    const double alpha5 = -2 / (2 - gamma);
    return {std::exp(j / (2 * (gamma - 1) + j) * x2 + alpha4 * x3 + alpha5 * x4),
            lambda * std::exp(x1),
            std::exp(alpha0 * j * x1 + (alpha4 - 2 * alpha1) * x3 + (1 + alpha5) * x4)};
  }

  double gamma;
  double j;
  double b = (gamma + 1) / (gamma - 1);
  double alpha0 = 2 / (j + 2);

 private:
  using Logs = std::array<double, 4>;

  [[nodiscard]] Logs logs(double log_x2) const {
    const double V = (1 + std::exp(log_x2) / b) / c;
    return {std::log(a * V), log_x2, std::log((1 - e * V) / (1 - e / a)),
            std::log(b * (1 - c * V / gamma))};
  }

  [[nodiscard]] double log_lambda(const Logs& x) const {
    return -alpha0 * x[0] - alpha2 * x[1] - alpha1 * x[2];
  }

  double a = (j + 2) * (gamma + 1) / 4;
  double c = (j + 2) * gamma / 2;
  double e = (2 + j * (gamma - 1)) / 2;
  double alpha2 = -(gamma - 1) / (2 * (gamma - 1) + j);
  double alpha1 = c / e * (2 * j * (2 - gamma) / (gamma * (j + 2) * (j + 2)) - alpha2);
};

}  // namespace

double sedov_alpha(double gamma, double dimensions) {
  if (!is_standard(gamma, dimensions)) return NAN;
  thread_local std::array<double, 3> last{};  // every point of a mesh asks for the same
  if (last[0] == gamma && last[1] == dimensions) return last[2];
  const BlastProfile profile(gamma, dimensions);
  const auto energy = [&](double lambda) {
    const Gas share = profile.at(lambda);
    return (share.rho * share.u * share.u + share.p) * std::pow(lambda, dimensions - 1);
  };
  const double surface = dimensions == 1 ? 1 : 2 * (dimensions - 1) * std::numbers::pi;
  last = {
      gamma, dimensions,
      surface * 2 * std::pow(profile.alpha0, 2) / (gamma * gamma - 1) *
          boost::math::quadrature::gauss_kronrod<double, 31>::integrate(energy, 0, 1, 8, 1e-12)};
  return last[2];
}

Gas sedov(double r, double t, double energy, double rho0, double gamma, double dimensions) {
  if (!(is_standard(gamma, dimensions) && energy > 0 && rho0 > 0 && t >= 0) || std::isnan(r))
    return {};
  const double R =
      std::pow(energy * t * t / (sedov_alpha(gamma, dimensions) * rho0), 1 / (dimensions + 2));
  if (std::abs(r) >= R) return {rho0, 0, 0};
  const BlastProfile profile(gamma, dimensions);
  const Gas share = profile.at(std::abs(r) / R);
  const double D = profile.alpha0 * R / t;
  const double u = 2 * D / (gamma + 1);
  return {share.rho * profile.b * rho0, std::copysign(share.u * u, r), share.p * rho0 * D * u};
}

}  // namespace reprove::formulas
