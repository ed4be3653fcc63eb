// With the system's Google Benchmark, which is 1.7 on Debian 12 and 1.9 on Debian 13.
#include <gmock/gmock.h>

#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/bench/sampling.hpp"

namespace reprove::bench {
namespace {

using testing::ElementsAre;
using enum Verdict;

const Path oddities = own_program().parent_path() / "oddities";
const BenchmarkProgram usual{.file = oddities, .filter = "-threads"};
const BenchmarkProgram slow{.file = oddities, .arguments = {"4"}, .filter = "-threads"};

std::vector<Verdict> verdicts(const Outcome& outcome) {
  std::vector<Verdict> all;
  for (const Change& change : outcome.changes) all.push_back(change.verdict);
  return all;
}

TEST(BenchProgram, ListsEachBenchmarkAndNothingElse) {
  EXPECT_THAT(usual.names(),
              ElementsAre("twin/iterations:3/manual_time", "twin/iterations:3/manual_time #2",
                          "summed/iterations:3/repeats:5/manual_time"));
}

TEST(BenchProgram, NeitherASharedNameNorAggregatesHideASlowdown) {
  const auto expected = ElementsAre(same, slower, slower, unjudged);
  EXPECT_THAT(verdicts(compare_programs({usual, slow}, {usual.names(), slow.names()}, {})),
              expected);
  EXPECT_THAT(verdicts(compare(usual.run(5, 0.01), slow.run(5, 0.01), {})), expected);
}

TEST(BenchProgram, KnowsWhatThisVersionMeansByAThreadedTime) {
  const Timing timing = usual.sample("steady/iterations:3/manual_time/threads:2", 1, 0.01);
  EXPECT_DOUBLE_EQ(timing.seconds.at(0) * (timing.is_divided_by_threads ? 2 : 1), 100e-6);
}

}  // namespace
}  // namespace reprove::bench
