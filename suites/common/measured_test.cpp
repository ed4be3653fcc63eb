#include "reprove/suites/common/measured.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "reprove/suites/common/built_in.hpp"

namespace reprove {
namespace {

using enum ClaimVerdict;

Quantity given(double value) {
  return computed([value] { return value; });
}

Finding finding(const std::optional<Recipe<Finding>>& recipe) { return recipe.value().derive({}); }

bool is_so(const Condition& condition) {
  return finding(Measured({}).require(condition)).verdict == holds;
}

TEST(Criteria, MeanWhatTheySay) {
  const Quantity two = given(2);
  const Quantity six = given(6);
  for (const Condition& met :
       {within(0, six + two, 8), within(0, six - two, 4), within(0, six * two, 12),
        within(0, six / two, 3), within(1, two, 3), two<six, six> two, two <= 2, two >= 2,
        two > six || two < six, falls({six, two, 1}), rises({1, two, six})})
    EXPECT_TRUE(is_so(met));
  for (const Condition& unmet :
       {within(0.9, two, 3), within(0.9, two, 1), (two < 2), (two > 2), six <= two, two >= six,
        two > six && two < six, falls({six, two, 2}), falls({1, six, two}), rises({1, six, two}),
        given(NAN) < 1, given(NAN) >= 1})
    EXPECT_FALSE(is_so(unmet));
}

TEST(Criteria, ARefutationOutweighsADoubtInEitherOrder) {
  const Condition unmet = given(1) < 0;
  EXPECT_EQ(finding(Measured({}).inconclusive_unless(unmet)).verdict, inconclusive);
  EXPECT_EQ(finding(Measured({}).require(unmet).inconclusive_unless(unmet)).verdict, refuted);
  EXPECT_EQ(finding(Measured({}).inconclusive_unless(unmet).require(unmet)).verdict, refuted);
}

TEST(Criteria, OnlyWhatIsAddedIsReportedAndEachValueIsDerivedOnce) {
  int derived = 0;
  Measured measured({});
  const Quantity gap = measured.add("gap", computed([&] { return ++derived + 2.0; }));
  measured.require(gap < given(4) && gap > 1);
  const Finding found = finding(measured);
  EXPECT_THAT(found.measures, testing::ElementsAre(testing::FieldsAre("gap", 3, testing::_)));
  EXPECT_EQ(derived, 1);
}

TEST(Criteria, ARangeIsAskedOfEveryMeasure) {
  const auto between = [](double low, double high) {
    Measured measured({});
    measured.add("least", 1);
    measured.add("most", 3);
    return finding(measured.require_all_between(low, high)).verdict;
  };
  EXPECT_EQ(between(1, 3), holds);
  EXPECT_EQ(between(2, 3), refuted);
  EXPECT_EQ(between(1, 2), refuted);
}

TEST(Criteria, OneThatCannotFailIsRefused) {
  EXPECT_THROW(finding(Measured({}).require_all_between(0, 1)), std::logic_error);
  EXPECT_THROW(falls({given(1)}), std::logic_error);
}

}  // namespace
}  // namespace reprove
