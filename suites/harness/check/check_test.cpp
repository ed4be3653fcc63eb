// The gate, on a two-by-two table: each way in which it must fail, and what accept does.
#include "reprove/harness/check/check.hpp"

#include <cmath>

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/check/accept.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Recipe<double> constant(double value) {
  return {{}, [value](const Outputs&) { return value; }};
}

/// A job for each cause, which ends by it.
Recipe<double> resting_on(const std::vector<Cause>& causes) {
  Recipe<double> recipe = constant(0);
  for (const Cause cause : causes) {
    recipe.jobs.push_back(
        {.name = std::to_string(recipe.jobs.size()),
         .run = [cause](const JobContext&) -> Output { throw JobFailure(cause, "it ended"); }});
  }
  return recipe;
}

class Gate : public testing::Test {
 protected:
  Gate() {
    write_file(published_, "h,a,b\n1/2,1.25,0.7\n1/4,0.31,0.18\n");
    plan_.suites.emplace_back(Suite{
        .id = "demo",
        .baseline = baseline_,
        .table = TableSpec{
            .shape = {{"h"}, {{"2^-1"}, {"2^-2"}}, {"a", "b"}},
            .cells = {{constant(1.2549)}, {constant(0.704)}, {constant(0.3125)}, {constant(0.176)}},
            .published = published_}});
    accept();
  }

  Suite& suite(std::size_t index = 0) { return std::get<Suite>(plan_.suites[index]); }
  Cell& cell(std::size_t index) { return suite().table->cells[index]; }

  Results run() {
    Runner runner({.threads = 1});
    return check(plan_, runner);
  }

  std::size_t accept() {
    Runner runner({.threads = 1});
    const std::vector<Revision> all = acceptance(plan_, check(plan_, runner), runner).revisions;
    write_revisions(all);
    return all.size();
  }

  void expect_failure(const std::string& part) {
    const Results results = run();
    EXPECT_EQ(results.exit_status(), 1);
    EXPECT_THAT(results.suites.back().failures(), testing::Contains(HasSubstr(part)));
  }

  static void edit(const Path& file, std::string_view from, std::string_view to) {
    write_file(file, replace_all(read_file(file), from, to));
  }

  ScratchFolder folder_;
  Path published_ = folder_ / "published.csv";
  Path baseline_ = folder_ / "baseline.csv";
  Plan plan_;
};

TEST_F(Gate, NamesTheCellsThatAreJudgedByTheirOwnTolerance) {
  EXPECT_THAT(run().suites[0].notes, testing::IsEmpty());
  for (const std::size_t i : {0, 1, 2}) cell(i).baseline_tolerance = Tolerance{.absolute = 0.5};
  cell(1).recipe.reset();
  EXPECT_THAT(run().suites[0].notes, ElementsAre("With a tolerance of their own: h = 2^-1, column "
                                                 "a, and 1 more in that column (0.5 absolute)."));
}

TEST_F(Gate, PassesWhenAllAgree) {
  const Results results = run();
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_EQ(results.tally().reproduced, 4U);
  EXPECT_EQ(results.tally().baseline_same, 4U);
  EXPECT_EQ(accept(), 0U);
}

TEST_F(Gate, AcceptLeavesABaselineAloneIfOnlyARecordedColumnMoves) {
  suite().table->roles[1] = ColumnRole::recorded;
  suite().table->published.reset();
  cell(1).recipe = constant(9);
  EXPECT_EQ(accept(), 0U);
}

TEST_F(Gate, ARoundedKeyStandsForTheNearestRow) {
  suite().table->shape.rows = {{"0.5149"}, {"0.2449"}};
  write_file(published_, "h,a,b\n0.51,1.25,0.7\n0.24,0.31,0.18\n");
  EXPECT_EQ(run().tally().reproduced, 4U);
}

TEST_F(Gate, FailsOnOneChangedDigit) {
  edit(published_, "1.25", "1.26");
  expect_failure("h = 2^-1, column a: published 1.26, recomputed 1.2549");
}

TEST_F(Gate, JudgesDroppedZerosAtTheColumnsPrecision) {
  cell(1).recipe = constant(0.71);
  accept();
  expect_failure("published 0.7,");
}

