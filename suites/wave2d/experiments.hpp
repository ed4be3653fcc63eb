// The experiments of both papers, which the tables, claims and figures share.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/suites/wave2d/jobs.hpp"

namespace reprove::wave2d {

/// The tolerance against baselines. At the quick tier, SSE4 and AVX-512 differ by 1.8e-10 relative
/// in (4.3) at T = 4, and by under 2e-13 elsewhere.
inline constexpr Tolerance round_off_spread{.absolute = 1e-12, .relative = 1e-8};

/// By T = 4, (4.3) has amplified its round-off. These give nothing where the above still covers it.
/// SSE4 and AVX-512 differ in u by 7.8e-9 (rms) at N = 512 and by 5.6e-7 at 1024, and a distance
/// may move by twice that. At 2048, both allow ten times what another order of the arithmetic
/// changed.
std::optional<Tolerance> amplified_distance_spread(int cells);
std::optional<Tolerance> amplified_energy_spread(int cells);

struct Method {
  Scheme scheme{};
  int degree = 0;

  /// "cons s=2", "Hamiltonian", "(4.3)"
  [[nodiscard]] std::string label() const;
};

std::vector<Method> dg_methods(Scheme scheme);

/// The conservative DG schemes, the dissipative ones and the Hamiltonian scheme.
std::vector<Method> nine_methods();

/// What is said of dissipative DG, whose viscosity hangs on how we read its residual.
Origin of_dissipative_dg(std::string place);

/// Cells along a side, in the finest grids that a tier runs.
struct Sizes {
  int reference;       ///< cubic, at t = 0.1
  int late_reference;  ///< cubic, at t = 0.5
  int late_errors;
  int pulse;
  int differences;
};

Sizes sizes_of(Tier tier);

class Experiments {
 public:
  explicit Experiments(Settings chosen);

  /// Section 4.1 of Aursand and Koley; also 4.4.
  [[nodiscard]] Case gaussian(Method method, int cells, double time) const;

  /// Sections 4.2 and 4.3, with snapshots at t = 10/3, 20/3 and 10. DG is quadratic.
  [[nodiscard]] Case pulse(Scheme scheme, int cells) const;

  /// Section 4.5, at t = 1 and 2; for the finite differences, section 4.4 of their paper, at 2
  /// and 4.
  [[nodiscard]] Case standing(Scheme scheme, int cells) const;

  [[nodiscard]] Job job(const Case& run, Detail detail = Detail::fields) const {
    return solve_job(run, settings, detail);
  }

  /// One of a job's values.
  [[nodiscard]] Recipe<double> measure(const Case& run, const std::string& name,
                                       int snapshot = 0) const;

  /// (41); pointwise for the finite differences, whose values stand for points.
  [[nodiscard]] Recipe<double> distance_between(const Case& a, const Case& b, int snapshot) const;

  /// The Gaussian's error against the conservative cubic reference, at t = 0.1 or 0.5.
  [[nodiscard]] Recipe<double> error(const Case& run, bool pointwise = false) const;

  /// The error against the exact solution for alpha = beta.
  [[nodiscard]] Recipe<double> linear_error(Method method, int cells) const;

  /// A suite's id and baseline.
  [[nodiscard]] Suite suite(const std::string& name, const std::string& baseline_suffix = "") const;

  /// We have not run the printed reading at the paper tier.
  [[nodiscard]] bool is_unrecorded() const {
    return settings.tier == Tier::paper && settings.reading == Reading::printed;
  }

  Settings settings;
  Sizes sizes;
};

}  // namespace reprove::wave2d
