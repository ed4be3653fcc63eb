#include "reprove/harness/bench/timings.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/bench/json.hpp"

namespace reprove::bench {
namespace {

std::string without_bare_words(std::string_view text) {
  std::string json;
  bool in_string = false;
  while (!text.empty()) {
    std::size_t length = in_string && text[0] == '\\' ? 2 : 1;
    std::string_view replacement = text.substr(0, length);
    if (text[0] == '"') in_string = !in_string;
    for (const std::string_view word : {"NaN", "-NaN", "Infinity", "-Infinity"}) {
      if (in_string || text[0] != word[0] || !text.starts_with(word)) continue;
      length = word.size();
      replacement = "null";
    }
    json += replacement;
    text.remove_prefix(std::min(length, text.size()));
  }
  return json;
}

double number_at(const Json& row, const char* key) {
  const auto found = row.find(key);
  return found != row.end() && found->is_number() ? found->get<double>() : std::nan("");
}

// Releases before 1.5 mark an aggregate only by its name.
bool is_aggregate(const Json& row, const std::string& name) {
  if (row.contains("run_type")) return row["run_type"] != "iteration";
  return std::ranges::any_of(std::array{"_mean", "_median", "_stddev", "_cv", "_BigO", "_RMS"},
                             [&](const char* suffix) { return name.ends_with(suffix); });
}

// The JSON does not say which counters are rates, so their names must.
bool is_rate(const std::string& counter) {
  return std::ranges::any_of(
      std::array{"per_second", "per_sec", "/s", "flops"},
      [name = lower_case(counter)](const char* suffix) { return name.ends_with(suffix); });
}

void add_repetition(const Json& row, Clock clock, Timing& timing) {
  static const std::map<std::string, double> units{
      {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
  const auto unit = units.find(row.value("time_unit", "ns"));
  const double time = number_at(row, clock == Clock::real ? "real_time" : "cpu_time");
  timing.iterations = number_at(row, "iterations");
  timing.threads = row.value("threads", 1);
  if (row.value("error_occurred", false) || row.value("skipped", false)) {
    timing.error =
        "failed: " +
        one_line(row.value("error_message", row.value("skip_message", "no cause was given")), 200);
  } else if (unit == units.end()) {
    timing.error =
        fmt::format("has the unknown time unit '{}'", one_line(row.value("time_unit", "")));
  } else if (!(time > 0) || timing.iterations <= 0) {
    timing.error = "measured nothing";
  } else if (time * unit->second < 1e-11) {
    timing.error = "took under 0.01 ns, so its work was probably optimised away";
  } else {
    timing.seconds.push_back(time * unit->second);
    for (const auto& [counter, value] : row.items()) {
      if (is_rate(counter) && value.is_number() && value > 0)
        timing.rates[counter].push_back(value);
    }
  }
}

void read_context(const Json& context, Timings& timings) {
  for (const auto& [key, value] : context.items()) {
    if (value.is_string()) timings.context[key] = one_line(value.get<std::string>(), 1000);
  }
  Strings caches;
  for (const Json& cache : context.value("caches", Json::array()))
    caches.push_back(fmt::format("{:.0f}", number_at(cache, "size") / 1024));
  timings.machine = {timings.context["cpu"], timings.context["host_name"],
                     context.value("num_cpus", 0), join(caches, "/")};
}

}  // namespace

std::string Machine::label() const {
  return fmt::format("{}, {}{}", cpu.empty() ? "host " + (host.empty() ? "unknown" : host) : cpu,
                     counted(cores, "core"),
                     caches.empty() ? "" : ", caches of " + caches + " KiB");
}

std::optional<std::string> difference(Machine a, Machine b) {
  if (a.cpu.empty() || b.cpu.empty()) a.cpu = b.cpu = "";
  if (a.label() == b.label()) return std::nullopt;
  return a.label() + "; and " + b.label();
}

const Timing* Timings::find(const std::string& name) const {
  const auto found = std::ranges::find(benchmarks, name, &Timing::name);
  return found == benchmarks.end() ? nullptr : &*found;
}

Json parse_json(std::string text, const std::string& source) {
  text = decode_text(std::move(text), source);
  if (trim(text).empty())
    throw Error("{} is empty; a filter that matches no benchmark gives that", source);
  const auto shallow = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > 32) throw Error("{} is nested more than 32 deep", source);
    return true;
  };
  try {
    return Json::parse(without_bare_words(text), shallow);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw Error("{} is not complete JSON:{}", source,
                one_line(message.substr(message.find(']') + 1), 160));
  }
}

Timings parse_timings(std::string text, const std::string& source, Clock clock) try {
  const Json json = parse_json(std::move(text), source);
  if (!json.contains("benchmarks") || !json["benchmarks"].is_array())
    throw Error("{} has no list of benchmarks; write one with --benchmark_out=FILE", source);
  Timings timings;
  read_context(json.value("context", Json::object()), timings);
  std::map<std::string, std::size_t> places;
  for (const Json& row : json["benchmarks"]) {
    const std::string name = row.at("name");
    if (is_aggregate(row, name)) continue;
    const auto [place, is_new] = places.try_emplace(name, timings.benchmarks.size());
    if (is_new) timings.benchmarks.push_back({name});
    add_repetition(row, clock, timings.benchmarks[place->second]);
  }
  if (timings.benchmarks.empty()) {
    throw Error("{} has {}", source,
                json["benchmarks"].empty()
                    ? "no benchmarks"
                    : "only aggregates; run without --benchmark_report_aggregates_only");
  }
  return timings;
} catch (const Json::exception& error) {
  throw Error("{} is not Google Benchmark's JSON: {}", source, one_line(error.what(), 160));
}

}  // namespace reprove::bench
