// The sentences that the console, the summary and the page have in common.
#pragma once

#include <string>

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// "ok", "FAILED", "ERROR", "skipped", or "xfail" for a failure that is expected.
std::string status(const SuiteResult& suite);

/// "39 of 40 cells reproduced, 1 known difference; baseline same"
std::string verdict(const Tally& tally);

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

/// Every error and failure, each with its suite.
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

struct DoubtedClaim {
  const SuiteResult* suite;
  const ClaimResult* claim;
};

/// Those that were judged and do not hold: the gravest first, and our own checks last.
std::vector<DoubtedClaim> doubted_claims(const Results& results);

}  // namespace reprove::reports
