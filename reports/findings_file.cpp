#include <string>
#include <utility>
#include <vector>

#include "reprove/harness/base/json.hpp"
#include "reprove/harness/base/stamps.hpp"
#include "reprove/reports/findings.hpp"

namespace reprove::reports {
namespace {

using Age = SuiteFindings::Age;

Json table_json(const html::TableAccount& table) {
  const auto& [agree, differ, follow, not_recomputed, run_failed] = table.standings;
  Json papers = Json::array();
  for (const auto& [file, sha256, citation] : table.papers)
    papers.push_back(Json::array({file, sha256, citation}));
  return {{"heading", table.heading},
          {"papers", papers},
          {"standings", {agree, differ, follow, not_recomputed, run_failed}},
          {"tolerance", table.tolerance},
          {"html", table.html},
          {"search", table.search_html},
          {"accounted_for", table.accounted_for},
          {"reading", table.reading_html}};
}

html::TableAccount table_from(const Json& json) {
  std::vector<html::ExaminedPaper> papers;
  for (const Json& paper : json.at("papers"))
    papers.push_back({paper.at(0), paper.at(1), paper.at(2)});
  const Json& count = json.at("standings");
  return {.heading = json.at("heading"),
          .papers = papers,
          .standings = {count.at(0), count.at(1), count.at(2), count.at(3), count.at(4)},
          .tolerance = json.at("tolerance"),
          .html = json.at("html"),
          .search_html = json.at("search"),
          .accounted_for = json.at("accounted_for"),
          .reading_html = json.at("reading")};
}

}  // namespace

Findings read_findings(const Path& folder) try {
  if (!exists(folder / findings_name)) return {};
  const Json record = Json::parse(read_file(folder / findings_name));
  if (record.at("format") != 1) return {};
  Findings findings{{record.at("setting")}};
  for (const Json& file : record.at("stamps"))
    findings.grounds.stamps[file.at(0).get<std::string>()] = file.at(1);
  for (const Json& suite : record.at("suites")) {
    SuiteFindings own{.id = suite.at("id"),
                      .source = suite.at("source"),
                      .date = suite.at("date"),
                      .age = suite.at("outdated").get<bool>() ? Age::outdated : Age::kept};
    for (const Json& table : suite.at("tables")) own.tables.push_back(table_from(table));
    findings.suites.push_back(std::move(own));
  }
  return findings;
} catch (const Json::exception&) {
  return {};
}

void record_findings(const Findings& findings, const Path& folder) {
  Json stamps = Json::array();
  for (const auto& [file, stamp] : findings.grounds.stamps)
    stamps.push_back(Json::array({file.string(), stamp}));
  Json suites = Json::array();
  for (const SuiteFindings& suite : findings.suites) {
    Json tables = Json::array();
    for (const html::TableAccount& table : suite.tables) tables.push_back(table_json(table));
    suites.push_back({{"id", suite.id},
                      {"source", suite.source},
                      {"date", suite.date},
                      {"outdated", suite.age == Age::outdated},
                      {"tables", tables}});
  }
  write_file(folder / findings_name, json_text({{"format", 1},
                                                {"setting", findings.grounds.setting},
                                                {"stamps", stamps},
                                                {"suites", suites}}));
}

}  // namespace reprove::reports
