// Shows that each claim of a family can hold and can fail.
#pragma once

#include <gtest/gtest.h>

#include <set>
#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// Results that would give a claim another verdict: the baseline's, with some replaced.
struct Counterfactual {
  std::string claim;
  std::vector<std::pair<std::string, double>>
      values;  ///< for each measure whose name has that part
  ClaimVerdict verdict = ClaimVerdict::refuted;
};

inline Measures recorded_measures(const Claim& claim, const Suite& suite) {
  const Table baseline = DataFile(suite.baseline.value()).table({});
  Measures measures;
  for (std::size_t row = 0; row < baseline.row_count(); ++row) {
    if (baseline.label(row, 0) == claim.id)
      measures.push_back({baseline.label(row, 1), baseline.finite_number(row, 2).value});
  }
  return measures;
}

inline Measures changed(Measures measures, const Counterfactual& counterfactual) {
  for (const auto& [part, value] : counterfactual.values) {
    int count = 0;
    for (Measure& measure : measures) {
      if (measure.name.find(part) == std::string::npos) continue;
      measure.value = value;
      ++count;
    }
    EXPECT_GT(count, 0) << "no measure has " << part;
  }
  return measures;
}

inline void expect_both_verdicts(const Family& family, const std::vector<Counterfactual>& all) {
  std::size_t tried = 0;
  for (const Suite& suite : family.suites({.tier = Tier::full, .reference = REPROVE_REFERENCE})) {
    for (const Claim& claim : suite.claims) {
      SCOPED_TRACE(claim.id);
      const auto& verdict_of = claim.trial.value().verdict;
      const Measures recorded = recorded_measures(claim, suite);
      EXPECT_EQ(name(verdict_of(recorded)), name(claim.expected));
      std::set<ClaimVerdict> reached{claim.expected};
      for (const Counterfactual& counterfactual : all) {
        if (counterfactual.claim != claim.id) continue;
        EXPECT_EQ(name(verdict_of(changed(recorded, counterfactual))),
                  name(counterfactual.verdict));
        reached.insert(counterfactual.verdict);
        ++tried;
      }
      EXPECT_TRUE(reached.contains(ClaimVerdict::holds)) << "not shown that it can hold";
      EXPECT_TRUE(reached.contains(ClaimVerdict::refuted)) << "not shown that it can fail";
    }
  }
  EXPECT_EQ(tried, all.size()) << "a counterfactual names no claim";
}

}  // namespace reprove
