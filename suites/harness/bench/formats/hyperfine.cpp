// hyperfine --export-json FILE. Each of its times is from a process of its own.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

// It gives the highest peak of all its runs so far, which may be an earlier command's.
void add_memory(const std::vector<double>& bytes, double& highest, Timing& timing, Strings& notes) {
  if (bytes.empty()) return;
  const double peak = std::ranges::max(bytes);
  timing.counters[peak_memory] = {peak > highest ? peak : std::nan("")};
  if (peak <= highest)
    notes.emplace_back(
        "hyperfine does not know the memory of a command that follows a larger one; give each a "
        "file of its own.");
  highest = std::max(highest, peak);
}

}  // namespace

Timings read_hyperfine(const Json& json, Clock clock) {
  Timings timings{hyperfine};
  double highest = 0;
  for (const Json& result : json["results"]) {
    Timing& timing = timings.benchmarks.emplace_back(Timing{result.at("command")});
    if (clock == Clock::cpu) {
      timing.seconds = {number_at(result, "user") + number_at(result, "system")};
    } else {
      timing.seconds = result.value("times", std::vector{number_at(result, "mean")});
    }
    // With --shell, the shell's own time is taken off, and may leave nothing of a short run.
    if (std::erase(timing.seconds, 0.0) > timing.seconds.size()) timing.seconds.clear();
    add_memory(result.value("memory_usage_byte", std::vector<double>{}), highest, timing,
               timings.notes);
    for (const Json& status : result.value("exit_codes", Json::array())) {
      if (status.is_null()) timing.error = "was ended by a signal";
      if (!status.is_null() && status != 0)
        timing.error = fmt::format("exited with status {}", status.get<int>());
    }
  }
  return timings;
}

}  // namespace reprove::bench
