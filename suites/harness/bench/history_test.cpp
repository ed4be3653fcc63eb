#include <gmock/gmock.h>

#include <random>
#include <thread>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/trends.hpp"

namespace reprove::bench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Record timed(const std::string& commit, std::int64_t time, double seconds,
             const std::string& machine = "m") {
  return {Record::Kind::time, "f", {seconds}, {.commit = {commit, time}, .machine = machine}};
}

TEST(BenchHistory, FindsStepsButNotNoiseOrSpikes) {
  std::mt19937 random(3);
  int false_shifts = 0;
  int placed = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<double> seconds(40);
    for (double& value : seconds) value = std::exp(std::normal_distribution(0.0, 0.02)(random));
    seconds[random() % 10] *= 1.8;
    false_shifts += timing_shifts(seconds, 0.05, 0.05).empty() ? 0 : 1;
    for (std::size_t i = 15; i < 30; ++i) seconds[i] *= 1.1;
    const std::vector<Shift> shifts = timing_shifts(seconds, 0.05, 0.05);
    placed += shifts.size() == 2 && shifts[0].last_before < 15 && shifts[0].first_after >= 15 &&
                      shifts[1].last_before < 30 && shifts[1].first_after >= 30
                  ? 1
                  : 0;
  }
  EXPECT_LE(false_shifts, 5);
  EXPECT_GE(placed, 90);
}

TEST(BenchHistory, DoesNotConfirmAShiftInTheNewestPointAlone) {
  EXPECT_FALSE(timing_shifts({1, 1.01, 0.99, 1, 1.01, 1.5}, 0.05, 0.05).at(0).is_confirmed);
}

TEST(BenchHistory, NamesTheCommitAtWhichAValueMoved) {
  const std::vector<Shift> shifts = value_shifts({1, 1, 1 + 1e-9, 1, 2, 2}, 0, 1e-7);
  ASSERT_EQ(shifts.size(), 1U);
  EXPECT_EQ(shifts[0].at, 4U);
  EXPECT_EQ(shifts[0].last_before, 3U);
  EXPECT_EQ(value_shifts({1, 1.06, 1.12}, 0.1, 0).at(0).last_before, 0U);
}

TEST(BenchHistory, OrdersByCommitAndKeepsMachinesApart) {
  std::vector<Record> records{timed("c0", 0, 9, "other")};
  for (const int i : {5, 0, 3, 1, 4, 2, 3})
    records.push_back(timed("c" + std::to_string(i), i, i < 3 ? 1 : 2));
  const std::vector<Trend> all = trends(records, {});
  ASSERT_EQ(all.size(), 2U);
  EXPECT_THAT(all[0].values, ElementsAre(1, 1, 1, 2, 2, 2));
  EXPECT_EQ(all[0].range(all[0].shifts.at(0)), "c2..c3");
}

TEST(BenchHistory, TrustsAncestryOverClocks) {
  std::vector<Record> records{timed("a", 5, 1), timed("b", 2, 2)};
  records[0].origin.commit.ancestors = 1;
  records[1].origin.commit.ancestors = 2;
  EXPECT_THAT(trends(records, {}).at(0).values, ElementsAre(1, 2));
}

TEST(BenchHistory, SurvivesWritersAtOnceAndDamage) {
  const ScratchFolder folder;
  {
    std::vector<std::jthread> writers;
    for (int i = 0; i < 8; ++i)
      writers.emplace_back([&, i] { append(folder.path(), {timed("c", i, 1)}); });
  }
  const std::string line = read_file(append(folder.path(), {timed("c", 9, 1)}));
  write_file(folder / "joined.jsonl", "<<<<<<< HEAD\n" + line + line.substr(0, 40));
  const History history = read_history(folder.path());
  EXPECT_EQ(history.records.size(), 9U);
  EXPECT_THAT(history.warnings,
              ElementsAre(HasSubstr("joined.jsonl:1"), HasSubstr("joined.jsonl:3")));
}

TEST(BenchHistory, ReadsFormatOneAndRefusesALaterOne) {
  const ScratchFolder folder;
  write_file(
      folder / "a.jsonl",
      R"({"format":1,"kind":"time","name":"f","values":[0.5],"commit":"c","dirty":true,"commit_time":1,)"
      R"("ancestors":2,"date":"d","compiler":"g","flags":"-O3","cpu":"z","simd":"avx2","machine":"m","run":"r"})");
  EXPECT_EQ(read_history(folder.path()).records.at(0).origin.simd, "avx2");
  write_file(folder / "b.jsonl", R"({"format":2})");
  EXPECT_THAT([&] { read_history(folder.path()); },
              testing::ThrowsMessage<Error>(HasSubstr("later reprove")));
}

}  // namespace
}  // namespace reprove::bench
