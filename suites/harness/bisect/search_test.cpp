#include "reprove/harness/bisect/search.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "reprove/harness/base/error.hpp"

namespace reprove::bisect {
namespace {

/// Commits "0" to "32" in a line, each with a cost. It has changed once that is past 5.
class Bisect : public testing::Test, public Probe {
 protected:
  Bisect() {
    for (int i = 1; i <= 32; ++i) parents_[std::to_string(i)] = {std::to_string(i - 1)};
  }

  void raise_from(int first, double amount) {
    for (int i = first; i <= 32; ++i) costs_[std::to_string(i)] += amount;
  }

  Bisection found() {
    const auto line = [&](const std::string& good, std::string bad) {
      std::set<std::string> known;
      for (Strings open{good}; !open.empty();) {
        const Strings more = parents_[open.back()];
        known.insert(open.back());
        open.pop_back();
        open.insert(open.end(), more.begin(), more.end());
      }
      Strings commits;
      for (; !known.contains(bad); bad = parents_[bad].at(0)) commits.insert(commits.begin(), bad);
      return commits;
    };
    tests_ = 0;
    return search("0", "32", {line, [&](const std::string& commit) { return parents_[commit]; }},
                  *this, [](const std::string&, const std::string&) {});
  }

  Strings compare_ends(const std::string& /*good*/, const std::string& /*bad*/) override {
    return {};
  }

  bool has_changed(const std::string& commit) override {
    if (broken_.contains(commit)) throw Error("does not build");
    return (costs_[commit] > 5) != (++tests_ == wrong_test_);
  }

  Step step_between(const std::string& parent, const std::string& commit) override {
    return {"", costs_[commit] - costs_[parent] > 2};
  }

  std::map<std::string, Strings> parents_;
  std::map<std::string, double> costs_;
  std::set<std::string> broken_;
  int tests_ = 0;
  int wrong_test_ = 0;
};

TEST_F(Bisect, FindsAnyOf32CommitsInFiveTests) {
  for (int culprit = 32; culprit >= 1; --culprit) {
    costs_[std::to_string(culprit)] = 10;
    const Bisection result = found();
    EXPECT_TRUE(result.names_a_commit());
    EXPECT_EQ(result.first_changed, std::to_string(culprit));
    EXPECT_EQ(tests_, 5);
  }
}

TEST_F(Bisect, RecoversFromAnyOneWrongTest) {
  for (int culprit = 32; culprit >= 1; --culprit) {
    costs_[std::to_string(culprit)] = 10;
    for (wrong_test_ = 1; wrong_test_ <= 5; ++wrong_test_)
      EXPECT_EQ(found().first_changed, std::to_string(culprit)) << wrong_test_;
  }
}

TEST_F(Bisect, StepsAroundWhatDoesNotBuildOrGivesTheRange) {
  raise_from(20, 10);
  for (int i = 5; i <= 18; ++i) broken_.insert(std::to_string(i));
  EXPECT_EQ(found().first_changed, "20");
  EXPECT_TRUE(found().names_a_commit());
  broken_.insert("19");
  const Bisection range = found();
  EXPECT_FALSE(range.names_a_commit());
  EXPECT_EQ(range.last_unchanged, "4");
  EXPECT_EQ(range.first_changed, "20");
  EXPECT_EQ(range.untestable_between, 15);
}

TEST_F(Bisect, BlamesNoCommitForACreep) {
  for (int i = 1; i <= 32; ++i) raise_from(i, 1);
  EXPECT_FALSE(found().names_a_commit());
}

TEST_F(Bisect, GoesIntoAMergedBranchOnlyIfThatHasTheChange) {
  parents_.insert({{"a", {"3"}}, {"b", {"a"}}, {"c", {"b"}}});
  parents_["20"].emplace_back("c");
  raise_from(20, 10);
  EXPECT_EQ(found().first_changed, "20");
  costs_["b"] = costs_["c"] = 10;
  EXPECT_EQ(found().first_changed, "b");
  EXPECT_EQ(found().merged_by, "20");
}

}  // namespace
}  // namespace reprove::bisect
