// Each table as CSV and as LaTeX.
#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "reprove/harness/data/csv.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/latex.hpp"
#include "reprove/reports/latex_layout.hpp"

namespace reprove::reports {
namespace {

template <class LabelText, class CellText>
std::vector<Strings> grid(const TableResult& table, LabelText label_text, CellText cell_text) {
  const auto labels = [&](Strings texts) {
    for (std::string& text : texts) text = label_text(text);
    return texts;
  };
  const TableShape& shape = table.shape;
  Strings head = shape.row_keys;
  head.insert(head.end(), shape.columns.begin(), shape.columns.end());
  std::vector<Strings> lines{labels(head)};
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    lines.push_back(labels(shape.rows[row]));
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
  for (const Strings& line : grid(table, std::identity(), value)) text += csv_line(line);
  return text;
}

NamedTable named_table(const SuiteResult& suite) {
  return {suite.id, suite.title, suite.caption, &suite.table.value()};
}

NamedTable named_table(const SuiteResult& suite, const Appendix& appendix) {
  return {suite.id + "/" + appendix.id, appendix.title, appendix.caption, &appendix.table};
}

std::string table_latex(const NamedTable& named) {
  const TableResult& table = *named.table;
  const auto value = [](const CellResult& cell) -> std::string {
    if (cell.blew_up_as_declared()) return "blows up";
    if (!cell.computed) return cell.error.empty() ? "--" : "failed";
    if (cell.paper != PaperVerdict::differs) return latex_label(cell.shown());
    return fmt::format("{} ({})", latex_label(cell.shown()), latex_label(cell.published));
  };
  const auto has = [&](PaperVerdict verdict) {
    return std::ranges::any_of(table.cells, [&](const CellResult& cell) {
      return !cell.is_blank && cell.paper == verdict;
    });
  };
  Strings caption{latex_text(named.title) + ", recomputed.", latex_text(named.caption)};
  if (has(PaperVerdict::differs))
    caption.emplace_back("Where the published value differs, it is in brackets.");
  if (has(PaperVerdict::not_run)) caption.emplace_back("A dash marks a cell that was not run.");
  if (const Strings used = table.departures(); !used.empty())
    caption.push_back(escape_latex("Departures from the text: " + join(used) + "."));
  return latex_floats(grid(table, latex_label, value), table.shape.row_keys.size(),
                      join(caption, " "));
}

}  // namespace reprove::reports
