#include "reprove/reports/report.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/figure_files.hpp"
#include "reprove/reports/findings.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/referee_page.hpp"
#include "reprove/reports/junit_writer.hpp"
#include "reprove/reports/own_files.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports {
namespace {

constexpr std::array verdict_files{"index.html", "junit.xml", "results.json", "summary.md"};

// "wave1d/table-3.1" becomes a folder and a name.
Path path_of(std::string_view suite_id) {
  const std::size_t slash = suite_id.find('/');
  if (slash == std::string_view::npos) return slug(suite_id);
  return Path(slug(suite_id.substr(0, slash))) / slug(suite_id.substr(slash + 1));
}

void require_no_golden_files_among(const FileBatch& files, const Results& results) {
  std::map<Path, Path> golden_files;
  for (const SuiteResult* suite : results.with_parts()) {
    for (const Path& golden : suite->golden_files) {
      std::error_code absent;
      if (golden.extension() == ".csv" || golden.extension() == ".tex" ||
          is_symlink(golden, absent))
        golden_files[canonical(golden, absent)] = golden;
    }
  }
  for (const Path& target : files.targets()) {  // one that exists is given by its real path
    if (golden_files.contains(target))
      throw Error("the report would write over {}; choose another --out",
                  golden_files[target].string());
  }
}

void remove_referee_page(const Path& folder) {
  std::error_code failure;
  if (is_own_page(folder / html::referee_file)) remove(folder / html::referee_file, failure);
  if (failure)
    throw Error("cannot remove {}: {}", (folder / html::referee_file).string(), failure.message());
}

}  // namespace

std::optional<Path> referee_page_in(const Path& folder) {
  const Path page = folder / html::referee_file;
  return is_own_page(page) ? std::optional(page) : std::nullopt;
}

bool has_report(const Path& folder) {
  return std::ranges::any_of(verdict_files,
                             [&](const char* name) { return is_own_page(folder / name); });
}

void mark_unfinished(const std::string& cause, const Path& folder) {
  FileBatch files;
  try {
    remove_referee_page(folder);
    const std::string rest = "Any tables and figures here are from an earlier run.";
    files.add(
        folder / "index.html",
        html::document("could not check", html::element("h1", "Could not check") +
                                              html::element("p", escape_xml(cause), "outcome bad") +
                                              html::element("p", rest)));
    files.add(folder / "summary.md", fmt::format("# reprove: Could not check\n\n{}\n\n{}\n",
                                                 escape_markdown(cause), rest));
    files.add(folder / "junit.xml",
              junit_xml({TestSuite{"reprove", {{"check", TestCase::Outcome::error, cause}}}}));
    files.add(folder / "results.json", unfinished_json(cause));
    commit_report(files, folder);
  } catch (const Error&) {
    for (const char* name : verdict_files) {  // not even a full disk leaves an earlier pass
      if (is_own_page(folder / name)) std::filesystem::remove(folder / name);
    }
    throw;
  }
}

Strings write_report(const Results& results, const Path& folder, const std::optional<Path>& cache,
                     const std::optional<Sequel>& sequel) {
  // The files that give the exit status are the search's own. The rest add its findings to a
  // check's.
  const Results& shown = results.checked ? *results.checked : results;
  Findings findings = findings_of(shown, sequel ? sequel->grounds : Grounds());
  if (sequel && sequel->joins_earlier)
    findings = joined(read_findings(folder), std::move(findings));

  FileBatch files;
  std::vector<PlacedFigure> figures;
  for (const SuiteResult* part : shown.with_parts()) {
    const SuiteResult& suite = *part;
    for (const Figure& figure : suite.figures)
      figures.push_back({&figure, folder / "figures" / path_of(suite.id)});
    if (!suite.table && !suite.ensemble) continue;
    if (suite.table) {
      const std::string stem = (folder / "tables" / path_of(suite.id)).string();
      files.add(stem + ".csv", table_csv(*suite.table));
      files.add(stem + ".tex", table_latex(named_table(suite)));
    }
    for (const Appendix& appendix : suite.appendices) {
      const std::string own_stem = folder / "appendices" / path_of(suite.id) / slug(appendix.id);
      files.add(own_stem + ".csv", table_csv(appendix.table));
      files.add(own_stem + ".tex", table_latex(named_table(suite, appendix)));
    }
  }
  require_no_golden_files_among(files, shown);
  Strings warnings;
  const html::Drawings drawings = draw_all(figures, results.threads, files, warnings, cache);
  std::string opening = html::notices(findings);
  if (results.checked)
    opening.insert(
        0, html::element(
               "p", "The search for conventions: " + html::element("b", outcome(results)) + ".",
               "outcome idle"));
  files.add(folder / "index.html", html::page(shown, drawings,
                                              {opening, html::earlier_section(findings),
                                               exists(folder / "history.html")}));
  files.add(folder / "junit.xml", junit_xml(results));
  files.add(folder / "summary.md", markdown_summary(results));
  files.add(folder / "results.json", to_json(results));
  if (findings.has_tables())
    files.add(folder / html::referee_file, html::referee_page(findings, results.provenance));
  remove_referee_page(folder);
  commit_report(files, folder);
  if (sequel) record_findings(findings, folder);
  if (const std::string notice = html::outdated_notice(findings); !notice.empty())
    warnings.push_back(notice);
  return warnings;
}

}  // namespace reprove::reports
