#include "reprove/harness/base/stamps.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

bool is_of_report(const Path& path) {
  std::error_code unreadable;
  return is_among(
             path.filename().native(),
             {report_mark, last_runs_name, findings_name, "index.html", "junit.xml", "results.json",
              "summary.md", "referee.html", "tables", "appendices", "figures"}) &&
         exists(path.parent_path() / report_mark, unreadable);
}

std::string hash_tree(const Path& root, std::string (*describe)(const Path&)) {
  namespace fs = std::filesystem;
  if (!fs::is_directory(root)) return describe(root);
  Strings entries;
  constexpr auto options = fs::directory_options::follow_directory_symlink |
                           fs::directory_options::skip_permission_denied;
  for (fs::recursive_directory_iterator entry(root, options), end; entry != end; ++entry) {
    const Path& path = entry->path();
    std::error_code unreadable;
    if (path.filename() == ".git" || is_of_report(path)) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(unreadable)) {
      entries.push_back(path.lexically_relative(root).string() + " " + describe(path));
    }
  }
  std::ranges::sort(entries);
  return hash(join(entries, "\n"));
}

}  // namespace

std::optional<std::chrono::system_clock::time_point> changed_at(const Path& file) {
  using Clock = std::chrono::system_clock;
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0) return std::nullopt;
  return Clock::time_point(std::chrono::duration_cast<Clock::duration>(
      std::chrono::seconds(status.st_ctim.tv_sec) +
      std::chrono::nanoseconds(status.st_ctim.tv_nsec)));
}

std::string stamp_of(const Path& path) {
  return hash_tree(path, [](const Path& file) {
    const auto time = changed_at(file);
    return time ? std::to_string(time->time_since_epoch().count()) : std::string();
  });
}

std::string hash_of_content(const Path& path) { return hash_tree(path, hash_file); }

}  // namespace reprove