TEST_F(Gate, FailsOnAChangeBelowThePrintedDigits) {
  cell(2).recipe = constant(0.3125001);
  expect_failure("changed from the baseline 0.3125 to 0.3125001");
  EXPECT_EQ(accept(), 1U);
  EXPECT_EQ(run().exit_status(), 0);
}

TEST_F(Gate, FailsOnNaNAndWillNotAcceptIt) {
  const std::string before = read_file(baseline_);
  cell(0).recipe = constant(std::nan(""));
  cell(0).known_difference = {"even so"};
  expect_failure("nan");
  EXPECT_THAT([&] { accept(); }, refuses_with("nothing was accepted"));
  EXPECT_EQ(read_file(baseline_), before);
}

TEST_F(Gate, NeverPassesOnAnUnusableGoldenFile) {
  for (const Path& file : {published_, baseline_}) {
    const std::string whole = read_file(file);
    for (const char* content :
         {"", "h,a,b\n", "h,a,b\n1/2,1.2549,0.704\n", "h,a\n1/2,1.2549\n1/4,0.3125\n",
          "h,a,b\n1/2,nan,0.704\n1/4,0.3125,0.176\n", "h,a,b\n1/2,,0.704\n1/4,0.3125,0.176\n",
          "h,a,b\n1/2,1.2549,0.704\n0.5,1.2549,0.704\n1/4,0.3125,0.176\n"}) {
      write_file(file, content);
      EXPECT_NE(run().exit_status(), 0) << file << " holding " << content;
    }
    std::filesystem::remove(file);
    EXPECT_NE(run().exit_status(), 0) << file << " missing";
    write_file(file, whole);
  }
}

TEST_F(Gate, APublishedTableOfAnotherShapeIsAnErrorThatSaysHow) {
  for (const auto& [content, cause] : std::map<std::string, std::string>{
           {"h,a\n1/2,1.25\n1/4,0.31\n", "no column 'b'"},
           {"h,a,b\n1/2,1.25,0.7\n", "no row '2^-2'"},
           {"h,a,b\n1/2,1.25,0.7\n1/4,,0.18\n", "no value at h = 2^-2, column a"},
           {"h,a,b\n1/2,-,-\n1/4,-,-\n1/8,1,1\n", "so 0 to compare"},
           {"h,a,b\n1/2,1.25,0.7\n1/4,0.31,0.18\n1/8,1,1\n", "an extra row '1/8'"},
           {"h,a,b\n1/2,1.25,0.7\n1/4,0.31,0.18\n0.5,1,1\n", "1 repeated key"}}) {
    write_file(published_, content);
    EXPECT_THAT(run().suites[0].errors, ElementsAre(HasSubstr(cause)));
    EXPECT_EQ(run().exit_status(), 2);
  }
}

TEST_F(Gate, APartOfATableNamesAllThatItLeavesOut) {
  suite().table->coverage = Coverage::part;
  write_file(published_, "h,a,b,c\n1/2,1.25,0.7,1\n1/4,,0.18,1\n1/8,1,1,1\n");
  write_file(baseline_, read_file(baseline_) + "2^-4,1,1\n");
  const Results results = run();
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_EQ(results.tally().published_not_run, 2U);
  EXPECT_EQ(results.tally().unpublished_computed, 1U);
  EXPECT_THAT(results.suites[0].notes,
              ElementsAre(HasSubstr("does not compute: c."), HasSubstr("has 1 row and 0 columns")));
}

TEST_F(Gate, OnlyADeclaredBlowUpPassesAndItHidesNoOtherFault) {
  suite().table->published.reset();
  cell(0).recipe = resting_on({Cause::declared});
  expect_failure("it ended");  // its baseline has a value
  edit(baseline_, "1.2549", "");
  EXPECT_EQ(run().exit_status(), 0);
  EXPECT_EQ(run().tally().blown_up_as_declared, 1U);
  EXPECT_THAT(run().suites[0].notes, ElementsAre(HasSubstr("no value for: h = 2^-1, column a.")));
  cell(0).recipe = resting_on({Cause::declared, Cause::fault});
  expect_failure("it ended");
  suite().reading = Reading::printed;
  expect_failure("it ended");
}

