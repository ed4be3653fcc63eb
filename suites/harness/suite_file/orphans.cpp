#include "reprove/harness/suite_file/orphans.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {
namespace {

Path in_full(const Path& path) { return std::filesystem::absolute(path).lexically_normal(); }

std::set<Path> entries_of(const Path& folder) {
  std::set<Path> entries;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    if (!entry.path().filename().native().starts_with('.')) entries.insert(entry);
  }
  return entries;
}

}  // namespace

void require_no_orphan(const Path& file, const FileDescription& described,
                       const std::vector<PlannedSuite>& suites) {
  const Path own = Path(file).replace_extension(".baseline");
  for (const TableDescription& table : described.tables) {  // another value claims another file
    if (table.baseline && contains(table.baseline->value, own.filename().native()) &&
        !placeholders_in(table.baseline->value).empty())
      return;
  }
  std::set<Path> claimed;
  for (const PlannedSuite& suite : suites) {
    for (const auto& [path, stamp] : as_declared(suite).golden_stamps) {
      for (Path part = in_full(path); claimed.insert(part).second;) part = part.parent_path();
    }
  }
  for (const TableDescription& table : described.tables) {  // it has a gate, wherever that is now
    for (const char* ending : {"", ".csv"})
      claimed.insert(in_full(own / (slug(table.name) + ending)));
  }
  for (const Path& entry : entries_of(own)) {
    const bool is_baseline = is_directory(entry) ? !is_empty(entry) : entry.extension() == ".csv";
    if (is_baseline && !claimed.contains(in_full(entry)))
      throw Error("{} is the baseline of no table in {}; rename it with its table, or remove it",
                  entry.string(), file.string());
  }
  if (exists(own) || !claimed.contains(in_full(own))) return;
  for (const Path& other : entries_of(in_full(file).parent_path())) {
    if (other.extension() != ".baseline" || exists(Path(other).replace_extension(".toml")))
      continue;
    for (const Path& entry : entries_of(other)) {
      if (!claimed.contains(entry) && claimed.contains(in_full(own / entry.filename())))
        throw Error("{} is left from a suite file that is gone; rename it to {}, or remove it",
                    other.filename().string(), own.filename().string());
    }
  }
}

}  // namespace reprove::suite_file
