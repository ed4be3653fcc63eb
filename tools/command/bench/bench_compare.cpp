#include <memory>

#include "reprove/tools/command/bench/bench.hpp"

namespace reprove::cli {
namespace {

struct BenchCompareOptions {
  std::array<std::string, 2> files;
  bench::Thresholds thresholds;
  bench::Clock clock = bench::Clock::real;
  bool same_machine = false;
  Conclusion conclusion;
};

bench::Outcome compare_files(const BenchCompareOptions& options) {
  bench::Timings before = bench::read_timings(options.files[0], options.clock);
  bench::Timings after = bench::read_timings(options.files[1], options.clock);
  return compare_recorded(std::move(before), std::move(after), options.thresholds,
                          options.same_machine);
}

}  // namespace

Subcommand bench_compare_command() {
  const auto options = std::make_shared<BenchCompareOptions>();
  Subcommand command{
      "compare",
      "Compare two results of Google Benchmark, hyperfine, pytest-benchmark, Catch2 or "
      "BenchmarkTools.jl",
      {required(text("before", "A", "The earlier run's file, or a folder of several",
                     options->files[0])),
       required(text("after", "B", "The later", options->files[1])), clock_option(options->clock),
       flag("--same-machine", "Compare them although they seem to be from different ones",
            options->same_machine)},
      [options] {
        return options->conclusion.of([&] { return compare_files(*options); }, options->files);
      }};
  command.add(threshold_options(options->thresholds));
  command.add(options->conclusion.options());
  return command;
}

}  // namespace reprove::cli
