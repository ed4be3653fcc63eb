// The experiments of section 3, which the tables, claims and figures share.
#pragma once

#include <array>
#include <set>
#include <string>

#include "reprove/harness/check/suite.hpp"
#include "reprove/solvers/wave1d/case.hpp"

namespace reprove::wave1d {

/// A grid of level k has dx = 2^-k.
using Level = int;
inline constexpr Level reference_level = 11;

/// The tolerance against baselines: ten times the most that kernels and SIMD targets were measured
/// to differ by (docs/findings.md).
inline constexpr double round_off_spread = 1e-10;

inline constexpr std::array<Scheme, 5> all_schemes{
    Scheme::vw_conservative, Scheme::vw_dissipative, Scheme::riemann_conservative,
    Scheme::riemann_dissipative, Scheme::hamiltonian};
inline constexpr std::array<double, 8> kappas{0.01, 0.05, 0.1, 1, 2, 5, 10, 20};

/// "(2.4)"
std::string equation(Scheme scheme);

/// "2^-5"
std::string spacing(Level level);

/// Ways in which the published numbers seem to have been computed that differ from the text.
enum class Departure {
  sequential_u,
  half_step_leapfrog,
  constant_viscosity,
  unscaled_step,
  swapped_columns,
};
std::string name(Departure departure);

/// The finest levels that a tier computes.
struct Reach {
  Level pulse_early = 9;  ///< T = 1
  Level pulse_late = 9;   ///< T = 10
  Level travelling = 13;
};
Reach reach(Tier tier);

/// What `explain` may try on top of the printed reading. Each applies to any run that can take it,
/// not only where the departure of that name is known to belong, and 0.1 has rivals.
std::vector<Convention> candidate_conventions();

/// Sets up runs under one reading, and remembers which departures came into question.
class Experiments {
 public:
  explicit Experiments(Settings settings) : settings_(std::move(settings)) {}

  /// The printed reading, with these choices among candidate_conventions().
  Experiments(Settings settings, const Choices& choices);

  /// Whether this reading makes the departure.
  bool departs(Departure departure);
  [[nodiscard]] Strings departures_in_question() const;

  /// Section 3.1.
  Case pulse(Scheme scheme, Level level, double time, double cfl = 0.05);

  /// Section 3.2.
  Case travelling(Scheme scheme, Level level, double time, double cfl);

  /// Section 3.3.
  Case viscous_pulse(double kappa, Level level);

  /// Section 3.4.
  Case stepper_trial(Stepper stepper, Level level, double cfl);

  [[nodiscard]] Job job(Case run) const;

  /// The pulse at dx = 2^-11. The quick tier reads its u from the stored solutions.
  Job reference(Scheme scheme, double time);

  /// (3.4) on the reference grid, with each coarse value repeated.
  Recipe<double> distance_to_reference(const Case& run, Scheme reference_scheme);

  /// (3.4) on the coarse grid, with the reference averaged over each cell.
  Recipe<double> distance_to_averaged_reference(const Case& run, Scheme reference_scheme);

  /// (3.4) against (3.10) at the cell centres.
  [[nodiscard]] Recipe<double> distance_to_exact(const Case& run) const;

  /// (3.12)
  [[nodiscard]] Recipe<double> energy_ratio(const Case& run) const;

 private:
  struct Trial {
    bool sequential_u = false;
    bool sequential_u_in_reference = false;
    bool half_step_leapfrog = false;
    std::optional<double> viscosity_speed;
    bool unscaled_step = false;
  };

  Settings settings_;
  Trial trial_;
  std::set<Departure> in_question_;
};

/// Where a suite's baseline is kept. Each reading has its own.
Path baseline_file(const Settings& settings, const std::string& name);

/// The travelling wave at the given points.
std::vector<double> exact_solution(const Case& run, const std::vector<double>& x);

}  // namespace reprove::wave1d
