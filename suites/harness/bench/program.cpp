#include "reprove/harness/bench/program.hpp"

#include <sys/personality.h>

#include <algorithm>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::bench {
namespace {

ProcessResult start(const BenchmarkProgram& program, const Strings& words, Command command) {
  command.arguments.insert(command.arguments.end(), words.begin(), words.end());
  command.folder = program.folder;
  command.time_limit = program.time_limit;
  return run_process(command);
}

ProcessResult start(const BenchmarkProgram& program, const std::string& filter,
                    const Strings& flags, const Command& tool = {}) {
  Strings words{std::filesystem::absolute(program.file).string()};
  words.insert(words.end(), program.arguments.begin(), program.arguments.end());
  words.insert(words.end(), flags.begin(), flags.end());
  if (!filter.empty()) words.push_back("--benchmark_filter=" + filter);
  return start(program, words, tool);
}

// Through a file, because a benchmark may print.
Timings timings_of(const BenchmarkProgram& program, const std::string& filter, int repetitions,
                   double min_time, const Command& tool = {}) {
  const ScratchFolder scratch;
  const Path out = scratch / "timings.json";
  start(program, filter,
        {"--benchmark_out=" + out.string(), "--benchmark_out_format=json",
         "--benchmark_report_aggregates_only=false", "--benchmark_enable_random_interleaving=true",
         fmt::format("--benchmark_repetitions={}", repetitions),
         fmt::format("--benchmark_min_time={}", min_time)},
        tool)
      .require_success(program.file.string() +
                       (tool.arguments.empty() ? "" : " under " + tool.arguments[0]));
  if (!std::filesystem::exists(out))
    throw Error("{} wrote no timings; is it a Google Benchmark program? --command times any other",
                program.file.string());
  return parse_timings(read_file(out, largest_json), "the output of " + program.file.string(),
                       program.clock);
}

Timing timing_in(const BenchmarkProgram& program, const Timings& timings, const std::string& name) {
  const Timing* timing = timings.find(name);
  if (timing == nullptr) throw Error("was not run by {}", program.file.string());
  return *timing;
}

Strings lines_of(std::string_view text) {
  Strings lines;
  while (!text.empty()) {
    if (const std::string_view line = take_line(text); !line.empty()) lines.emplace_back(line);
  }
  return lines;
}

// What a program prints by itself is there even if nothing matches. If it varies, as a date does,
// it is not in two listings around that one.
Strings listed_names(const BenchmarkProgram& program) {
  const Strings list{"--benchmark_list_tests=true"};
  const auto listing = [&] {
    return lines_of(start(program, program.filter, list).require_success(program.file.string()));
  };
  Strings found = listing();
  const std::size_t listed = found.size();
  for (int round = 0; round < 8; ++round) {
    const Strings chatter = lines_of(start(program, "^$", list).out);
    for (const std::string& line : chatter) std::erase(found, line);
    const Strings again = listing();
    const std::set<std::string> repeated(again.begin(), again.end());
    std::erase_if(found, [&](const std::string& line) { return !repeated.contains(line); });
    if (found.size() + chatter.size() <= listed) break;
  }
  return found;
}

Timing time_command(const BenchmarkProgram& program, const std::string& command,
                    Command tool = {}) {
  const std::string file =
      program.file.empty() ? "{program}" : shell_words({std::filesystem::absolute(program.file)});
  tool.is_measured = true;
  const ProcessResult run =
      start(program, in_a_shell(replace_all(command, "{program}", file)), tool);
  if (!run.failure.empty()) {
    const std::string log = run.log_tail();
    return {.name = command, .error = run.failure + (log.empty() ? "" : ": " + one_line(log, 400))};
  }
  return {command,
          {std::max(1e-6, program.clock == Clock::real ? run.seconds : run.cpu_seconds)},
          {{peak_memory, {run.peak_bytes}}}};
}

/// For what we start while it lives. From 1.9.3 on, a benchmark would otherwise start itself again,
/// and so escape valgrind. And perf cannot unwind a library that lies above the shell's copy of it.
class FixedAddresses {
 public:
  FixedAddresses() { ::personality(before_ | ADDR_NO_RANDOMIZE); }
  FixedAddresses(const FixedAddresses&) = delete;
  FixedAddresses& operator=(const FixedAddresses&) = delete;
  ~FixedAddresses() { ::personality(before_); }

 private:
  int before_ = ::personality(0xffffffff);
};

}  // namespace

// Benchmarks that share a name can only be run together.
std::string filter_for(std::string_view name) {
  std::string pattern = "^";
  for (const char c : name) {
    if (is_among(c, ".[\\()*+?{|^$")) pattern += '\\';
    pattern += c;
  }
  const std::size_t mark = name.rfind(" #");
  const bool may_be_numbered =
      mark != npos && name.find_first_not_of("0123456789", mark + 2) == npos;
  return pattern + "$" + (may_be_numbered ? "|" + filter_for(name.substr(0, mark)) : "");
}

Strings BenchmarkProgram::names() const {
  if (!commands.empty()) return commands;
  Strings found = listed_names(*this);
  if (found.empty())
    throw Error("{} has no benchmarks{}", file.string(),
                filter.empty() ? "; --command times a program that is not Google Benchmark's"
                               : " that match the filter");
  std::map<std::string, std::size_t> occurrences;
  for (std::string& name : found) name = numbered(name, ++occurrences[name]);
  return found;
}

Timings BenchmarkProgram::run(int repetitions, double min_time) const {
  if (commands.empty()) return timings_of(*this, filter, repetitions, min_time);
  Timings timings{.tool = "command"};
  for (const std::string& command : commands) timings.benchmarks.push_back({command});
  for (int i = 0; i < repetitions; ++i) {
    for (Timing& timing : timings.benchmarks) {
      if (timing.was_measured()) timing.add_run(time_command(*this, timing.name));
    }
  }
  return timings;
}

Timing BenchmarkProgram::sample(const std::string& name, int repetitions, double min_time) const {
  if (!commands.empty()) return time_command(*this, name);
  Timing timing =
      timing_in(*this, timings_of(*this, filter_for(name), repetitions, min_time), name);
  if (!timing.was_measured()) return timing;
  const std::size_t count = timing.seconds.size();
  const auto best = std::ranges::min_element(timing.seconds) - timing.seconds.begin();
  timing.seconds = {timing.seconds[best]};
  for (auto& [counter, values] : timing.counters) {
    if (values.size() == count) values = {values[best]};
  }
  return timing;
}

Timing BenchmarkProgram::run_under(const Command& tool, const std::string& name,
                                   double min_time) const {
  const FixedAddresses fixed;
  if (!commands.empty()) return time_command(*this, name, tool);
  const Timings timings = timings_of(*this, filter_for(name), 1, min_time, tool);
  if (timings.benchmarks.size() > 1)
    throw Error("shares its name with another, so their costs cannot be told apart");
  Timing timing = timing_in(*this, timings, name);
  if (timing.aggregate) throw Error("reports only aggregates, which hide its count of iterations");
  return timing;
}

}  // namespace reprove::bench
