// Every cell and claim of the built-in suites as a test case. REPROVE_TIER=full runs them all.
#include "reprove/suites/registry.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/suites/common/claims_testing.hpp"

namespace reprove {
namespace {

Tier chosen_tier() {
  const char* chosen = std::getenv("REPROVE_TIER");
  if (chosen == nullptr) return Tier::quick;
  const auto* found = std::ranges::find(tier_names, chosen);
  if (found == tier_names.end())
    throw Error("{}", unknown_name("tier", chosen, {tier_names.begin(), tier_names.end()}));
  return static_cast<Tier>(found - tier_names.begin());
}

const Plan& plan() {
  static const Plan all =
      whole_plan(built_in_families(), {.tier = chosen_tier(), .reference = REPROVE_REFERENCE});
  return all;
}

// One run serves all cases, so that jobs are shared and scheduled together.
const Results& results() {
  static const Results all = [] {
    Runner runner({.cache = REPROVE_CACHE, .progress = stderr});
    return check(plan(), runner);
  }();
  return all;
}

struct Place {
  std::size_t suite;
  std::size_t index;
  std::string name;

  friend std::ostream& operator<<(std::ostream& out, const Place& place) {
    return out << place.name;
  }
};

template <class Names>
std::vector<Place> places(Names names_in) {
  std::vector<Place> all;
  for (std::size_t s = 0; s < plan().suites.size(); ++s) {
    const Strings names = names_in(as_declared(plan().suites[s]));
    for (std::size_t i = 0; i < names.size(); ++i)
      all.push_back({s, i, as_declared(plan().suites[s]).id + " " + names[i]});
  }
  return all;
}

Strings cell_names(const Suite& suite) {
  Strings names;
  while (suite.table && names.size() < suite.table->cells.size())
    names.push_back(suite.table->shape.cell_name(names.size()));
  return names;
}

Strings claim_names(const Suite& suite) {
  Strings names;
  for (const Claim& claim : suite.claims) names.push_back(claim.id);
  return names;
}

std::string identifier(const testing::TestParamInfo<Place>& info) {
  std::string name;
  for (const unsigned char c : info.param.name) {
    if (std::isalnum(c) != 0 || !name.ends_with('_'))
      name += std::isalnum(c) != 0 ? static_cast<char>(c) : '_';
  }
  return name;
}

using Cells = testing::TestWithParam<Place>;
INSTANTIATE_TEST_SUITE_P(Published, Cells, testing::ValuesIn(places(cell_names)), identifier);

TEST_P(Cells, AgreeWithPaperAndBaseline) {
  const CellResult& cell = results().suites[GetParam().suite].table.value().cells[GetParam().index];
  ASSERT_EQ(cell.failures, Strings{});
  if (!as_declared(plan().suites[GetParam().suite]).table->cells[GetParam().index].recipe)
    GTEST_SKIP() << "not in this tier";
  if (!cell.published.empty()) {
    EXPECT_EQ(name(cell.paper), cell.reason.empty() ? "reproduced" : "differs");
  }
  EXPECT_EQ(name(cell.baseline), "same");
}

using Claims = testing::TestWithParam<Place>;
INSTANTIATE_TEST_SUITE_P(Published, Claims, testing::ValuesIn(places(claim_names)), identifier);

TEST_P(Claims, HaveTheirExpectedVerdict) {
  const ClaimResult& claim = results().suites[GetParam().suite].claims[GetParam().index];
  ASSERT_EQ(claim.failures, Strings{});
  const bool is_in_tier =
      as_declared(plan().suites[GetParam().suite]).claims[GetParam().index].trial.has_value();
  EXPECT_EQ(name(claim.baseline), is_in_tier ? "same" : "not-run");
}

TEST(Published, TheGatePasses) {
  for (const SuiteResult& suite : results().suites) EXPECT_EQ(suite.errors, Strings{});
  for (const StoredResult& stored : results().stored) EXPECT_EQ(stored.failure, "");
  EXPECT_EQ(results().exit_status(), 0);
}

TEST(Published, TheGatePassesUnderThePrintedReadingToo) {
  const Settings printed{
      .tier = chosen_tier(), .reading = Reading::printed, .reference = REPROVE_REFERENCE};
  Runner runner({.cache = REPROVE_CACHE, .progress = stderr});
  const Results found = check(whole_plan(built_in_families(), printed), runner);
  for (const SuiteResult& suite : found.suites) EXPECT_EQ(suite.failures(), Strings{}) << suite.id;
  EXPECT_EQ(found.tally().baseline_missing, 0U);
  EXPECT_EQ(found.exit_status(), 0);
}

// No test can afford to compute the paper tier, so these read what was recorded of it.
std::vector<Suite> suites_at_paper_tier() {
  std::vector<Suite> all;
  const Settings paper{.tier = Tier::paper, .reference = REPROVE_REFERENCE};
  for (const PlannedSuite& suite : whole_plan(built_in_families(), paper).suites)
    all.push_back(std::get<Suite>(suite));
  return all;
}

TEST(Published, EveryCellOfThePaperTierHasABaseline) {
  for (const Suite& suite : suites_at_paper_tier()) {
    if (!suite.table) continue;
    const TableShape& shape = suite.table->shape;
    const Match baseline = match(read_baseline(suite.baseline, *suite.table).value(), *suite.table);
    for (std::size_t i = 0; i < suite.table->cells.size(); ++i) {
      if (!suite.table->cells[i].recipe) continue;
      EXPECT_TRUE(baseline.cells[i].has_value()) << suite.id << " " << shape.cell_name(i);
    }
  }
}

TEST(Published, TheRecordedPaperTierGivesEachClaimItsExpectedVerdict) {
  for (const Suite& suite : suites_at_paper_tier()) {
    for (const Claim& claim : suite.claims) {
      const Measures recorded = recorded_measures(claim, suite);
      ASSERT_FALSE(recorded.empty()) << claim.id;
      EXPECT_EQ(name(claim.trial.value().verdict(recorded)), name(claim.expected)) << claim.id;
    }
  }
}

std::map<std::string, Claim> claims_of(const Family& family, Reading reading) {
  std::map<std::string, Claim> claims;
  for (const Suite& suite : family.suites({.reading = reading, .reference = REPROVE_REFERENCE})) {
    for (const Claim& claim : suite.claims) claims.emplace(claim.id, claim);
  }
  return claims;
}

TEST(Published, AClaimRestsOnlyOnChoicesThatTheReportDescribes) {
  for (const Family& family : built_in_families()) {
    std::set<std::string> described;
    for (const Note& note : family.source.assumptions) described.insert(note.name);
    for (const Note& note : family.source.departures) described.insert(note.name);
    for (const auto& [id, claim] : claims_of(family, Reading::recovered)) {
      for (const std::string& choice : claim.origin.rests_on)
        EXPECT_TRUE(described.contains(choice)) << id << " rests on " << choice;
    }
  }
}

TEST(Published, AVerdictThatTurnsOnOurDeparturesIsNotPutToThePaper) {
  for (const Family& family : built_in_families()) {
    const auto as_printed = claims_of(family, Reading::printed);
    for (const auto& [id, claim] : claims_of(family, Reading::recovered))
      EXPECT_TRUE(claim.origin.basis != Basis::paper ||
                  as_printed.at(id).expected == claim.expected)
          << id;
  }
}

TEST(Published, TheQuickTierCoversEveryTableOfWave1d) {
  std::size_t cells = 0;
  std::size_t computed = 0;
  for (const SuiteResult& suite : results().suites) {
    if (!suite.id.starts_with("wave1d/table-")) continue;
    EXPECT_GT(suite.tally().computed, 0U) << suite.id;
    cells += suite.tally().cells;
    computed += suite.tally().computed;
  }
  EXPECT_EQ(cells, 462U);
  EXPECT_GE(computed, 350U);
}

}  // namespace
}  // namespace reprove
