#include "reprove/harness/suite_file/programs/program.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"
#include "reprove/harness/suite_file/programs/shell_line.hpp"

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

// Runs of one command may differ only in their decks. What `each` found is in the test's id.
std::string choices_in(const Run& run, const Ties& ties) {
  Strings choices;
  for (const auto& [name, value] : run.bindings) {
    const bool is_found = !ties.own_folder.empty() && is_among(name, {"name", "path", "folder"});
    if (unmarked(value) != "{" + name + "}" && !is_found)
      choices.push_back(name + " = " + one_line(unmarked(value), 40));
  }
  return choices.empty() ? "" : " (" + join(choices) + ")";
}

std::string name_of(const Run& run, const Ties& ties) {
  Strings steps;
  for (const Step& step : run.steps)
    steps.push_back(as_typed(step.arguments) +
                    (step.ranks > 0 ? " on " + counted(step.ranks, "rank") : ""));
  return join(steps, " && ") + choices_in(run, ties);
}

Strings commands_of(const Run& run, const Ties& ties) {
  Strings lines;
  if (run.directory != run.here || !run.deck.empty()) {
    const Path shown =
        is_in_scratch(run.directory) ? run.directory : run.directory.lexically_relative(run.here);
    lines.push_back("in " + unmarked(shown.native()) + choices_in(run, ties));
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
  std::string code = place(run.directory) + run.conditions.fingerprint();
  for (const Wanted& wanted : run.wanted)
    code += fmt::format("{}{}{}{}", hash(wanted.name), hash(wanted.after_name),
                        static_cast<int>(wanted.use), wanted.is_pattern);
  for (const Borrowed& files : run.borrowed) code += hash(files.pattern) + hash(files.as);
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

Strings environment_of(const RunDescription& described, const Bindings& bindings) {
  Strings variables;
  for (const Text& variable : described.environment)
    variables.push_back(variable.key + "=" + expand(variable.value, bindings));
  return variables;
}

}  // namespace

std::string unmet_need(const RunDescription& described, const Bindings& bindings,
                       const Path& folder) try {
  const Path here = fs::absolute(folder / ".");
  return Conditions::from({.needs = described.needs}, bindings)
      .unmet_need(here, with_here(environment_of(described, bindings), here));
} catch (const std::out_of_range&) {
  return "";  // it differs from cell to cell
}

Program::Program(const RunDescription& described, const Path& folder,
                 std::vector<Path> golden_files, std::optional<Rounding> rounding,
                 std::shared_ptr<SharedByTables> shared, Ties ties)
    : described_(described),
      folder_(placed(".", fs::absolute(folder.empty() ? "." : folder), {})),
      deck_(described, folder_, shared->listings),
      golden_files_(std::move(golden_files)),
      ties_(std::move(ties)),
      rounding_(std::move(rounding)),
      cacheable_(described.cache && !rounding_ &&
                 std::ranges::all_of(ties_.lenders, &Job::cacheable)),
      shared_(std::move(shared)) {
  for (const Path& golden : golden_files_)
    real_golden_files_.insert(fs::weakly_canonical(fs::absolute(table_name(golden).file)));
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
  for (Text& text : Conditions::texts_of(described_)) all.push_back(std::move(text));
  if (described_.ranks) all.push_back(*described_.ranks);
  return all;
}

Strings Program::formulas_in_use(const Bindings& bindings) const {
  std::set<std::string> names;
  for (const Text& text : equation().is_given() ? templates() : Texts{}) {
    for (const std::string& name : placeholders_in(text.value)) {
      if (!bindings.contains(name)) names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

int Program::ranks(const Bindings& bindings) const {
  if (!described_.ranks) return 0;
  const auto count = parse_number(expand(described_.ranks->value, bindings));
  if (!count || !(count->value >= 1 && count->value <= 1e6) ||
      count->value != std::floor(count->value))
    throw described_.ranks->error("'ranks' must be a whole number from 1 to 1000000");
  return static_cast<int>(count->value);
}

Run Program::run_for(const Bindings& bindings, const std::vector<Wanted>& wanted) const {
  Run run{.environment = environment_of(described_, bindings),
          .time_limit = described_.timeout,
          .here = folder_,
          .directory = deck_.directory(bindings),
          .deck = deck_.files(bindings),
          .borrowed = ties_.borrowed,
          .wanted = wanted,
          .conditions = Conditions::from(described_, bindings),
          .rounding = rounding_,
          .may_fail = ties_.may_fail,
          .secrets = shared_->secrets};
  if (!run.borrowed.empty() && !is_in_scratch(run.directory))
    throw described_.uses.at(0).error(
        R"(a copy must go into the run's own folder; add directory = "{scratch}")");
  std::erase_if(run.deck, [&](const DeckFile& file) {
    return file.is_match && real_golden_files_.contains(fs::weakly_canonical(file.source));
  });
  for (const Line& line : commands_) {
    Step& step = run.steps.emplace_back(Step{.ranks = line.is_under_mpi ? ranks(bindings) : 0});
    for (const Text& word : line.words) step.arguments.push_back(expand(word.value, bindings));
  }
  for (const Text& text : deck_.texts()) {
    for (const std::string& name : placeholders_in(text.value))
      run.bindings[name] = bindings.at(name);
  }
  run.wanted.insert(run.wanted.end(), ties_.handed_on.begin(), ties_.handed_on.end());
  for (Wanted& file : run.wanted) {
    if (!file.name.empty())
      file.path =
          placed(file.is_pattern ? Glob(file.name).folder() : file.name, run.directory, folder_);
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
  for (const Wanted& file : run.wanted) {
    use(file.is_pattern ? file.path : file.path.parent_path(), may_overlap);
    if (run.turn.empty() && !is_in_scratch(file.path)) run.turn = file.path;
  }
  if (described_.parallel == false) use(folder_, false);
  for (const DeckFile& file : run.deck) use(file.destination.parent_path(), false);
  if (std::ranges::any_of(run.folders, [](const auto& entry) { return !entry.second; }))
    run.turn = run.folders.begin()->first;
}

Path Program::output_path(const Bindings& bindings, const std::string& file) const {
  return placed(file, deck_.directory(bindings), folder_);
}

void Program::spare_golden_files(const Path& written) const {
  if (written.is_absolute() && real_golden_files_.contains(fs::weakly_canonical(written)))
    throw commands_[0].words[0].error(
        fmt::format("the command would write over the golden table {}",
                    written.lexically_relative(folder_).string()));
}

// With the deck's sources.
std::vector<InputFile> Program::declared_inputs(const Bindings& bindings, const Run& run) const {
  std::vector<InputFile> inputs;
  for (const Text& input : described_.inputs) {
    const Path path = placed(expand(input.value, bindings), folder_, folder_);
    if (is_in_scratch(path) || !fs::exists(path))
      throw input.missing_file(fmt::format("the input {} does not exist", unmarked(path.native())));
    inputs.push_back(shared_->files->at(path));
  }
  for (const DeckFile& file : run.deck) inputs.push_back(shared_->files->at(file.source));
  for (const InputFile& input : inputs) {
    declared_->insert(input.path);
    if (input.path != ties_.own_folder) shared_->sources->insert(input.path);
  }
  return inputs;
}

NamedFiles Program::named_files(const Bindings& bindings, const Run& run) const {
  NamedFiles named{.files = deck_.files_named(bindings)};
  const Strings environment = with_here(run.environment, folder_);
  for (const Step& step : run.steps)
    add_named_files(with_here(step.arguments, folder_), environment, run.directory, folder_, named);
  std::set<Path> written;
  for (const Wanted& file : run.wanted) written.insert(file.path);
  for (const DeckFile& file : run.deck) written.insert(file.destination);
  for (const Path& file : named.files) {
    if (is_script(file))
      named.modules.push_back(shared_->files->modules(file, written, cacheable_));
  }
  std::erase_if(named.files, [&](const Path& path) {
    const auto is_it = [&](const Wanted& file) {
      return path == file.path || path.native().starts_with(file.path.native() + "#");
    };
    return std::ranges::any_of(run.wanted, is_it) ||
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
  for (const auto& modules : named.modules) all += cacheable_ ? modules->content : modules->stamp;
  if (!cacheable_) {
    for (const Path& file : named.files) all += shared_->files->stamp(file);
    return hash(all);
  }
  for (const auto& paths :
       {named.files, named.folders, libraries_of(named, run, *shared_->files)}) {
    for (const Path& path : paths) all += inputs.emplace_back(shared_->files->at(path)).content;
  }
  // A run that rewrites one of these must fail the next check too.
  for (const Path& golden : golden_files_)
    inputs.push_back({table_name(golden).file, shared_->files->stamp(table_name(golden).file)});
  return hash(all);
}

// On a cluster, a run shares a task with those that it borrows from, or it would repeat them.
void Program::tie(Job& job) const {
  job.code += hash(ties_.identity);
  job.may_fail = ties_.may_fail;
  job.prerequisites = ties_.lenders;
  for (const Job& lender : ties_.lenders) {
    job.code += lender.identity();
    job.surroundings += lender.key();
    job.time_limit += lender.time_limit;
    if (job.turn.empty()) job.turn = lender.turn;
  }
  if (job.turn.empty() && !ties_.handed_on.empty()) job.turn = job.identity();
}

Job Program::job(const Bindings& given, const std::vector<Wanted>& wanted, double cost,
                 double highest_cost, const equations::Change& change) const {
  Bindings bindings = given;
  Bindings in_short = given;  // a formula would drown the job's name
  if (const Strings names = formulas_in_use(given); !names.empty()) {
    bindings.merge(equation().spelled(given, names, change));
    for (const std::string& name : names) in_short[name] = "{" + name + "}";
  }
  const auto shared_run = std::make_shared<const Run>(run_for(bindings, wanted));
  const Run& run = *shared_run;
  for (const Wanted& file : run.wanted) {
    spare_golden_files(file.path);
    if (!file.after_name.empty()) spare_golden_files(file.path.native() + file.after_name);
  }
  for (const DeckFile& file : run.deck) spare_golden_files(file.destination);
  std::vector<InputFile> inputs = declared_inputs(bindings, run);
  const std::string code = code_of(run, inputs);
  const NamedFiles named = named_files(bindings, run);
  if (!ties_.own_folder.empty()) shared_->sources->insert(named.files.begin(), named.files.end());
  const std::string around = surroundings(named, run, inputs);
  const int processes = std::max(1, ranks(bindings));
  const double longest = described_.timeout * static_cast<double>(run.steps.size());
  Job job{
      .name = name_of(in_short == bindings ? run : run_for(in_short, wanted), ties_),
      .code = code + (cacheable_ ? "" : " uncached") + (described_.timed ? " timed" : ""),
      .cost = described_.seconds
                  ? *described_.seconds * described_.cores * processes * cost / highest_cost
                  : cost,
      .run =
          [shared_run, inputs, modules = cacheable_ ? named.modules : decltype(named.modules){}](
              const JobContext& context) {
            Output result = execute(*shared_run, context);
            // The key describes the inputs as they were when it was made.
            result.may_be_cached = std::ranges::all_of(inputs, &InputFile::is_unchanged) &&
                                   std::ranges::all_of(modules, &Modules::is_unchanged);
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
      .commands = commands_of(run, ties_),
      .shell_line = shell_line_of(run),
      .folder = folder_.string(),
      .surroundings = around,
      .reads =
          [named, shared_run, shared = shared_] {
            std::set<Path> all(named.files.begin(), named.files.end());
            for (const Path& file : libraries_of(named, *shared_run, *shared->files))
              all.insert(file);
            return all;
          }};
  for (const auto& modules : named.modules) job.may_import.emplace_back(modules, &modules->files);
  tie(job);
  return job;
}

Strings Program::origin() const {
  Strings lines;
  for (const Line& line : commands_) lines.push_back("command: " + as_typed(values_of(line.words)));
  for (std::string& input : shared_->files->describe(*declared_, folder_))
    lines.push_back(std::move(input));
  return lines;
}

}  // namespace reprove::suite_file
