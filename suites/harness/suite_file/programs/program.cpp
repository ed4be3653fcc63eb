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
      choices.push_back(name + " = " + one_line(unmarked(value), 40));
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

Strings with_here(Strings texts, const Path& here) {
  for (std::string& text : texts) text = replace_all(text, here_mark, here.native());
  return texts;
}

std::vector<Path> libraries_of(const NamedFiles& named, const Run& run, InputFiles& files) {
  const Path& folder =
      is_in_scratch(run.directory) || !fs::exists(run.directory) ? run.here : run.directory;
  std::vector<Path> all;
  for (const Path& program : named.programs)
    std::ranges::copy(files.libraries(program, folder, with_here(run.environment, run.here)),
                      std::back_inserter(all));
  return all;
}

}  // namespace

Program::Program(const RunDescription& described, const Path& folder,
                 std::vector<Path> golden_files, std::optional<Rounding> rounding,
                 std::shared_ptr<SharedByTables> shared)
    : described_(described),
      folder_(placed(".", fs::absolute(folder.empty() ? "." : folder), {})),
      deck_(described, folder_),
      golden_files_(std::move(golden_files)),
      rounding_(std::move(rounding)),
      cacheable_(described.cache && !rounding_),
      shared_(std::move(shared)) {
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
          .rounding = rounding_,
          .secrets = shared_->secrets};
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
  take_turns(run);
  return run;
}

// Nothing tells which files a program writes, so a run has each folder that it is known to use.
void Program::take_turns(Run& run) const {
  const bool may_overlap = described_.parallel == true;
  const auto use = [&](const Path& folder, bool is_shared) {
    if (is_in_scratch(folder) || folder.empty()) return;
    bool& shares = run.folders.try_emplace(fs::weakly_canonical(folder), true).first->second;
    shares = shares && is_shared;
  };
  use(run.directory, may_overlap);
  use(run.output.parent_path(), may_overlap);
  if (described_.parallel == false) use(folder_, false);
  for (const DeckFile& file : run.deck) use(file.destination.parent_path(), false);
  if (std::ranges::any_of(run.folders, [](const auto& entry) { return !entry.second; })) {
    run.turn = run.folders.begin()->first;
  } else if (!is_in_scratch(run.output)) {
    run.turn = run.output;
  }
}

Path Program::output_path(const Bindings& bindings, const std::string& declared) const {
  return run_for(bindings, declared).output;
}

void Program::spare_golden_files(const Run& run) const {
  std::vector<Path> written{run.output, run.output.native() + run.after_name};
  for (const DeckFile& file : run.deck) written.push_back(file.destination);
  for (const Path& golden : golden_files_) {
    for (const Path& path : written) {
      if (!path.is_absolute() ||
          fs::weakly_canonical(table_name(golden).file) != fs::weakly_canonical(path))
        continue;
      throw commands_[0].words[0].error(
          fmt::format("the command would write over the golden table {}", golden.string()));
    }
  }
}

// With the deck's sources.
std::vector<InputFile> Program::declared_inputs(const Bindings& bindings, const Run& run) const {
  std::vector<InputFile> inputs;
  for (const Text& input : described_.inputs) {
    const Path path = placed(expand(input.value, bindings), folder_, folder_);
    if (is_in_scratch(path) || !fs::exists(path))
      throw input.error(fmt::format("the input {} does not exist", unmarked(path.native())));
    inputs.push_back(shared_->files.at(path));
  }
  for (const DeckFile& file : run.deck) inputs.push_back(shared_->files.at(file.source));
  for (const InputFile& input : inputs) {
    declared_->insert(input.path);
    shared_->sources->insert(input.path);
  }
  return inputs;
}

NamedFiles Program::named_files(const Bindings& bindings, const Run& run) const {
  NamedFiles named{.files = deck_.files_named(bindings)};
  const Strings environment = with_here(run.environment, folder_);
  for (const Step& step : run.steps)
    add_named_files(with_here(step.arguments, folder_), environment, run.directory, folder_, named);
  std::erase_if(named.files, [&](const Path& path) {
    return path == run.output || path.native().starts_with(run.output.native() + "#") ||
           std::ranges::count(run.deck, path, &DeckFile::destination) > 0;
  });
  std::ranges::sort(named.files);
  named.files.erase(std::unique(named.files.begin(), named.files.end()), named.files.end());
  return named;
}

// For the cache, the content of all that can be seen, which is added to the inputs. To resume,
// it is enough that no named file was touched.
std::string Program::surroundings(const NamedFiles& named, const Run& run,
                                  std::vector<InputFile>& inputs) const {
  std::string all = telling_variables();
  if (!cacheable_) {
    for (const Path& file : named.files) all += shared_->files.stamp(file);
    return hash(all);
  }
  for (const auto& paths : {named.files, named.folders, libraries_of(named, run, shared_->files)}) {
    for (const Path& path : paths) all += inputs.emplace_back(shared_->files.at(path)).content;
  }
  // A run that rewrites one of these must fail the next check too.
  for (const Path& golden : golden_files_)
    inputs.push_back({table_name(golden).file, shared_->files.stamp(table_name(golden).file)});
  return hash(all);
}

Job Program::job(const Bindings& bindings, const std::string& declared, double cost,
                 double highest_cost) const {
  const Run run = run_for(bindings, declared);
  spare_golden_files(run);
  std::vector<InputFile> inputs = declared_inputs(bindings, run);
  const std::string code = code_of(run, inputs);
  const NamedFiles named = named_files(bindings, run);
  const std::string around = surroundings(named, run, inputs);
  const int processes = std::max(1, ranks(bindings));
  const double longest = described_.timeout * static_cast<double>(run.steps.size());
  return {.name = name_of(run),
          .code = code + (cacheable_ ? "" : " uncached") + (described_.timed ? " timed" : ""),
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
          .folder = folder_.string(),
          .surroundings = around,
          .reads =
              [named, run, shared = shared_] {
                std::set<Path> all(named.files.begin(), named.files.end());
                for (const Path& file : libraries_of(named, run, shared->files)) all.insert(file);
                return all;
              }};
}

Strings Program::origin() const {
  Strings lines;
  for (const Line& line : commands_) lines.push_back("command: " + as_typed(values_of(line.words)));
  for (std::string& input : shared_->files.describe(*declared_, folder_))
    lines.push_back(std::move(input));
  return lines;
}

}  // namespace reprove::suite_file
