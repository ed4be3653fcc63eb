// hyperfine --export-json FILE. Each of its times is from a process of its own.
#include <fmt/format.h>

#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {

Timings read_hyperfine(const Json& json, Clock clock) {
  Timings timings{hyperfine};
  for (const Json& result : json["results"]) {
    Timing& timing = timings.benchmarks.emplace_back(Timing{result.at("command")});
    if (clock == Clock::cpu) {
      timing.seconds = {number_at(result, "user") + number_at(result, "system")};
    } else {
      timing.seconds = result.value("times", std::vector{number_at(result, "mean")});
    }
    // With --shell, the shell's own time is taken off, and may leave nothing of a short run.
    if (std::erase(timing.seconds, 0.0) > timing.seconds.size()) timing.seconds.clear();
    if (const Json bytes = result.value("memory_usage_byte", Json()); !bytes.empty())
      timing.counters[peak_memory] = bytes.get<std::vector<double>>();
    for (const Json& status : result.value("exit_codes", Json::array())) {
      if (status.is_null()) timing.error = "was ended by a signal";
      if (!status.is_null() && status != 0)
        timing.error = fmt::format("exited with status {}", status.get<int>());
    }
  }
  return timings;
}

}  // namespace reprove::bench
