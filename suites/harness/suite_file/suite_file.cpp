#include "reprove/harness/suite_file/suite_file.hpp"

#include <cstring>
#include <deque>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/repository.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"
#include "reprove/harness/suite_file/schema.hpp"
#include "reprove/harness/suite_file/tests/orphans.hpp"

namespace reprove {
namespace {

using namespace suite_file;

// The commit of the user's own repository. `git describe --dirty` would write to its index.
std::string commit_in(const Path& folder) {
  const auto git = [&](Strings arguments) {
    arguments.insert(arguments.begin(), {"git", "--no-optional-locks"});
    return run_process({.arguments = arguments, .folder = folder, .time_limit = 10});
  };
  const ProcessResult head = git({"rev-parse", "--verify", "HEAD"});
  if (!head.failure.empty()) return "";
  const bool is_dirty = !git({"status", "--porcelain", "--untracked-files=no"}).out.empty();
  return fmt::format(" at commit {}{}", trim(head.out), is_dirty ? "-dirty" : "");
}

void add_secret(const Text& secret, FileOfTests& file) {
  constexpr std::size_t shortest = 6;
  if (std::ranges::count(file.secrets, secret.value) > 0) return;
  const char* value = std::getenv(secret.value.c_str());
  if (!is_placeholder_name(secret.value) || file.variables.contains(secret.value))
    throw secret.error(fmt::format("'{}' cannot be the name of a secret", one_line(secret.value)));
  if (value == nullptr || std::strlen(value) < shortest)
    throw secret.error(
        fmt::format("set the environment variable {} to a secret of {} characters or more",
                    secret.value, shortest));
  file.variables[secret.value] = secret_mark(secret.value);
  file.secrets.push_back(secret.value);
}

class Reader {
 public:
  explicit Reader(std::map<std::string, std::string> settings) : settings_(std::move(settings)) {}

  /// All but its tests.
  FileOfTests heading_of(const SuitePlace& place, Layers& defaults) {
    const FileDescription& own = described_in(place.file);
    FileOfTests file{
        .place = place,
        .real_file = weakly_canonical(absolute(place.file)),
        .source = {place.id, own.title ? own.title->value : place.id, own.citation.value},
        .variables = {{"scratch", scratch_mark}, {"here", here_mark}},
        .origin = {origin_of(place.file)}};
    for (const Path& above : files_above(place.file))
      inherit(described_in(proximate(above)),
              above.parent_path().lexically_relative(canonical(absolute(place.file).parent_path())),
              file, defaults);
    inherit(own, ".", file, defaults);
    return file;
  }

  FileOfTests read(const SuitePlace& place) {
    Layers defaults;
    FileOfTests file = heading_of(place, defaults);
    const FileDescription& own = described_in(place.file);
    std::vector<std::pair<const Node*, const char*>> declared;
    for (const Node& table : own.tables) declared.emplace_back(&table, "table");
    for (const Node& test : own.tests) declared.emplace_back(&test, "test");
    for (const auto& [keys, section] : declared)
      std::ranges::move(
          instances_of(*keys, section, defaults, place.file, file.variables, *shared.listings),
          std::back_inserter(file.tests));
    if (file.tests.empty() && place.file.filename() != "reprove.toml")
      throw Error("{}: no [table.NAME] or [test.NAME]; `reprove init` writes an example",
                  place.file.string());
    return file;
  }

  void require_settings_in_use() const {
    for (const auto& [name, value] : settings_) {
      if (!variables_.contains(name))
        throw Error("--set: {}",
                    unknown_name("variable", name, {variables_.begin(), variables_.end()}));
    }
  }

  SharedByTables shared;

 private:
  const FileDescription& described_in(const Path& file) {
    const Path real = weakly_canonical(absolute(file));
    if (!files_.contains(real)) files_[real] = schema().read(read_document(file));
    return files_[real];
  }

  std::string origin_of(const Path& file) {
    const Path top = repository_of(file.parent_path());
    if (!commits_.contains(top)) commits_[top] = top.empty() ? "" : commit_in(top);
    return "suite: " + file.filename().string() + commits_[top];
  }

  void inherit(const FileDescription& above, const Path& way_back, FileOfTests& file,
               Layers& defaults) {
    const std::string here = way_back == "." ? here_mark : here_mark + "/" + way_back.string();
    for (const Text& variable : above.variables) {
      variables_.insert(variable.key);
      file.variables[variable.key] = settings_.contains(variable.key)
                                         ? settings_.at(variable.key)
                                         : replace_all(variable.value, "{here}", here);
    }
    for (const Text& secret : above.secrets) add_secret(secret, file);
    if (above.equation) file.equation = above.equation;
    if (above.defaults)
      defaults.push_back(
          {std::make_shared<const Node>(seen_from(*above.defaults, way_back)), true});
  }

