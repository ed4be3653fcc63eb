#include <memory>

#include "reprove/tools/command/bench.hpp"

namespace reprove::cli {
namespace {

struct BenchCompareOptions {
  std::array<Path, 2> files;
  double threshold = 0.05;
  bench::Clock clock = bench::Clock::real;
  bool same_machine = false;
  bool json = false;
};

int run(const BenchCompareOptions& options) {
  const auto read = [&](const Path& file) {
    return bench::parse_timings(read_file(file, bench::largest_json), file.string(), options.clock);
  };
  bench::Timings before = read(options.files[0]);
  bench::Timings after = read(options.files[1]);
  if (const auto machines = difference(before.machine, after.machine);
      machines && !options.same_machine)
    throw Error(
        "not comparable: the runs are from different machines ({}). Use `reprove bench diff`, or "
        "--same-machine if they are one",
        *machines);

  bench::Outcome outcome = compare(before, after, options.threshold);
  for (const char* key : {"compiler", "flags", "simd"}) {
    if (before.context[key] != after.context[key])
      outcome.notes.push_back(fmt::format("The runs differ in {}: '{}' and '{}'.", key,
                                          before.context[key], after.context[key]));
  }
  return conclude(outcome, options.json);
}

}  // namespace

Subcommand bench_compare_command() {
  const auto options = std::make_shared<BenchCompareOptions>();
  return {"compare",
          "Compare two files of Google Benchmark's JSON",
          {required(text("before", "A.json", "The earlier run", options->files[0])),
           required(text("after", "B.json", "The later one", options->files[1])),
           threshold_option(options->threshold), clock_option(options->clock),
           flag("--same-machine", "Compare them although they seem to be from different ones",
                options->same_machine),
           flag("--json", "Print JSON", options->json)},
          [options] { return run(*options); }};
}

}  // namespace reprove::cli
