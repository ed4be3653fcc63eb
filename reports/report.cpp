#include "reprove/reports/report.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/figure_files.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/junit_writer.hpp"

namespace reprove::reports {
namespace {

// "wave1d/table-3.1" becomes a folder and a name.
Path path_of(std::string_view suite_id) {
  const std::size_t slash = suite_id.find('/');
  if (slash == std::string_view::npos) return slug(suite_id);
  return Path(slug(suite_id.substr(0, slash))) / slug(suite_id.substr(slash + 1));
}

void require_no_golden_files_in(const Path& folder, const Results& results) {
  namespace fs = std::filesystem;
  for (const SuiteResult& suite : results.suites) {
    for (const Path& golden : suite.golden_files) {
      for (const SuiteResult& other : results.suites) {
        for (const char* extension : {".csv", ".tex"}) {
          std::error_code absent;
          if (!fs::equivalent(golden, (folder / "tables" / path_of(other.id)).string() + extension,
                              absent))
            continue;
          throw Error("the report would write over {}; choose another --out", golden.string());
        }
      }
    }
  }
}

}  // namespace

void write_refusal(const std::string& cause, const Path& folder) {
  if (!std::filesystem::exists(folder / "results.json")) return;
  // Removed first, so that even on a full disk no earlier pass is left in their place.
  for (const char* name : {"summary.md", "junit.xml"}) std::filesystem::remove(folder / name);
  write_file(folder / "summary.md", "# reprove: Could not check\n\n" + escape_markdown(cause) +
                                        "\n\nThe other files here are from an earlier run.\n");
  write_file(folder / "junit.xml",
             junit_xml({TestSuite{"reprove", {{"check", TestCase::Outcome::error, cause}}}}));
}

Strings write_report(const Results& results, const Path& folder, const std::optional<Path>& cache) {
  require_no_golden_files_in(folder, results);
  FileBatch files;
  std::vector<PlacedFigure> figures;
  for (const SuiteResult& suite : results.suites) {
    for (const Figure& figure : suite.figures)
      figures.push_back({&figure, folder / "figures" / path_of(suite.id)});
    if (!suite.table) continue;
    const std::string stem = (folder / "tables" / path_of(suite.id)).string();
    files.add(stem + ".csv", table_csv(*suite.table));
    files.add(stem + ".tex", table_latex(suite, *suite.table));
    for (const Appendix& appendix : suite.appendices) {
      const std::string own_stem = folder / "appendices" / path_of(suite.id) / slug(appendix.id);
      files.add(own_stem + ".csv", table_csv(appendix.table));
      files.add(
          own_stem + ".tex",
          table_latex({.title = appendix.title, .caption = appendix.caption}, appendix.table));
    }
  }
  Strings warnings;
  const html::Drawings drawings = draw_all(figures, results.threads, files, warnings, cache);
  files.add(folder / "index.html",
            html::page(results, drawings, std::filesystem::exists(folder / "history.html")));
  files.add(folder / "junit.xml", junit_xml(results));
  files.add(folder / "summary.md", markdown_summary(results));
  files.add(folder / "results.json", to_json(results));
  files.commit();
  return warnings;
}

}  // namespace reprove::reports