  std::map<std::string, std::string> settings_;
  std::map<Path, FileDescription> files_;
  std::map<Path, std::string> commits_;
  std::set<std::string> variables_;
};

bool fits_golden_file_in(const SuitePlace& place, const SharedName& name, Reader& reader) try {
  const FileOfTests file = reader.read(place);
  const Variation all{.has_disabled = true};
  Planner planner(file, all, reader.shared);
  const auto has_it = [&](const PlannedSuite& run) {
    const auto* pending = std::get_if<PendingSuite>(&run);
    return pending != nullptr && pending->names_in_golden_files()[name];
  };
  for (std::size_t i = 0; i < file.tests.size(); ++i) {
    const PlannedSuite test = planner.plan(i);
    const auto& variants = as_declared(test).agreements;
    if (has_it(test) || (variants && std::ranges::any_of(*variants, has_it, &Agreement::run)))
      return true;
  }
  return false;
} catch (const Error&) {
  return false;  // a check of that file reports its mistake
}

// The file's own tests come first, and then all that inherit what it does.
bool fits_golden_file(Reader& reader, const Path& file, const SharedName& name) {
  const auto has_it = [&](const SuitePlace& place) {
    return fits_golden_file_in(place, name, reader);
  };
  if (has_it({file})) return true;
  std::vector<Path> givers = files_above(file);
  if (file.filename() == "reprove.toml") givers.push_back(absolute(file));
  return !givers.empty() && std::ranges::any_of(suite_files_below(givers[0].parent_path()), has_it);
}

// By its match, or else by its id, which may happen to be the path of a folder.
bool is_in_reach(const Instance& test, const FileOfTests& file) {
  const auto holds_it = [&](const Path& folder) {
    const auto holds = [&](const Path& path) {
      const Path real = weakly_canonical(file.real_file.parent_path() / path);
      return real == folder || !path_below(folder, real).empty();
    };
    return (!test.label.empty() && holds(test.path)) || holds(test.name());
  };
  return file.place.folders.empty() || std::ranges::any_of(file.place.folders, holds_it);
}

std::vector<Candidate> candidates_in(const std::deque<FileOfTests>& files) {
  std::vector<Candidate> all;
  std::map<std::string, const Instance*> by_id;
  for (const FileOfTests& file : files) {
    const std::string in_tree = id_in_tree(file.place.file);
    for (const Instance& test : file.tests) {
      const Candidate& added = all.emplace_back(Candidate{&test, file.place.id + "/" + test.name(),
                                                          in_tree + "/" + test.name(),
                                                          file.real_file, is_in_reach(test, file)});
      if (!added.is_in_reach) continue;
      if (const Instance* first = by_id.try_emplace(added.id, &test).first->second; first != &test)
        throw test.declared.error(fmt::format("the id '{}' is already that of the test at {}",
                                              one_line(added.id, 200), first->declared.place));
    }
  }
  const SuitePlace& first = files.at(0).place;
  if (by_id.empty() && !first.folders.empty())
    throw Error("there is no test in or below {}", proximate(first.folders[0]).string());
  if (by_id.empty())
    throw Error(
        "{}: no [table.NAME] or [test.NAME]; `reprove init` writes an example. For the tests of "
        "the "
        "files below it, name its folder",
        first.file.string());
  return all;
}

bool is_of_a_tree(const Instance& test) {
  const TableDescription& keys = *test.description;
  return test.keys[0] == "test" || !test.label.empty() || !(keys.value || keys.output);
}

}  // namespace

std::pair<std::shared_ptr<const FileEquation>, Bindings> equation_in(const Path& file,
                                                                     const Bindings& settings) {
  Layers defaults;
  const FileOfTests heading = Reader(settings).heading_of({file}, defaults);
  if (!heading.equation) throw Error("{} has no [equation]", file.string());
  const auto equation = std::make_shared<const FileEquation>(heading.equation);
  Bindings variables = heading.variables;
  variables.insert(settings.begin(), settings.end());
  const Texts in_use = equation->parameters(variables);
  for (const auto& [name, value] : settings) {
    if (std::ranges::count(in_use, name, &Text::key) == 0 && !heading.variables.contains(name))
      throw Error("--set: the equation has no '{}'", one_line(name));
  }
  return {equation, variables};
}

void add_suite_files(const std::vector<SuitePlace>& places, Plan& plan,
                     const std::map<std::string, std::string>& settings, const TestChoice& choice,
                     const Variation& variation) {
  const auto reader = std::make_shared<Reader>(settings);
  std::deque<FileOfTests> files;
  for (const SuitePlace& place : places) files.push_back(reader->read(place));
  reader->require_settings_in_use();
  for (const FileOfTests& file : files)
    reader->shared.ensembles += std::ranges::count_if(file.tests, [](const Instance& test) {
      return test.description->ensemble && !test.description->disabled;
    });
  plan.fits_golden_file = [reader](const Path& file, const SharedName& name) {
    return fits_golden_file(*reader, file, name);
  };
  const std::vector<bool> is_chosen = chosen(candidates_in(files), choice);

  auto first = is_chosen.begin();
  for (const FileOfTests& file : files) {
    const auto own = std::exchange(first, first + std::ssize(file.tests));
    if (std::find(own, first, true) == first) continue;
    plan.sources.push_back(file.source);
    Planner planner(file, variation, reader->shared);
    std::map<std::size_t, PlannedSuite> planned;
    for (std::size_t i = 0; i < file.tests.size(); ++i) {
      // Even if it is not chosen, so that its mistakes are found and its inputs are known.
      if (own[static_cast<std::ptrdiff_t>(i)] || file.tests[i].label.empty())
        planned.emplace(i, planner.plan(i));
    }
    if (!variation.baseline_folder) require_no_orphan(file, planned);
    for (auto& [i, suite] : planned) {
      if (own[static_cast<std::ptrdiff_t>(i)]) plan.suites.push_back(std::move(suite));
    }
    plan.counts_tests = plan.counts_tests || std::ranges::any_of(file.tests, is_of_a_tree);
  }
}

}  // namespace reprove
