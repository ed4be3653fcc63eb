// The two things that can be bisected.
#pragma once

#include <memory>

#include "reprove/harness/bench/profile/profiling.hpp"
#include "reprove/harness/bisect/search.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove::bisect {

/// These build a commit when first asked, and throw Error if that fails.
using ProgramAt = std::function<bench::BenchmarkProgram(const std::string& commit)>;
using PlanAt = std::function<Plan(const std::string& commit, const Path& baseline_folder)>;

class SpeedProbe : public Probe {
 public:
  /// The step that step_between() found to that commit, with the functions that it lies in.
  virtual bench::Outcome explained_step(const std::string& commit, bench::Profiler profiler) = 0;
};

/// Follows the time or memory that got worse by the most, or else the one that got better.
std::unique_ptr<SpeedProbe> speed_probe(ProgramAt program, const bench::Sampling& sampling,
                                        std::optional<bench::Quantity> only);

/// Follows each cell, claim and field that differs between the ends, by the suite's tolerances, and
/// whose name is or holds the `filter`.
std::unique_ptr<Probe> suite_probe(PlanAt plan, RunOptions running, std::string filter);

}  // namespace reprove::bisect
