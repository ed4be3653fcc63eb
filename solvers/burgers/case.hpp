#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "reprove/solvers/burgers/model.hpp"
#include "reprove/solvers/execution.hpp"

namespace reprove::burgers {

enum class Scheme {
  lw,   ///< the thesis's Lax-Wendroff, section 5.1; first order, and for smooth solutions only
  lw2,  ///< ours: the same with symmetric splitting; second order without viscosity
  lwi,  ///< ours: Lax-Wendroff with the coefficients of the interfaces, which survives shocks
  fv,   ///< ours, for the thesis's unspecified finite volumes: upwind, in conservation form
  moc,  ///< the thesis's method of characteristics, section 5.2; smooth and inviscid only
  lwf,  ///< our guess at the thesis's program: lw with u u_x as a difference of the flux u^2 / 2
};
inline constexpr std::array<std::string_view, 6> scheme_names{"lw", "lw2", "lwi",
                                                              "fv", "moc", "lwf"};

constexpr std::string_view name(Scheme s) { return scheme_names.at(static_cast<std::size_t>(s)); }

/// Relaxing in a step apart leaves the stress off by about beta dt / 2, and so limits dt.
constexpr bool splits_relaxation(Scheme s) { return s != Scheme::fv && s != Scheme::lwi; }

/// One run. The defaults give the standing wave of Figure 7.1.
struct Case {
  Scheme scheme = Scheme::lw;
  Model model;
  std::optional<std::string> u0;  ///< expressions; the travelling wave by default
  std::optional<std::string> s0;
  bool is_perturbation = false;  ///< u0 and s0 are added to the travelling wave
  Interval domain{-30, 30};
  std::int64_t cells = 1200;  ///< there is one node more
  double time = 5;
  double cfl = 0.8;
  bool is_periodic = false;  ///< else the far fields lie beyond both ends
  int frames = 1;            ///< equal intervals, after each of which the solution is kept

  /// False lets a Lax-Wendroff scheme go on where alpha + s is well below 0.
  bool requires_hyperbolicity = true;
};

inline constexpr std::int64_t max_cells = 10'000'000;

/// The same case with u0 and s0 filled in. Throws
/// std::invalid_argument, naming the cause, if it is meaningless or too large.
Case completed(Case run);

}  // namespace reprove::burgers
