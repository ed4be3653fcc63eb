// What `reprove bisect` and the subcommands of `reprove bench` have in common.
#pragma once

#include "reprove/harness/bench/build.hpp"
#include "reprove/harness/bench/profile/profiling.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {

/// --threshold and --memory-threshold.
std::vector<Option> threshold_options(bench::Thresholds& thresholds);
Option clock_option(bench::Clock& clock);
Option history_option(Path& history);

/// --command, --filter, --arg, --clock and --timeout.
std::vector<Option> program_options(bench::BenchmarkProgram& program);

/// Throws Error for those of them that do not go together.
void check_program_options(const bench::BenchmarkProgram& program);

/// Throws Error for those that mean nothing for a suite file.
void require_no_program_options(const bench::BenchmarkProgram& program,
                                const bench::Building& building, const bench::Sampling& sampling);

/// --build, --program, --instructions, --min-time, --max-pairs and the thresholds.
std::vector<Option> revision_options(bench::Building& building, Path& program,
                                     bench::Sampling& sampling);

/// --explain, --profiler and --out.
class Explaining {
 public:
  std::vector<Option> options(bench::Building& building);

  /// None without --explain. Throws Error, before any work, if a tool is lacking.
  [[nodiscard]] std::optional<bench::Profiler> profiler(const bench::Sampling& sampling) const;

  /// With --explain, writes the page, and returns the line that says where it is.
  [[nodiscard]] std::string write(const bench::Outcome& outcome, const std::string& title) const;

 private:
  bool is_asked_ = false;
  std::optional<bench::Profiler> profiler_;
  std::optional<Path> folder_;
};

/// Throws Error unless the user's repository has it.
std::string commit_of(const std::string& revision, std::string_view advice = "");

inline constexpr const char* default_history = "bench-history";

/// Where an outcome goes.
class Conclusion {
 public:
  Explaining explaining;

  std::vector<Option> options();

  /// Reports what `work` finds, or that it could not, and returns the exit status. The files must
  /// be none of the `inputs`.
  int of(const std::function<bench::Outcome()>& work,
         const std::array<std::string, 2>& inputs) const;

 private:
  [[nodiscard]] std::string write(const bench::Outcome& outcome, const std::string& title) const;

  bool as_json_ = false;
  std::optional<Path> summary_;
  std::optional<Path> junit_;
};

Subcommand bench_run_command();
Subcommand bench_compare_command();
Subcommand bench_diff_command();
Subcommand bench_history_command();

}  // namespace reprove::cli
