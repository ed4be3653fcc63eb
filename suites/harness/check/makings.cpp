#include "reprove/harness/check/makings.hpp"

#include <unistd.h>

#include <fstream>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/pick.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_files = 20;
constexpr std::string_view before_hash = " (XXH3 ";

std::string after(const Strings& lines, std::string_view start, std::string_view mark) {
  for (const std::string& line : lines) {
    if (line.starts_with(start) && contains(line, mark))
      return line.substr(line.find(mark) + mark.size());
  }
  return "";
}

std::map<std::string, std::set<std::string>> hashes_in(const Strings& lines) {
  std::map<std::string, std::set<std::string>> hashes;
  for (std::string_view line : lines) {
    if (!(take(line, "input: ") || take(line, "reads: ")) || !contains(line, before_hash)) continue;
    const std::size_t end = line.rfind(before_hash);
    hashes[std::string(line.substr(0, end))].emplace(line.substr(end));
  }
  return hashes;
}

}  // namespace

const std::string& Makings::hash_of(const Path& file) {
  if (!hashes_.contains(file)) hashes_[file] = hash_file(file);
  return hashes_[file];
}

Strings Makings::of(const Suite& part, const PlannedSuite& test) {
  const Settings& settings = results_.settings;
  Strings lines{"accepted: " + results_.provenance.date, results_.made_by()};
  if (part.origin.empty())
    lines[0] += fmt::format(", {} tier, {} reading", name(settings.tier), name(settings.reading));
  lines.insert(lines.end(), part.origin.begin(), part.origin.end());

  std::set<Path> files;
  const std::vector<Job> jobs = main_jobs_of(test);
  for (std::size_t i = 0; i < std::min(jobs.size(), most_files); ++i) {
    if (jobs[i].reads) files.merge(jobs[i].reads());
  }
  std::set<std::string> libraries;
  std::size_t listed = 0;
  for (const Path& file : files) {
    if (::access(file.c_str(), R_OK) != 0 || !is_regular_file(file)) continue;
    if (file.extension() == ".so" || contains(file.filename().native(), ".so.")) {
      libraries.insert(hash_of(file));
    } else if (++listed <= most_files) {
      lines.push_back(
          fmt::format("reads: {}{}{})", file.filename().string(), before_hash, hash_of(file)));
    }
  }
  if (!libraries.empty())
    lines.push_back(fmt::format("reads: its shared libraries{}{})", before_hash,
                                hash(join({libraries.begin(), libraries.end()}))));
  return lines;
}

Strings recorded_makings(const Path& baseline) {
  if (!start_of(table_name(baseline).file).starts_with("# reprove baseline")) return {};
  Strings lines;
  std::ifstream file(table_name(baseline).file);
  for (std::string line; std::getline(file, line) && line.starts_with("# ") &&
                         !line.starts_with("# The output follows");)
    lines.emplace_back(trim(std::string_view(line).substr(2)));
  return lines;
}

Strings changed_makings(const Strings& recorded, const Strings& present) {
  Strings all;
  auto hashes = hashes_in(present);
  for (const auto& [name, content] : hashes_in(recorded)) {
    if (const auto found = hashes.extract(name); !found || found.mapped() != content)
      all.push_back(name + (found ? " changed" : " is no longer used"));
  }
  if (after(recorded, "reads: ", ": ").empty()) hashes.clear();  // it does not list them all
  for (const auto& [name, content] : hashes) all.push_back(name + " is new");
  for (const auto& [what, start, mark] :
       {std::tuple("command", "command: ", ": "), std::tuple("processor", "reprove ", "; "),
        std::tuple("commit", "suite: ", " at commit ")}) {
    const std::string before = after(recorded, start, mark);
    const std::string now = after(present, start, mark);
    if (!before.empty() && !now.empty() && !contains("; " + before + ";", "; " + now + ";"))
      all.push_back(fmt::format("the {} was {}, and is {}", what, before, now));
  }
  return all;
}

Strings entries_in(const Strings& makings, std::string_view key) {
  Strings entries;
  for (std::string_view line : makings) {
    if (take(line, key) && take(line, ": ")) entries.emplace_back(line);
  }
  return entries;
}

std::string commit_in_makings(const Strings& makings) {
  const std::string commit = after(makings, "suite: ", " at commit ");
  return commit.substr(0, commit.find_first_not_of("0123456789abcdef"));
}

}  // namespace reprove
