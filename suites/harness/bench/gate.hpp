// Did it get slower?
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/bench/timings.hpp"

namespace reprove::bench {

enum class Verdict {
  same,     ///< not slower past the threshold
  slower,   ///< past the threshold, and beyond what noise explains
  faster,   ///< likewise
  unclear,  ///< too noisy to say; it passes
  added,
  error,
};
inline constexpr std::array<std::string_view, 6> verdict_names{"same",    "slower", "faster",
                                                               "unclear", "new",    "error"};

struct Change {
  std::string name;
  Verdict verdict = Verdict::error;
  std::string note;
  std::string unit = "s";  ///< of the next two
  double before = 0;
  double after = 0;
  double ratio = 0;  ///< of the cost after to that before, so above 1 is slower for a rate too
  std::optional<std::array<double, 2>> interval;
  std::size_t samples = 0;  ///< on the side with fewer
};

struct Outcome {
  std::vector<Change> changes;
  double threshold = 0;
  Strings notes;  ///< how the verdicts were reached

  [[nodiscard]] std::size_t count(Verdict verdict) const;

  /// 2 after an error, 1 after a slowdown, and otherwise 0.
  [[nodiscard]] int exit_status() const;
};

/// The chance that any interval of an outcome misses its true ratio.
inline constexpr double risk = 0.05;

/// With fewer repetitions there is no test, and the threshold is raised by the margin.
inline constexpr std::size_t fewest_for_a_test = 5;
inline constexpr double margin_without_a_test = 0.2;

/// Two separate runs. Whatever drifted between them counts as a change.
Outcome compare(const Timings& before, const Timings& after, double threshold);

/// One benchmark's cost in the first program (side 0) or the second. Throws Error if it fails.
using Measure = std::function<double(int side, const std::string& name)>;

/// The benchmarks of both programs.
using Names = std::array<Strings, 2>;

/// Measures the two sides back to back, in random order, so that drift cancels within each pair.
/// It looks after 10 pairs and after each doubling, and goes on with a benchmark only while its
/// interval holds the threshold.
Outcome compare_in_pairs(const Names& names, const Measure& seconds, double threshold,
                         std::size_t most_pairs, unsigned seed);

/// For a measure without noise, which is taken once.
Outcome compare_counts(const Names& names, const Measure& instructions, double threshold);

}  // namespace reprove::bench
