#include "reprove/harness/suite_file/tests/tree.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "reprove/harness/base/repository.hpp"
#include "reprove/harness/base/stamps.hpp"
#include "reprove/harness/check/golden/envelope.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view folders_file = "reprove.toml";
constexpr std::string_view tree_ending = ".reprove.toml";

bool is_in_a_tree(const Path& file) {
  return file.filename() == folders_file || file.native().ends_with(tree_ending);
}

bool is_our_folder(const Path& folder) {
  std::error_code unreadable;
  return folder.extension() == ".baseline" || exists(folder / report_mark, unreadable);
}

// Anyone can put a file into a folder such as /tmp, and a suite file runs programs.
bool is_a_strangers(const Path& file) {
  struct stat status {};
  return (fs::status(file.parent_path()).permissions() & fs::perms::sticky_bit) !=
             fs::perms::none &&
         ::lstat(file.c_str(), &status) == 0 && status.st_uid != ::geteuid();
}

}  // namespace

std::vector<SuitePlace> suite_files_below(const Path& folder) {
  const Path normal = (folder / "").lexically_normal();
  const bool is_outside = normal.is_absolute() || *normal.begin() == "..";
  const Path shown = is_outside ? fs::canonical(folder).filename() : normal;
  std::vector<SuitePlace> found;
  for (fs::recursive_directory_iterator entry(normal), end; entry != end; ++entry) {
    const Path& path = entry->path();
    if (std::error_code dangling; entry->is_directory(dangling)) {
      if (path.filename().native().starts_with('.') || is_our_folder(path))
        entry.disable_recursion_pending();
    } else if (is_in_a_tree(path) && !path.filename().native().starts_with('.')) {
      found.push_back({path.lexically_normal(),
                       suite_file::id_in_tree(shown / path.lexically_relative(normal))});
    }
  }
  std::ranges::sort(found, {}, [](const SuitePlace& place) {
    return std::pair(place.file.parent_path(), place.file.filename());
  });
  return found;
}

std::vector<SuitePlace> suite_files_above(const Path& folder) {
  std::vector<SuitePlace> found;
  for (const Path& file : suite_file::files_above(folder / folders_file)) {
    const Path near = fs::proximate(file);
    found.push_back({near,
                     *near.begin() == ".." ? file.parent_path().filename().string()
                                           : suite_file::id_in_tree(near),
                     {fs::canonical(folder)}});
  }
  return found;
}

std::vector<SuitePlace> suite_files_for(const std::string& id) {
  std::vector<SuitePlace> found;
  for (std::size_t end = id.find('/', 1); end != std::string::npos; end = id.find('/', end + 1)) {
    const std::string start = id.substr(0, end);
    for (const std::string& file : {start + "/" + std::string(folders_file),
                                    start + std::string(tree_ending), start + ".toml"}) {
      if (std::error_code absent; fs::is_regular_file(file, absent)) found.push_back({file, start});
    }
  }
  return found;
}

namespace suite_file {

std::string id_in_tree(const Path& file) {
  const Path normal = file.lexically_normal();
  if (normal.filename() == folders_file)
    return normal.has_parent_path() ? normal.parent_path() : normal.stem();
  return is_in_a_tree(normal) ? Path(normal).replace_extension().replace_extension()
                              : Path(normal).replace_extension();
}

std::vector<Path> files_above(const Path& file) {
  if (!is_in_a_tree(file)) return {};
  const Path own = fs::canonical(fs::absolute(file).parent_path());
  const Path top = repository_of(own);
  std::vector<Path> files;
  for (Path folder = own;; folder = folder.parent_path()) {
    const Path other = folder / folders_file;
    if (std::error_code absent; other != own / file.filename() &&
                                fs::is_regular_file(other, absent) && !is_a_strangers(other))
      files.insert(files.begin(), other);
    if (folder == top || !folder.has_relative_path()) return files;
  }
}

bool is_reproves_own(const Path& path) {
  return is_in_a_tree(path) || path.extension() == envelope_ending ||
         (is_directory(path) && is_our_folder(path));
}

}  // namespace suite_file
}  // namespace reprove
