#include "reprove/harness/bench/gate.hpp"

#include <gmock/gmock.h>

#include <random>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::ThrowsMessage;

Timings timings_in(const std::string& rows, const std::string& context = "{}") {
  return parse_timings(R"({"context": )" + context + R"(, "benchmarks": [)" + rows + "]}", "a.json",
                       Clock::real);
}

std::string row(const std::string& fields) {
  return R"({"name": "f", "run_type": "iteration", "iterations": 9, )" + fields + "}";
}

class BenchGate : public testing::Test {
 protected:
  /// 3% of noise, and now and then a long stall.
  double noise() {
    return std::exp(std::normal_distribution(0.0, 0.03)(random_)) * (random_() % 20 == 0 ? 2 : 1);
  }

  Timings synthetic(int benchmarks, int repetitions, double cost_of_first = 1) {
    Timings timings;
    for (int b = 0; b < benchmarks; ++b) {
      Timing& timing = timings.benchmarks.emplace_back(Timing{std::to_string(b)});
      for (int r = 0; r < repetitions; ++r)
        timing.seconds.push_back((b == 0 ? cost_of_first : 1) * noise());
    }
    return timings;
  }

  /// A machine whose speed halves for long spells.
  Outcome in_pairs(double cost_of_first) {
    const Measure seconds = [&](int side, const std::string& name) {
      is_loaded_ ^= random_() % 12 == 0;
      ++calls_[name];
      return Timing{name,
                    {(is_loaded_ ? 2 : 1) * (side == 1 && name == "a" ? cost_of_first : 1) *
                     (name == "calm" ? 1 : noise())}};
    };
    return compare_in_pairs({Strings{"a", "b", "calm"}, {"a", "b", "calm"}}, seconds, {0.05},
                            {80, static_cast<unsigned>(random_())});
  }

  std::mt19937 random_{7};
  bool is_loaded_ = false;
  std::map<std::string, int> calls_;
};

TEST_F(BenchGate, HasTheTextbookInterval) {
  const Estimate mean = trimmed_mean({1, 2, 3, 4, 100});  // winsorised to 2, 2, 3, 4, 4
  EXPECT_EQ(mean.value, 3);
  EXPECT_NEAR(mean.half_width(0.05), 4.302653 * std::sqrt(4.0 / 6), 1e-6);
}

TEST_F(BenchGate, ADifferenceHasWelchsDegreesOfFreedom) {
  const Estimate change = difference({1, 0.3, 4}, {3, 0.1, 9});
  EXPECT_EQ(change.value, 2);
  EXPECT_DOUBLE_EQ(change.variance, 0.4);
  EXPECT_DOUBLE_EQ(change.degrees_of_freedom, 0.4 * 0.4 / (0.3 * 0.3 / 4 + 0.1 * 0.1 / 9));
}

TEST_F(BenchGate, RarelyCriesWolfAmongManyBenchmarksYetFindsOneSlowdown) {
  int alarms = 0;
  int caught = 0;
  for (int trial = 0; trial < 60; ++trial) {
    alarms += compare(synthetic(30, 10), synthetic(30, 10), {0.05}).exit_status() == 1 ? 1 : 0;
    caught += compare(synthetic(30, 20), synthetic(30, 20, 1.1), {0.05}).changes[0].verdict ==
                      Verdict::slower
                  ? 1
                  : 0;
  }
  EXPECT_LE(alarms, 3);
  EXPECT_GE(caught, 54);
}

TEST_F(BenchGate, CatchesAGrossSlowdownWithFiveRepetitions) {
  Timings before = synthetic(20, 5);
  Timings after = before;
  before.benchmarks[0].seconds = {100, 103, 98, 101, 96};
  after.benchmarks[0].seconds = {200, 230, 190, 260, 210};
  EXPECT_EQ(compare(before, after, {0.05}).count(Verdict::slower), 1U);
}

TEST_F(BenchGate, OverrulesAWeakTestOnlyForAGrossSlowdownWhoseSamplesAreApart) {
  const auto verdict = [&](const std::vector<double>& seconds) {
    Timings before = synthetic(200, 5);
    Timings after = before;
    before.benchmarks[0].seconds = {90, 95, 100, 105, 110};
    after.benchmarks[0].seconds = seconds;
    return compare(before, after, {0.05}).changes[0].verdict;
  };
  EXPECT_EQ(verdict({111, 120, 130, 140, 150}), Verdict::slower);
  EXPECT_EQ(verdict({109, 120, 130, 140, 150}), Verdict::undecided);
  EXPECT_EQ(verdict({111, 115, 120, 125, 130}), Verdict::undecided);
}

TEST_F(BenchGate, CountsAreJudgedByTheirRatioAndAFailedOneIsAnError) {
  const Measure instructions = [](int side, const std::string& name) {
    if (name == "broken") throw Error("crashed");
    return Timing{name, {side == 0 ? 1000 : std::stod(name)}};
  };
  const Strings names{"1021", "1019", "981", "980", "broken"};
  std::vector<Verdict> verdicts;
  for (const Change& change : compare_counts({names, names}, instructions, {0.02}).changes)
    verdicts.push_back(change.verdict);
  using enum Verdict;
  EXPECT_THAT(verdicts, testing::ElementsAre(slower, same, same, faster, error));
}

TEST_F(BenchGate, ACountThatVariesDecidesOnlyWhatIsFarFromTheThreshold) {
  int runs = 0;
  const Measure instructions = [&](int side, const std::string& name) {
    return Timing{name, {(side == 0 ? 1000 : std::stod(name)) + 10 * (runs++ / 2 % 2)}};
  };
  const Strings names{"1000", "1030", "1200", "900"};
  std::vector<Verdict> verdicts;
  for (const Change& change : compare_counts({names, names}, instructions, {0.01}).changes)
    verdicts.push_back(change.verdict);
  using enum Verdict;
  EXPECT_THAT(verdicts, testing::ElementsAre(undecided, undecided, slower, faster));
}

