#include "reprove/harness/bench/profile/callgrind.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/profile/call_graph.hpp"

namespace reprove::bench {
namespace {

/// A run under callgrind, which writes a file at the end of each process, and a numbered one each
/// time that it is told to.
class Counting {
 public:
  Counting(const BenchmarkProgram& program, const std::string& name, Strings options)
      : options_(std::move(options)) {
    if (program.commands.empty()) {
      count_loop(program, name);
    } else {
      count_processes(program, name);
    }
  }

  Timing timing;
  std::vector<Path> dumps;
  double runs = 1;

 private:
  [[nodiscard]] Command callgrind(const std::string& file, const Strings& more) const {
    Command command{
        .arguments = {"valgrind", "--quiet", "--tool=callgrind", "--vgdb=no",
                      "--callgrind-out-file=" + replace_all(scratch_.path().native(), "%", "%%") +
                          "/" + file},
        .environment = {"DEBUGINFOD_URLS="}};
    for (const Strings* words : {&options_, &more})
      command.arguments.insert(command.arguments.end(), words->begin(), words->end());
    return command;
  }

  // The last time that the loop ends is the run that is reported.
  void count_loop(const BenchmarkProgram& program, const std::string& name) {
    const Command command =
        callgrind("count", {"--zero-before=benchmark::State::StartKeepRunning()",
                            "--dump-before=benchmark::State::FinishKeepRunning()"});
    timing = program.run_under(command, name, 0.2);
    if (!timing.was_measured()) return;
    if (timing.threads > 1)
      throw Error("runs on several threads, so its instructions cannot be told apart");
    for (int i = 1; exists(scratch_ / fmt::format("count.{}", i)); ++i)
      dumps = {scratch_ / fmt::format("count.{}", i)};
    if (dumps.empty())
      throw Error("callgrind found no benchmark loop in {}; it needs the program's symbols",
                  program.file.string());
    // But a memory manager gets one more loop, of up to 16 iterations.
    runs = timing.counters.contains("max_bytes_used") ? std::min(16.0, timing.iterations)
                                                      : timing.iterations;
  }

  // A child would inherit its parent's counts, and exec would lose them, so they are written first.
  void count_processes(const BenchmarkProgram& program, const std::string& name) {
    Command command =
        callgrind("%p", {"--trace-children=yes", "--dump-before=fork", "--dump-before=vfork",
                         "--dump-before=posix_spawn*", "--dump-before=execve"});
    if (std::getenv("PYTHONHASHSEED") == nullptr)
      command.environment.emplace_back("PYTHONHASHSEED=0");
    command.while_waiting = [this] { set_numbered_files_aside(); };
    timing = program.run_under(command, name, 0);
    timing.counters.clear();  // the memory is valgrind's
    if (contains(timing.error, "Illegal") || contains(timing.error, "SIGILL"))
      timing.error += "; valgrind cannot run AVX-512, which -march=native may bring";
    if (!timing.was_measured()) return;
    for (const std::string& file : files_below(scratch_.path())) dumps.push_back(scratch_ / file);
  }

  // After an exec, the numbers start over.
  void set_numbered_files_aside() {
    for (const std::string& file : files_below(scratch_.path())) {
      if (contains(file, ".")) rename(scratch_ / file, scratch_ / fmt::format("part{}", parts_++));
    }
  }

  ScratchFolder scratch_;
  Strings options_;
  int parts_ = 0;
};

double total_in(const std::string& dump) {
  constexpr std::string_view mark = "\ntotals: ";
  const std::size_t totals = dump.rfind(mark);
  if (totals == npos)
    throw Error("one of its processes was killed or left running, and so gave no count");
  return std::stod(dump.substr(totals + mark.size()));
}

}  // namespace

std::string obstacle_to_callgrind() {
  return find_program("valgrind").empty() ? "valgrind is not installed (Debian: valgrind)" : "";
}

Timing instructions_of(const BenchmarkProgram& program, const std::string& name) {
  Counting counting(program, name, {});
  double total = 0;
  for (const Path& dump : counting.dumps) total += total_in(read_file(dump));
  if (counting.timing.was_measured()) counting.timing.seconds = {total / counting.runs};
  return counting.timing;
}

Profile counted_profile(const BenchmarkProgram& program, const std::string& name) {
  const Counting counting(program, name,
                          {"--dump-instr=yes", "--dump-line=no", "--compress-pos=no",
                           "--compress-strings=no", "--separate-callers=2"});
  if (const Timing& timing = counting.timing; !timing.was_measured())
    throw Error("under callgrind, it {}", timing.skip.value_or(timing.error));
  CallGraph graph;
  for (const Path& dump : counting.dumps) graph.read(read_file(dump));
  Profile profile;
  profile.add(graph.profile(), 1 / counting.runs);
  return profile;
}

}  // namespace reprove::bench
