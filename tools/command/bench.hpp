// What the subcommands of `reprove bench` have in common.
#pragma once

#include "reprove/harness/bench/gate.hpp"
#include "reprove/harness/bench/program.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {

/// In percent, with or without the sign; the target is a fraction.
Option threshold_option(double& threshold);
Option clock_option(bench::Clock& clock);
Option history_option(Path& history);

/// --filter, --arg, --clock and --timeout.
std::vector<Option> program_options(bench::BenchmarkProgram& program);

inline constexpr const char* default_history = "bench-history";

bool is_program(const Path& file);

/// Prints it, and returns the exit status.
int conclude(const bench::Outcome& outcome, bool as_json);

Subcommand bench_run_command();
Subcommand bench_compare_command();
Subcommand bench_diff_command();
Subcommand bench_history_command();

}  // namespace reprove::cli
