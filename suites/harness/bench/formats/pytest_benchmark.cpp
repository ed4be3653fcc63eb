// pytest --benchmark-json FILE, or what --benchmark-save keeps.
#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

std::string text_at(const Json& json, const char* key) {
  return json.contains(key) && json[key].is_string() ? one_line(json[key].get<std::string>(), 1000)
                                                     : "";
}

}  // namespace

Timings read_pytest_benchmark(const Json& json) {
  const Json& host = json["machine_info"];
  const Json cpu = host.value("cpu", Json::object());
  Timings timings{
      "pytest-benchmark",
      {text_at(cpu, cpu.contains("brand_raw") ? "brand_raw" : "brand"), text_at(host, "node"),
       number_at(cpu, "count") > 0 ? cpu["count"].get<int>() : 0}};
  timings.context = {
      {"cpu", timings.machine.cpu},
      {"date", text_at(json, "datetime")},
      {"compiler", text_at(host, "python_implementation") + " " + text_at(host, "python_version")}};
  const Json commit = json.value("commit_info", Json::object());
  if (const std::string id = text_at(commit, "id"); id.size() >= 40)
    timings.context["commit"] =
        id + (commit.value("dirty", false) ? " with uncommitted changes" : "");
  for (const Json& test : json.at("benchmarks")) {
    Timing& timing = timings.benchmarks.emplace_back(
        Timing{test.at(test.contains("fullname") ? "fullname" : "name"),
               {number_at(test.at("stats"), "median")}});
    const Json extra = test.value("extra_info", Json::object());
    for (const auto& [key, value] : extra.items()) {
      if (value.is_number()) timing.counters[key] = {value.get<double>()};
    }
  }
  return timings;
}

}  // namespace reprove::bench
