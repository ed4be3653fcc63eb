// What Julia's BenchmarkTools.save writes: [versions, [value...]], where a value is [type, fields].
#include <algorithm>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/formats/formats.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {
namespace {

void add(const std::string& name, const Json& value, Timings& timings) {
  const std::string full_type = value.at(0);
  std::string_view type = full_type;
  take(type, "BenchmarkTools.");
  const Json& fields = value.at(1);
  if (type == "BenchmarkGroup") {
    for (const auto& [key, member] : fields.at("data").items())
      add(name.empty() ? key : name + "/" + key, member, timings);
    return;
  }
  Timing& timing = timings.benchmarks.emplace_back(Timing{name.empty() ? "benchmark" : name});
  if (type != "Trial" && type != "TrialEstimate") {
    timing.error =
        "is a " + one_line(type) + ", which holds no time; save a Trial or an estimate of one";
    return;
  }
  const auto nanoseconds = fields.value("times", std::vector{number_at(fields, "time")});
  if (!nanoseconds.empty()) timing.seconds = {1e-9 * median(nanoseconds)};
  timing.counters = {{"allocated memory", {number_at(fields, "memory")}},
                     {"allocations", {number_at(fields, "allocs")}}};
}

}  // namespace

Timings read_benchmark_tools(const Json& json) {
  Timings timings{"BenchmarkTools.jl"};
  timings.context["compiler"] = "Julia " + one_line(json[0].value("Julia", ""));
  for (const Json& value : json[1]) add("", value, timings);
  return timings;
}

}  // namespace reprove::bench
