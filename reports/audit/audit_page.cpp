#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/audit/audit_wording.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/referee_document.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports {
namespace {

using html::element;
using html::typeset;
using printed::Verdict;

constexpr std::size_t most_rows_shown = 80;

constexpr std::string_view method =
    "Each order or ratio of convergence that a table prints was recomputed from the errors and "
    "grids "
    "in the same table. Every printed number was taken to stand for any value that rounds to it, "
    "and the usual ways of defining an order and of counting a grid were tried. Nothing was "
    "solved anew, so this says nothing of whether the errors themselves are right. A mismatch is "
    "often a slip in typing, or comes from a row that was left out, and need not affect any "
    "conclusion. The cells that are named as "
    "possible causes are inferences, which only the authors can confirm.";

// "Table 3.1, page 4", by the paper's own number if it has one.
std::string title_of(const Audit& audit, const AuditedPaper& paper, const AuditedTable& table) {
  const std::size_t digit = table.caption.find_first_of("0123456789");
  const bool is_numbered = table.page > 0 && digit < 12;
  std::string name = table.caption.substr(0, table.caption.find_first_of(" :", digit));
  if (name.ends_with('.')) name.pop_back();
  if (!is_numbered) name = table.labels.empty() ? "Table" : "Table " + table.labels[0];
  return fmt::format("{}, {}{}", name, table.place,
                     audit.papers.size() > 1 ? ", in " + Path(paper.name).filename().string() : "");
}

std::string table_as_printed(const AuditedTable& table) {
  std::set<std::pair<std::size_t, std::size_t>> differing;
  std::set<std::pair<std::size_t, std::size_t>> suspected;
  for (const printed::Finding& finding : table.verdict.findings) {
    for (const auto& one : finding.discrepancies)
      differing.emplace(one.order.row, one.order.column);
    for (const auto& one : finding.suspects) suspected.emplace(one.entry.row, one.entry.column);
  }
  const printed::Print& print = table.print;
  if (print.rows.size() > most_rows_shown) return "";
  const auto is_head = [&](std::size_t row) {
    return row == 0 || (table.table && print.lines[row] < table.table->line(0));
  };
  html::Rows rows;
  for (std::size_t row = 0; row < print.rows.size(); ++row) {
    if (!print.titles[row].empty())
      rows.push_back({{{.html = typeset(print.titles[row]),
                        .is_heading = true,
                        .span = print.rows[row].size()}}});
    html::Row& cells = rows.emplace_back();
    for (std::size_t column = 0; column < print.rows[row].size(); ++column) {
      const std::string& cell = print.rows[row][column];
      std::string text = !cell.empty() && is_missing_value(cell) ? "–" : typeset(cell);
      const bool differs = differing.contains({row, column});
      if (!differs && suspected.contains({row, column})) text = element("u", text);
      cells.entries.push_back({.html = text,
                               .css_class = differs ? "differs" : "",
                               .is_heading = is_head(row) || column == 0});
    }
  }
  // Only a head of one line can name each entry's column in a narrow window.
  html::Row head;
  if (rows.size() > 1 && print.titles[0].empty() && !is_head(1)) {
    head = rows[0];
    rows.erase(rows.begin());
  }
  return html::table_under(head, rows, html::of_numbers) +
         element("p",
                 std::ranges::includes(differing, suspected)
                     ? "A framed order does not follow."
                     : "A framed order does not follow. An underlined number could be the cause.",
                 "legend");
}

std::string findings_html(const printed::TableVerdict& verdict) {
  html::Rows rows;
  for (const printed::Finding& finding : verdict.findings) {
    for (const printed::Discrepancy& one : finding.discrepancies) {
      Strings numbers{one.order.text, "none", "", ""};
      if (one.computed) {
        numbers = {
            one.order.text, beside_order(one, *one.computed),
            beside_order(one, one.allowed.low) + " to " + beside_order(one, one.allowed.high),
            beside_order(one, one.order.number.value - *one.computed)};
      }
      rows.push_back(html::each_th({with_capital(one.place)}) + html::each_td(numbers, "number"));
    }
    rows.push_back({{{.html = element("i", typeset(what_would_fit(finding))), .span = 5}}});
  }
  return html::table({"", "Printed", "Recomputed", "Within rounding", "Difference"}, rows, "notes");
}

std::string notes_html(const printed::TableVerdict& verdict) {
  std::string text = with_capital(verdict.reason) + ".";
  for (const std::string& reading : verdict.readings) text += " Read as " + reading + ".";
  for (const std::string& remark : verdict.remarks) text += " " + remark;
  return typeset(text);
}

std::string section_of(const Audit& audit, Verdict verdict, std::string_view heading) {
  std::string body;
  html::Rows in_brief;
  for (const AuditedPaper& paper : audit.papers) {
    for (const AuditedTable& table : paper.tables) {
      if (!table.has_orders || table.verdict.verdict != verdict) continue;
      const std::string title = escape_xml(title_of(audit, paper, table));
      if (verdict != Verdict::inconsistent) {
        in_brief.push_back(html::th(title) + html::td(notes_html(table.verdict)));
        continue;
      }
      body += element("div",
                      element("h3", title) +
                          element("p", typeset(one_line(table.caption, 2000)), "caption") +
                          table_as_printed(table),
                      "together") +
              findings_html(table.verdict) + element("p", notes_html(table.verdict), "legend");
    }
  }
  body += html::table({}, in_brief, "notes");
  if (body.empty()) return "";
  return element("section", element("h2", heading) + body);
}

std::string summary_of(const Audit& audit) {
  const std::size_t sound = audit.count(Verdict::consistent);
  const std::size_t unsound = audit.count(Verdict::inconsistent);
  const std::size_t unchecked = audit.count(Verdict::unchecked);
  if (sound + unsound + unchecked == 0) return "No table with orders of convergence was found.";
  std::string text = counted(sound + unsound + unchecked, "table") +
                     " with orders of convergence " +
                     (sound + unsound + unchecked == 1 ? "was found." : "were found.");
  if (sound > 0) text += fmt::format(" In {}, the orders follow from the printed errors.", sound);
  if (unsound > 0) text += fmt::format(" In {}, some do not.", unsound);
  return unchecked > 0 ? text + fmt::format(" {} could not be checked.", unchecked) : text;
}

std::string_view style_of_outcome(const Audit& audit) {
  if (audit.count(Verdict::inconsistent) > 0) return "outcome bad";
  const bool is_sound =
      audit.count(Verdict::consistent) > 0 && audit.count(Verdict::unchecked) == 0;
  return is_sound ? "outcome good" : "outcome idle";
}

}  // namespace

std::string audit_page(const Audit& audit) {
  std::vector<html::ExaminedPaper> files;
  Strings remarks;
  for (const AuditedPaper& paper : audit.papers) {
    for (const AuditedPaper::File& file : paper.files) files.push_back({file.name, file.sha256});
    remarks.insert(remarks.end(), paper.remarks.begin(), paper.remarks.end());
    if (!paper.error.empty())
      remarks.push_back(Path(paper.name).filename().string() + " could not be read.");
  }
  std::string body =
      element("p", summary_of(audit), style_of_outcome(audit)) + html::each("p", remarks) +
      section_of(audit, Verdict::inconsistent, "Tables in which an order does not follow") +
      section_of(audit, Verdict::unchecked, "Tables that could not be checked") +
      section_of(audit, Verdict::consistent, "Tables in which the orders follow") +
      element("section", element("h2", "Method") + element("p", method));
  // Messages name files by their paths, which are the referee's own business.
  for (const AuditedPaper& paper : audit.papers) {
    if (const Path folder = Path(paper.name).parent_path(); folder.has_relative_path())
      body = replace_all(body, " " + escape_xml((folder / "").string()), " ");
  }
  return html::referee_document("A check of the printed orders", files, body);
}

}  // namespace reprove::reports