TEST_F(BenchGate, PassesASureSlowdownBelowTheThreshold) {
  const Outcome outcome = compare(synthetic(1, 500), synthetic(1, 500, 1.03), {0.05});
  EXPECT_GT(outcome.changes[0].interval.value_or(std::array{0.0, 0.0})[0], 1);
  EXPECT_EQ(outcome.changes[0].verdict, Verdict::same);
  EXPECT_EQ(compare(synthetic(1, 20, 1.2), synthetic(1, 20), {0.05}).changes[0].verdict,
            Verdict::faster);
}

TEST_F(BenchGate, PairsCancelDriftAndGoOnOnlyWhereUnclear) {
  int alarms = 0;
  int caught = 0;
  for (int trial = 0; trial < 60; ++trial) {
    alarms += in_pairs(1).exit_status();
    caught += in_pairs(1.1).exit_status() == 1 ? 1 : 0;
  }
  EXPECT_LE(alarms, 1);
  EXPECT_GE(caught, 57);
  EXPECT_LT(2 * calls_["calm"], calls_["a"]);
}

TEST_F(BenchGate, NormalisesUnitsSkipsAggregatesAndWidensWithoutRepetitions) {
  const Timings before = timings_in(
      row(R"("real_time": 2, "time_unit": "ms", "x": NaN, "y": -Infinity, "label": "NaN \" NaN")") +
      R"(, {"name": "f_BigO", "run_type": "aggregate"}, {"name": "f_mean", "real_time": 1})");
  const Outcome outcome =
      compare(before, timings_in(row(R"("real_time": 2400, "time_unit": "us")")), {0.05});
  ASSERT_EQ(outcome.changes.size(), 3U);  // with the counters x and y
  EXPECT_NEAR(outcome.changes[0].ratio, 1.2, 1e-12);
  EXPECT_EQ(outcome.exit_status(), 2);
  EXPECT_THAT(outcome.notes, Contains(HasSubstr("wider threshold of 25%")));
  EXPECT_EQ(compare(before, timings_in(row(R"("real_time": 0.0026, "time_unit": "s")")), {0.05})
                .exit_status(),
            1);
}

TEST_F(BenchGate, KnowsThatAHigherRateIsBetter) {
  const Timings low = timings_in(row(R"("real_time": 1, "items_per_second": 100)"));
  const Timings high = timings_in(row(R"("real_time": 1, "items_per_second": 200)"));
  EXPECT_EQ(compare(low, high, {0.05}).count(Verdict::faster), 1U);
  EXPECT_EQ(compare(high, low, {0.05}).count(Verdict::slower), 1U);
}

TEST_F(BenchGate, AFailedVanishedOrEmptyBenchmarkIsNoSpeedUp) {
  const Timings good = timings_in(row(R"("real_time": 5)"));
  for (const std::string& bad :
       {row(R"("real_time": 1, "error_occurred": true)"), row(R"("real_time": 0)"),
        row(R"("real_time": NaN)"), row(R"("real_time": 1e-6)"),
        row(R"("real_time": 1, "time_unit": "min")"),
        std::string(R"({"name": "g", "real_time": 1})")}) {
    const Outcome outcome = compare(good, timings_in(bad), {0.05});
    EXPECT_EQ(outcome.exit_status(), 2) << bad;
    EXPECT_EQ(outcome.count(Verdict::faster), 0U);
  }
  const Measure failing = [](int, const std::string&) -> Timing { throw Error("crashed"); };
  EXPECT_EQ(compare_in_pairs({Strings{"a"}, {"a"}}, failing, {0.05}, {10}).exit_status(), 2);
  for (const std::string& text : Strings{"", "{", "[]", R"({"benchmarks": []})",
                                         R"({"benchmarks": [3]})", std::string(100'000, '[')})
    EXPECT_THAT([&] { parse_timings(text, "a.json", Clock::real); },
                ThrowsMessage<Error>(HasSubstr("a.json")));
}

TEST_F(BenchGate, PairsGiveEveryBenchmarkAndCounterARow) {
  const Measure sample = [](int side, const std::string& name) {
    if (name == "off") return Timing{.name = name, .skip = "no gpu"};
    return Timing{
        name,
        {1},
        {{"misses", {1}}, {peak_memory, {(name == "small" ? 2e6 : 2e8) * (1 + 0.3 * side)}}}};
  };
  std::vector<Verdict> verdicts;
  for (const Change& change :
       compare_in_pairs({Strings{"large", "small", "off"}, {"large", "small", "off", "fresh"}},
                        sample, {}, {})
           .changes)
    verdicts.push_back(change.verdict);
  using enum Verdict;
  EXPECT_THAT(verdicts, testing::ElementsAre(same, unjudged, larger, same, unjudged, same, skipped,
                                             added, added, added));
}

TEST_F(BenchGate, TellsMachinesApart) {
  EXPECT_TRUE(difference(Machine{"", "one", 2}, {"", "two", 2}));
  EXPECT_TRUE(difference(Machine{"Zen", "one", 2}, {"Zen", "one", 4}));
  EXPECT_FALSE(difference(Machine{"Zen", "one", 2}, {"Zen", "two", 2}));
  EXPECT_FALSE(difference(Machine{"Zen", "one", 2}, {"", "one", 2}));
}

}  // namespace
}  // namespace reprove::bench
