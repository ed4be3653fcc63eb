// The experiments of section 3, which the tables, claims and figures share.
#pragma once

#include <array>
#include <string>

#include "reprove/harness/check/suite.hpp"
#include "reprove/solvers/wave1d/case.hpp"

namespace reprove::wave1d {

/// A grid of level k has dx = 2^-k.
using Level = int;
inline constexpr Level reference_level = 11;
constexpr std::int64_t pulse_cells(Level level) { return std::int64_t{30} << level; }

/// The tolerance against baselines: ten times the most that kernels and SIMD targets were measured
/// to differ by, which was between AVX-512 and SSE4 at the full tier.
inline constexpr double round_off_spread = 1e-10;

inline constexpr std::array<Scheme, 5> all_schemes{
    Scheme::vw_conservative, Scheme::vw_dissipative, Scheme::riemann_conservative,
    Scheme::riemann_dissipative, Scheme::hamiltonian};
inline constexpr std::array<double, 8> kappas{0.01, 0.05, 0.1, 1, 2, 5, 10, 20};

/// "(2.4)"
std::string equation(Scheme scheme);

/// "2^-5"
std::string spacing(Level level);

/// The one departure that is about a table, and not about a run.
inline constexpr const char* swapped_columns = "swapped-columns";

/// The finest levels that a tier computes.
struct Reach {
  Level pulse_early = 9;  ///< T = 1
  Level pulse_late = 9;   ///< T = 10
  Level travelling = 13;
};
Reach reach(Tier tier);

// The runs of sections 3.1 to 3.4, as the text has them.
Case pulse(Scheme scheme, Level level, double time, double cfl = 0.05);
Case travelling(Scheme scheme, Level level, double time, double cfl);
Case viscous_pulse(double kappa, Level level);
Case stepper_trial(Stepper stepper, Level level, double cfl);

/// Makes jobs of those runs, with the departures of a reading.
class Experiments {
 public:
  explicit Experiments(Settings settings) : settings_(std::move(settings)) {}

  /// For `explain`: with these choices among the departures' conventions, in place of a reading.
  Experiments(Settings settings, Choices choices)
      : settings_(std::move(settings)), choices_(std::move(choices)) {}

  [[nodiscard]] bool is_recovered() const {
    return choices_.empty() && settings_.reading == Reading::recovered;
  }

  [[nodiscard]] Job job(const Case& run) const;

  /// Over the whole grid, in the run as this reading makes it.
  [[nodiscard]] double right_hand_sides(const Case& run) const;

  /// The pulse at dx = 2^-11. The quick tier reads its u from the stored solutions.
  [[nodiscard]] Job reference(Scheme scheme, double time) const;

  /// (3.4) on the reference grid, with each coarse value repeated.
  [[nodiscard]] Recipe<double> distance_to_reference(const Case& run,
                                                     Scheme reference_scheme) const;

  /// (3.4) on the coarse grid, with the reference averaged over each cell.
  [[nodiscard]] Recipe<double> distance_to_averaged_reference(const Case& run,
                                                              Scheme reference_scheme) const;

  /// (3.4) against (3.10) at the cell centres.
  [[nodiscard]] Recipe<double> distance_to_exact(const Case& run) const;

  /// (3.12)
  [[nodiscard]] Recipe<double> energy_ratio(const Case& run) const;

 private:
  [[nodiscard]] Case as_computed(const Case& run) const;

  Settings settings_;
  Choices choices_;
};

/// The travelling wave at the given points.
std::vector<double> exact_solution(const Case& run, const std::vector<double>& x);

}  // namespace reprove::wave1d
