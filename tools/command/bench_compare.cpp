#include <memory>

#include "reprove/tools/command/bench.hpp"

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
  if (before.tool != after.tool)
    throw Error("not comparable: one is from {}, and the other from {}", before.tool, after.tool);
  if (const auto machines = difference(before.machine, after.machine);
      machines && !options.same_machine)
    throw Error(
        "not comparable: the runs are from different machines ({}). Use `reprove bench diff`, or "
        "--same-machine if they are one",
        *machines);

  // hyperfine names a result by its command, such as ./old and ./new.
  std::string& name = after.benchmarks[0].name;
  if (after.tool == bench::hyperfine && before.benchmarks.size() + after.benchmarks.size() == 2 &&
      name != before.benchmarks[0].name)
    name = before.benchmarks[0].name += " -> " + name;

  bench::Outcome outcome = compare(before, after, options.thresholds);
  if (!after.machine.is_known())
    outcome.notes.emplace_back("The files do not say whether they are from one machine.");
  for (const char* key : {"compiler", "flags", "simd", "library_version"}) {
    if (before.context[key] != after.context[key])
      outcome.notes.push_back(fmt::format("The runs differ in {}: '{}' and '{}'.", key,
                                          before.context[key], after.context[key]));
  }
  return outcome;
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
