#include "reprove/reports/own_files.hpp"

#include <fstream>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/stamps.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::reports {
namespace {

namespace fs = std::filesystem;

std::set<Path> listed_in(const Path& folder) {
  std::set<Path> names;
  std::ifstream list(folder / report_mark);
  for (std::string name; std::getline(list, name);) names.insert(name);
  return names;
}

// CI systems drop hidden files when they copy a report.
std::set<Path> unlisted_in(const Path& folder) {
  std::set<Path> names;
  if (exists(folder / report_mark) ||
      !(is_own_page(folder / "results.json") || is_own_page(folder / "history.html")))
    return names;
  for (const char* part : {"tables", "appendices", "figures"}) {
    std::error_code absent;
    for (const auto& entry : fs::recursive_directory_iterator(folder / part, absent))
      names.insert(entry.path().lexically_relative(folder));
  }
  return names;
}

}  // namespace

bool is_own_page(const Path& file) {
  const std::string start = start_of(file);
  if (file.extension() == ".html") return contains(start, "<title>reprove: ");
  if (file.extension() == ".xml") return contains(start, R"(<testsuites name="reprove")");
  if (file.extension() == ".md") return start.starts_with("# reprove: ");
  return file.extension() == ".json" && contains(start, R"("exit_status": )") &&
         (contains(start, R"("reading": )") || contains(start, R"("unfinished": )"));
}

void commit_report(FileBatch& files, const Path& folder) {
  const Path top = weakly_canonical(absolute(folder));
  const std::set<Path> listed = listed_in(top);
  std::set<Path> added = unlisted_in(top);
  for (const Path& file : files.targets()) {
    const Path name = weakly_canonical(absolute(file)).lexically_relative(top);
    if (listed.contains(name) || added.contains(name) || is_own_page(file)) continue;
    if (exists(file) && !is_empty(file))
      throw Error(
          "the report would write over {}, which reprove did not write; choose another --out",
          file.string());
    if (name.has_parent_path()) added.insert(name);
  }
  std::string lines;
  for (const Path& name : added) lines += name.string() + "\n";
  // Only ever added to, since several checks may share the folder.
  if (!(std::ofstream(top / report_mark, std::ios::app) << lines).flush())
    throw Error("cannot write {}", (folder / report_mark).string());
  files.commit();
}

std::string commit_page(const Path& page, std::string_view html) {
  FileBatch files;
  files.add(page, html);
  commit_report(files, page.parent_path());
  return fmt::format("Report: {}\n", absolute(page).lexically_normal().string());
}

}  // namespace reprove::reports
