#include <map>
#include <memory>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/bench/repository.hpp"
#include "reprove/harness/bisect/probes.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/tools/command/bench/bench.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

enum class Followed { time, memory };
constexpr std::array<std::string_view, 2> followed_names{"time", "memory"};

struct BisectOptions {
  std::string good;
  std::string bad;
  SuiteOptions suites;
  bench::Building build;
  bench::BenchmarkProgram program;
  bench::Sampling sampling{.progress = stderr};
  std::optional<Followed> followed;
  Explaining explaining;
};

std::string short_id(const std::string& commit) { return commit.substr(0, 10); }

/// Calls `make` once for each commit.
template <class Make>
auto once_each(const Make& make) {
  return [make, made = std::make_shared<std::map<std::string, decltype(make(""))>>()](
             const std::string& commit) {
    if (!made->contains(commit)) made->emplace(commit, make(commit));
    return made->at(commit);
  };
}

std::unique_ptr<bisect::SpeedProbe> probe_of_speed(const BisectOptions& options,
                                                   bench::ScratchClone& clone) {
  const auto program = once_each([&](const std::string& commit) {
    warn("building " + short_id(commit));
    return built(options.program, options.build, clone.check_out(commit), short_id(commit));
  });
  std::optional<bench::Quantity> only;
  if (options.followed)
    only = options.followed == Followed::time ? bench::Quantity::time : bench::Quantity::bytes;
  return bisect::speed_probe(program, options.sampling, only);
}

// Every commit is judged by the suite file as it is now, which older ones may lack.
std::unique_ptr<bisect::Probe> probe_of_suite(const BisectOptions& options,
                                              bench::ScratchClone& clone) {
  options.suites.require_own_suites();
  const auto built = once_each([&](const std::string& commit) {
    warn("building " + short_id(commit));
    Path place = clone.check_out(commit);
    bench::build(options.build, place, short_id(commit));
    return place;
  });
  const auto plan = [&, built](const std::string& commit, const Path& baselines) {
    const auto in_commit = [&](const Path& folder) {
      return clone.counterpart(folder, built(commit));
    };
    return options.suites.varied("", {.run_folder = in_commit, .baseline_folder = baselines})
        .plan();
  };
  RunOptions running = options.suites.run_options();
  running.progress = nullptr;
  return bisect::suite_probe(plan, running, options.program.filter);
}

void check_options(const BisectOptions& options) {
  const bench::BenchmarkProgram& program = options.program;
  if (!options.suites.has_names()) {
    check_program_options(program);
    options.suites.require_no_selection();
    if (program.file.is_absolute())
      throw Error("--program must be a relative path, because each commit builds its own");
  } else {
    require_no_program_options(program, options.build, options.sampling);
    if (options.followed) throw Error("--follow is for speed, and does not go with FILE.toml");
  }
}

std::string indented(const std::string& lines) {
  return "  " + printable(replace_all(lines, "\n", "\n  "));
}

/// The last line names the commit, or else the range.
int conclude(const bisect::Bisection& found, const std::string& good, const std::string& bad,
             const bench::ScratchClone& clone, const std::string& explanation) {
  const auto titled = [&](const std::string& commit) {
    return commit + " " +
           one_line(join(clone.ask(
                        {"log", "--max-count=1", "--no-show-signature", "--format=%s", commit})),
                    100);
  };
  const std::string first = short_id(found.first_changed);
  if (found.step)
    fmt::print("At {}, against its parent:\n{}\n", first, indented(found.step->description));
  fmt::print("{}", explanation);
  if (!found.merged_by.empty()) fmt::print("It was merged by {}\n", titled(found.merged_by));
  if (!found.step) {
    fmt::print("{} before {} could not be tested.\nThe change is in the range {}..{}\n",
               counted(found.untestable_between, "commit"), first, found.last_unchanged,
               found.first_changed);
  } else if (!found.step->is_confirmed) {
    fmt::print(
        "That does not confirm it, though the change has built up by then. It came in several "
        "small steps, or the runs are too noisy.\nThe change is in the range {}..{}\n",
        good, bad);
  } else {
    if (!found.step->is_whole)
      fmt::print("The change came in several steps. To find the next, bisect from {} to {}.\n",
                 found.merged_by.empty() ? first : short_id(found.merged_by), short_id(bad));
    fmt::print("The first commit with the change is {}\n", titled(found.first_changed));
  }
  return found.names_a_commit() ? 0 : 1;
}

int run(const BisectOptions& options) {
  check_options(options);
  const std::optional<bench::Profiler> profiler = options.explaining.profiler(options.sampling);
  std::ignore = options.explaining.write(
      {.changes = {{"the search", bench::Verdict::error, "has named no commit"}}},
      options.good + ".." + options.bad);
  const std::string good = commit_of(options.good);
  const std::string bad = commit_of(options.bad);
  if (good == bad)
    throw Error("'{}' and '{}' are the same commit", one_line(options.good), one_line(options.bad));
  bench::ScratchClone clone;
  if (!clone.ask({"rev-list", "--max-count=1", bad + ".." + good}).empty())
    throw Error(
        "'{}' is no ancestor of '{}'. Give the older commit first; a shallow clone may need `git "
        "fetch --unshallow`",
        one_line(options.good), one_line(options.bad));

  for (const Strings& texts : {options.program.commands, options.suites.assignments()})
    clone.require_no_leak(join(texts, " "), bad);
  const std::shared_ptr speed =
      options.suites.has_names() ? nullptr : probe_of_speed(options, clone);
  const auto probe = speed ? speed : std::shared_ptr(probe_of_suite(options, clone));
  const Strings changes = probe->compare_ends(good, bad);
  fmt::print("From {} to {}:\n{}\n", short_id(good), short_id(bad), indented(join(changes, "\n")));
  const bisect::Ancestry ancestry{
      [&](const std::string& from, const std::string& to) {
        return clone.ask({"rev-list", "--first-parent", "--reverse", from + ".." + to});
      },
      [&](const std::string& commit) {
        return clone.ask({"rev-parse", commit + "^@"});
      }};
  const auto log = [](const std::string& commit, const std::string& finding) {
    fmt::print("{} {}\n", short_id(commit), one_line(finding, 400));
    std::fflush(stdout);
  };
  const bisect::Bisection found = search(good, bad, ancestry, *probe, log);
  std::string explanation;
  if (profiler && found.names_a_commit()) {
    const bench::Outcome step = speed->explained_step(found.first_changed, *profiler);
    explanation =
        reports::console_blame(step) +
        options.explaining.write(step, short_id(found.first_changed) + " against its parent");
  }
  return conclude(found, good, bad, clone, explanation);
}

}  // namespace

Subcommand bisect_command() {
  const auto options = std::make_shared<BisectOptions>();
  Subcommand command{"bisect",
                     "Find the first commit at which a speed, a cell or a claim changed",
                     {required(text("good", "GOOD", "A revision before the change", options->good)),
                      required(text("bad", "BAD", "One after it", options->bad))},
                     [options] { return run(*options); }};
  command.add(options->suites.for_own_suites_if_any(
      "Follow this suite's values and claims, in place of speed"));
  command.add(program_options(options->program));
  std::ranges::find(command.options, "--filter", &Option::name)->help =
      "Only these benchmarks; with FILE.toml, only the names that hold this text";
  command.add(revision_options(options->build, options->program.file, options->sampling));
  command.add(options->explaining.options(options->build));
  command.add({choice<Followed>("--follow", "If both have changed; time by default", followed_names,
                                options->followed)});
  return command;
}

}  // namespace reprove::cli
