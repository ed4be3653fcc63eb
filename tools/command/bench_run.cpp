#include <unistd.h>

#include <ctime>
#include <memory>

#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/bench/history.hpp"
#include "reprove/harness/bench/statistics.hpp"
#include "reprove/harness/check/provenance.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/solvers/kernel.hpp"
#include "reprove/tools/command/bench.hpp"

namespace reprove::cli {
namespace {

using bench::Origin;
using bench::Record;
using Context = std::map<std::string, std::string>;

struct BenchRunOptions {
  bench::BenchmarkProgram program;
  Strings imports;
  Path history = default_history;
  int repetitions = 5;
  double min_time = 0.1;
  Context given;  ///< commit, compiler, flags and cpu
};

bench::BenchmarkProgram chosen_program(bench::BenchmarkProgram program) {
  if (program.file.empty()) {
    program.file = own_program().parent_path() / "reprove-benchmarks";
    if (!is_program(program.file))
      throw Error("name a Google Benchmark program; reprove's own is built by tools/test");
  }
  if (!is_program(program.file))
    throw Error("{} is not a program; to add a JSON file, use --import", program.file.string());
  return program;
}

// Google Benchmark records neither, but the build folder around the program may say.
void add_toolchain(const Path& program, Context& context) {
  Path folder = std::filesystem::absolute(program).parent_path();
  while (folder.has_relative_path() && !std::filesystem::exists(folder / "CMakeCache.txt"))
    folder = folder.parent_path();
  if (!folder.has_relative_path()) return;
  const std::string cache = read_file(folder / "CMakeCache.txt");
  Context entries;
  for (std::string_view rest = cache; !rest.empty();) {
    const std::string_view line = take_line(rest);
    entries[lower_case(line.substr(0, line.find(':')))] = line.substr(line.find('=') + 1);
  }
  context.try_emplace("compiler", entries["cmake_cxx_compiler"]);
  context.try_emplace("flags",
                      trim(entries["cmake_cxx_flags"] + " " +
                           entries["cmake_cxx_flags_" + lower_case(entries["cmake_build_type"])]));
}

std::int64_t time_of(const std::string& date) {
  std::tm parts{};
  const char* zone = ::strptime(date.c_str(), "%Y-%m-%dT%H:%M:%S", &parts);
  if (zone == nullptr && ::strptime(date.c_str(), "%Y-%m-%d %H:%M:%S", &parts) == nullptr)
    return std::time(nullptr);
  std::tm offset{};
  if (zone != nullptr) ::strptime(zone, "%z", &offset);
  return ::timegm(&parts) - offset.tm_gmtoff;
}

/// `is_fresh`: the numbers come from the working tree as it is now.
Origin origin_of(Context context, const BenchRunOptions& options, bool is_fresh) {
  for (const auto& [key, value] : options.given) context[key] = value;
  const auto known = [&](const char* key) {
    return context[key].empty() ? "unknown" : context[key];
  };
  Origin origin{.date = context["date"].empty() ? this_build().date : context["date"],
                .compiler = known("compiler"),
                .flags = known("flags"),
                .cpu = known("cpu"),
                .simd = known("simd")};

  // A program that knows its commit is believed: it may be older than the tree.
  const std::string& stated = context["commit"];
  const std::string revision = stated == "unknown" ? "" : stated.substr(0, stated.find(' '));
  origin.commit = {revision, time_of(origin.date)};
  if (!revision.empty() || is_fresh)
    origin.commit =
        bench::find_commit(revision.empty() ? "HEAD" : revision).value_or(origin.commit);
  origin.dirty = revision.empty() ? is_fresh && bench::has_uncommitted_changes(options.history)
                                  : stated.ends_with("uncommitted changes");
  if (origin.commit.id.empty()) {
    warn("the commit is unknown, so this run is placed by its date; --commit gives one");
  } else if (!bench::find_commit(origin.commit.id)) {
    warn(fmt::format("git knows no commit '{}' here, so this run is placed by its date",
                     one_line(origin.commit.id)));
  }
  return origin;
}

/// Returns how many benchmarks failed.
int add_timings(bench::Timings timings, const BenchRunOptions& options, bool is_fresh,
                std::vector<Record>& records) {
  if (options.given.contains("cpu")) timings.machine.cpu = options.given.at("cpu");
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  if (timings.machine.cpu.empty() && (is_fresh || timings.machine.host == host.data())) {
    timings.context["cpu"] = timings.machine.cpu = this_build().cpu;
    timings.context.try_emplace("simd", simd_target());
  }
  Origin origin = origin_of(timings.context, options, is_fresh);
  origin.machine =
      timings.machine.label() + (options.program.clock == bench::Clock::cpu ? ", CPU time" : "");
  int failed = 0;
  for (const bench::Timing& timing : timings.benchmarks) {
    if (!timing.error.empty()) {
      warn(one_line(timing.name, 200) + " " + timing.error);
      ++failed;
      continue;
    }
    fmt::print("{:>12}  {}\n", reports::with_prefix(bench::median(timing.seconds), "s"),
               one_line(timing.name, 200));
    records.push_back({Record::Kind::time, timing.name, timing.seconds, origin});
  }
  return failed;
}

/// Returns how many jobs failed. The file knows reprove's commit, which counts only in reprove's
/// own repository. Elsewhere it is of HEAD, unless it is older than that.
int add_values(bench::CheckedValues values, const BenchRunOptions& options,
               std::vector<Record>& records) {
  Context& context = values.provenance;
  if (bench::find_commit(context["commit"])) {
    context["commit"] += values.dirty ? " with uncommitted changes" : "";
  } else {
    for (const char* key : {"commit", "compiler", "flags"}) context.erase(key);
  }
  const auto head = bench::find_commit("HEAD");
  const Origin origin = origin_of(context, options, head && time_of(context["date"]) >= head->time);
  records = std::move(values.records);
  for (Record& record : records) record.origin = origin;
  if (values.failed_jobs > 0)
    warn(counted(values.failed_jobs, "job") +
         " failed in that check; their cells are not recorded");
  return values.failed_jobs;
}

int run(const BenchRunOptions& options) {
  if (!options.imports.empty() && !options.program.file.empty())
    throw Error("give a program or --import, not both");
  if (std::filesystem::is_regular_file(options.history))
    throw Error("{} is a file; a history is a folder, with a file for each run",
                options.history.string());
  std::vector<std::vector<Record>> runs;
  int failed = 0;
  if (options.imports.empty()) {
    const bench::BenchmarkProgram program = chosen_program(options.program);
    require_writable_folder(options.history);
    warn(fmt::format("running {}, {} times each", counted(program.names().size(), "benchmark"),
                     options.repetitions));
    bench::Timings timings = program.run(options.repetitions, options.min_time);
    add_toolchain(program.file, timings.context);
    failed += add_timings(timings, options, true, runs.emplace_back());
  }
  for (const std::string& file : options.imports) {
    const std::string text = read_file(file, bench::largest_json);
    if (auto values = bench::values_in_results(text, file)) {
      failed += add_values(std::move(*values), options, runs.emplace_back());
    } else {
      failed += add_timings(bench::parse_timings(text, file, options.program.clock), options, false,
                            runs.emplace_back());
    }
  }
  for (const auto& records : runs) {
    if (!records.empty())
      fmt::print("Added {} as {}.\n", counted(records.size(), "record"),
                 append(options.history, records).string());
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
       texts("--import", "FILE", "Google Benchmark's JSON, or a check's results.json; repeatable",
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