Trial trial_of(const Recipe<double>& order, ClaimVerdict verdict = ClaimVerdict::holds) {
  return {then(order,
               [](double value) {
                 return Measures{{"order, fitted", value}};
               }),
          [verdict](const Measures&) { return verdict; }};
}

TEST_F(Gate, AClaimOrFigureWithoutItsRunFailsUnlessThatIsDeclared) {
  for (const Cause cause : {Cause::declared, Cause::fault, Cause::killed}) {
    const Recipe<double> value = resting_on({cause});
    suite().claims = {{.id = "c", .trial = trial_of(value)}};
    suite().figures = {then(value, [](double) { return Figure{}; })};
    const SuiteResult result = run().suites[0];
    EXPECT_EQ(result.claims[0].paper, ClaimVerdict::inconclusive);
    EXPECT_EQ(result.failures().size(), cause == Cause::declared ? 0 : 2);
    EXPECT_EQ(join(result.notes).find("no value for: c.") != std::string::npos,
              cause == Cause::declared);
  }
}

TEST_F(Gate, AJobThatWasRefusedIsAnErrorAndNoChange) {
  cell(0).recipe = resting_on({Cause::refused});
  const Results results = run();
  EXPECT_THAT(results.suites[0].errors, ElementsAre("it ended"));
  EXPECT_EQ(results.tally().baseline_changed + results.tally().differ, 0U);
}

TEST_F(Gate, ThePrintedReadingExcusesOnlyCellsThatLackADeparture) {
  cell(0) = {constant(2), {"a-departure"}};
  accept();
  expect_failure("published 1.25");
  suite().reading = Reading::printed;
  EXPECT_EQ(run().exit_status(), 0);
  EXPECT_EQ(run().suites[0].table->cells[0].reason, "Computed without a-departure.");
  cell(0).recipe = constant(3);
  expect_failure("changed from the baseline 2");
}

TEST_F(Gate, OnlyACellThatIsDeclaredUnrecordedMayLackItsBaseline) {
  cell(0).is_unrecorded = true;
  edit(baseline_, "1.2549", "1.2548");
  expect_failure("changed from the baseline");
  edit(baseline_, "1.2548", "");
  EXPECT_EQ(run().exit_status(), 0);
  EXPECT_THAT(run().suites[0].notes,
              ElementsAre("No baseline has been recorded yet for: h = 2^-1, column a."));
  edit(baseline_, "0.704", "");
  expect_failure("column b: no baseline value");
  std::filesystem::remove(baseline_);
  expect_failure("is missing");
  for (Cell& each : suite().table->cells) each.is_unrecorded = true;
  EXPECT_EQ(run().exit_status(), 0);
}

TEST_F(Gate, AKnownDifferencePassesOnlyWhileItIsTheSameDifference) {
  edit(published_, "1.25", "1.29");
  cell(0).known_difference = {"a misprint, we think", "1.29"};
  EXPECT_EQ(run().exit_status(), 0);
  EXPECT_EQ(run().tally().differ_as_declared, 1U);
  edit(published_, "1.29", "1.28");
  expect_failure("declared for 1.29");
  edit(published_, "1.28", "1.25");
  cell(0).known_difference->published = "";
  expect_failure("now agrees");
}

TEST_F(Gate, ACellThatIsNotRunKeepsItsBaselineAndGuardsThePublishedValue) {
  cell(3).recipe.reset();
  cell(2).recipe = constant(0.3126);
  accept();
  EXPECT_THAT(read_file(baseline_), HasSubstr("2^-2,0.3126,0.176\n"));
  EXPECT_EQ(run().tally().not_run, 1U);
  EXPECT_EQ(run().exit_status(), 0);
  edit(published_, "0.18", "0.19");
  expect_failure("not run, but the published 0.19");
}

TEST_F(Gate, AcceptLeavesAloneWhatIsNotItsToRewrite) {
  edit(baseline_, "format 1", "format 3");
  EXPECT_THAT([&] { accept(); }, refuses_with("upgrade reprove"));
  write_file(baseline_, "someone's \"notes\n");
  EXPECT_THAT([&] { accept(); }, refuses_with("left as it is"));
  suite().baseline = published_;
  EXPECT_THAT([&] { accept(); }, refuses_with("never rewritten"));
}

