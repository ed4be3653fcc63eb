#include <memory>

#include "reprove/harness/bench/leaks.hpp"
#include "reprove/harness/bench/repository.hpp"
#include "reprove/harness/bench/time_to_error.hpp"
#include "reprove/tools/command/bench/bench.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct BenchDiffOptions {
  std::array<std::string, 2> sides;
  bench::Building build;
  bench::BenchmarkProgram program;
  SuiteOptions suites;
  std::optional<double> error;
  bench::Sampling sampling{.progress = stderr};
  Conclusion conclusion;
};

/// The two sides, as they are or as they have been built.
struct Sides {
  bench::Programs programs;
  std::unique_ptr<bench::ScratchClone> clone;  ///< of revisions
  std::function<void(const std::string& commands)> require_no_leak;

  /// Where the commands of a suite file in that folder run.
  [[nodiscard]] Path run_folder(const Path& folder, std::size_t side) const {
    const Path& own = programs.at(side).folder;
    if (clone) return clone->counterpart(folder, own);
    for (const bench::BenchmarkProgram& program : programs) {
      const Path way = relative(folder / ".", program.folder);
      if (*way.begin() != "..") return own / way;
    }
    return own;
  }
};

void check_diff_options(const BenchDiffOptions& options, const bench::BenchmarkProgram& program) {
  if (options.suites.has_names() != options.error.has_value())
    throw Error("FILE.toml and --error go together: its solver is timed to that error");
  if (!options.error) {
    options.suites.require_no_selection();
    return check_program_options(program);
  }
  options.suites.require_own_suites();
  if (!(*options.error > 0)) throw Error("--error must be above 0");
  require_no_program_options(program, options.build, options.sampling);
}

Sides ready_sides(const BenchDiffOptions& options, Path bench::BenchmarkProgram::*what) {
  if (options.build.command || !options.program.file.empty())
    throw Error("--build and --program are for revisions, and these are not");
  Sides sides{{options.program, options.program}};
  for (const int side : {0, 1}) sides.programs.at(side).*what = options.sides.at(side);
  check_diff_options(options, sides.programs[0]);
  // One name, given twice, asks for the noise.
  const auto& [before, after] = options.sides;
  if (before != after && std::filesystem::equivalent(before, after))
    throw Error("{} and {} are the same file or folder", before, after);
  sides.require_no_leak = [&options](const std::string& commands) {
    const auto is_script = [](const Path& file) {
      return file.extension() == ".py" || file.extension() == ".sh";
    };
    for (const std::string& side : options.sides)
      bench::require_no_way_into(side, commands, is_script);
  };
  sides.require_no_leak(join(options.program.commands, " "));
  return sides;
}

Sides built_sides(const BenchDiffOptions& options) {
  check_diff_options(options, options.program);
  if (options.program.file.is_absolute())
    throw Error("--program must be a relative path, because each revision builds its own");
  Strings commits;
  for (const std::string& side : options.sides) {
    if (bench::is_program(side) && !bench::find_commit(side))
      throw Error("'{}' is not a program, as '{}' is",
                  one_line(options.sides[side == options.sides[0] ? 1 : 0]), one_line(side));
    commits.push_back(
        commit_of(side, "; give two revisions, two programs or, with --command, two folders"));
  }
  if (bench::has_uncommitted_changes(default_history)) {
    if (commits[0] == commits[1])
      throw Error(
          "'{}' and '{}' are one commit, and your changes are in neither; commit them first",
          one_line(options.sides[0]), one_line(options.sides[1]));
    warn("uncommitted changes are in neither revision");
  }
  Sides sides{.clone = std::make_unique<bench::ScratchClone>()};
  sides.require_no_leak = [clone = sides.clone.get(), after = commits[1]](const std::string& text) {
    clone->require_no_leak(text, after);
  };
  sides.require_no_leak(join(options.program.commands, " "));
  for (const int side : {0, 1}) {
    const std::string& name = options.sides.at(side);
    warn("building " + name);
    const Path place = sides.clone->check_out(commits[side]);
    if (options.error) bench::build(options.build, place, name);
    sides.programs.at(side) = options.error ? bench::BenchmarkProgram{.folder = place}
                                            : built(options.program, options.build, place, name);
  }
  return sides;
}

