// What `reprove bisect` and the subcommands of `reprove bench` have in common.
#pragma once

#include "reprove/harness/bench/sampling.hpp"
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

/// --build, --program, --min-time, --max-pairs and the thresholds.
std::vector<Option> revision_options(std::optional<std::string>& build, Path& program,
                                     bench::Sampling& sampling);

/// Throws Error unless the user's repository has it.
std::string commit_of(const std::string& revision, std::string_view advice = "");

inline constexpr const char* default_history = "bench-history";

/// Where an outcome goes.
class Conclusion {
 public:
  std::vector<Option> options();

  /// Reports what `work` finds, or that it could not, and returns the exit status. The files must
  /// be none of the `inputs`.
  int of(const std::function<bench::Outcome()>& work,
         const std::array<std::string, 2>& inputs) const;

 private:
  void write(const bench::Outcome& outcome, const std::string& title) const;

  bool as_json_ = false;
  std::optional<Path> summary_;
  std::optional<Path> junit_;
};

Subcommand bench_run_command();
Subcommand bench_compare_command();
Subcommand bench_diff_command();
Subcommand bench_history_command();

}  // namespace reprove::cli
