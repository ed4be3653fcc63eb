#include "reprove/harness/bench/recording.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/provenance.hpp"

namespace reprove::bench {
namespace {

std::int64_t time_of(const std::string& date) {
  std::tm parts{};
  const char* zone = ::strptime(date.c_str(), "%Y-%m-%dT%H:%M:%S", &parts);
  if (zone == nullptr && ::strptime(date.c_str(), "%Y-%m-%d %H:%M:%S", &parts) == nullptr)
    return std::time(nullptr);
  std::tm offset{};
  if (zone != nullptr) ::strptime(zone, "%z", &offset);
  return ::timegm(&parts) - offset.tm_gmtoff;
}

// Measurements are not lost over a repository that git will not read.
std::optional<Commit> known_commit(const std::string& revision, Strings& warnings) {
  try {
    return find_commit(revision);
  } catch (const Error& error) {
    if (std::ranges::count(warnings, error.what()) == 0) warnings.emplace_back(error.what());
    return std::nullopt;
  }
}

Strings rerun_of(const std::string& name, std::string_view tool, const RecordingOptions& options) {
  Strings words;
  const auto& program = options.program;
  if (program ? !program->commands.empty() : tool == hyperfine) {
    words = {"--command", name};
  } else if (tool == google_benchmark) {
    words = {"--filter", filter_for(name)};
  } else {
    return {};
  }
  if (program && !program->file.empty()) {
    const Path file = std::filesystem::absolute(program->file)
                          .lexically_normal()
                          .lexically_relative(std::filesystem::current_path());
    if (*file.begin() != "..") words.insert(words.end(), {"--program", file.string()});
  }
  for (const std::string& argument : program ? program->arguments : Strings{})
    words.push_back("--arg=" + argument);
  if (options.clock == Clock::cpu) words.insert(words.end(), {"--clock", "cpu"});
  return words;
}

Origin origin_of(Context context, const RecordingOptions& options, bool is_fresh,
                 Strings& warnings) {
  for (const auto& [key, value] : options.given) context[key] = value;
  const auto known = [&](const char* key) {
    return context[key].empty() ? "unknown" : context[key];
  };
  Origin origin{.date = context["date"].empty() ? this_build().date : context["date"],
                .compiler = known("compiler"),
                .flags = known("flags"),
                .cpu = known("cpu"),
                .simd = known("simd")};

  // A program that knows its commit is believed: it may be older than the tree.
  const std::string& stated = context["commit"];
  const std::string revision = stated == "unknown" ? "" : stated.substr(0, stated.find(' '));
  origin.commit = {revision, time_of(origin.date)};
  if (!revision.empty() || is_fresh)
    origin.commit =
        known_commit(revision.empty() ? "HEAD" : revision, warnings).value_or(origin.commit);
  origin.dirty = revision.empty() ? is_fresh && has_uncommitted_changes(options.history)
                                  : stated.ends_with("uncommitted changes");
  if (origin.commit.id.empty()) {
    warnings.emplace_back(
        "the commit is unknown, so this run is placed by its date; --commit gives one");
  } else if (!known_commit(origin.commit.id, warnings)) {
    warnings.emplace_back(
        fmt::format("git knows no commit '{}' here, so this run is placed by its date",
                    one_line(origin.commit.id)));
  }
  return origin;
}

}  // namespace

void add_toolchain(const Path& program, Context& context) {
  Path folder = std::filesystem::absolute(program).parent_path();
  while (folder.has_relative_path() && !std::filesystem::exists(folder / "CMakeCache.txt"))
    folder = folder.parent_path();
  if (!folder.has_relative_path()) return;
  const std::string cache = read_file(folder / "CMakeCache.txt");
  Context entries;
  for (std::string_view rest = cache; !rest.empty();) {
    const std::string_view line = take_line(rest);
    entries[lower_case(line.substr(0, line.find(':')))] = line.substr(line.find('=') + 1);
  }
  context.try_emplace("compiler", entries["cmake_cxx_compiler"]);
  context.try_emplace("flags",
                      trim(entries["cmake_cxx_flags"] + " " +
                           entries["cmake_cxx_flags_" + lower_case(entries["cmake_build_type"])]));
}

Recording record(Timings timings, const RecordingOptions& options, bool is_fresh) {
  Recording made;
  if (options.given.contains("cpu")) timings.machine.cpu = options.given.at("cpu");
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  if (timings.machine.cpu.empty() && (is_fresh || timings.machine.host == host.data())) {
    timings.context["cpu"] = timings.machine.cpu = this_build().cpu;
    timings.context.try_emplace("simd", options.simd);
    if (timings.machine.cores == 0 && is_fresh) timings.machine.cores = core_count();
  }
  Origin origin = origin_of(timings.context, options, is_fresh, made.warnings);
  origin.machine = timings.machine.label() + (options.clock == Clock::cpu ? ", CPU time" : "");

  origin.tool = trim(fmt::format("{} {}", timings.tool, timings.context["library_version"]));
  if (!timings.machine.is_known())
    made.warnings.push_back(fmt::format(
        "{} does not say which machine this was; --cpu names one, and keeps its trends apart",
        timings.tool));

  std::set<std::string> left_out;
  for (const Timing& timing : timings.benchmarks) {
    if (!timing.was_measured()) {
      made.warnings.push_back(
          one_line(timing.name, 200) + " " +
          (timing.error.empty() ? "was skipped: " + *timing.skip : timing.error));
      made.failed += timing.error.empty() ? 0 : 1;
      continue;
    }
    Strings rerun = rerun_of(timing.name, timings.tool, options);
    made.records.push_back({Record::Kind::time, timing.name, timing.seconds, origin, rerun});
    if (!rerun.empty()) rerun.insert(rerun.end(), {"--follow", "memory"});
    for (const auto& [counter, values] : timing.counters) {
      if (quantity_of(counter) == Quantity::bytes &&
          std::ranges::all_of(values, [](double bytes) { return bytes > 0; })) {
        made.records.push_back(
            {Record::Kind::memory, timing.name + " " + counter, values, origin, rerun});
      } else {
        left_out.insert(one_line(counter));
      }
    }
  }
  if (!left_out.empty())
    made.warnings.push_back("only times and memory are recorded, and not " +
                            one_line(join({left_out.begin(), left_out.end()}), 400));
  return made;
}

Recording record(CheckedValues values, const RecordingOptions& options) {
  Recording made{std::move(values.records), {}, values.failed_jobs};
  Context& context = values.provenance;
  if (known_commit(context["commit"], made.warnings)) {
    context["commit"] += values.dirty ? " with uncommitted changes" : "";
  } else {
    for (const char* key : {"commit", "compiler", "flags"}) context.erase(key);
  }
  const auto head = known_commit("HEAD", made.warnings);
  const Origin origin =
      origin_of(context, options, head && time_of(context["date"]) >= head->time, made.warnings);
  for (Record& each : made.records) each.origin = origin;
  if (values.failed_jobs > 0)
    made.warnings.push_back(counted(values.failed_jobs, "job") +
                            " failed in that check; their cells are not recorded");
  return made;
}

}  // namespace reprove::bench
