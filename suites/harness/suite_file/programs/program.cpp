#include "reprove/harness/suite_file/programs/program.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"

namespace reprove::suite_file {
namespace {

namespace fs = std::filesystem;

std::string as_typed(const Strings& arguments) {
  Strings words;
  for (const std::string& given : arguments) {
    const std::string argument = unmarked(given);
    const bool is_word = !argument.empty() && argument.find_first_of(" \t\n") == std::string::npos;
    words.push_back(is_word ? one_line(argument, 200) : "'" + one_line(argument, 40) + "'");
  }
  return join(words, " ");
}

// Runs of one command may differ only in their decks.
std::string choices_in(const Run& run) {
  Strings choices;
  for (const auto& [name, value] : run.bindings) {
    if (value != scratch_mark && value != here_mark)
      choices.push_back(name + " = " + one_line(value, 40));
  }
  return choices.empty() ? "" : " (" + join(choices) + ")";
}

std::string name_of(const Run& run) {
  Strings steps;
  for (const Step& step : run.steps)
    steps.push_back(as_typed(step.arguments) +
                    (step.ranks > 0 ? " on " + counted(step.ranks, "rank") : ""));
  return join(steps, " && ") + choices_in(run);
}

Strings commands_of(const Run& run) {
  Strings lines;
  if (run.directory != run.here || !run.deck.empty()) {
    const Path shown =
        is_in_scratch(run.directory) ? run.directory : run.directory.lexically_relative(run.here);
    lines.push_back("in " + unmarked(shown.native()) + choices_in(run));
  }
  for (const Step& step : run.steps) {
    Strings words = step.ranks > 0 ? mpi_launcher(step.ranks) : Strings{};
    for (const std::string& argument : step.arguments) words.push_back(unmarked(argument));
    lines.push_back("$ " + shell_words(words));
  }
  return lines;
}

// Paths count from the suite's folder, so that the code is the same in any checkout.
std::string code_of(const Run& run, const std::vector<InputFile>& inputs) {
  const auto place = [&](const Path& path) {
    return hash((path.is_absolute() ? path.lexically_relative(run.here) : path).native());
  };
  std::string code = place(run.output) + place(run.directory) + hash(run.after_name);
  if (run.rounding) code += hash(run.rounding->mode);
  for (const InputFile& input : inputs) code += input.content;
  for (const DeckFile& file : run.deck) code += place(file.destination) + place(file.source);
  for (const auto& [name, value] : run.bindings) code += hash(name + "=" + value);
  for (const Step& step : run.steps) code += hash(join(step.arguments, {"\0", 1}));
  return code + hash(join(run.environment, {"\0", 1}));
}

}  // namespace

Program::Program(const RunDescription& described, const Path& folder,
                 std::vector<Path> protected_files, std::optional<Rounding> rounding)
    : described_(described),
      folder_(placed(".", fs::absolute(folder.empty() ? "." : folder), {})),
      deck_(described, folder_),
      protected_files_(std::move(protected_files)),
      rounding_(std::move(rounding)),
      // Without declared inputs nothing says when a result goes stale: a library may change.
      cacheable_(described.cache.value_or(!described.inputs.empty()) && !rounding_) {
  read_commands();
}

void Program::read_commands() {
  for (const Texts& words : described_.commands) {
    const bool is_under_mpi = described_.ranks && words.size() > 1 && words[0].value == mpi_word;
    commands_.push_back({{words.begin() + (is_under_mpi ? 1 : 0), words.end()}, is_under_mpi});
  }
  if (!described_.ranks || std::ranges::any_of(commands_, &Line::is_under_mpi)) return;
  if (commands_.size() > 1)
    throw described_.ranks->error(
        fmt::format(R"(which commands run under MPI? Start each of those with "{}")", mpi_word));
  commands_[0].is_under_mpi = true;
}

Texts Program::templates() const {
  Texts all = deck_.texts();
  for (const Line& line : commands_) all.insert(all.end(), line.words.begin(), line.words.end());
  all.insert(all.end(), described_.inputs.begin(), described_.inputs.end());
  all.insert(all.end(), described_.environment.begin(), described_.environment.end());
  if (described_.ranks) all.push_back(*described_.ranks);
  return all;
}

int Program::ranks(const Bindings& bindings) const {
  if (!described_.ranks) return 0;
  const auto count = parse_number(expand(described_.ranks->value, bindings));
  if (!count || !(count->value >= 1 && count->value <= 1e6) ||
      count->value != std::floor(count->value))
    throw described_.ranks->error("'ranks' must be a whole number from 1 to 1000000");
  return static_cast<int>(count->value);
}

Run Program::run_for(const Bindings& bindings, const std::string& declared) const {
  Run run{.time_limit = described_.timeout,
          .here = folder_,
          .directory = deck_.directory(bindings),
          .deck = deck_.files(bindings),
          .rounding = rounding_};
  for (const Line& line : commands_) {
    Step& step = run.steps.emplace_back(Step{.ranks = line.is_under_mpi ? ranks(bindings) : 0});
    for (const Text& word : line.words) step.arguments.push_back(expand(word.value, bindings));
  }
  for (const Text& variable : described_.environment)
    run.environment.push_back(variable.key + "=" + expand(variable.value, bindings));
  for (const Text& text : deck_.texts()) {
    for (const std::string& name : placeholders_in(text.value))
      run.bindings[name] = bindings.at(name);
  }
  if (const std::string file = output_file(declared); !file.empty()) {
    run.output = placed(file, run.directory, folder_);
    run.after_name = declared.substr(file.size());
  }
  run.is_timed = described_.timed;
  const auto is_shared = [](const DeckFile& file) { return !is_in_scratch(file.destination); };
  if (!described_.parallel || std::ranges::any_of(run.deck, is_shared)) {
    run.turn = folder_;
  } else if (!is_in_scratch(run.output)) {
    run.turn = run.output;
  }
  return run;
}

Path Program::output_path(const Bindings& bindings, const std::string& declared) const {
  return run_for(bindings, declared).output;
}

void Program::spare_golden_files(const Run& run) const {
  std::vector<Path> written{run.output, run.output.native() + run.after_name};
  for (const DeckFile& file : run.deck) written.push_back(file.destination);
  for (const Path& golden : protected_files_) {
    for (const Path& path : written) {
      if (!path.is_absolute() ||
          fs::weakly_canonical(table_name(golden).file) != fs::weakly_canonical(path))
        continue;
      throw commands_[0].words[0].error(
          fmt::format("the command would write over the golden table {}", golden.string()));
    }
  }
}

// The declared inputs, the deck's sources, and the files that the commands name.
std::vector<InputFile> Program::inputs_of(const Bindings& bindings, const Run& run) const {
  std::vector<InputFile> inputs;
  for (const Text& input : described_.inputs) {
    const Path path = placed(expand(input.value, bindings), folder_, folder_);
    if (is_in_scratch(path) || !fs::exists(path))
      throw input.error(fmt::format("the input {} does not exist", unmarked(path.native())));
    inputs.push_back(seen_->at(path));
  }
  for (const DeckFile& file : run.deck) inputs.push_back(seen_->at(file.source));
  if (!cacheable_) return inputs;
  std::vector<Path> named = deck_.files_named(bindings);
  for (const Step& step : run.steps)
    std::ranges::copy(files_named_by(step.arguments, run.environment, run.directory, folder_),
                      std::back_inserter(named));
  for (const Path& path : named) {
    const bool is_written = path == run.output ||
                            path.native().starts_with(run.output.native() + "#") ||
                            std::ranges::count(run.deck, path, &DeckFile::destination) > 0;
    if (!is_written) inputs.push_back(seen_->at(path));
  }
  return inputs;
}

Job Program::job(const Bindings& bindings, const std::string& declared, double cost,
                 double highest_cost) const {
  const Run run = run_for(bindings, declared);
  spare_golden_files(run);
  const std::vector<InputFile> inputs = inputs_of(bindings, run);
  const int processes = std::max(1, ranks(bindings));
  const double longest = described_.timeout * static_cast<double>(run.steps.size());
  return {.name = name_of(run),
          .code = code_of(run, inputs) + (cacheable_ ? "" : " uncached") +
                  (described_.timed ? " timed" : ""),
          .cost = described_.seconds
                      ? *described_.seconds * described_.cores * processes * cost / highest_cost
                      : cost,
          .run =
              [run, inputs](const JobContext& context) {
                Output result = execute(run, context);
                // The key describes the inputs as they were when it was made.
                result.may_be_cached = std::ranges::all_of(inputs, &InputFile::is_unchanged);
                return result;
              },
          .cacheable = cacheable_,
          .memory = 1e9 * described_.memory_gb,
          .cores = described_.cores,
          .ranks = processes,
          .runs_alone = described_.timed,
          .cost_is_seconds = described_.seconds.has_value(),
          .time_limit =
              std::min(longest, 4 * described_.seconds.value_or(longest)),  // the costs are a guess
          .turn = run.turn,
          .commands = commands_of(run),
          .folder = folder_.string()};
}

Strings Program::origin() const {
  Strings lines;
  for (const Line& line : commands_) lines.push_back("command: " + as_typed(values_of(line.words)));
  for (std::string& input : seen_->describe(folder_)) lines.push_back(std::move(input));
  return lines;
}

}  // namespace reprove::suite_file