// A branch may have the name of a folder.
bool is_only_a_folder(const std::string& side) {
  std::error_code not_a_path;
  if (!std::filesystem::is_directory(side, not_a_path)) return false;
  return side.starts_with('.') || side.starts_with('/') || side.ends_with('/') ||
         !bench::find_commit(side);
}

Sides sides_of(const BenchDiffOptions& options) {
  if (std::ranges::all_of(options.sides, bench::is_program))
    return ready_sides(options, &bench::BenchmarkProgram::file);
  const bool has_commands = !options.program.commands.empty() || options.suites.has_names();
  if (has_commands && std::ranges::all_of(options.sides, is_only_a_folder))
    return ready_sides(options, &bench::BenchmarkProgram::folder);
  return built_sides(options);
}

// Both sides go by the suite file as it is now, which the older may lack.
Plan plan_of_side(const SuiteOptions& suites, const Sides& sides, std::size_t side) {
  const auto run_folder = [&](const Path& folder) { return sides.run_folder(folder, side); };
  return suites.varied("", {.run_folder = run_folder, .has_variants = false}).plan();
}

// However a suite names it, a file that both sides read is the same for both.
void require_own_code(const std::array<Plan, 2>& plans, const Sides& sides) {
  std::array<std::set<Path>, 2> read;
  for (const std::size_t side : {0, 1}) {
    for (const Job& job : jobs_of(plans.at(side))) {
      for (const Path& file : job.reads ? job.reads() : std::set<Path>{})
        read.at(side).insert(weakly_canonical(absolute(file)));
    }
  }
  Strings shared;
  std::ranges::set_intersection(read[0], read[1], std::back_inserter(shared));
  sides.require_no_leak(sides.programs[0].folder == sides.programs[1].folder ? ""
                                                                             : join(shared, " "));
}

bench::Outcome diff(const BenchDiffOptions& options) {
  const auto profiler = options.conclusion.explaining.profiler(options.sampling);
  const Sides sides = sides_of(options);
  if (options.error) {
    const std::array plans{plan_of_side(options.suites, sides, 0),
                           plan_of_side(options.suites, sides, 1)};
    require_own_code(plans, sides);
    return bench::compare_times_to(*options.error, plans, options.program.filter, options.sampling);
  }
  const bench::Programs& programs = sides.programs;
  bench::Outcome outcome =
      compare_programs(programs, {programs[0].names(), programs[1].names()}, options.sampling);
  if (profiler) explain_slowdowns(programs, *profiler, stderr, outcome);
  return outcome;
}

}  // namespace

Subcommand bench_diff_command() {
  const auto options = std::make_shared<BenchDiffOptions>();
  Subcommand command{
      "diff",
      "Time two revisions, programs or folders, in interleaved pairs",
      {required(text("before", "A", "A git revision, a program, or a folder to run --command in",
                     options->sides[0])),
       required(text("after", "B", "Another", options->sides[1]))},
      [options] { return options->conclusion.of([&] { return diff(*options); }, options->sides); }};
  command.add(options->suites.for_own_suites_if_any("Time this suite's solver to --error"));
  std::erase_if(command.options, [](const Option& option) {
    return option.name == "--jobs" || option.name == "--memory";  // a timed run is alone
  });
  command.add(
      {number("--error", "With FILE.toml, the error that is to be reached", options->error)});
  command.add(program_options(options->program));
  command.add(revision_options(options->build, options->program.file, options->sampling));
  command.add(options->conclusion.explaining.options(options->build));
  command.add(options->conclusion.options());
  return command;
}

}  // namespace reprove::cli
