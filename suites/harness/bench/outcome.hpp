// What a comparison of speed found.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "reprove/harness/bench/blame.hpp"

namespace reprove::bench {

enum class Verdict {
  same,    ///< not worse past the threshold
  slower,  ///< past the threshold, and beyond what noise explains
  faster,  ///< likewise
  larger,  ///< the same two for memory
  smaller,
  unclear,    ///< within the threshold, but too noisy to be sure; it passes
  undecided,  ///< past it, and too noisy to be sure
  added,
  skipped,   ///< by its own choice, and not just now
  unjudged,  ///< a counter of which we cannot tell whether more is better
  error,
};
inline constexpr std::array<std::string_view, 11> verdict_names{
    "same",      "slower", "faster",  "larger",   "smaller", "unclear",
    "undecided", "new",    "skipped", "unjudged", "error"};

struct Change {
  std::string name;
  Verdict verdict = Verdict::error;
  std::string note;
  Quantity quantity = Quantity::time;
  double before = 0;
  double after = 0;
  double ratio = 0;  ///< of the cost after to that before, so above 1 is slower for a rate too
  std::optional<std::array<double, 2>> interval;
  std::size_t samples = 0;  ///< on the side with fewer; 0 if it has no numbers
  std::string benchmark;    ///< the one that it is the time or a counter of
  std::optional<Blame> blame;

  [[nodiscard]] bool fails() const {
    return verdict == Verdict::slower || verdict == Verdict::larger;
  }
};

/// The smallest changes that count, as fractions.
struct Thresholds {
  double time = 0.05;
  double memory = 0.1;

  /// For the row of that name and size. A process's peak varies by some pages with the layout of
  /// its memory, so it must also change by a mebibyte.
  [[nodiscard]] double of(Quantity quantity, const std::string& name, double size) const {
    if (quantity != Quantity::bytes) return time;
    return name.ends_with(peak_memory) ? std::max(memory, mebibyte / size) : memory;
  }
  [[nodiscard]] double of(const Change& change) const {
    return of(change.quantity, change.name, change.before);
  }
};

struct Outcome {
  std::vector<Change> changes;
  Thresholds thresholds;
  Strings notes;  ///< how the verdicts were reached

  [[nodiscard]] std::size_t count(Verdict verdict) const;

  /// 2 after an error or if all were skipped, 1 if something got worse, 2 if that is undecided, and
  /// otherwise 0.
  [[nodiscard]] int exit_status() const;
};

}  // namespace reprove::bench
