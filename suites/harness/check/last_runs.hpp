// How each test of a suite file fared when it last ran. It only orders and selects: no verdict
// rests on it.
#pragma once

#include <map>

#include "reprove/harness/check/results/results.hpp"

namespace reprove {

struct LastRun {
  std::string source;  ///< the id of its file, then
  bool has_failed = false;
  double seconds = 0;
};

/// By the suite file's real path, and the test's name in it.
using LastRuns = std::map<Path, std::map<std::string, LastRun>>;

/// Null if there is none.
inline const LastRun* last_run_of(const Path& file, const std::string& test, const LastRuns& all) {
  const auto found = all.find(file);
  return found != all.end() && found->second.contains(test) ? &found->second.at(test) : nullptr;
}

/// Those that a report's folder has; none if its record is damaged.
LastRuns read_last_runs(const Path& folder);

/// Adds these results to that record. Throws Error.
void record_last_runs(const Results& results, const Path& folder);

}  // namespace reprove
