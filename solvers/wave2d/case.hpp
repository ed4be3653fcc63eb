// The nonlinear variational wave equation in two dimensions, as a first-order system. With
// f = cos u, g = sin u and
//
//     p = u_t,    v = f u_x + g u_y,    w = g u_x - f u_y,
//     A = alpha f v + beta g w,         B = alpha g v - beta f w,
//
// it reads
//
//     p_t = A_x + B_y + (alpha - beta) v w,    u_t = p,
//     v_t = f p_x + g p_y - p w,               w_t = g p_x - f p_y + p v,
//
// and conserves the integral of e = p^2 + alpha v^2 + beta w^2. Boundaries are periodic.
//
// Plain equation numbers are those of Aursand and Koley, Int. J. Numer. Anal. Model. 14 (2017)
// 20-47. Numbers such as (4.3) are those of Koley, Mishra, Risebro and Weber (2013).
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "reprove/solvers/execution.hpp"

namespace reprove::wave2d {

enum class Scheme {
  dg_conservative,  ///< (19) to (22)
  dg_dissipative,   ///< (23) to (26)
  hamiltonian,      ///< (36)
  fd_conservative,  ///< (4.3)
  fd_dissipative,   ///< (4.4)
};
inline constexpr std::array<std::string_view, 5> scheme_names{
    "dg-conservative", "dg-dissipative", "hamiltonian", "fd-conservative", "fd-dissipative"};

enum class Stepper { rk5, ssprk3, leapfrog };
inline constexpr std::array<std::string_view, 3> stepper_names{"rk5", "ssprk3", "leapfrog"};

enum class Problem {
  gaussian,  ///< (38)
  pulse,     ///< (40)
  standing,  ///< (42) and (4.5)
};
inline constexpr std::array<std::string_view, 3> problem_names{"gaussian", "pulse", "standing"};

/// The residual that drives the shock capturing.
enum class Residual {
  corrected,  ///< e_t - 2 (p A)_x - 2 (p B)_y, which vanishes for smooth solutions
  printed,    ///< e_t + (p A)_x + (p B)_y, as in (29); it does not
};
inline constexpr std::array<std::string_view, 2> residual_names{"corrected", "printed"};

/// The step of the DG and Hamiltonian schemes is cfl h over...
enum class StepRule {
  printed,     ///< max(alpha, beta), as in (37)
  wave_speed,  ///< max c times max(1, alpha), which stays stable for other alpha and beta
};
inline constexpr std::array<std::string_view, 2> step_rule_names{"printed", "wave-speed"};

constexpr std::string_view name(Scheme s) { return scheme_names.at(static_cast<std::size_t>(s)); }
constexpr std::string_view name(Stepper s) { return stepper_names.at(static_cast<std::size_t>(s)); }
constexpr std::string_view name(Problem p) { return problem_names.at(static_cast<std::size_t>(p)); }

constexpr bool is_dg(Scheme s) {
  return s == Scheme::dg_conservative || s == Scheme::dg_dissipative;
}
constexpr bool is_fd(Scheme s) {
  return s == Scheme::fd_conservative || s == Scheme::fd_dissipative;
}
constexpr bool is_dissipative(Scheme s) {
  return s == Scheme::dg_dissipative || s == Scheme::fd_dissipative;
}

/// One run. What is not given is as in the scheme's own paper.
struct Case {
  Scheme scheme = Scheme::dg_conservative;
  std::optional<int> degree;  ///< 0 to 5, for DG only; 2
  Problem problem = Problem::gaussian;
  std::int64_t cells = 32;  ///< along each side
  double time = 1;
  std::optional<double> alpha;     ///< 1.5; 0.5 for (4.3) and (4.4)
  std::optional<double> beta;      ///< 0.5; 1.5 for (4.3) and (4.4)
  std::optional<double> cfl;       ///< 0.1, halved for each degree above 3; 0.4 for (4.3) and (4.4)
  std::optional<Interval> domain;  ///< each side: [-2, 2], [-15, 15] or [0, 1], by problem
  std::optional<Stepper> stepper;  ///< rk5; leapfrog for (4.3), ssprk3 for (4.4)
  double kappa = 1;                ///< scales the viscosity of (4.4)
  double shock_capturing = 0.1;    ///< C in the viscosity of the dissipative DG scheme
  Residual residual = Residual::corrected;
  StepRule step_rule = StepRule::printed;
  int snapshots = 1;  ///< equal intervals of time, each a whole number of steps
};

/// The work in a run: one update is one right-hand side at one node. Throws std::invalid_argument,
/// naming the cause, if the case is meaningless.
double updates(const Case& run);

/// About how many bytes a run takes.
double memory(const Case& run, Kernel kernel = Kernel::tuned);

}  // namespace reprove::wave2d
