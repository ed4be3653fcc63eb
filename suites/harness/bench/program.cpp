#include "reprove/harness/bench/program.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::bench {
namespace {

std::string only(const std::string& name) {
  std::string pattern = "^";
  for (const char c : name) {
    if (std::string_view(".[\\()*+?{|^$").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern + "$";
}

ProcessResult start(const BenchmarkProgram& program, const std::string& filter,
                    const Strings& flags, Strings words = {}) {
  words.push_back(std::filesystem::absolute(program.file).string());
  words.insert(words.end(), program.arguments.begin(), program.arguments.end());
  words.insert(words.end(), flags.begin(), flags.end());
  if (!filter.empty()) words.push_back("--benchmark_filter=" + filter);
  return run_process(
      {.arguments = words, .folder = program.folder, .time_limit = program.time_limit});
}

// Through a file, because a benchmark may print.
Timings timings_of(const BenchmarkProgram& program, const std::string& filter, int repetitions,
                   double min_time, const Strings& wrapper = {}) {
  const ScratchFolder scratch;
  const Path out = scratch / "timings.json";
  start(program, filter,
        {"--benchmark_out=" + out.string(), "--benchmark_out_format=json",
         "--benchmark_report_aggregates_only=false", "--benchmark_enable_random_interleaving=true",
         fmt::format("--benchmark_repetitions={}", repetitions),
         fmt::format("--benchmark_min_time={}", min_time)},
        wrapper)
      .require_success(wrapper.empty() ? program.file.string() : wrapper[0]);
  if (!std::filesystem::exists(out))
    throw Error("{} wrote no timings; is it a Google Benchmark program?", program.file.string());
  return parse_timings(read_file(out, largest_json), "the output of " + program.file.string(),
                       program.clock);
}

Timing valid_timing(const BenchmarkProgram& program, const Timings& timings,
                    const std::string& name) {
  const Timing* timing = timings.find(name);
  if (timing == nullptr) throw Error("was not run by {}", program.file.string());
  if (!timing->error.empty()) throw Error("{} (in {})", timing->error, program.file.string());
  return *timing;
}

}  // namespace

Strings BenchmarkProgram::names() const {
  const std::string listing =
      start(*this, filter, {"--benchmark_list_tests=true"}).require_success(file.string());
  Strings found;
  std::set<std::string_view> seen;
  for (std::string_view rest = listing; !rest.empty();) {
    if (const std::string_view line = take_line(rest); !line.empty() && seen.insert(line).second)
      found.emplace_back(line);
  }

  // What the program prints by itself is there even if nothing matches.
  const std::string chatter = start(*this, "^$", {"--benchmark_list_tests=true"}).out;
  for (std::string_view rest = chatter; !rest.empty();) std::erase(found, take_line(rest));
  if (found.empty())
    throw Error("{} has no benchmarks{}", file.string(),
                filter.empty() ? "" : " that match the filter");
  return found;
}

Timings BenchmarkProgram::run(int repetitions, double min_time) const {
  return timings_of(*this, filter, repetitions, min_time);
}

double BenchmarkProgram::seconds(const std::string& name, double min_time) const {
  return std::ranges::min(
      valid_timing(*this, timings_of(*this, only(name), 3, min_time), name).seconds);
}

// Callgrind writes a numbered file each time that the loop ends. The last is of the reported run.
double BenchmarkProgram::instructions(const std::string& name) const {
  const ScratchFolder scratch;
  const std::string stem = (scratch / "count").string();
  const Strings callgrind{"valgrind", "--tool=callgrind",
                          "--callgrind-out-file=" + replace_all(stem, "%", "%%"),
                          "--zero-before=benchmark::State::StartKeepRunning()",
                          "--dump-before=benchmark::State::FinishKeepRunning()"};
  const Timing timing = valid_timing(*this, timings_of(*this, only(name), 1, 0.2, callgrind), name);
  if (timing.threads > 1)
    throw Error("runs on several threads, whose instructions cannot be told apart");
  int last = 0;
  while (std::filesystem::exists(fmt::format("{}.{}", stem, last + 1))) ++last;
  const std::string dump = last == 0 ? "" : read_file(fmt::format("{}.{}", stem, last));
  constexpr std::string_view mark = "\ntotals: ";
  const std::size_t totals = dump.rfind(mark);
  if (totals == std::string::npos)
    throw Error("callgrind found no benchmark loop in {}; it needs the program's symbols",
                file.string());
  return std::stod(dump.substr(totals + mark.size())) / timing.iterations;
}

}  // namespace reprove::bench
