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

struct NamedTable {
  std::string id;
  std::string title;
  std::string caption;
  const TableResult* table;
};

NamedTable named_table(const SuiteResult& suite);
NamedTable named_table(const SuiteResult& suite, const Appendix& appendix);

/// LaTeX that needs no packages, and fits the page of a plain article.
std::string table_latex(const NamedTable& named);

}  // namespace reprove::reports
