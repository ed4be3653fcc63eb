#include "reprove/harness/bench/timings.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

Timings by_content(std::string text, const std::string& source, Clock clock) try {
  text = decode_text(std::move(text), source);
  if (is_catch2(text)) return read_catch2(text);
  const Json json = parse_json(std::move(text), source);
  if (json.is_array() && json.size() == 2 && json[0].contains("BenchmarkTools"))
    return read_benchmark_tools(json);
  if (json.contains("results")) return read_hyperfine(json, clock);
  if (json.contains("machine_info")) return read_pytest_benchmark(json);
  if (json.contains("benchmarks")) return read_google_benchmark(json, clock);
  throw Error(
      "{} is not the JSON of Google Benchmark, hyperfine, pytest-benchmark or BenchmarkTools.jl, "
      "nor Catch2's XML",
      source);
} catch (const Json::exception& error) {
  throw Error("{} is not as its tool writes it: {}", source, one_line(error.what(), 160));
} catch (const Malformed& error) {
  throw Error("{} {}", source, error.what());
}

void require_valid_times(Timing& timing) {
  if (!timing.was_measured()) return;
  const auto is_time = [](double seconds) { return seconds > 0 && std::isfinite(seconds); };
  if (timing.seconds.empty() || !std::ranges::all_of(timing.seconds, is_time)) {
    timing.error = "measured nothing";
  } else if (std::ranges::min(timing.seconds) < 1e-11) {
    timing.error = "took under 0.01 ns, so its work was probably optimised away";
  }
}

void add_runs(const Timings& run, const Path& file, Timings& all) {
  if (run.tool != all.tool || difference(run.machine, all.machine))
    throw Error("{} is from another tool or machine than the files before it", file.string());
  for (const Timing& timing : run.benchmarks) {
    const auto known = std::ranges::find(all.benchmarks, timing.name, &Timing::name);
    (known != all.benchmarks.end() ? *known : all.benchmarks.emplace_back(Timing{timing.name}))
        .add_run(timing);
  }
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

void Timing::add_run(const Timing& run) {
  if (!run.error.empty()) error = run.error;
  if (run.skip) skip = run.skip;
  if (!run.was_measured()) return;
  threads = run.threads;
  is_divided_by_threads = run.is_divided_by_threads;
  library = run.library;
  seconds.push_back(median(run.seconds));
  for (const auto& [counter, values] : run.counters) counters[counter].push_back(median(values));
}

Quantity quantity_of(const std::string& counter) {
  if (is_among(counter, {peak_memory, "allocated memory", "max_bytes_used"}))
    return Quantity::bytes;
  const auto ends_with = [name = lower_case(counter)](const char* end) {
    return name.ends_with(end);
  };
  return std::ranges::any_of(std::array{"per_second", "per_sec", "/s", "flops"}, ends_with)
             ? Quantity::rate
             : Quantity::other;
}

const Timing* Timings::find(const std::string& name) const {
  const auto found = std::ranges::find(benchmarks, name, &Timing::name);
  return found == benchmarks.end() ? nullptr : &*found;
}

std::string numbered(const std::string& name, std::size_t occurrence) {
  return occurrence == 1 ? name : fmt::format("{} #{}", name, occurrence);
}

Timings parse_timings(std::string text, const std::string& source, Clock clock) {
  Timings timings = by_content(std::move(text), source, clock);
  if (clock == Clock::cpu && timings.tool != google_benchmark && timings.tool != hyperfine)
    throw Error("{} has no CPU times, since {} records none", source, timings.tool);
  if (timings.benchmarks.empty()) throw Error("{} has no benchmarks", source);
  std::map<std::string, std::size_t> occurrences;
  for (Timing& timing : timings.benchmarks) {
    timing.name = numbered(timing.name, ++occurrences[timing.name]);
    require_valid_times(timing);
  }
  return timings;
}

Timings read_timings(const Path& path, Clock clock) {
  if (!std::filesystem::is_directory(path))
    return parse_timings(read_file(path, largest_json), path.string(), clock);
  std::set<Path> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (!entry.is_directory() && !entry.path().filename().native().starts_with('.'))
      files.insert(entry.path());
  }
  if (files.empty()) throw Error("the folder {} has no files", path.string());
  if (files.size() == 1) return read_timings(*files.begin(), clock);
  Timings all = read_timings(*files.begin(), clock);
  all.benchmarks.clear();
  for (const Path& file : files) add_runs(read_timings(file, clock), file, all);
  return all;
}

}  // namespace reprove::bench
