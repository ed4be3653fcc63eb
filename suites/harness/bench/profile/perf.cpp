#include "reprove/harness/bench/profile/perf.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/profile/sites.hpp"

namespace reprove::bench {
namespace {

constexpr double samples_in_a_run = 2500;
constexpr double shortest_period = 2e-4;
constexpr double loop_seconds = 0.4;

// It would otherwise keep copies of programs in the user's home, and ask servers for symbols.
Command perf(const ScratchFolder& scratch, const Strings& arguments) {
  Command command{.arguments = {"perf", "--buildid-dir", scratch.path().string()},
                  .environment = {"PERF_CONFIG=/dev/null", "DEBUGINFOD_URLS="}};
  command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
  return command;
}

// Time in the kernel goes to the function that asked for it, where perf may see that time. The
// stacks are unwound by DWARF, since optimised code has no frame pointers.
Command recorder(const ScratchFolder& scratch, double period, const std::string& buffer) {
  return perf(scratch, {"record", "--quiet", "--no-buildid", "--no-bpf-event", "--event=cpu-clock",
                        fmt::format("--count={:.0f}", 1e9 * period), "--user-callchains",
                        "--call-graph=dwarf,16384", "--mmap-pages=" + buffer, "--output",
                        scratch / "samples", "--"});
}

// On a busy machine a small one overflows, but a user may lock only so much memory for each core.
// Empty if perf cannot record at all.
const std::string& largest_buffer() {
  static const std::string size = []() -> std::string {
    for (const char* one : {"8M", "2M", "512K"}) {
      const ScratchFolder scratch;
      Command trial = recorder(scratch, shortest_period, one);
      trial.arguments.emplace_back("true");
      if (run_process(trial).failure.empty()) return one;
    }
    return "";
  }();
  return size;
}

struct Sample {
  double time = 0;
  double seconds = 0;
  double lost = 0;                 ///< after it
  std::vector<const Site*> sites;  ///< innermost first
};

// A line "TIME: NANOSECONDS", and then "\tADDRESS SYMBOL (OBJECT)" for each call.
std::vector<Sample> samples_in(std::string_view text, Sites& sites) {
  std::vector<Sample> samples;
  while (!text.empty()) {
    const bool is_call = text.starts_with('\t');
    std::string_view line = trim(take_line(text));
    const auto number = [](std::string_view word) { return std::atof(std::string(word).c_str()); };
    const std::size_t open = std::min(line.find(" (/"), line.find(" (["));
    if (is_call && !samples.empty() && open != npos) {
      std::string_view symbol = line.substr(0, open);
      const std::uint64_t address = take_address(symbol);
      samples.back().sites.push_back(
          &sites.at(line.substr(open + 2, line.size() - open - 3), address, trim(symbol)));
    } else if (!is_call && !line.empty()) {
      const double time = number(take_until(line, ": "));
      if (!take(line, "PERF_RECORD_LOST lost")) {
        samples.push_back({time, 1e-9 * number(line)});
      } else if (!samples.empty()) {
        samples.back().lost += number(line);
      }
    }
  }
  return samples;
}

}  // namespace

std::string obstacle_to_perf() {
  if (find_program("perf").empty()) return "perf is not installed (Debian: linux-perf)";
  return largest_buffer().empty() ? "perf may not record here (see kernel.perf_event_paranoid)"
                                  : "";
}

Profile parse_perf_script(std::string_view text, double window) {
  Sites sites;
  const std::vector<Sample> samples = samples_in(text, sites);
  sites.find_lines(Sites::Origin::start_of_file);
  Profile profile;
  for (const Sample& sample : samples) {
    if (sample.time <= samples.back().time - window) continue;
    std::vector<const Frame*> stack;
    for (const Site* site : sample.sites) {
      for (const Frame& frame : *site) stack.push_back(&frame);
    }
    profile.add(stack, sample.seconds * (1 + sample.lost));
    ++profile.samples;
  }
  return profile;
}

// A benchmark's last loop is the one that it reports, and the window leaves out its setting up.
Profile sampled_profile(const BenchmarkProgram& program, const std::string& name, double busy) {
  const bool is_command = !program.commands.empty();
  const ScratchFolder scratch;
  BenchmarkProgram by_the_wall = program;
  by_the_wall.clock = Clock::real;
  const double period = std::max(shortest_period, busy / samples_in_a_run);
  const Timing timing =
      by_the_wall.run_under(recorder(scratch, period, largest_buffer()), name, loop_seconds);
  if (!timing.was_measured()) throw Error("under perf, it {}", timing.skip.value_or(timing.error));
  const double runs = is_command ? 1 : timing.iterations;

  Command script = perf(scratch, {"script", "--input", scratch / "samples", "--no-inline",
                                  "--show-lost-events", "--fields=time,period,ip,sym,dso"});
  script.output_limit = 2048 * mebibyte;
  Profile profile;
  profile.add(parse_perf_script(run_process(script).require_success("perf script"),
                                is_command ? HUGE_VAL : runs * timing.seconds[0]),
              1 / runs);
  return profile;
}

}  // namespace reprove::bench
