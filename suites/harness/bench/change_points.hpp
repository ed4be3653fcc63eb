#pragma once

#include <cstddef>
#include <vector>

namespace reprove::bench {

/// A lasting change of level in a series.
struct Shift {
  std::size_t at = 0;           ///< the first point at the new level, most likely
  std::size_t last_before = 0;  ///< it happened after this point
  std::size_t first_after = 0;  ///< and by this one
  double before = 0;
  double after = 0;
  bool is_confirmed = true;  ///< false if only the newest point shows it
};

/// Fewer say too little about the noise.
inline constexpr std::size_t fewest_timings = 5;

/// The shifts by more than the threshold that stand out from the noise between the points. A lone
/// spike is noise. `risk` is the chance of finding one in a level series.
std::vector<Shift> timing_shifts(const std::vector<double>& seconds, double threshold, double risk);

/// Computed values have no noise but round-off. A slow creep counts once it has added up.
std::vector<Shift> value_shifts(const std::vector<double>& values, double absolute,
                                double relative);

}  // namespace reprove::bench
