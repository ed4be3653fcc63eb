// Runs that differ only in their seed, each reduced to a few numbers, and the baseline that keeps
// those. See docs/chaos.md.
#pragma once

#include <map>

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/data/dataset.hpp"

namespace reprove {

/// The rows whose key is beyond a value.
struct Window {
  std::string key;
  double after = 0;
};

struct Statistic {
  std::string output;  ///< empty if the test has just one
  std::string series;
  std::string kind;  ///< "mean", "spread", "value" or "count"

  /// "mean of Temp in log.txt"
  [[nodiscard]] std::string name() const;
  auto operator<=>(const Statistic&) const = default;
};

struct StatisticValues {
  std::vector<double> values;  ///< one for each run
  double allowed = 0;          ///< by the test's tolerance
};

using Statistics = std::map<Statistic, StatisticValues>;

inline constexpr std::size_t most_statistics = 2000;

struct Ensemble {
  Strings runs;                 ///< "seed = 1"
  double false_alarm_rate = 0;  ///< this test's share of the check's
  Statistics statistics;
};

/// A table with a row for each statistic, and a column for each run.
Dataset as_dataset(const Ensemble& ensemble);

/// Those of such a baseline. Throws Error if it is unreadable, and gives none if it is another
/// table or text.
Statistics stored_statistics(const Path& baseline);

}  // namespace reprove
