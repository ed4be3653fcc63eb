#include "reprove/harness/analysis/permutation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace reprove {
namespace {

TEST(Permutation, CountsTheSplitsThatReachTheLargestStatistic) {
  // Of the 10 splits of six runs, only the true one keeps 1, 2 and 3 together.
  EXPECT_DOUBLE_EQ(shifts_between({{{1, 2, 3}, {4, 5, 6}}}, 0.1)[0].p_value, 0.1);
  EXPECT_DOUBLE_EQ(shifts_between({{{1, 2, 4}, {3, 5, 6}}}, 0.1)[0].p_value, 0.2);
  // A second quantity, which another split parts as well, doubles the chance.
  const auto both = shifts_between({{{1, 2, 3}, {4, 5, 6}}, {{10, 20, 40}, {30, 50, 60}}}, 0.1);
  EXPECT_DOUBLE_EQ(both[0].p_value, 0.2);
  EXPECT_DOUBLE_EQ(shifts_between({{{1, 2, 3}, {3, 1, 2}}}, 0.1)[0].p_value, 1);
}

TEST(Permutation, AShiftWithinTheAllowanceNeverCounts) {
  const TwoSamples constant{{0.1, 0.1, 0.1}, {0.1 + 1e-12, 0.1 + 1e-12, 0.1 + 1e-12}, 2e-12};
  EXPECT_EQ(shifts_between({constant}, 0.1)[0].p_value, 1);
  EXPECT_DOUBLE_EQ(shifts_between({{constant.before, constant.after, 0.9e-12}}, 0.1)[0].p_value,
                   0.1);
  EXPECT_EQ(shifts_between({{constant.before, constant.before}}, 0.1)[0].p_value, 1);
}

TEST(Permutation, NeedsEnoughSplitsForItsRate) {
  EXPECT_EQ(fewest_runs(0.01), 5);        // 126 splits, and 35 for four runs
  EXPECT_EQ(fewest_runs(0.01 / 2), 6);    // 462
  EXPECT_EQ(fewest_runs(0.01 / 100), 9);  // 24,310
}

TEST(Permutation, DrawsSplitsWhereThereAreTooMany) {
  TwoSamples samples;
  for (int i = 0; i < 15; ++i) {
    samples.before.push_back(i);
    samples.after.push_back(i + 100);
  }
  EXPECT_DOUBLE_EQ(shifts_between({samples}, 0.01)[0].p_value, 1e-5);
}

TEST(Permutation, KeepsItsRateForManyQuantitiesAndCatchesWhatItSaysThatItWould) {
  constexpr int trials = 600;
  constexpr double rate = 0.05;
  std::mt19937 random(7);  // NOLINT(cert-msc51-cpp)
  std::normal_distribution<double> normal;
  const auto draw = [&](double shift) {
    std::vector<TwoSamples> all(8);
    for (TwoSamples& one : all) {
      for (int run = 0; run < 6; ++run) {
        one.before.push_back(normal(random));
        one.after.push_back(normal(random) + (&one == all.data() ? shift : 0));
      }
    }
    return shifts_between(all, rate);
  };
  int alarms = 0;
  double stated = 0;
  for (int i = 0; i < trials; ++i) {
    const std::vector<Shift> shifts = draw(0);
    alarms += std::ranges::min(shifts, {}, &Shift::p_value).p_value <= rate ? 1 : 0;
    stated += shifts[0].smallest_caught / trials;
  }
  int caught = 0;
  for (int i = 0; i < trials; ++i) caught += draw(stated)[0].p_value <= rate ? 1 : 0;
  EXPECT_NEAR(alarms, rate * trials, 16);  // three standard deviations
  EXPECT_NEAR(caught, 0.95 * trials, 24);
}

}  // namespace
}  // namespace reprove
