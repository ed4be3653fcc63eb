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

ClaimVerdict verdict(const std::optional<Trial>& trial) {
  return trial.value().verdict(trial.value().measures.derive({}));
}

bool is_so(const Condition& condition) { return recipe_of(where(condition, 1, 0)).derive({}) == 1; }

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

TEST(Criteria, SummariesOfSeveralValuesLoseNoNaN) {
  const Quantities values{given(2), given(6), given(3)};
  EXPECT_TRUE(is_so(within(0, least_of(values), 2) && within(0, largest_of(values), 6)));
  EXPECT_TRUE(
      is_so(within(0, ratios_of(values).at(0), 3) && within(0, ratios_of(values).at(1), 0.5)));
  for (const Quantities& spoilt : {Quantities{given(NAN), 1}, {1, given(NAN)}})
    EXPECT_FALSE(is_so(least_of(spoilt) <= 1 || largest_of(spoilt) >= 1));
}

TEST(Criteria, AMeasuresOwnToleranceLeavesTheOthersStrict) {
  Measured measured({.absolute = 1e-12});
  measured.add("sensitive", given(1), Tolerance{.absolute = 1e-3});
  measured.add("stable", given(1));
  const std::optional<Trial> trial = measured.require_all_between(0, 2);
  const Measures measures = trial.value().measures.derive({});
  EXPECT_EQ(measures.at(0).tolerance.absolute, 1e-3);
  EXPECT_EQ(measures.at(1).tolerance.absolute, 1e-12);
}

TEST(Criteria, ARefutationOutweighsADoubtInEitherOrder) {
  const Condition unmet = Quantity(1) < 0;
  EXPECT_EQ(verdict(Measured({}).inconclusive_unless(unmet)), inconclusive);
  EXPECT_EQ(verdict(Measured({}).require(unmet).inconclusive_unless(unmet)), refuted);
  EXPECT_EQ(verdict(Measured({}).inconclusive_unless(unmet).require(unmet)), refuted);
}

TEST(Criteria, ReadNothingButWhatIsReported) {
  int derived = 0;
  Measured measured({});
  const Quantity side = computed([&] { return ++derived + 2.0; });
  const Quantity area = measured.add("area", side * side);
  EXPECT_THROW(measured.require(side < 4), std::logic_error);
  const std::optional<Trial> trial = measured.require(area < 10);
  Measures found = trial.value().measures.derive({});
  EXPECT_THAT(found,
              testing::ElementsAre(testing::FieldsAre("area", 9, testing::_, 4, Unit::none)));
  EXPECT_EQ(derived, 1);
  EXPECT_EQ(trial.value().verdict(found), holds);
  found[0].value = 11;
  EXPECT_EQ(trial.value().verdict(found), refuted);
  EXPECT_THROW(trial.value().verdict({{"volume", 9}}), std::logic_error);
  EXPECT_THROW(measured.add("area", side), std::logic_error);
}

TEST(Criteria, ARangeIsAskedOfEveryMeasure) {
  const auto between = [](double low, double high) {
    Measured measured({});
    measured.add("least", 1);
    measured.add("most", 3);
    return verdict(measured.require_all_between(low, high));
  };
  EXPECT_EQ(between(1, 3), holds);
  EXPECT_EQ(between(2, 3), refuted);
  EXPECT_EQ(between(1, 2), refuted);
}

TEST(Criteria, OneThatCannotFailIsRefused) {
  EXPECT_THROW(verdict(Measured({}).require_all_between(0, 1)), std::logic_error);
  EXPECT_THROW(falls({given(1)}), std::logic_error);
}

}  // namespace
}  // namespace reprove
