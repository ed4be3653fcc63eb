// The experiments of section 5, which the tables, claims and figures share.
#pragma once

#include "reprove/suites/bbm/jobs.hpp"
#include "reprove/suites/common/measured.hpp"

namespace reprove::bbm {

/// The tolerance against baselines. At the full tier, plain code with fused multiply-adds used
/// about a fifth of it.
inline constexpr Tolerance round_off_spread{.absolute = 1e-11, .relative = 1e-7};

inline constexpr std::array both_presets{Preset::s, Preset::a};

struct Method {
  Scheme scheme{};
  Preset preset = Preset::s;

  /// "DG1", "DG1MM (S)"
  [[nodiscard]] std::string label() const;
};

/// Each scheme once, and a moving one under both presets.
std::vector<Method> methods(const std::vector<Scheme>& schemes);

/// The drift of the Hamiltonian that goes with a scheme's space, and of the other.
const char* own_drift(Scheme scheme);
const char* other_drift(Scheme scheme);

/// What is said of runs on moving meshes, whose settings are ours. Their errors also depend on
/// which way the wave runs.
Origin under(const std::vector<Preset>& presets, std::string place);
Origin under_both_presets(std::string place);

struct Experiments {
  Settings settings;

  /// Section 5.2, at the size of Figures 1 to 3.
  [[nodiscard]] Run soliton(Method method) const;

  /// Section 5.3.
  [[nodiscard]] Run collision(Method method, int cells) const;

  /// Ours: the soliton on a mesh fine enough to show the error of the time step, and the reverse.
  [[nodiscard]] Run refined_in_time(Method method, double dt) const;
  [[nodiscard]] Run refined_in_space(Method method, int cells) const;

  [[nodiscard]] Suite suite(const std::string& name, std::string title, std::string caption) const;
};

Recipe<double> at_end(const Run& run, const std::string& array);
Recipe<double> largest(const Run& run, const std::string& array);

/// The mean over the last fifth of the run. On a fixed mesh the errors oscillate as the peak
/// crosses elements, enough to swap the ranks of two schemes.
Recipe<double> late_mean(const Run& run, const std::string& array);

/// The L2 distance from the exact solution at the end.
Recipe<double> error(const Run& run);

Recipe<double> of_snapshot(const Run& run,
                           const std::function<double(const PiecewiseCubic&)>& measure,
                           int index = last_snapshot);

}  // namespace reprove::bbm
