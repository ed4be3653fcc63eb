#include "reprove/harness/suite_file/programs/inputs.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/programs/deck.hpp"

namespace reprove::suite_file {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::system_clock;

bool is_file(const Path& path) {
  std::error_code not_a_path;
  return path.native().find(scratch_mark) == std::string::npos &&
         fs::is_regular_file(path, not_a_path);
}

Path locate(const std::string& program, const Path& folder) {
  const char* search_path = std::getenv("PATH");
  if (program.find('/') != std::string::npos || search_path == nullptr) return folder / program;
  const std::string folders = replace_all(search_path, ":", "\n");
  for (std::string_view rest = folders; !rest.empty();) {
    if (Path candidate = folder / take_line(rest) / program; is_file(candidate)) return candidate;
  }
  return {};
}

// One hash of what `describe` says about a file, or about every file in a folder.
std::string hash_tree(const Path& root, std::string (*describe)(const Path&)) {
  if (!fs::is_directory(root)) return describe(root);
  Strings entries;
  for (const auto& entry :
       fs::recursive_directory_iterator(root, fs::directory_options::follow_directory_symlink)) {
    if (entry.is_regular_file())
      entries.push_back(entry.path().lexically_relative(root).string() + " " + describe(entry));
  }
  std::ranges::sort(entries);
  return hash(join(entries, "\n"));
}

std::string last_change(const Path& file) {
  return std::to_string(changed_at(file).value_or(Clock::time_point()).time_since_epoch().count());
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

bool InputFile::is_unchanged() const { return hash_tree(path, last_change) == stamp; }

const InputFile& InputFiles::at(const Path& path) {
  const Path normal = path.lexically_normal();
  if (!seen_.contains(normal))
    seen_.emplace(normal,
                  InputFile{normal, hash_tree(normal, last_change), hash_tree(normal, hash_file)});
  return seen_.at(normal);
}

Strings InputFiles::describe(const Path& here) const {
  Strings lines;
  for (const auto& [path, input] : seen_) {
    const Path relative = path.lexically_relative(here);
    const bool is_outside = relative.empty() || *relative.begin() == "..";
    if (lines.size() < 20)
      lines.push_back(fmt::format("input: {} (XXH3 {})",
                                  (is_outside ? path.filename() : relative).string(),
                                  input.content));
  }
  return lines;
}

std::vector<Path> files_named_by(const Strings& arguments, const Strings& environment,
                                 const Path& directory, const Path& here) {
  Words words{{arguments[0]}, {arguments.begin() + 1, arguments.end()}};
  words.others.insert(words.others.end(), environment.begin(), environment.end());
  for (std::size_t i = 2; i < arguments.size(); ++i) {
    if (is_script_option(arguments[i - 1])) add_script(arguments[i], words);
  }
  std::vector<Path> files;
  for (const std::string& program : words.programs) {
    const Path in_directory = locate(program, directory);
    files.push_back(
        (is_file(in_directory) ? in_directory : locate(program, here)).lexically_normal());
  }
  for (const std::string& word : words.others) {
    files.push_back(placed(word, directory, here));
    if (const std::size_t equals = word.find('='); equals != npos)
      files.push_back(placed(word.substr(equals + 1), directory, here));
  }
  for (const std::string& word : words.written) std::erase(files, placed(word, directory, here));
  std::erase_if(files, [](const Path& file) { return !is_file(file); });
  return files;
}

std::optional<Clock::time_point> changed_at(const Path& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0) return std::nullopt;
  return Clock::time_point(std::chrono::duration_cast<Clock::duration>(
      std::chrono::seconds(status.st_ctim.tv_sec) +
      std::chrono::nanoseconds(status.st_ctim.tv_nsec)));
}

}  // namespace reprove::suite_file
