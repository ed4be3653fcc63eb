#include "reprove/harness/suite_file/programs/inputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/programs/deck.hpp"

namespace reprove::suite_file {
namespace {

namespace fs = std::filesystem;

bool is_file(const Path& path) {
  std::error_code not_a_path;
  return !contains(path.native(), {"\0", 1}) && fs::is_regular_file(path, not_a_path);
}

// A word such as / or /tmp is not meant as an input.
bool is_folder(const Path& path) {
  std::error_code not_a_path;
  return !contains(path.native(), {"\0", 1}) && std::distance(path.begin(), path.end()) > 2 &&
         fs::is_directory(path, not_a_path);
}

struct Words {
  Strings programs;
  Strings others;
  Strings written;
};

bool is_script_option(const std::string& word) {
  return word.size() <= 4 && word.starts_with('-') && !word.starts_with("--") &&
         word.ends_with('c');
}

std::string take_shell_word(std::string_view& script) {
  std::string word;
  while (!script.empty() && !is_among(script[0], " \t\n;&|<>()`")) {
    const std::string_view first = script.substr(0, 1);
    script.remove_prefix(1);
    word += is_among(first[0], "'\"") ? take_until(script, first) : first;
  }
  return word;
}

// No shell's grammar: a word too many only costs a look for a file of that name.
void add_script(std::string_view script, Words& words) {
  char before = ';';
  while (!script.empty()) {
    const std::string word = take_shell_word(script);
    if (!word.empty()) {
      (before == '>' ? words.written : words.others).push_back(word);
      if (!is_among(before, " <>")) words.programs.push_back(word);
      if (!contains(word, "=") && word != "exec") before = ' ';
    } else if (!script.empty()) {
      if (!is_among(script[0], " \t")) before = script[0];
      script.remove_prefix(1);
    }
  }
}

}  // namespace

bool InputFile::is_unchanged() const { return stamp_of(path) == stamp; }

bool Modules::is_unchanged() const {
  std::string stamps;
  for (const Path& file : files) stamps += stamp_of(file);
  return hash(stamps) == stamp;
}

const InputFile& InputFiles::at(const Path& path) {
  const Path normal = path.lexically_normal();
  if (!seen_.contains(normal))
    seen_.emplace(normal, InputFile{normal, stamp(normal), hash_of_content(normal)});
  return seen_.at(normal);
}

const std::string& InputFiles::stamp(const Path& path) {
  if (!stamps_.contains(path)) stamps_[path] = stamp_of(path);
  return stamps_[path];
}

bool is_script(const Path& file) {
  return is_among(file.extension().native(),
                  {".py", ".jl", ".m", ".R", ".sh", ".awk", ".lua", ".edp"});
}

std::shared_ptr<const Modules> InputFiles::modules(const Path& script, std::set<Path> written,
                                                   bool by_content) {
  const auto is_alike = [&](const Path& file) {
    return file.extension() == script.extension() && file.parent_path() == script.parent_path();
  };
  std::erase_if(written, std::not_fn(is_alike));
  auto& known = modules_[{script.parent_path() / script.extension(), written, by_content}];
  if (known) return known;
  std::set<Path> paths;
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(script.parent_path(), unreadable)) {
    if (is_alike(entry) && is_file(entry) && !written.contains(entry)) paths.insert(entry);
  }
  std::string stamps;
  std::string contents;
  for (const Path& path : paths) {
    stamps += stamp(path);
    if (by_content) contents += at(path).content;
  }
  return known = std::make_shared<const Modules>(
             Modules{{paths.begin(), paths.end()}, hash(stamps), hash(contents)});
}

const std::vector<Path>& InputFiles::libraries(const Path& program, const Path& folder,
                                               const Strings& environment) {
  Strings steering;
  for (const std::string& variable : environment) {
    if (variable.starts_with("LD_")) steering.push_back(unmarked(variable));
  }
  const auto [entry, is_new] = libraries_.try_emplace({program, steering});
  if (!is_new) return entry->second;
  const std::string listing = run_process({{"ldd", program}, folder, steering, 60}).out;
  for (std::string_view rest = listing; !rest.empty();) {
    std::string_view line = trim(take_line(rest));
    if (contains(line, " => ")) take_until(line, " => ");
    if (const Path file = folder / take_until(line, " (0x"); is_file(file))
      entry->second.push_back(file.lexically_normal());
  }
  return entry->second;
}

Strings InputFiles::describe(const std::set<Path>& declared, const Path& here) {
  Strings lines;
  for (const Path& path : declared) {
    const Path relative = path.lexically_relative(here);
    const bool is_outside = relative.empty() || *relative.begin() == "..";
    if (lines.size() < 20)
      lines.push_back(fmt::format("input: {} (XXH3 {})",
                                  (is_outside ? path.filename() : relative).string(),
                                  at(path).content));
  }
  return lines;
}

void add_named_files(const Strings& arguments, const Strings& environment, const Path& directory,
                     const Path& here, NamedFiles& named) {
  Words words{{arguments[0]}, {arguments.begin() + 1, arguments.end()}};
  for (const std::string& variable : environment) {
    const std::string list = replace_all(variable, ":", "\n");
    for (std::string_view rest = list; !rest.empty() && !variable.starts_with("PATH=");)
      words.others.emplace_back(take_line(rest));
  }
  for (std::size_t i = 2; i < arguments.size(); ++i) {
    if (is_script_option(arguments[i - 1])) add_script(arguments[i], words);
  }
  for (const std::string& name : words.programs) {
    const Path own = find_program(name, is_in_scratch(directory) ? here : directory, environment);
    const Path program =
        (is_file(own) ? own : find_program(name, here, environment)).lexically_normal();
    if (is_file(program)) named.programs.push_back(program);
    if (is_file(program)) named.files.push_back(program);
  }
  for (const std::string& word : words.others) {
    for (const std::string& name : {word, word.substr(word.find('=') + 1)}) {
      if (name.empty() || std::ranges::count(words.written, name) > 0) continue;
      const Path path = placed(name, directory, here);
      if (is_file(path)) named.files.push_back(path);
      if (is_folder(path)) named.folders.push_back(path);
    }
  }
}

std::string telling_variables() {
  std::set<std::string> found;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    std::string_view name = *entry;
    if (take_any(name, {"LD_", "OMP_", "MKL_", "OPENBLAS_", "PYTHON", "JULIA_"}))
      found.emplace(*entry);
  }
  return hash(join({found.begin(), found.end()}, "\n"));
}

}  // namespace reprove::suite_file
