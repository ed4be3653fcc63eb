// The nonlinear variational wave equation in one dimension,
//
//     u_tt = c(u) (c(u) u_x)_x,    c^2 = alpha cos^2 u + beta sin^2 u.
//
// Equation numbers in this folder are those of Koley, Mishra, Risebro and Weber, "Robust finite
// difference schemes for a nonlinear variational wave equation modeling liquid crystals" (2013).
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "reprove/solvers/execution.hpp"

namespace reprove::wave1d {

enum class Scheme {
  vw_conservative,       ///< (2.4)
  vw_dissipative,        ///< (2.6) and (3.11)
  riemann_conservative,  ///< (2.11)
  riemann_dissipative,   ///< (2.12)
  hamiltonian,           ///< (2.16)
};
inline constexpr std::array<std::string_view, 5> scheme_names{"vw-conservative", "vw-dissipative",
                                                              "riemann-conservative",
                                                              "riemann-dissipative", "hamiltonian"};

enum class Stepper { ssprk2, ssprk3, rk4, leapfrog, verlet };
inline constexpr std::array<std::string_view, 5> stepper_names{"ssprk2", "ssprk3", "rk4",
                                                               "leapfrog", "verlet"};

enum class Problem {
  pulse,       ///< (3.2), periodic
  travelling,  ///< (3.8); ghost cells copy the end cells
};
inline constexpr std::array<std::string_view, 2> problem_names{"pulse", "travelling"};

constexpr std::string_view name(Scheme s) { return scheme_names.at(static_cast<std::size_t>(s)); }
constexpr std::string_view name(Stepper s) { return stepper_names.at(static_cast<std::size_t>(s)); }
constexpr std::string_view name(Problem p) { return problem_names.at(static_cast<std::size_t>(p)); }

constexpr bool is_dissipative(Scheme s) {
  return s == Scheme::vw_dissipative || s == Scheme::riemann_dissipative;
}

/// One run. The defaults follow the paper's text.
struct Case {
  Scheme scheme = Scheme::vw_conservative;
  Problem problem = Problem::pulse;
  std::optional<Stepper> stepper;  ///< ssprk3; verlet for the Hamiltonian scheme
  double alpha = 0.5;
  std::optional<double> beta;  ///< 4.5 for the pulse, 1.5 for the travelling wave
  double kappa = 1;            ///< scales the viscosity of the dissipative schemes, (3.11)
  std::int64_t cells = 960;
  double cfl = 0.05;  ///< theta in (3.1)
  double time = 1;
  std::optional<Interval> domain;  ///< [-15, 15] for the pulse; wide enough for the wave

  // Variations that the text does not describe.
  std::optional<std::int64_t> steps;      ///< a number of equal steps, in place of (3.1)
  std::optional<double> viscosity_speed;  ///< a constant s, in place of the local wave speed
  bool sequential_u = false;              ///< each SSP stage advances u with that stage's new u_t
};

/// The same case with stepper, beta, domain and steps filled in. Throws std::invalid_argument,
/// naming the cause, if it is meaningless or too large.
Case completed(Case run);

inline constexpr std::int64_t max_cells = 16'777'216;

/// The work in a run: one update is one right-hand side at one node.
double updates(const Case& run);

}  // namespace reprove::wave1d
