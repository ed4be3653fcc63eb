// --benchmark_out=FILE
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <tuple>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

struct Row {
  std::string benchmark;
  std::string aggregate;  ///< "mean"; empty for a repetition
};

// Releases before 1.5 mark an aggregate only by its name.
Row kind_of(const Json& row) {
  const std::string name = row.at("name");
  if (row.value("run_type", "") == "iteration") return {name};
  const std::size_t cut = name.rfind('_');
  const std::string suffix = cut == npos ? "" : name.substr(cut + 1);
  if (!row.contains("run_type") &&
      !is_among(suffix, {"mean", "median", "stddev", "cv", "BigO", "RMS"}))
    return {name};
  return {row.value("run_name", name.substr(0, cut)), row.value("aggregate_name", suffix)};
}

bool is_counter(std::string_view key) {
  return !is_among(key, {"family_index", "per_family_instance_index", "repetitions",
                         "repetition_index", "threads", "iterations", "real_time", "cpu_time"});
}

double time_in(const Json& row, Clock clock) {
  return number_at(row, clock == Clock::real ? "real_time" : "cpu_time");
}

void add_repetition(const Json& row, Clock clock, Timing& timing) {
  static const std::map<std::string, double> units{
      {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
  const auto unit = units.find(row.value("time_unit", "ns"));
  timing.iterations = number_at(row, "iterations");
  timing.threads = row.value("threads", 1);
  if (row.value("error_occurred", false)) {
    timing.error = "failed: " + one_line(row.value("error_message", "no cause was given"), 200);
  } else if (row.value("skipped", false)) {
    timing.skip = one_line(row.value("skip_message", "no cause was given"), 200);
  } else if (unit == units.end()) {
    timing.error =
        fmt::format("has the unknown time unit '{}'", one_line(row.value("time_unit", "")));
  } else {
    timing.seconds.push_back(timing.iterations <= 0 ? 0 : time_in(row, clock) * unit->second);
    for (const auto& [key, value] : row.items()) {
      if (is_counter(key) && (value.is_number() || value.is_null()))
        timing.counters[key].push_back(number_at(row, key.c_str()));
    }
  }
}

/// The rows of one benchmark.
struct Rows {
  std::string name;
  std::vector<const Json*> repetitions;
  std::map<std::string, const Json*> aggregates;
};

Timing timing_of(const Rows& rows, Clock clock) {
  Timing timing{.name = rows.name, .is_one_process = true};
  for (const Json* row : rows.repetitions) add_repetition(*row, clock, timing);
  if (!rows.repetitions.empty()) return timing;

  const auto centre = rows.aggregates.find(rows.aggregates.contains("median") ? "median" : "mean");
  if (centre == rows.aggregates.end()) {
    timing.error = "has only aggregates, and no mean or median among them";
    return timing;
  }
  add_repetition(*centre->second, clock, timing);
  timing.aggregate.emplace();
  const double count = centre->second->value("repetitions", timing.iterations);
  if (const auto deviation = rows.aggregates.find("stddev"); deviation != rows.aggregates.end()) {
    const double relative = time_in(*deviation->second, clock) / time_in(*centre->second, clock);
    if (relative >= 0 && count >= 1 && count < 1e9)
      timing.aggregate = {relative, static_cast<std::size_t>(count)};
  }
  return timing;
}

// Two benchmarks may have one name. Their indices tell them apart, and give their order.
std::vector<Rows> by_benchmark(const Json& all, Strings& fits) {
  std::map<std::tuple<int, int, std::string>, Rows> found;
  std::vector<const Rows*> in_order;
  for (const Json& row : all) {
    const Row kind = kind_of(row);
    if (is_among(kind.aggregate, {"BigO", "RMS"})) {
      fits.push_back(one_line(row.at("name").get<std::string>()));
      continue;
    }
    const auto [entry, is_new] = found.try_emplace(
        {row.value("family_index", 0), row.value("per_family_instance_index", 0), kind.benchmark},
        Rows{kind.benchmark});
    if (is_new) in_order.push_back(&entry->second);
    if (kind.aggregate.empty()) {
      entry->second.repetitions.push_back(&row);
    } else {
      entry->second.aggregates[kind.aggregate] = &row;
    }
  }
  std::vector<Rows> rows;
  if (!all.empty() && all[0].contains("family_index")) {
    for (const auto& [key, one] : found) rows.push_back(one);
  } else {
    for (const Rows* one : in_order) rows.push_back(*one);
  }
  return rows;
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

// The version is recorded from 1.8.4 on. A build without its tags says v0.0.0, and is taken as new.
bool divides_by_threads(std::string_view version) {
  take(version, "v");
  return version.empty() || version.starts_with("1.8.");
}

}  // namespace

Timings read_google_benchmark(const Json& json, Clock clock) {
  if (!json["benchmarks"].is_array()) throw Malformed("has no list of benchmarks");
  Timings timings{google_benchmark};
  read_context(json.value("context", Json::object()), timings);
  Strings fits;
  for (const Rows& rows : by_benchmark(json["benchmarks"], fits)) {
    Timing& timing = timings.benchmarks.emplace_back(timing_of(rows, clock));
    timing.library = timings.context["library_version"];
    timing.is_divided_by_threads = divides_by_threads(timing.library) &&
                                   (clock == Clock::real || contains(timing.name, "/process_time"));
  }
  if (!fits.empty())
    timings.notes.push_back("Fits of complexity are not compared: " + one_line(join(fits), 400) +
                            ".");
  return timings;
}

}  // namespace reprove::bench
