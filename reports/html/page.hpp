#pragma once

#include <map>
#include <string>

#include "reprove/harness/check/results/results.hpp"
#include "reprove/reports/gnuplot.hpp"

namespace reprove::reports::html {

using Drawings = std::map<const Plot*, Drawing>;

/// The whole report as one file, with its images inside and no scripts.
std::string page(const Results& results, const Drawings& drawings, bool has_history = false);

// Its parts.
std::string document(const std::string& title, std::string_view body_html);
std::string figure_html(const Figure& figure, const Drawings& drawings);
std::string grades_html(const Results& results);
std::string calibration_html(const Calibration& calibration);
std::string heading(const Results& results);
std::string overview(const Results& results);
std::string reading_of(const Source& source, Reading reading);
std::string findings(const Results& results);
std::string tests_body(const Results& results, const Drawings& drawings);
std::string suite_section(const Results& results, const SuiteResult& suite,
                          const Drawings& drawings);
std::string results_table(const Results& results, const TableResult& table,
                          std::string_view html_beside);

/// A browser cannot lay out many more.
std::size_t rows_shown(const TableShape& shape);

}  // namespace reprove::reports::html
