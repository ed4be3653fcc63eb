// Results as text, one file to a format.
#pragma once

#include <string>

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

std::string console_summary(const Results& results);
std::string console_explanation(const Results& results);
std::string console_calibration(const Results& results);
std::string markdown_summary(const Results& results);
std::string junit_xml(const Results& results);

/// A test case for each column, and one for the rows and columns themselves.
std::string junit_xml(const Comparison& comparison, const std::string& name);

/// The recomputed values at full precision, laid out as the published table.
std::string table_csv(const TableResult& table);

/// A LaTeX table that needs no packages.
std::string table_latex(const SuiteResult& suite, const TableResult& table);

}  // namespace reprove::reports
