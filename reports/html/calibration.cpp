// The proposed tolerances, and how many digits of each value are stable.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/grades.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

Row value_entry(const std::optional<StableValue>& cell) {
  if (!cell) return td("–");
  const std::string text = full_precision(cell->value);
  const std::size_t exponent = std::min(text.find('e'), text.size());
  std::size_t end = std::min(text.find_first_of("123456789"), exponent);
  for (int left = cell->digits; left > 0 && end < exponent; ++end) left -= text[end] == '.' ? 0 : 1;
  const std::string digits =
      element("b", text.substr(0, end)) +
      element("span", text.substr(end, exponent - end), "unstable") +
      element("b", exponent < text.size() ? typeset("1" + text.substr(exponent)).substr(1) : "");
  const std::string count = cell->is_exact ? "exact" : counted(cell->digits, "stable digit");
  return td(digits + element("small", count + (cell->is_fragile ? "; fragile" : "")),
            cell->is_fragile ? "warn" : "");
}

std::string stable_digits(const Calibration& calibration) {
  const TableShape& shape = calibration.shape;
  if (calibration.values.empty()) return "";
  Strings headings = shape.row_keys;
  headings.insert(headings.end(), shape.columns.begin(), shape.columns.end());
  Rows rows;
  for (std::size_t row = 0; row < rows_shown(shape); ++row) {
    Row& line = rows.emplace_back(each_th(shape.rows[row]));
    for (std::size_t column = 0; column < shape.columns.size(); ++column)
      line += value_entry(calibration.values[shape.index(row, column)]);
  }
  std::string legend = "No run changed the digits in bold by more than a unit.";
  if (rows_shown(shape) < shape.rows.size())
    legend += fmt::format(" These are the first {} of {} rows; results.json has them all.",
                          rows_shown(shape), shape.rows.size());
  return element("h3", "Stable digits") + table(headings, rows, of_numbers) +
         element("p", legend, "legend");
}

/// One column may be of what a suite file is to say, and is shown as it must be typed.
std::string headed_table(const std::vector<Strings>& rows, std::optional<std::size_t> typed = {}) {
  Rows body;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    Row& row = body.emplace_back(each_td(rows[i]));
    row.entries.at(0).is_heading = true;
    if (typed) row.entries.at(*typed).html = element("code", escape_xml(rows[i][*typed]));
  }
  return rows.empty() ? "" : table(rows[0], body);
}

}  // namespace

std::string grades_html(const Results& results) {
  if (results.grades.empty()) return "";
  const Strings blunt = blunt_tests(results);
  return element("h3", "The present tolerances, loosest first") +
         element("p", grades_in_brief(results)) +
         (blunt.empty() ? "" : element("ul", each("li", blunt), "problems")) +
         headed_table(grade_rows(results));
}

std::string calibration_html(const Calibration& calibration) {
  constexpr std::size_t tolerance_column = 2;
  std::string html = headed_table(proposal_rows(calibration), tolerance_column);
  if (!html.empty()) html += element("p", typeset(calibration_method(calibration)), "legend");
  if (!calibration.variants.empty())
    html += element("h3", "Variants") + element("ul", each("li", calibration.variants));
  if (!calibration.findings.empty())
    html += element("h3", "Findings") + element("ul", each("li", calibration.findings));
  return html + stable_digits(calibration);
}

}  // namespace reprove::reports::html
