// Did it get slower?
#pragma once

#include <functional>

#include "reprove/harness/bench/outcome.hpp"

namespace reprove::bench {

/// The chance that any interval of an outcome misses its true ratio.
inline constexpr double risk = 0.05;

/// With fewer repetitions there is no test, and the threshold for times is raised by the margin.
inline constexpr std::size_t fewest_for_a_test = 5;
inline constexpr double margin_without_a_test = 0.2;

/// What two processes of one program may differ by, however well the repetitions in each agree.
inline constexpr double between_processes = 0.03;

/// Two separate runs. Whatever drifted between them counts as a change.
Outcome compare(const Timings& before, const Timings& after, Thresholds thresholds);

/// The same for runs that others recorded. Throws Error if they are from different tools, or seem
/// to be from different machines.
Outcome compare_recorded(Timings before, Timings after, Thresholds thresholds, bool is_one_machine);

/// One sample of a benchmark in the first program (side 0) or the second. Throws Error if it fails.
using Measure = std::function<Timing(int side, const std::string& name)>;

/// The benchmarks of both programs.
using Names = std::array<Strings, 2>;

struct Pairing {
  std::size_t most_pairs = 80;
  unsigned seed = 0;
  std::string only_row;  ///< if one is named, no other needs a clear verdict
};

/// Measures the two sides back to back, in random order, so that drift cancels within each pair.
/// It looks after 10 pairs and after each doubling, and goes on with a benchmark only while the
/// interval of its time or its memory holds the threshold.
Outcome compare_in_pairs(const Names& names, const Measure& sample, Thresholds thresholds,
                         const Pairing& pairing);

/// For a measure that should have no noise, and is taken twice to see that it has little. Its
/// `seconds` are instructions.
Outcome compare_counts(const Names& names, const Measure& instructions, Thresholds thresholds);

}  // namespace reprove::bench
