#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/audit/audit_wording.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/referee_document.hpp"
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
  std::string rows;
  for (std::size_t row = 0; row < print.rows.size(); ++row) {
    if (!print.titles[row].empty())
      rows += fmt::format(R"(<tr><th colspan="{}">{}</th></tr>)", print.rows[row].size(),
                          typeset(print.titles[row]));
    const bool is_head = row == 0 || (table.table && print.lines[row] < table.table->line(0));
    std::string cells;
    for (std::size_t column = 0; column < print.rows[row].size(); ++column) {
      const std::string& cell = print.rows[row][column];
      std::string text = !cell.empty() && is_missing_value(cell) ? "–" : typeset(cell);
      const bool differs = differing.contains({row, column});
      if (!differs && suspected.contains({row, column})) text = element("u", text);
      cells += element(is_head ? "th" : "td", text, differs ? "differs" : "");
    }
    rows += element("tr", cells);
  }
  return html::table({}, rows, "results") +
         element("p",
                 std::ranges::includes(differing, suspected)
                     ? "A framed order does not follow."
                     : "A framed order does not follow. An underlined number could be the cause.",
                 "legend");
}

std::string findings_html(const printed::TableVerdict& verdict) {
  std::string rows;
  for (const printed::Finding& finding : verdict.findings) {
    for (const printed::Discrepancy& one : finding.discrepancies) {
      Strings numbers{one.order.text, "none", "", ""};
      if (one.computed) {
        numbers = {
            one.order.text, beside_order(one, *one.computed),
            beside_order(one, one.allowed.low) + " to " + beside_order(one, one.allowed.high),
            beside_order(one, one.order.number.value - *one.computed)};
      }
      std::string cells = element("th", typeset(with_capital(one.place)));
      for (const std::string& number : numbers) cells += element("td", typeset(number), "number");
      rows += element("tr", cells);
    }
    rows +=
        fmt::format(R"(<tr><td colspan="5"><i>{}</i></td></tr>)", typeset(what_would_fit(finding)));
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
  for (const AuditedPaper& paper : audit.papers) {
    for (const AuditedTable& table : paper.tables) {
      if (!table.has_orders || table.verdict.verdict != verdict) continue;
      const std::string title = escape_xml(title_of(audit, paper, table));
      if (verdict != Verdict::inconsistent) {
        body += element("tr", element("th", title) + element("td", notes_html(table.verdict)));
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
  if (body.empty()) return "";
  if (verdict != Verdict::inconsistent) body = html::table({}, body, "notes");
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
      element("p", summary_of(audit), "verdict") + html::each("p", remarks) +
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
