#include <memory>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/bench/build.hpp"
#include "reprove/harness/bench/leaks.hpp"
#include "reprove/harness/bench/repository.hpp"
#include "reprove/tools/command/bench/bench.hpp"

namespace reprove::cli {
namespace {

struct BenchDiffOptions {
  std::array<std::string, 2> sides;
  std::optional<std::string> build;
  bench::BenchmarkProgram program;
  bench::Sampling sampling{.progress = stderr};
  bool instructions = false;
  Conclusion conclusion;
};

bench::Outcome measure(const BenchDiffOptions& options, const bench::Programs& programs) {
  const bench::Names names{programs[0].names(), programs[1].names()};
  return (options.instructions ? bench::count_instructions : bench::time_in_pairs)(
      programs, names, options.sampling);
}

bench::Outcome of_ready_ones(const BenchDiffOptions& options, Path bench::BenchmarkProgram::*what) {
  if (options.build || !options.program.file.empty())
    throw Error("--build and --program are for revisions, and these are not");
  bench::Programs programs{options.program, options.program};
  for (const int side : {0, 1}) programs.at(side).*what = options.sides.at(side);
  check_program_options(programs[0]);
  // One name, given twice, asks for the noise.
  const auto& [before, after] = options.sides;
  if (before != after && std::filesystem::equivalent(before, after))
    throw Error("{} and {} are the same file or folder", before, after);
  const auto is_script = [](const Path& file) {
    return file.extension() == ".py" || file.extension() == ".sh";
  };
  for (const std::string& side : options.sides)
    bench::require_no_way_into(side, join(options.program.commands, " "), is_script);
  return measure(options, programs);
}

bench::Outcome of_revisions(const BenchDiffOptions& options) {
  check_program_options(options.program);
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
  bench::ScratchClone clone;
  clone.require_no_leak(join(options.program.commands, " "), commits[1]);
  bench::Programs programs;
  for (const int side : {0, 1}) {
    warn("building " + options.sides.at(side));
    programs.at(side) = built(options.program, options.build, clone.check_out(commits[side]),
                              options.sides.at(side));
  }
  return measure(options, programs);
}

// A branch may have the name of a folder.
bool is_only_a_folder(const std::string& side) {
  std::error_code not_a_path;
  if (!std::filesystem::is_directory(side, not_a_path)) return false;
  return side.starts_with('.') || side.starts_with('/') || side.ends_with('/') ||
         !bench::find_commit(side);
}

bench::Outcome diff(const BenchDiffOptions& options) {
  const bool has_commands = !options.program.commands.empty();
  if (options.instructions && has_commands)
    throw Error(
        "--instructions counts within Google Benchmark's loop, so it does not go with --command");
  if (options.instructions)
    run_process({.arguments = {"valgrind", "--version"}})
        .require_success("--instructions needs valgrind (Debian: valgrind), which");
  if (std::ranges::all_of(options.sides, bench::is_program))
    return of_ready_ones(options, &bench::BenchmarkProgram::file);
  if (has_commands && std::ranges::all_of(options.sides, is_only_a_folder))
    return of_ready_ones(options, &bench::BenchmarkProgram::folder);
  return of_revisions(options);
}

}  // namespace

Subcommand bench_diff_command() {
  const auto options = std::make_shared<BenchDiffOptions>();
  Subcommand command{
      "diff",
      "Time two revisions, programs or folders, in interleaved pairs",
      {required(text("before", "A", "A git revision, a program, or a folder to run --command in",
                     options->sides[0])),
       required(text("after", "B", "Another", options->sides[1])),
       flag("--instructions", "Count instructions with callgrind, in place of timing",
            options->instructions)},
      [options] { return options->conclusion.of([&] { return diff(*options); }, options->sides); }};
  command.add(program_options(options->program));
  command.add(revision_options(options->build, options->program.file, options->sampling));
  command.add(options->conclusion.options());
  return command;
}

}  // namespace reprove::cli
