// Each table as CSV and as LaTeX.
#include <fmt/format.h>

#include "reprove/harness/data/csv.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/latex.hpp"

namespace reprove::reports {
namespace {

template <class CellText>
std::vector<Strings> grid(const TableResult& table, CellText cell_text) {
  const TableShape& shape = table.shape;
  std::vector<Strings> lines{shape.row_keys};
  lines[0].insert(lines[0].end(), shape.columns.begin(), shape.columns.end());
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    lines.push_back(shape.rows[row]);
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      lines.back().push_back(cell_text(table.cells[shape.index(row, column)]));
    }
  }
  return lines;
}

}  // namespace

std::string table_csv(const TableResult& table) {
  const auto value = [](const CellResult& cell) {
    return cell.computed ? full_precision(*cell.computed) : "";
  };
  std::string text;
  for (const Strings& line : grid(table, value)) text += csv_line(line);
  return text;
}

std::string table_latex(const SuiteResult& suite, const TableResult& table) {
  const auto value = [](const CellResult& cell) -> std::string {
    if (cell.blew_up_as_declared()) return "blows up";
    if (!cell.computed) return cell.error.empty() ? "--" : "failed";
    if (cell.paper != PaperVerdict::differs) return cell.shown();
    return fmt::format("{} ({})", cell.shown(), cell.published);
  };
  std::string body;
  for (Strings& line : grid(table, value)) {
    for (std::string& cell : line) cell = latex_label(cell);
    body += "    " + join(line, " & ") + (body.empty() ? " \\\\\n    \\hline\n" : " \\\\\n");
  }

  const Tally tally = suite.tally();
  Strings caption{suite.title + ", recomputed.", suite.caption};
  if (tally.differ > 0)
    caption.emplace_back("Where the published value differs, it is in brackets.");
  if (tally.not_run > 0) caption.emplace_back("A dash marks a cell that was not run.");
  if (const Strings used = table.departures(); !used.empty()) {
    caption.push_back("Departures from the text: " + join(used) + ".");
  }
  return fmt::format(
      "\\begin{{table}}\n  \\centering\n  \\begin{{tabular}}{{{}{}}}\n    \\hline\n{}"
      "    \\hline\n  \\end{{tabular}}\n  \\caption{{{}}}\n\\end{{table}}\n",
      std::string(table.shape.row_keys.size(), 'l'), std::string(table.shape.columns.size(), 'r'),
      body, escape_latex(join(caption, " ")));
}

}  // namespace reprove::reports
