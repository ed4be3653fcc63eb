#include "reprove/tools/command/bench/bench.hpp"

#include "reprove/harness/bench/repository.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/reports/own_files.hpp"

namespace reprove::cli {
namespace {

// With or without the sign; the target is a fraction.
Option percent_option(std::string name, std::string help, double& threshold) {
  return {std::move(name), "PERCENT", std::move(help), [&threshold](const Strings& values) {
            const bool has_sign = values[0].ends_with('%');
            const double percent =
                non_negative_number(values[0].substr(0, values[0].size() - (has_sign ? 1 : 0)));
            if (percent > 0 && percent < 1 && !has_sign)
              throw Error("write {0}% or {1:.3g}%; {0} alone could mean either", values[0],
                          100 * percent);
            threshold = percent / 100;
          }};
}

}  // namespace

std::vector<Option> threshold_options(bench::Thresholds& thresholds) {
  return {percent_option("--threshold", "The smallest slowdown that counts; 5 by default",
                         thresholds.time),
          percent_option("--memory-threshold", "The same for memory; 10 by default",
                         thresholds.memory)};
}

Option clock_option(bench::Clock& clock) {
  static constexpr std::array<std::string_view, 2> names{"real", "cpu"};
  return choice<bench::Clock>("--clock", "Wall time, the default, or the processor's", names,
                              clock);
}

Option history_option(Path& history) {
  return text("--history", "DIR", fmt::format("{} by default", default_history), history);
}

std::vector<Option> program_options(bench::BenchmarkProgram& program) {
  return {texts("--command", "COMMAND",
                "Time this shell command, in place of Google Benchmark's; repeatable",
                program.commands),
          text("--filter", "REGEX", "Only these benchmarks", program.filter),
          texts("--arg", "TEXT", "An argument for the program; repeatable", program.arguments),
          clock_option(program.clock),
          amount_option("--timeout", "SECONDS", "For each start of the program; 3600 by default",
                        program.time_limit)};
}

void check_program_options(const bench::BenchmarkProgram& program) {
  const Strings& commands = program.commands;
  if (!commands.empty() && !(program.filter.empty() && program.arguments.empty()))
    throw Error(
        "--filter and --arg are for a Google Benchmark program, and do not go with --command");
  for (const std::string& command : commands) {
    if (trim(command).empty()) throw Error("--command is empty");
    if (std::ranges::count(commands, command) > 1)
      throw Error("--command '{}' is given twice", one_line(command));
    if (program.file.empty() == (command.find("{program}") == std::string::npos)) continue;
    throw Error("{}", program.file.empty()
                          ? "--command has {program}, but no program is named"
                          : "--command needs {program} to say where the program goes");
  }
}

void require_no_program_options(const bench::BenchmarkProgram& program,
                                const bench::Building& building, const bench::Sampling& sampling) {
  if (!program.commands.empty() || !program.file.empty() || !program.arguments.empty() ||
      program.clock == bench::Clock::cpu ||
      program.time_limit != bench::BenchmarkProgram().time_limit || sampling.min_time ||
      sampling.counts_instructions || building.has_lines)
    throw Error(
        "programs, --command, --arg, --clock, --timeout, --min-time, --instructions and --explain "
        "do not go with FILE.toml");
}

std::vector<Option> revision_options(bench::Building& building, Path& program,
                                     bench::Sampling& sampling) {
  std::vector<Option> options{
      text("--build", "COMMAND",
           "A shell command that builds a revision; CMake in Release by default", building.command),
      text("--program", "FILE",
           "What it builds; by default the one in build/ with 'bench' in its name", program),
      flag("--instructions", "Count instructions with callgrind, in place of timing",
           sampling.counts_instructions),
      {"--min-time", "SECONDS", "Make a sample the best of three repetitions of this length",
       [&sampling](const Strings& values) { sampling.min_time = non_negative_number(values[0]); }},
      integer("--max-pairs",
              fmt::format("Where the verdict stays unclear; {} by default", sampling.most_pairs),
              sampling.most_pairs, 10, 10'000)};
  std::ranges::move(threshold_options(sampling.thresholds), std::back_inserter(options));
  return options;
}

std::vector<Option> Explaining::options(bench::Building& building) {
  return {
      {"--explain", "", "Profile both sides, and name the functions that have slowed",
       [&](const Strings&) { is_asked_ = building.has_lines = true; }, Option::Arity::flag},
      choice<bench::Profiler>("--profiler", "For --explain; perf by default, where it is allowed",
                              bench::profiler_names, profiler_),
      text("--out", "DIR", "Where --explain writes bench.html; reprove-out by default", folder_)};
}

std::optional<bench::Profiler> Explaining::profiler(const bench::Sampling& sampling) const {
  if (!is_asked_ && (profiler_ || folder_)) throw Error("--profiler and --out need --explain");
  if (!is_asked_ && !sampling.counts_instructions) return std::nullopt;
  if (sampling.counts_instructions && profiler_ == bench::Profiler::perf)
    throw Error("only callgrind can explain --instructions");
  const bench::Profiler usable =
      bench::usable_profiler(sampling.counts_instructions ? bench::Profiler::callgrind : profiler_);
  return is_asked_ ? std::optional(usable) : std::nullopt;
}

std::string Explaining::write(const bench::Outcome& outcome, const std::string& title) const {
  if (!is_asked_) return "";
  return reports::commit_page(folder_.value_or("reprove-out") / "bench.html",
                              reports::bench_page(outcome, title));
}

std::string commit_of(const std::string& revision, std::string_view advice) {
  const auto commit = bench::find_commit(revision);
  if (!commit)
    throw Error("'{}' is no revision of a git repository here{}", one_line(revision), advice);
  return commit->id;
}

std::vector<Option> Conclusion::options() {
  return {
      flag("--json", "Print JSON", as_json_),
      text("--summary", "FILE", "Also write the result as Markdown, for a pull request", summary_),
      text("--junit", "FILE", "Also write the result as JUnit XML", junit_)};
}

std::string Conclusion::write(const bench::Outcome& outcome, const std::string& title) const {
  FileBatch files;
  if (summary_) files.add(*summary_, reports::markdown_summary(outcome, title));
  if (junit_) files.add(*junit_, reports::junit_xml(outcome, title));
  files.commit();
  return explaining.write(outcome, title);
}

int Conclusion::of(const std::function<bench::Outcome()>& work,
                   const std::array<std::string, 2>& inputs) const {
  for (const std::optional<Path>& file : {summary_, junit_}) {
    for (const std::string& input : inputs) {
      if (std::error_code absent; file && std::filesystem::equivalent(*file, input, absent))
        throw Error("{} is an input, and would be written over", file->string());
    }
  }
  const std::string title = inputs[1] + " against " + inputs[0];
  const auto could_not = [&](const std::string& cause) {
    std::ignore = write({.changes = {{"the comparison", bench::Verdict::error, cause}}}, title);
  };
  could_not(
      "did not finish");  // so that CI never shows an earlier pass, and a bad path costs no time
  try {
    const bench::Outcome outcome = work();
    fmt::print("{}", as_json_ ? reports::to_json(outcome) : reports::console_summary(outcome));
    fmt::print(as_json_ ? stderr : stdout, "{}", write(outcome, title));
    return outcome.exit_status();
  } catch (const Error& error) {
    could_not(error.what());
    throw;
  }
}

Subcommand bench_command() {
  return {.name = "bench",
          .help = "Track the speed of any program across commits",
          .subcommands = {bench_run_command(), bench_compare_command(), bench_diff_command(),
                          bench_history_command()}};
}

}  // namespace reprove::cli
