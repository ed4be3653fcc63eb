#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "reprove/harness/check/results/results.hpp"
#include "reprove/reports/findings.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/gnuplot.hpp"

namespace reprove::reports::html {

using Drawings = std::map<const Plot*, Drawing>;

/// What the page says beyond its own results.
struct Additions {
  std::string opening_html;
  std::string closing_html;
  bool has_history = false;
};

/// The whole report as one file, with its images inside and no scripts.
std::string page(const Results& results, const Drawings& drawings, const Additions& additions);

/// Every page. The links stay in view, after one to its top.
std::string document(const std::string& title, std::string_view body_html,
                     std::string_view links_html = "");

// The parts of the report.
std::string figure_html(const Figure& figure, const Drawings& drawings);
std::string grades_html(const Results& results);
std::string calibration_html(const Calibration& calibration);
std::string heading(const Results& results);
std::string overview(const Results& results, const std::string& opening_html);
std::string reading_of(const Source& source, Reading reading);
std::string tests_overview(const Results& results, const std::string& opening_html);
std::vector<const SuiteResult*> tests_with_sections(const Results& results);
std::string claims_table(const SuiteResult& suite);
std::string doubted_claims_tables(const Results& results);
std::string suite_section(const Results& results, const SuiteResult& suite,
                          const Drawings& drawings);

using CellSet = std::set<const CellResult*>;

/// With its files. The cells that are `listed` as problems link to that list.
std::string results_table(const Results& results, const NamedTable& named,
                          std::string_view html_beside = "", const CellSet& listed = {});

// The link to the referee's page, and what became of an earlier run's findings.
std::string notices(const Findings& findings);
std::string earlier_section(const Findings& findings);

/// As text, for the console too. Empty if none were dropped.
std::string outdated_notice(const Findings& findings);

/// A browser cannot lay out many more.
std::size_t rows_shown(const TableShape& shape);

/// Of a cell that differs or fails; of the suite if the page leaves out that row.
std::string anchor_of(const SuiteResult& suite, const CellResult& cell);
std::string anchor_of(const SuiteResult& suite, const ClaimResult& claim);

}  // namespace reprove::reports::html
