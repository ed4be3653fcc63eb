#include "reprove/harness/bench/profile/perf.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"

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
  double time = 0;
  double seconds = 0;
  std::vector<const Frame*> stack;
};

/// The frames at each address, which many samples share.
class KnownFrames {
 public:
  /// Takes the lines of one address: for each inlined call a name, and then perhaps a place.
  const std::vector<Frame>& take_from(std::string_view& text) {
    const std::string_view all = text;
    const std::string_view address = address_in(text);
    std::string_view object;
    std::vector<std::pair<std::string_view, std::string_view>> calls;
    while (object.empty() && text.starts_with('\t') && address_in(text) == address) {
      std::string_view name = trim(trim(take_line(text)).substr(address.size()));
      name = name.substr(0, name.rfind(" (inlined)"));
      if (const std::size_t open = std::min(name.find(" (/"), name.find(" ([")); open != npos) {
        object = name.substr(open + 2, name.size() - open - 3);
        name = name.substr(0, open);
      }
      calls.emplace_back(name, text.starts_with("  ") ? take_line(text) : "");
    }
    const auto [known, is_new] = frames_.try_emplace(taken_from(all, text));
    for (const auto& [name, place] : is_new ? calls : decltype(calls){})
      known->second.emplace_back(name, place_from(place), object);
    return known->second;
  }

 private:
  static std::string_view address_in(std::string_view text) {
    std::string_view line = trim(take_line(text));
    return take_until(line, " ");
  }

  std::map<std::string_view, std::vector<Frame>> frames_;
};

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
  KnownFrames known;
  std::vector<Sample> samples;
  while (!text.empty()) {
    if (!samples.empty() && text.starts_with('\t')) {
      for (const Frame& frame : known.take_from(text)) samples.back().stack.push_back(&frame);
      continue;
    }
    std::string_view line = take_line(text);
    const double time = std::atof(std::string(take_until(line, ":")).c_str());
    if (const double period = std::atof(std::string(line).c_str()); time > 0 && period > 0)
      samples.push_back({time, 1e-9 * period});
  }
  Profile profile;
  for (const Sample& sample : samples) {
    if (sample.time <= samples.back().time - window) continue;
    profile.add(sample.stack, sample.seconds);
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

  Command script = perf(scratch, {"script", "--input", scratch / "samples", "--inline",
                                  "--full-source-path", "--fields=time,period,ip,sym,dso,srcline"});
  script.output_limit = 2048 * mebibyte;
  Profile profile;
  profile.add(parse_perf_script(run_process(script).require_success("perf script"),
                                is_command ? HUGE_VAL : runs * timing.seconds[0]),
              1 / runs);
  return profile;
}

}  // namespace reprove::bench
