#include "reprove/reports/report.hpp"

#include <fmt/core.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/html/page.hpp"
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

struct Panel {
  const Plot* plot;
  Path stem;
  Drawing drawing;
};

std::vector<Panel> panels_of(const Results& results, const Path& folder) {
  std::vector<Panel> panels;
  for (const SuiteResult& suite : results.suites) {
    for (const Figure& figure : suite.figures) {
      for (std::size_t i = 0; i < figure.panels.size(); ++i) {
        if (figure.panels[i].series.empty() && !figure.panels[i].heat_map) continue;
        const std::string name =
            figure.panels.size() == 1 ? figure.id : fmt::format("{}-{}", figure.id, i + 1);
        panels.push_back({&figure.panels[i], folder / path_of(suite.id) / slug(name)});
      }
    }
  }
  return panels;
}

void draw_and_save(Panel& panel) {
  const std::string stem = panel.stem.string();
  const auto earlier = [&](const char* extension) {
    return std::filesystem::is_regular_file(stem + extension) ? read_file(stem + extension) : "";
  };
  panel.drawing = draw(*panel.plot, stem + ".svg", {earlier(".gp"), earlier(".svg")});
  std::filesystem::remove(stem + ".svg");  // first, so that no image outlives its script
  write_file(stem + ".csv", plot_csv(*panel.plot));
  write_file(stem + ".gp", panel.drawing.script);
  if (panel.drawing.failure.empty()) write_file(stem + ".svg", panel.drawing.image);
}

}  // namespace

void write_refusal(const std::string& cause, const Path& folder) {
  if (!std::filesystem::exists(folder / "results.json")) return;
  write_file(folder / "summary.md", "# reprove: Could not check\n\n" + escape_markdown(cause) +
                                        "\n\nThe other files here are from an earlier run.\n");
  write_file(folder / "junit.xml",
             junit_xml({TestSuite{"reprove", {{"check", TestCase::Outcome::error, cause}}}}));
}

Strings write_report(const Results& results, const Path& folder) {
  require_no_golden_files_in(folder, results);
  write_file(folder / "results.json", to_json(results));
  write_file(folder / "junit.xml", junit_xml(results));
  write_file(folder / "summary.md", markdown_summary(results));
  for (const SuiteResult& suite : results.suites) {
    if (!suite.table) continue;
    const std::string stem = (folder / "tables" / path_of(suite.id)).string();
    write_file(stem + ".csv", table_csv(*suite.table));
    write_file(stem + ".tex", table_latex(suite, *suite.table));
  }

  std::vector<Panel> panels = panels_of(results, folder / "figures");
  in_parallel(panels.size(), std::max(results.threads, 1),
              [&](std::size_t i) { draw_and_save(panels[i]); });
  html::Drawings drawings;
  Strings failures;
  for (Panel& panel : panels) {
    if (!panel.drawing.failure.empty()) failures.push_back(panel.drawing.failure);
    drawings[panel.plot] = std::move(panel.drawing);
  }
  write_file(folder / "index.html", html::page(results, drawings));

  if (failures.empty()) return {};
  return {
      fmt::format("{} of {} could not be drawn, because {}. The verdicts are unaffected; figures "
                  "need gnuplot (Debian: gnuplot-nox).",
                  failures.size(), counted(panels.size(), "plot"), failures[0])};
}

}  // namespace reprove::reports
