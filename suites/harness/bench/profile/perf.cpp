#include "reprove/harness/bench/profile/perf.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/profile/sites.hpp"

namespace reprove::bench {
namespace {

constexpr double samples_in_a_run = 2500;
constexpr double shortest_period = 1e-4;
constexpr double loop_seconds = 0.25;

// It would otherwise keep copies of programs in the user's home, and ask servers for symbols.
Command perf(const ScratchFolder& scratch, const Strings& arguments) {
  Command command{.arguments = {"perf", "--buildid-dir", scratch.path().string()},
                  .environment = {"PERF_CONFIG=/dev/null", "DEBUGINFOD_URLS="}};
  command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
  return command;
}

// Time in the kernel goes to the function that asked for it, where perf may see that time. The
// stacks are unwound by DWARF, since optimised code has no frame pointers.
Command recorder(const ScratchFolder& scratch, double period) {
  return perf(scratch, {"record", "--quiet", "--no-buildid", "--no-bpf-event", "--event=cpu-clock",
                        fmt::format("--count={:.0f}", 1e9 * period), "--user-callchains",
                        "--call-graph=dwarf,16384", "--output", scratch / "samples", "--"});
}

struct Sample {
  double thread = 0;
  double time = 0;
  double seconds = 0;
  std::string_view object;         ///< of the innermost site
  std::vector<const Site*> sites;  ///< innermost first
};

// A line "THREAD TIME: NANOSECONDS", and then "\tADDRESS SYMBOL (OBJECT)" for each call.
std::vector<Sample> samples_in(std::string_view text, Sites& sites) {
  std::vector<Sample> samples;
  while (!text.empty()) {
    const bool is_call = text.starts_with('\t');
    std::string_view line = trim(take_line(text));
    const auto take_number = [&] {
      line = trim(line);
      return std::atof(std::string(take_until(line, " ")).c_str());
    };
    if (!is_call && !line.empty())
      samples.push_back({take_number(), take_number(), 1e-9 * take_number()});
    const std::uint64_t address = take_address(line);
    const std::size_t open = std::min(line.find(" (/"), line.find(" (["));
    if (!is_call || samples.empty() || open == npos) continue;
    const std::string_view object = line.substr(open + 2, line.size() - open - 3);
    if (samples.back().sites.empty()) samples.back().object = object;
    samples.back().sites.push_back(&sites.at(object, address, trim(line.substr(0, open))));
  }
  return samples;
}

// perf cannot unwind some of the C library's functions, such as printf's. Such a sample gets the
// callers of the thread's last whole one in that library, if that was just before.
void complete_stacks(std::vector<Sample>& samples) {
  constexpr double longest_gap = 50;  // in samples
  const auto is_own = [](const Site* site) { return std::ranges::any_of(*site, &Frame::is_own); };
  std::map<std::pair<double, std::string_view>, const Sample*> last_whole;
  for (Sample& sample : samples) {
    const Sample*& last = last_whole[{sample.thread, sample.object}];
    if (std::ranges::any_of(sample.sites, is_own)) {
      last = &sample;
    } else if (last != nullptr && sample.time - last->time < longest_gap * sample.seconds) {
      const auto own = std::ranges::find_if(last->sites, is_own);
      sample.sites.assign(own - (own == last->sites.begin() ? 0 : 1), last->sites.end());
    }
  }
}

}  // namespace

std::string obstacle_to_perf() {
  const ScratchFolder scratch;
  Command trial = recorder(scratch, shortest_period);
  trial.arguments.emplace_back("true");
  if (find_program("perf").empty()) return "perf is not installed (Debian: linux-perf)";
  if (run_process(trial).failure.empty()) return "";
  return "perf may not record here (see kernel.perf_event_paranoid)";
}

Profile parse_perf_script(std::string_view text, double window) {
  Sites sites;
  std::vector<Sample> samples = samples_in(text, sites);
  sites.find_lines(Sites::Origin::start_of_file);
  complete_stacks(samples);
  Profile profile;
  for (const Sample& sample : samples) {
    if (sample.time <= samples.back().time - window) continue;
    std::vector<const Frame*> stack;
    for (const Site* site : sample.sites) {
      for (const Frame& frame : *site) stack.push_back(&frame);
    }
    profile.add(stack, sample.seconds);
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
  const Timing timing = by_the_wall.run_under(recorder(scratch, period), name, loop_seconds);
  if (!timing.was_measured()) throw Error("under perf, it {}", timing.skip.value_or(timing.error));
  const double runs = is_command ? 1 : timing.iterations;

  Command script = perf(scratch, {"script", "--input", scratch / "samples", "--no-inline",
                                  "--fields=tid,time,period,ip,sym,dso"});
  script.output_limit = 2048 * mebibyte;
  Profile profile;
  profile.add(parse_perf_script(run_process(script).require_success("perf script"),
                                is_command ? HUGE_VAL : runs * timing.seconds[0]),
              1 / runs);
  return profile;
}

}  // namespace reprove::bench
