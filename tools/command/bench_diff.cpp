#include <memory>
#include <random>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/bench/repository.hpp"
#include "reprove/harness/jobs/progress.hpp"
#include "reprove/tools/command/bench.hpp"

namespace reprove::cli {
namespace {

struct BenchDiffOptions {
  std::array<std::string, 2> sides;
  std::optional<std::string> build;
  bench::BenchmarkProgram program;
  double threshold = 0.05;
  double min_time = 0.02;
  int most_pairs = 80;
  bool instructions = false;
  bool json = false;
};

Path only_benchmark_in(const Path& folder) {
  Strings found;
  std::error_code absent;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(folder / "build", absent)) {
    const std::string name = lower_case(entry.path().filename().string());
    if (name.find("bench") != std::string::npos && !entry.path().has_extension() &&
        is_program(entry.path()))
      found.push_back(entry.path().lexically_relative(folder).string());
  }
  if (found.size() == 1) return found[0];
  throw Error(
      "say with --program which file the build makes; {}",
      found.empty() ? "none in build/ has 'bench' in its name" : "it could be " + join(found));
}

bench::BenchmarkProgram built(const BenchDiffOptions& options, const std::string& revision,
                              const Path& folder) {
  const std::string script = options.build.value_or(fmt::format(
      "cmake -S . -B build -DCMAKE_BUILD_TYPE=Release && cmake --build build --parallel {}",
      core_count()));
  if (!options.build && !std::filesystem::exists(folder / "CMakeLists.txt"))
    throw Error("{} has no CMakeLists.txt here; say how to build it with --build", revision);
  warn("building " + revision);
  run_process({.arguments = {"sh", "-c", script}, .folder = folder, .time_limit = 86400})
      .require_success("the build of " + revision);
  bench::BenchmarkProgram program = options.program;
  program.file = folder / (program.file.empty() ? only_benchmark_in(folder) : program.file);
  program.folder = folder;
  if (!is_program(program.file))
    throw Error("the build of {} made no program {}", revision, options.program.file.string());
  return program;
}

bench::Outcome measure(const BenchDiffOptions& options,
                       const std::array<bench::BenchmarkProgram, 2>& programs) {
  const bench::Names names{programs[0].names(), programs[1].names()};
  const std::size_t planned = 2 * names[0].size() * (options.instructions ? 1 : 10);
  std::optional<Progress> progress(std::in_place, stderr, planned, static_cast<double>(planned));
  std::size_t taken = 0;
  const bench::Measure cost = [&](int side, const std::string& name) {
    if (taken++ == planned) {
      progress.reset();
      warn("taking more pairs where the verdict is unclear");
    }
    if (progress) progress->advance(1, true);
    return options.instructions ? programs.at(side).instructions(name)
                                : programs.at(side).seconds(name, options.min_time);
  };
  if (options.instructions) return bench::compare_counts(names, cost, options.threshold);
  return bench::compare_in_pairs(names, cost, options.threshold, options.most_pairs,
                                 std::random_device()());
}

int run(const BenchDiffOptions& options) {
  if (options.instructions)
    run_process({.arguments = {"valgrind", "--version"}})
        .require_success("--instructions needs valgrind (Debian: valgrind), which");
  std::array programs{options.program, options.program};
  if (is_program(options.sides[0]) && is_program(options.sides[1])) {
    if (options.build || !options.program.file.empty())
      throw Error("--build and --program are for revisions, and these are programs");
    for (const int side : {0, 1}) programs.at(side).file = options.sides.at(side);
    return conclude(measure(options, programs), options.json);
  }

  if (options.program.file.is_absolute())
    throw Error("--program must be a relative path, because each revision builds its own");
  std::vector<bench::Commit> commits;
  for (const std::string& side : options.sides) {
    const auto commit = bench::find_commit(side);
    if (!commit && is_program(side))
      throw Error("'{}' is not a program, as '{}' is",
                  one_line(options.sides[side == options.sides[0] ? 1 : 0]), one_line(side));
    if (!commit)
      throw Error(
          "'{}' is no revision of a git repository here; give two revisions, or two programs",
          one_line(side));
    commits.push_back(*commit);
  }
  if (bench::has_uncommitted_changes(default_history))
    warn("uncommitted changes are in neither revision");
  bench::Worktrees worktrees;
  for (const int side : {0, 1})
    programs.at(side) = built(options, options.sides.at(side), worktrees.add(commits[side]));
  return conclude(measure(options, programs), options.json);
}

}  // namespace

Subcommand bench_diff_command() {
  const auto options = std::make_shared<BenchDiffOptions>();
  Subcommand command{
      "diff",
      "Time two revisions, or two programs, in interleaved pairs",
      {required(
           text("before", "A", "A git revision, or a Google Benchmark program", options->sides[0])),
       required(text("after", "B", "Another", options->sides[1])),
       text("--build", "COMMAND",
            "A shell command that builds a revision; CMake in Release by default", options->build),
       text("--program", "FILE",
            "What it builds; by default the one in build/ with 'bench' in its name",
            options->program.file),
       threshold_option(options->threshold),
       amount_option("--min-time", "SECONDS",
                     "Of each of a sample's three repetitions; 0.02 by default", options->min_time),
       integer("--max-pairs", "Where the verdict stays unclear; 80 by default", options->most_pairs,
               10, 10'000),
       flag("--instructions", "Count instructions with callgrind, in place of timing",
            options->instructions),
       flag("--json", "Print JSON", options->json)},
      [options] { return run(*options); }};
  command.add(program_options(options->program));
  return command;
}

}  // namespace reprove::cli
