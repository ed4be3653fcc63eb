#include "reprove/harness/calibrate/spread.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

namespace reprove::calibration {
namespace {

using enum Rerun::Kind;
using testing::IsEmpty;

const std::vector<Rerun> reruns{{rounding}, {rounding}, {rounding}, {same}, {differs}};

struct Sample {
  double value = 0;
  std::vector<double> moves;  ///< in the first reruns
  double unit = 0;
};

Column column_of(const std::vector<Sample>& samples, int digits = 17) {
  Column column{.most_digits = digits};
  for (const Sample& sample : samples) {
    Part& part = column.parts.emplace_back(Part{.row = {{"n", "1"}}});
    part.moves.resize(reruns.size());
    part.add_value(sample.value, sample.unit);
    for (std::size_t i = 0; i < sample.moves.size(); ++i)
      part.add_move(i, sample.value, sample.value + sample.moves[i], sample.unit);
  }
  return column;
}

std::string proposed(const Column& column) {
  return rounded_up(spread_of(column, reruns).steady.with_margin(10)).describe();
}

TEST(Spread, IsAbsoluteOrRelativeAsTheNoiseBehaves) {
  EXPECT_EQ(proposed(column_of({{1e-3, {1.25e-15}}, {1e-6, {-1e-15}}, {1e-10, {1e-15}}})),
            "1.3e-14 absolute");
  EXPECT_EQ(proposed(column_of({{1, {1e-13}}, {1e-8, {2.05e-21}}, {1e-20, {1e-33}}})),
            "2.1e-12 relative");
}

TEST(Spread, ATailDoesNotMakeThePeakLoose) {
  const Column column = column_of({{1, {1.05e-14}}, {1e-100, {1e-103}}, {1e-200, {1e-203}}});
  EXPECT_EQ(proposed(column), "1.1e-13 absolute");
}

TEST(Spread, AZeroMayBecomeRoundOffButSwampsNoSmallValue) {
  EXPECT_EQ(proposed(column_of({{1, {1.05e-13}}, {0.01, {1e-15}}, {0, {0}}})),
            "2.3e-15 absolute or 1.1e-12 relative");
  EXPECT_EQ(proposed(column_of({{1e5, {1.05e-8}}, {1.05e-9, {1e-22}}, {0, {0}}})),
            "1.1e-18 absolute or 1.1e-12 relative");
}

TEST(Spread, PrintedDigitsSetAFloorWithoutAMargin) {
  EXPECT_EQ(proposed(column_of({{0.5123, {1e-4}, 1e-4}, {0.0123, {0}, 1e-4}}, 4)),
            "0.00011 absolute");
  EXPECT_EQ(proposed(column_of({{1.001e-2, {1e-5}, 1e-5}, {4.001e-6, {0}, 1e-9}}, 4)),
            "0.0011 relative");
  EXPECT_EQ(proposed(column_of({{2.001e-2, {0}, 1e-5}, {4.001e-14, {1.05e-15}, 1e-17}}, 4)),
            "1.1e-14 absolute or 0.00051 relative");
}

TEST(Spread, IsNeverZeroUnlessTheNumbersAreShort) {
  EXPECT_EQ(proposed(column_of({{1.0 / 3, {0, 0, 0}}})), "7.5e-16 absolute");
  EXPECT_EQ(proposed(column_of({{0.5, {0, 0, 0}, 0.01}, {0.25, {0, 0, 0}, 0.01}}, 2)),
            "0 absolute");
}

TEST(Spread, AVariantThatMustPassWidensItAndABugDoesNot) {
  EXPECT_EQ(proposed(column_of({{1e-3, {1e-15, 1e-15, 1e-15, 1.05e-9, 1}}})), "1.1e-08 absolute");
  EXPECT_TRUE(spread_of(column_of({{1e-3, {1e-15, 1e-15, 1e-15, 1e-9}}}), reruns).far_variant);
  EXPECT_FALSE(spread_of(column_of({{1e-3, {1e-15, 1e-15, 1e-15, 1e-14, 1}}}), reruns).far_variant);
}

TEST(Spread, AFragileCellDoesNotWidenTheRest) {
  Column column = column_of({{1, {1e-14, 1e-14}}, {1, {1e-14, 1.05e-3}}, {1, {2.05e-14, 1e-14}}});
  const ColumnSpread spread = spread_of(column, reruns);
  EXPECT_EQ(proposed(column), "2.1e-13 absolute");
  ASSERT_EQ(spread.fragile.size(), 1);
  EXPECT_EQ(spread.fragile[0].part, 1);
  EXPECT_EQ(spread.fragile[0].rerun, 1);
  EXPECT_EQ(rounded_up(spread.fragile[0].own->with_margin(10)).absolute, 0.011);

  const Column far = column_of({{1, {1e-14, 1e-14}}, {1, {1e-14, 0.1}}, {1, {1e-14, 1e-14}}});
  EXPECT_FALSE(spread_of(far, reruns).fragile.at(0).own) << "it would pass a zero";

  column.parts[1].row.clear();  // as a field's step
  EXPECT_FALSE(spread_of(column, reruns).fragile.at(0).own);
  EXPECT_EQ(proposed(column), "2.1e-13 absolute");
}

TEST(Spread, ChaosThatGrowsByDegreesLeavesTheEarlyRowsTight) {
  std::vector<Sample> samples;
  for (int t = 0; t <= 500; ++t)
    samples.push_back({10, {std::min(10.0, 1e-14 * std::exp(0.9 * t))}});
  const ColumnSpread spread = spread_of(column_of(samples), reruns);
  EXPECT_LT(spread.steady.noise.absolute, 1e-7);
  EXPECT_EQ(spread.fragile.back().part, 500);
}

TEST(Spread, JumpsInMostCellsAreSetAsideInWhicheverModeTheyCome) {
  const Column column = column_of({{1, {1.05e-14, 1e-3, 1e-3}}, {1, {2e-3, 1e-14, 1e-14}}});
  const ColumnSpread spread = spread_of(column, reruns);
  EXPECT_EQ(proposed(column), "1.1e-13 absolute");
  ASSERT_EQ(spread.jumps.size(), 2);
  EXPECT_EQ(spread.jumps[1].rerun, 0);
  EXPECT_THAT(spread.fragile, IsEmpty());
}

TEST(Spread, AJumpThatAllModesAgreeOnIsSetAsideToo) {
  const Column column = column_of({{1, {1e-3 + 1.05e-14, 1e-3, 1e-3}}});
  EXPECT_EQ(spread_of(column, reruns).jumps.size(), 1);
  EXPECT_EQ(proposed(column), "1.1e-13 absolute");
  EXPECT_THAT(spread_of(column_of({{1, {1e-9, -1e-9, -1e-9}}}), reruns).jumps, IsEmpty());
}

TEST(Spread, ADriftThatOneModeLeavesAloneIsNotFragile) {
  const ColumnSpread spread =
      spread_of(column_of({{2.2e-16, {0, 4.4e-16, 4.4e-16}}, {0, {0, 0, 0}}}), reruns);
  EXPECT_THAT(spread.jumps, IsEmpty());
  EXPECT_THAT(spread.fragile, IsEmpty());
  EXPECT_GE(spread.steady.noise.absolute, 4.3e-16);
}

TEST(Spread, CellsThatNoModeGaveSayNothingOfWhatIsUsual) {
  const Column column = column_of({{0.5, {1e-5}, 1e-9}, {0.5, {}, 1e-9}, {0.5, {}, 1e-9}}, 9);
  EXPECT_THAT(spread_of(column, reruns).fragile, IsEmpty());
  EXPECT_FALSE(column.was_rounded(reruns));
}

TEST(Spread, ACountGetsTwiceItsMove) {
  Column column = column_of({{5, {1}}, {6, {-1}}}, 1);
  column.is_whole = true;
  EXPECT_EQ(proposed(column), "2 absolute");
}

TEST(Spread, AnyRunThatMustPassDoes) {
  std::mt19937 random(19);
  const auto power = [&](double low, double high) {
    return std::pow(10.0, std::uniform_real_distribution(low, high)(random));
  };
  for (int draw = 0; draw < 500; ++draw) {
    std::vector<Sample> samples(1 + random() % 8);
    for (Sample& sample : samples) {
      sample.value = random() % 8 == 0 ? 0 : power(-12, 6);
      for (int i = 0; i < 4; ++i) sample.moves.push_back(power(-18, -3));
    }
    const Column column = column_of(samples);
    const ColumnSpread spread = spread_of(column, reruns);
    std::vector<Spread> by_cell(samples.size(), spread.steady);
    std::set<std::size_t> refused;  // the calibration then fails
    for (const Outlier& outlier : spread.fragile) {
      if (outlier.own) by_cell[outlier.part] = *outlier.own;
      if (outlier.own) continue;
      ASSERT_GE(outlier.size, 0.01 * std::abs(samples[outlier.part].value));
      refused.insert(outlier.part);
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const double value = samples[i].value;
      if (refused.contains(i)) continue;
      ASSERT_TRUE(rounded_up(by_cell[i].with_margin(1)).accepts(value, value + samples[i].moves[3]))
          << draw;
    }
  }
}

TEST(Spread, StableDigitsEndWhereTheNoiseOrThePrintingDoes) {
  const auto digits = [](const Sample& sample) {
    return stable_digits(column_of({sample}).parts[0], reruns);
  };
  EXPECT_EQ(digits({2.1e-10, {1.8e-15}}), 5);
  EXPECT_EQ(digits({3.512e-3, {1e-6}, 1e-6}), 4);
  EXPECT_EQ(digits({1e-16, {1e-15}}), 0);
  EXPECT_EQ(digits({1.5, {2e-12, 0, 0, 0, 1}}), 12);
}

}  // namespace
}  // namespace reprove::calibration
