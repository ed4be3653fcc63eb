// The sentences that the console, the summary and the page have in common.
#pragma once

#include <string>

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// "ok", "FAILED", "ERROR", "skipped", or "xfail" for a failure that is expected.
std::string status(const SuiteResult& suite);

/// "39 of 40 cells reproduced, 1 known difference; baseline same". The last is said only of a pass,
/// since beside a failure it would read as a contradiction.
std::string verdict(const Tally& tally, bool has_passed);
std::string verdict(const Results& results);

/// The same for a suite, which may instead have been calibrated.
std::string verdict(const SuiteResult& suite);

/// "All as expected", or what went wrong.
std::string outcome(const Results& results);

/// "quick tier, recovered reading, tuned kernels"
std::string setting(const Results& results);

/// What became of the stored solutions; empty if none were involved.
std::string stored_solutions(const Results& results);

/// How far `explain` searched.
std::string search_summary(const Explanation& explanation);

/// "needs sequential-u = on; keeps unscaled-step = off"
std::string best_fit(const ColumnExplanation& column);

/// A row for each proposal, under the headings that the first row gives; nothing without any.
std::vector<Strings> proposal_rows(const Calibration& calibration);

/// Which runs the spread comes from, and the margin.
std::string calibration_method(const Calibration& calibration);

inline constexpr std::size_t ranks_shown = 8;

struct Problem {
  const SuiteResult* test = nullptr;  ///< null for a stored solution
  Failure failure;
};

/// Every error, and then every failure that is not expected.
std::vector<Problem> located_problems(const Results& results);

/// The same as text, each with its suite.
Strings problems(const Results& results);

/// What the suites that fail suggest, each with its suite.
Strings advice(const Results& results);

struct Difference {
  const SuiteResult* suite;
  std::string place;
  const CellResult* cell;
};

/// The cells that differ from the paper, expectedly or not.
std::vector<Difference> differences(const Results& results);

/// A claim's remark, and the choices of ours that decide it.
std::string account(const ClaimResult& claim);

/// In quotation marks unless it holds, so that it cannot be read as a finding.
std::string statement_of(const ClaimResult& claim);

/// The command that does for one test what was done for all.
std::string command_for(const Results& results, const SuiteResult& test);

struct DoubtedClaim {
  const SuiteResult* test;
  const SuiteResult* suite;  ///< the test, or one of its parts
  const ClaimResult* claim;
};

/// Those that were judged and do not hold: the gravest first, and our own checks last.
std::vector<DoubtedClaim> doubted_claims(const Results& results);

}  // namespace reprove::reports
