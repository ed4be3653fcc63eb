#include "reprove/harness/analysis/extrapolation.hpp"

#include <cmath>
#include <random>

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST(Extrapolation, GivesTheThreeCasesOfCelikEtAl) {
  struct Example {
    std::vector<double> cells, values;
    double order, limit, percent;
    Trend trend;
  };
  for (const Example& example :
       {Example{{4500, 8000, 18000}, {5.863, 5.972, 6.063}, 1.53, 6.1685, 2.2, Trend::monotone},
        {{980, 4500, 18000}, {10.605, 10.725, 10.788}, 0.75, 10.8801, 1.1, Trend::monotone},
        {{980, 4500, 18000}, {6.0909, 5.9624, 6.0042}, 1.51, 6.0269, 0.5, Trend::oscillating}}) {
    std::vector<double> steps;
    for (const double cells : example.cells) steps.push_back(1 / std::sqrt(cells));
    const Extrapolation found = extrapolate(steps, example.values);
    EXPECT_EQ(found.trend, example.trend);
    EXPECT_EQ(found.warnings.empty(), example.trend == Trend::monotone);
    EXPECT_NEAR(found.richardson.value().order, example.order, 0.005);
    EXPECT_NEAR(found.richardson.value().limit, example.limit, 5e-5);
    EXPECT_NEAR(100 * found.gci().value(), example.percent, 0.05);
  }
}

TEST(Extrapolation, FitsFourGridsOrMoreByLeastSquares) {
  const auto fit =
      extrapolate({3, 2, 1.5, 1.2, 1}, {0.1236, 0.1121, 0.1069, 0.1045, 0.1030}).least_squares;
  EXPECT_NEAR(fit.value().order, 1.4928, 5e-5);
  EXPECT_NEAR(fit.value().limit, 0.097959, 5e-7);
}

TEST(Extrapolation, RecoversAnyPowerLawOnUnevenGrids) {
  std::mt19937 random(2008);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 200; ++trial) {
    const double order = between(0.3, 5);
    const double limit = between(-2, 2);
    const double factor = trial % 2 == 0 ? 3 : -3;
    std::vector<double> steps{1};
    while (steps.size() < 4) steps.push_back(steps.back() / between(1.1, 3));
    std::vector<double> values;
    for (const double h : steps) values.push_back(limit + factor * std::pow(h, order));
    const Extrapolation found = extrapolate(steps, values);
    for (const auto& estimate : {found.richardson, found.least_squares}) {
      EXPECT_NEAR(estimate.value().order, order, 1e-5);
      EXPECT_NEAR(estimate.value().limit, limit, 1e-4);
    }
  }
}

TEST(Extrapolation, NamesWhatItWillNotExtrapolate) {
  const auto expect = [](const std::vector<double>& values, double resolution, Trend trend,
                         const char* warning) {
    const Extrapolation found = extrapolate({4, 2, 1}, values, resolution);
    EXPECT_EQ(found.trend, trend) << warning;
    EXPECT_FALSE(found.richardson || found.gci());
    EXPECT_THAT(found.warnings, Contains(HasSubstr(warning)));
  };
  expect({1, 1.1, 1.5}, 0, Trend::diverging, "values diverge");
  expect({1, 2, 3}, 0, Trend::diverging, "values diverge");
  expect({1, 1.1, 0.5}, 0, Trend::diverging, "oscillate and diverge");
  expect({1.5, 1, 1}, 0, Trend::round_off, "round-off");
  expect({1 + 3e-12, 1 - 1e-12, 1 + 2e-12}, 0, Trend::round_off, "round-off");
  expect({1.005, 1.001, 1.000}, 0.001, Trend::round_off, "printed digits");
  EXPECT_THAT([] { extrapolate({2, 1}, {1, 2}); }, refuses_with("three grids"));
}

}  // namespace
}  // namespace reprove
