#include "reprove/harness/audit/audit.hpp"
#include "reprove/harness/base/json.hpp"

namespace reprove {
namespace {

Json cell_json(const printed::Entry& entry, const std::string& place) {
  return {{"printed", entry.text},
          {"cell", place},
          {"row", entry.row + 1},
          {"column", entry.column + 1}};
}

Json table_json(const AuditedPaper& paper, const AuditedTable& table) {
  const printed::TableVerdict& found = table.verdict;
  Json suspects = Json::array();
  Json discrepancies = Json::array();
  std::size_t number = 0;
  for (const printed::Finding& finding : found.findings) {
    ++number;
    for (const printed::Suspect& suspect : finding.suspects) {
      suspects.push_back(cell_json(suspect.entry, suspect.place));
      suspects.back()["would_fit"] = suspect.would_fit.empty() ? Json() : Json(suspect.would_fit);
      suspects.back()["finding"] = number;
    }
    for (const printed::Discrepancy& one : finding.discrepancies) {
      discrepancies.push_back(cell_json(one.order, one.place));
      discrepancies.back()["computed"] = one.computed ? Json(*one.computed) : Json();
      discrepancies.back()["allowed"] =
          one.computed ? Json{one.allowed.low, one.allowed.high} : Json();
      discrepancies.back()["finding"] = number;
    }
  }
  return {{"file", paper.name},
          {"number", table.number > 0 ? Json(table.number) : Json()},
          {"place", table.place},
          {"page", table.page > 0 ? Json(table.page) : Json()},
          {"caption", table.caption},
          {"labels", table.labels},
          {"verdict", printed::verdict_names.at(static_cast<std::size_t>(found.verdict))},
          {"reason", found.reason},
          {"has_orders", table.has_orders},
          {"orders", found.orders},
          {"following", found.following},
          {"readings", found.readings},
          {"suspects", suspects},
          {"discrepancies", discrepancies},
          {"remarks", found.remarks}};
}

}  // namespace

std::string to_json(const Audit& audit) {
  Json papers = Json::array();
  Json tables = Json::array();
  for (const AuditedPaper& paper : audit.papers) {
    papers.push_back({{"file", paper.name},
                      {"sha256", paper.files.empty() ? Json() : Json(paper.files[0].sha256)},
                      {"error", paper.error.empty() ? Json() : Json(paper.error)},
                      {"remarks", paper.remarks}});
    for (const AuditedTable& table : paper.tables) tables.push_back(table_json(paper, table));
  }
  return json_text({{"format", 1},
                    {"exit_status", audit.exit_status()},
                    {"papers", papers},
                    {"tables", tables}},
                   2) +
         "\n";
}

}  // namespace reprove
