#include "reprove/reports/audit/audit_wording.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/encoding.hpp"

namespace reprove::reports {
namespace {

using printed::Verdict;

std::string table_lines(const AuditedTable& table) {
  const printed::TableVerdict& found = table.verdict;
  std::string text = fmt::format(
      "{:<13} {}{}{}\n", printed::verdict_names.at(static_cast<std::size_t>(found.verdict)),
      table.number > 0 ? fmt::format("#{}, ", table.number) : "", printable(table.place),
      table.caption.empty() ? "" : fmt::format("  \"{}\"", printable(one_line(table.caption, 70))));
  const auto add = [&](const std::string& line) { text += "    " + printable(line) + "\n"; };
  add(with_capital(found.reason) + ".");
  for (const std::string& reading : found.readings) add("Read as " + reading + ".");
  for (const printed::Finding& finding : found.findings) {
    for (const printed::Discrepancy& one : finding.discrepancies)
      add(fmt::format("- {} is {}, but {}", one.place, one.order.text, what_errors_give(one)));
    add("  " + what_would_fit(finding));
  }
  for (const std::string& remark : found.remarks) add("Remark: " + remark);
  return text;
}

}  // namespace

std::string with_capital(const std::string& text) {
  return text.empty() ? "" : upper_case(text.substr(0, 1)) + text.substr(1);
}

std::string beside_order(const printed::Discrepancy& discrepancy, double value) {
  const Number& order = discrepancy.order.number;
  if (order.notation == Number::Notation::exact) return to_digits(value, 3);
  return rounded(value, order.last_place - 1, order.notation);
}

std::string what_errors_give(const printed::Discrepancy& discrepancy) {
  if (!discrepancy.computed) return "no two printed rows give it";
  return fmt::format("the errors give {} ({} to {} within rounding)",
                     beside_order(discrepancy, *discrepancy.computed),
                     beside_order(discrepancy, discrepancy.allowed.low),
                     beside_order(discrepancy, discrepancy.allowed.high));
}

std::string what_would_fit(const printed::Finding& finding) {
  using enum printed::Finding::Kind;
  if (finding.kind == first_row)
    return "It stands in the first row of its study. It may be left over from other rows, or come "
           "from a grid that is not shown.";
  if (finding.kind == whole_column) {
    return finding.fits_instead.empty()
               ? "No single cell accounts for these."
               : fmt::format("They would follow from {}.", finding.fits_instead);
  }
  Strings ways;
  for (const printed::Suspect& suspect : finding.suspects) {
    const bool is_itself = suspect.place == finding.discrepancies[0].place;
    ways.push_back(is_itself ? "if it were " + suspect.would_fit
                             : fmt::format("if {} were {} in place of {}", suspect.place,
                                           suspect.would_fit, suspect.entry.text));
  }
  const std::size_t count = finding.discrepancies.size();
  return fmt::format("{} would follow {}.",
                     count == 1   ? "It"
                     : count == 2 ? "Both"
                                  : "All of these",
                     join(ways, ", or "));
}

std::string audit_counts(const Audit& audit) {
  return fmt::format("{} consistent, {} inconsistent, {} unchecked",
                     counted(audit.count(Verdict::consistent), "table"),
                     audit.count(Verdict::inconsistent), audit.count(Verdict::unchecked));
}

std::string console_audit(const Audit& audit) {
  std::string text;
  for (const AuditedPaper& paper : audit.papers) {
    if (!paper.error.empty()) continue;
    text += fmt::format("{}: {}\n", printable(paper.name), counted(paper.tables.size(), "table"));
    Strings others;
    for (const AuditedTable& table : paper.tables) {
      if (table.has_orders) text += table_lines(table);
      if (!table.has_orders) others.push_back(fmt::format("#{}", table.number));
    }
    if (!others.empty())
      text += fmt::format("{:<13} {}: no orders or ratios were found in {}\n", "unchecked",
                          one_line(join(others), 200), others.size() == 1 ? "it" : "them");
    for (const std::string& remark : paper.remarks) text += "Remark: " + printable(remark) + "\n";
    text += "\n";
  }
  return text + "With printed orders: " + audit_counts(audit) + "\n";
}

}  // namespace reprove::reports
