// The two tables of a referee's account. The first has only published values, so that a recomputed
// one, and with it each difference, appears once: in the second.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/referee_page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/sheets.hpp"

namespace reprove::reports::html {
namespace {

using Places = std::vector<std::size_t>;

struct Mark {
  std::string_view sign;
  std::string_view meaning;
};

const std::map<Standing, Mark> standing_marks{
    {Standing::agrees, {"✓", "agrees"}},
    {Standing::differs, {"≠", "differs, and is listed below"}},
    {Standing::follows,
     {"†", "is what the published errors give, and differs from our order only because they do"}},
    {Standing::not_recomputed, {"○", "not recomputed"}},
    {Standing::run_failed, {"?", "our run gave no result"}}};

// In digits, with a mark and the space around it.
std::size_t width_of(const TableResult& table, const Places& rows, std::size_t column) {
  std::size_t widest = std::clamp<std::size_t>(table.shape.columns[column].size(), 2, 14) - 2;
  for (const std::size_t row : rows) {
    const CellResult& cell = table.cells[table.shape.index(row, column)];
    const bool has_power = cell.printed.notation == Number::Notation::scientific;
    widest = std::max(widest, has_power ? static_cast<std::size_t>(cell.printed.digits) + 6
                                        : cell.published.size());
  }
  return widest + 4;
}

std::vector<Places> columns_by_sheet(const TableResult& table, const Places& rows,
                                     const Places& columns) {
  const std::size_t keys = std::min<std::size_t>(table.shape.row_keys.size(), 5);
  const std::size_t room = 88 - 7 * keys;
  std::vector<std::size_t> widths;
  for (const std::size_t column : columns) widths.push_back(width_of(table, rows, column));
  const bool is_set_smaller = keys + columns.size() >= 7;  // by the style sheet
  if (is_set_smaller && std::reduce(widths.begin(), widths.end()) <= room + 12) return {columns};
  std::vector<Places> sheets = columns_that_fit(widths, room);
  for (Places& sheet : sheets) {
    for (std::size_t& place : sheet) place = columns[place];
  }
  return sheets;
}

std::string sheet_of(const TableResult& table, std::span<const std::size_t> rows,
                     const Places& columns, std::set<Standing>& used) {
  const TableShape& shape = table.shape;
  Strings headings = shape.row_keys;
  for (const std::size_t column : columns) headings.push_back(shape.columns[column]);
  Rows body;
  for (const std::size_t row : rows) {
    Row& line = body.emplace_back(each_th(shape.rows[row]));
    for (const std::size_t column : columns) {
      const CellResult& cell = table.cells[shape.index(row, column)];
      const std::optional<Standing> standing = standing_of(cell);
      if (standing) used.insert(*standing);
      line += td(typeset(cell.published) +
                     (standing ? element("i", standing_marks.at(*standing).sign, "sign") : ""),
                 standing == Standing::differs ? "differs" : "");
    }
  }
  return html::table(headings, body, of_numbers);
}

/// "+0.53", "−12", "+1.2e+04"
std::string with_sign(double value) {
  const double size = std::abs(value);
  const int decimals = size < 0.095 ? 3 : size < 0.995 ? 2 : size < 9.95 ? 1 : 0;
  return typeset(size >= 0.0095 && size < 1e5 ? fmt::format("{:+.{}f}", value, decimals)
                                              : fmt::format("{:+.1e}", value));
}

std::string remark_on(const Discrepancy& one) {
  if (!one.reason.empty()) return one.reason;
  return one.fits_published_errors
             ? "The published order is what the published errors give, within their rounding."
             : "";
}

}  // namespace

std::string marked_table(const TableResult& table) {
  const TableShape& shape = table.shape;
  std::set<std::size_t> rows_with_values;
  std::set<std::size_t> columns_with_values;
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    if (!standing_of(table.cells[i])) continue;
    rows_with_values.insert(i / shape.columns.size());
    columns_with_values.insert(i % shape.columns.size());
  }
  if (rows_with_values.empty()) return "";
  const Places rows(rows_with_values.begin(), rows_with_values.end());
  const std::span shown = std::span(rows).first(std::min(rows.size(), rows_shown(shape)));

  std::string html;
  std::set<Standing> used;
  for (const Places& columns :
       columns_by_sheet(table, rows, {columns_with_values.begin(), columns_with_values.end()}))
    html += sheet_of(table, shown, columns, used);
  std::string legend =
      shown.size() == rows.size()
          ? "The published values."
          : fmt::format("The first {} of {} published rows.", shown.size(), rows.size());
  for (const Standing standing : used)
    legend += fmt::format(" {}\u00a0{}.", standing_marks.at(standing).sign,
                          standing_marks.at(standing).meaning);
  return html + element("p", legend, "legend");
}

std::string list_of_differences(const SuiteResult& suite, const Discrepancies& found) {
  if (found.listed.empty()) return "";
  Strings remarks;  // each is given once, since many cells may share it
  Rows rows;
  for (const Discrepancy& one : found.listed) {
    std::string note;
    if (const std::string remark = remark_on(one); !remark.empty()) {
      if (std::ranges::count(remarks, remark) == 0) remarks.push_back(remark);
      note =
          fmt::format(" (note\u00a0{})", std::ranges::find(remarks, remark) - remarks.begin() + 1);
    }
    rows.push_back(td(typeset(one.row)) + td(typeset(one.column) + note) +
                   each_td({one.published, one.recomputed}, "number") +
                   td(one.relative ? with_sign(100 * *one.relative) + "\u202f%" : "–", "number") +
                   td(one.last_digits ? with_sign(*one.last_digits) : "–", "number"));
  }
  const std::string keys =
      suite.table && found.listed[0].cell ? join(suite.table->shape.row_keys) : "";
  std::string html =
      element("h3", found.standings.differ == 1 ? "The difference" : "The differences") +
      table({keys.empty() ? "Row" : keys, "Column", "Published", "Recomputed", "Relative",
             "Last digit"},
            rows, "differences") +
      element(
          "p",
          "Recomputed minus published: relative to the published value, and in units of its last "
          "printed digit.",
          "legend");
  if (found.listed.size() < found.standings.differ)
    html += element(
        "p",
        fmt::format("These are the largest {} of {}.", found.listed.size(), found.standings.differ),
        "legend");
  for (std::size_t i = 0; i < remarks.size(); ++i)
    html += element("p", fmt::format("Note {}. {}", i + 1, typeset(remarks[i])), "legend");
  return html;
}

}  // namespace reprove::reports::html
