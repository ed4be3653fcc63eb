// Errors and failures, each with a link to its place and the command behind it.
#pragma once

#include "reprove/reports/html/page.hpp"

namespace reprove::reports::html {

/// The first few of the whole report.
std::string first_problems(const Results& results);

struct ProblemList {
  std::string html;
  CellSet cells;  ///< each has an item, whose id is problem_anchor() of the cell's
};

ProblemList problems_of(const Results& results, const SuiteResult& test, std::size_t most);

inline std::string problem_anchor(const std::string& cell_anchor) {
  return cell_anchor + ":problem";
}

}  // namespace reprove::reports::html
