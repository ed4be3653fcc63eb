
#include <memory>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/bench/build.hpp"
#include "reprove/harness/bench/recording.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/solvers/kernel.hpp"
#include "reprove/tools/command/bench/bench.hpp"

namespace reprove::cli {
namespace {

struct BenchRunOptions {
  bench::BenchmarkProgram program;
  Strings imports;
  Path history = default_history;
  int repetitions = 5;
  double min_time = 0.1;
  bench::Context given;  ///< commit, compiler, flags and cpu
};

bench::BenchmarkProgram chosen_program(bench::BenchmarkProgram program) {
  check_program_options(program);
  if (program.file.empty() && !program.commands.empty()) return program;
  if (program.file.empty()) {
    program.file = own_program().parent_path() / "reprove-benchmarks";
    if (!bench::is_program(program.file))
      throw Error(
          "name a Google Benchmark program, or give --command; reprove's own is built by "
          "tools/test");
  }
  if (!bench::is_program(program.file))
    throw Error("{} is not a program; to add a file of results, use --import",
                program.file.string());
  return program;
}

void show(const bench::Recording& recording) {
  for (const std::string& warning : recording.warnings) warn(warning);
  for (const bench::Record& record : recording.records) {
    if (record.kind != bench::Record::Kind::value)
      fmt::print("{:>12}  {}\n",
                 reports::with_prefix(median(record.values), reports::unit_of(record.kind)),
                 one_line(record.name, 200));
  }
}

int run(const BenchRunOptions& options) {
  if (!options.imports.empty() &&
      !(options.program.file.empty() && options.program.commands.empty()))
    throw Error("give something to run or --import, not both");
  if (std::filesystem::is_regular_file(options.history))
    throw Error("{} is a file; a history is a folder, with a file for each run",
                options.history.string());
  bench::RecordingOptions how{options.history, options.given, options.program.clock,
                              std::string(simd_target())};
  std::vector<bench::Recording> runs;
  if (options.imports.empty()) {
    const bench::BenchmarkProgram program = chosen_program(options.program);
    require_writable_folder(options.history);
    warn(fmt::format("running {}, {} times each", counted(program.names().size(), "benchmark"),
                     options.repetitions));
    bench::Timings timings = program.run(options.repetitions, options.min_time);
    if (!program.file.empty()) bench::add_toolchain(program.file, timings.context);
    how.program = program;
    runs.push_back(record(std::move(timings), how, true));
  }
  for (const std::string& file : options.imports) {
    const std::string text = read_file(file, bench::largest_json);
    auto values = bench::values_in_results(text, file);
    runs.push_back(values ? record(std::move(*values), how)
                          : record(bench::parse_timings(text, file, how.clock), how, false));
  }
  int failed = 0;
  const std::string folder = bench::place_in_tree();
  for (bench::Recording& made : runs) {
    for (bench::Record& record : made.records) record.folder = folder;
    show(made);
    failed += made.failed;
    if (!made.records.empty())
      fmt::print("Added {} as {}.\n", counted(made.records.size(), "record"),
                 append(options.history, made.records).string());
  }
  return failed > 0 ? 2 : 0;
}

}  // namespace

Subcommand bench_run_command() {
  const auto options = std::make_shared<BenchRunOptions>();
  Subcommand command{
      "run",
      "Run benchmarks, or import results, and add them to the history",
      {text("program", "[PROGRAM]", "A Google Benchmark program; reprove's own by default",
            options->program.file),
       texts("--import", "FILE",
             "A file that `bench compare` reads, or a check's results.json; repeatable",
             options->imports),
       history_option(options->history),
       integer("--repetitions", "5 by default", options->repetitions, 1, 10'000),
       amount_option("--min-time", "SECONDS", "Of each repetition; 0.1 by default",
                     options->min_time)},
      [options] { return run(*options); }};
  for (const std::string key : {"commit", "compiler", "flags", "cpu"}) {
    command.add(
        {{"--" + key, "TEXT", "Record this, in place of what can be found out",
          [&given = options->given, key](const Strings& values) { given[key] = values[0]; }}});
  }
  command.add(program_options(options->program));
  return command;
}

}  // namespace reprove::cli
