#include "reprove/tools/command/bench.hpp"

#include <unistd.h>

#include "reprove/reports/bench.hpp"

namespace reprove::cli {

Option threshold_option(double& threshold) {
  return {"--threshold", "PERCENT", "The smallest slowdown that counts; 5 by default",
          [&threshold](const Strings& values) {
            const bool has_sign = values[0].ends_with('%');
            const double percent =
                non_negative_number(values[0].substr(0, values[0].size() - (has_sign ? 1 : 0)));
            if (percent > 0 && percent < 1 && !has_sign)
              throw Error("write {0}% or {1:.3g}%; {0} alone could mean either", values[0],
                          100 * percent);
            threshold = percent / 100;
          }};
}

Option clock_option(bench::Clock& clock) {
  static constexpr std::array<std::string_view, 2> names{"real", "cpu"};
  return choice<bench::Clock>("--clock", "Wall time, the default, or the processor's", names,
                              clock);
}

Option history_option(Path& history) {
  return text("--history", "DIR", fmt::format("{} by default", default_history), history);
}

std::vector<Option> program_options(bench::BenchmarkProgram& program) {
  return {text("--filter", "REGEX", "Only these benchmarks", program.filter),
          texts("--arg", "TEXT", "An argument for the program; repeatable", program.arguments),
          clock_option(program.clock),
          amount_option("--timeout", "SECONDS", "For each start of the program; 3600 by default",
                        program.time_limit)};
}

bool is_program(const Path& file) {
  std::error_code not_a_path;
  return std::filesystem::is_regular_file(file, not_a_path) && ::access(file.c_str(), X_OK) == 0;
}

int conclude(const bench::Outcome& outcome, bool as_json) {
  fmt::print("{}", as_json ? reports::to_json(outcome) : reports::console_summary(outcome));
  return outcome.exit_status();
}

Subcommand bench_command() {
  return {.name = "bench",
          .help = "Track the speed of any Google Benchmark program across commits",
          .subcommands = {bench_run_command(), bench_compare_command(), bench_diff_command(),
                          bench_history_command()}};
}

}  // namespace reprove::cli
