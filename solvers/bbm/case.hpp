// The Benjamin-Bona-Mahony equation on a periodic interval,
//
//     u_t - u_xxt + u_x + u u_x = 0,
//
// with the Hamiltonians H1 = 1/2 int (u^2 + u_x^2) and H2 = int (u^2/2 + u^3/6). Section numbers in
// this folder are those of "Energy preserving moving mesh methods applied to the BBM equation".
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "reprove/solvers/execution.hpp"

namespace reprove::bbm {

enum class Scheme {
  dg1,  ///< keeps H1; cubic elements
  dg2,  ///< keeps H2; splines
  tr,   ///< the trapezoidal rule; cubic elements
  im,   ///< the implicit midpoint rule; splines
  rk4,  ///< splines
  em,   ///< the explicit midpoint rule; splines
  dg1mm,
  dg2mm,
  trmm,
  immm,
  dg1mm_frozen,  ///< with the operator of the start of the step
};
inline constexpr std::array<std::string_view, 11> scheme_names{
    "dg1", "dg2", "tr", "im", "rk4", "em", "dg1mm", "dg2mm", "trmm", "immm", "dg1mm-frozen"};

/// How the solution gets from one mesh to the next.
enum class Transfer {
  interpolation,  ///< its values at the new nodes
  pchip,          ///< those of a monotone cubic through its values at the old nodes
  projection,     ///< in L2
  preserving,     ///< the nearest in L2 with the same H2; section 3.1
};
inline constexpr std::array<std::string_view, 4> transfer_names{"interpolation", "pchip",
                                                                "projection", "preserving"};

/// The paper leaves the settings of the moving mesh open. Both presets are our assumptions.
enum class Preset {
  s,  ///< a smooth mesh
  a,  ///< the settings of the authors' program for the KdV equation
};
inline constexpr std::array<std::string_view, 2> preset_names{"S", "A"};

/// What to take as our copy of the paper prints it.
enum class Signs {
  corrected,
  printed_operator,    ///< B1 and B2 in place of their transposes, so that waves run backwards
  printed_correction,  ///< DG1MM adds its correction, which (5) subtracts
};
inline constexpr std::array<std::string_view, 3> signs_names{"corrected", "printed-operator",
                                                             "printed-correction"};

constexpr std::string_view name(Scheme s) { return scheme_names.at(static_cast<std::size_t>(s)); }
constexpr std::string_view name(Transfer t) {
  return transfer_names.at(static_cast<std::size_t>(t));
}
constexpr std::string_view name(Preset p) { return preset_names.at(static_cast<std::size_t>(p)); }
constexpr std::string_view name(Signs s) { return signs_names.at(static_cast<std::size_t>(s)); }

constexpr bool moves_mesh(Scheme s) { return s >= Scheme::dg1mm; }
constexpr bool uses_splines(Scheme s) {
  using enum Scheme;
  return s == dg2 || s == dg2mm || s == im || s == immm || s == rk4 || s == em;
}

/// A solitary wave, 3 (c - 1) sech^2(sqrt(1 - 1/c) (x - x0 - c t) / 2).
struct Wave {
  double speed = 3;
  double position = 0;
};

/// One run. The defaults are those of the paper's Figure 1.
struct Case {
  Scheme scheme = Scheme::dg1;
  std::vector<Wave> waves{Wave{}};  ///< their sum is the initial data
  Interval domain{-200, 200};
  std::int64_t cells = 200;  ///< elements
  double dt = 0.1;           ///< shortened so that equal steps end at `time`
  double time = 50;
  double tolerance = 1e-14;  ///< of the iteration in an implicit step

  Preset preset = Preset::s;      ///< gives the defaults of the next four
  std::optional<double> monitor;  ///< k in sqrt(1 + k^2 u_x^2)
  std::optional<int> smoothing;   ///< passes over the monitor
  std::optional<int> initial_sweeps;
  std::optional<Transfer> transfer;

  Signs signs = Signs::corrected;
};

inline constexpr std::int64_t min_cells = 7;  ///< else basis functions overlap around the period
inline constexpr std::int64_t max_cells = 1'000'000;

/// The same case with the preset's settings and the shortened step filled in. Throws
/// std::invalid_argument, naming the cause, if it is meaningless or too large.
Case completed(Case run);

std::int64_t steps(const Case& run);

}  // namespace reprove::bbm