TEST_F(Gate, ReadsABaselineOfFormatOne) {
  write_file(baseline_,
             "# reprove baseline, format 1\n# accepted: "
             "2026-01-01T00:00:00Z\nh,a,b\n2^-1,1.2549,0.704\n2^-2,0.3125,0.176\n");
  EXPECT_EQ(run().tally().baseline_same, 4U);
}

TEST_F(Gate, AClaimFailsOnAChangedVerdictOrMeasure) {
  const auto finding = [](ClaimVerdict verdict, double order) {
    return trial_of(constant(order), verdict);
  };
  plan_.suites.emplace_back(Suite{.id = "claims", .baseline = folder_ / "claims.csv"});
  Claim& claim = suite(1).claims.emplace_back(Claim{.id = "second-order",
                                                    .trial = finding(ClaimVerdict::refuted, 1.5),
                                                    .expected = ClaimVerdict::refuted});
  expect_failure("is missing");
  accept();
  EXPECT_EQ(run().exit_status(), 0);
  claim.trial = trial_of(resting_on({Cause::declared}));
  expect_failure("it ended");  // it had a measure
  claim.trial = finding(ClaimVerdict::refuted, 1.6);
  expect_failure("order, fitted: changed");
  claim.is_unrecorded = true;
  expect_failure("order, fitted: changed");
  EXPECT_EQ(run().suites[1].claims[0].baseline, BaselineVerdict::changed);
  edit(folder_ / "claims.csv", "fitted", "other");
  EXPECT_EQ(run().suites[1].claims[0].baseline, BaselineVerdict::missing);
  EXPECT_EQ(run().exit_status(), 0);
  claim.is_unrecorded = false;
  expect_failure("order, fitted: no baseline value");
  claim.trial = finding(ClaimVerdict::holds, 1.5);
  expect_failure("'refuted' was expected");
  claim.origin = assuming({"grid"}, "Figure 1");
  expect_failure("'not reproduced under our assumptions' was expected");
}

TEST_F(Gate, AcceptKeepsTheMeasuresOfAClaimThatIsNotRun) {
  const auto claim = [](const std::string& id, double value) {
    return Claim{.id = id, .trial = trial_of(constant(value))};
  };
  plan_.suites.emplace_back(Suite{
      .id = "claims", .baseline = folder_ / "c.csv", .claims = {claim("a", 1), claim("b", 2)}});
  accept();
  suite(1).claims = {claim("a", 3), {.id = "b"}};
  accept();
  EXPECT_THAT(read_file(folder_ / "c.csv"),
              HasSubstr("a,\"order, fitted\",3\nb,\"order, fitted\",2\n"));
  EXPECT_EQ(run().tally().claims.not_run, 1U);
}

TEST_F(Gate, ABaselineThatTwoTablesShareIsNotWritten) {
  plan_.suites.emplace_back(Suite(suite()));
  EXPECT_EQ(accept(), 0U);
  std::filesystem::remove(suite().baseline.value());
  EXPECT_THAT([&] { accept(); }, refuses_with("the baseline of two tables"));
}

TEST_F(Gate, ARecomputedSolutionChecksTheStoredOne) {
  const Job job{.name = "fine",
                .run =
                    [](const JobContext&) {
                      return Output{{{"u", {1, 2}}}};
                    },
                .stored = StoredSolution{folder_ / "u.csv", "u", 1e-9}};
  cell(0).recipe->jobs.push_back(job);
  write_file(job.stored->file, stored_solution_text(job, {1, 2.001}));
  EXPECT_EQ(run().exit_status(), 1);
  EXPECT_THAT(run().stored[0].failure, HasSubstr("by up to 0.001"));
  write_file(job.stored->file, stored_solution_text(job, {1}));
  EXPECT_THAT(run().stored[0].failure, HasSubstr("has 1 values, and its job gives 2"));
  accept();
  EXPECT_THAT(read_stored_solution(job), ElementsAre(1, 2));
  EXPECT_EQ(accept(), 0U);
  EXPECT_EQ(run().exit_status(), 0);
}

}  // namespace
}  // namespace reprove
