#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string text_verdict(const std::string& expected, const std::string& actual,
                         const Tolerance& tolerance = {}) {
  return compare(DataFile(expected, "want"), DataFile(actual, "got"),
                 {.tolerances = {tolerance}, .as_text = true})
      .describe();
}

const std::string run = "*** Run ***\n# on day 1\ndt=1.5D-3, steps: 100\ndrag 0.31 (converged)\n";

TEST(TextComparison, NumbersGetTheToleranceWhereverTheyStand) {
  EXPECT_EQ(text_verdict(run, replace_all(run, "dt=1.5D-3, ", "dt = 0.0015,\n")),
            "ok: 4 cells compared, 0 out of tolerance\n");
  const std::string changed = replace_all(run, "0.31", "0.314");
  EXPECT_THAT(text_verdict(run, changed),
              HasSubstr("got:4, word 2 (drag 0.314 (converged)): expected '0.31', got '0.314'"));
  EXPECT_THAT(text_verdict(run, changed, {.printed = true}), StartsWith("ok"));
  EXPECT_THAT(text_verdict(run, changed, {.relative = 0.02}), StartsWith("ok"));
  EXPECT_THAT(text_verdict("L2 0.5", "L3 0.5", {.absolute = 9}), StartsWith("FAILED"));
}

TEST(TextComparison, AnAddedLineIsFoundAmongLinesThatMovedByRoundOff) {
  EXPECT_THAT(text_verdict("step 1 e 0.5\nstep 2 e 0.25\nstep 3 e 0.125\n",
                           "step 1 e 0.5\nstep 9 e 7\nstep 2 e 0.25000000000001\nstep 3 e "
                           "0.12500000000001\n"),
              AllOf(HasSubstr("0 out of tolerance"), HasSubstr("'step 9 e 7' is extra")));
}

TEST(TextComparison, BlocksWithoutHeadersStillHaveColumns) {
  const std::string blocks = "1 100 0\n2 200 0.5\n3 300 1\n\nand then\n\n1 5\n2 6\n3 7\n";
  EXPECT_TRUE(compare(DataFile(blocks, "want"),
                      DataFile(replace_all(blocks, "100 0", "100 1e-9"), "got"),
                      {.tolerances = {{.peak = 1e-6}}})
                  .passed());
}

TEST(TextComparison, WordsMustBeEqualAndWhatFollowsIsStillJudged) {
  EXPECT_THAT(text_verdict(run, replace_all(run, "converged", "stalled")),
              AllOf(StartsWith("FAILED: 4 cells"),
                    HasSubstr("got:4: expected 'converged' as in want:4, got 'stalled'")));
  const std::string longer = replace_all(run, "drag 0.31", "warning: slow\ndrag 0.32");
  EXPECT_THAT(text_verdict(run, longer), AllOf(StartsWith("FAILED: 4 cells compared, 1 out"),
                                               HasSubstr("got:4: 'warning: slow' is extra")));
  EXPECT_THAT(text_verdict(run + "end\n", run), HasSubstr("want:5: 'end' is missing"));
}

TEST(TextComparison, NeverPassesWithoutNumbersOrWithFailedOnes) {
  for (const char* text : {"all is well\n", "e = NaN, f = 1\n", "1 e = *****\n", "1 1.#INF\n"})
    EXPECT_THAT(text_verdict(text, text), StartsWith("FAILED")) << text;
}

TEST(TextComparison, JudgesTheNumbersOfACommentButNotItsWords) {
  EXPECT_THAT(text_verdict(run, replace_all(run, "day 1", "day 2")),
              AllOf(StartsWith("FAILED"), HasSubstr("got:2")));
  EXPECT_THAT(text_verdict(run, replace_all(run, "day 1", "night 1")),
              AllOf(StartsWith("ok"), HasSubstr("got:2")));
}

TEST(TextComparison, JudgesABrokenTableUnlessTheOtherSideIsWhole) {
  EXPECT_THAT(compare_contents("1.5 2.5\n4.5\n", "1.5 2.5\n4.6\n").describe(),
              AllOf(StartsWith("FAILED"), HasSubstr("want:2: ragged")));
  EXPECT_THAT([] { compare_contents("N,e\n1,0.5\n", "N,e\n1,0.5\n2\n"); },
              refuses_with("got:3: ragged"));
  EXPECT_THAT([] { compare_contents(run, ""); }, refuses_with("got: the file is empty"));
}

}  // namespace
}  // namespace reprove
