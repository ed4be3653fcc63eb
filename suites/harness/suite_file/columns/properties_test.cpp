#include "reprove/harness/explain/explain.hpp"
#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

using testing::IsEmpty;

class Properties : public SuiteFiles {
 protected:
  Properties() {
    write("out", "n,energy,rk4,L2 error\n40,0.5,0.25,0.0625\n10,1,4,1\n20,0.75,0.125,0.25\n");
  }

  Strings failures_of(const std::string& condition) {
    return failures(table_ + "require = '" + condition + "'");
  }

  const std::string table_ = "command = ['cat', 'out']\noutput = '-'\n";
};

TEST_F(Properties, HoldOrNameTheRowsAndValuesThatFail) {
  for (const char* met :
       {"energy <= 1", "decreasing([L2 error])", "increasing(1 - energy) && rk4 > 0",
        "abs(order([l2 error]) - 2) < 1e-12", "finest(energy) == 0.5", "n < 40 || rk4 < energy",
        "rk4 < 1.e1 * cos(2 * pi)"})
    EXPECT_THAT(failures_of(met), IsEmpty()) << met;
  EXPECT_THAT(failures_of("rk4 < energy"),
              ElementsAre(HasSubstr("rows that fail: 1; rk4 at n = 10: 4; energy at n = 10: 1)")));
  EXPECT_THAT(failures_of("decreasing(rk4)"),
              ElementsAre(AllOf(HasSubstr("rk4 at n = 40: 0.25; previous(rk4) at n = 40: 0.125"),
                                HasSubstr("the 2 of 3 rows"))));
  EXPECT_THAT(failures_of("finest(sqrt(-energy)) != 1"), ElementsAre(HasSubstr("no value")));
}

TEST_F(Properties, NothingUndefinedOrMissingPasses) {
  EXPECT_THAT(failures_of("highest(energy) - lowest(energy) == 0.5"), IsEmpty());
  for (const char* undefined :
       {"sqrt(-energy) != 1", "max(0, log(-energy)) < 1", "-energy / 0 < 1"})
    EXPECT_THAT(failures_of(undefined), ElementsAre(HasSubstr("no value at n = 10"))) << undefined;
  write("out", "n,e,rate\n10,0.5,\n20,0.1,2\n40,,2\n80,7,2\n");
  EXPECT_THAT(failures_of("rate > 1"), IsEmpty());
  for (const char* across_a_gap : {"decreasing(e)", "e < 9", "highest(e) < 9"})
    EXPECT_THAT(failures_of(across_a_gap), ElementsAre(HasSubstr("no value"))) << across_a_gap;
  write("out", "h,v\n0.4,1.2350\n0.2,1.2346\n0.1,1.2345\n");
  EXPECT_THAT(failures_of("gci(v) < 1"), ElementsAre(HasSubstr("printed digits")));
}

TEST_F(Properties, ALongTableCanSpeakOfItsExtremes) {
  std::string rows = "t,e\n";
  for (int t = 1; t <= 5000; ++t) rows += fmt::format("{},{}\n", t, t);
  write("out", rows);
  EXPECT_THAT(failures_of("e / highest(e) <= 1 && e >= lowest(e)"), IsEmpty());
}

TEST_F(Properties, OneThatCouldMisleadOrNotFailIsRefused) {
  const std::pair<const char*, const char*> refusals[]{
      {"energy", "must compare"},
      {"max(energy) - min(energy) < 1", "lowest or highest"},
      {"1 < 2", "must compare a column"},
      {"0 < energy < 0.1", "a < b && b < c"},
      {"energy = 1", "write =="},
      {"energy < 1,5", "comma"},
      {"enregy < 1", "did you mean 'energy'"},
      {"L2 error < 1", "[brackets]"},
      {"2 energy < 1", "character 3: an operator, such as *, is missing"},
      {"falling(energy)", "unknown function"},
      {"decreasing(energy", "character 11: this bracket is never closed"}};
  for (const auto& [condition, cause] : refusals)
    EXPECT_THAT(mistakes(table_ + "require = '" + condition + "'"),
                ElementsAre(AllOf(HasSubstr("s.toml:4"), HasSubstr(cause))));
  EXPECT_THAT(failures_of("previous(previous(previous(rk4))) > 0"),
              ElementsAre(HasSubstr("s.toml:4: no row has")));
}

TEST_F(Properties, AnExtrapolationIsGatedAndTabledAndNeverSilent) {
  write("out", "h,drag,lift\n4,0.96178,1\n2,0.96854,1.45\n1,0.97050,1.32\n");
  EXPECT_THAT(failures_of("gci(drag) < 0.00104 && abs(limit(drag) - 0.9713) < 1e-6"), IsEmpty());
  EXPECT_THAT(failures_of("apparent_order(drag) > 1.9"),
              ElementsAre(HasSubstr("apparent_order(drag): 1.786")));
  EXPECT_THAT(failures_of("gci(lift) < 1"),
              ElementsAre(HasSubstr("gci(lift): the values oscillate")));

  const SuiteResult suite = run(table_ + "extrapolate = ['drag', 'lift']").suites[0];
  EXPECT_THAT(suite.notes, ElementsAre(HasSubstr("lift: the values oscillate")));
  const TableResult& table = suite.appendices.at(0).table;
  EXPECT_EQ(table.shape.cell_name(18), "quantity = fine-grid GCI, %, column drag");
  EXPECT_NEAR(table.cells.at(18).computed.value(), 0.1031, 5e-5);
}

TEST_F(SuiteFiles, WhenNothingFitsExplainRanksByCloseness) {
  write("p.csv", "n,value\n1,2.000\n2,2.050\n3,3.120\n4,4.100\n5,5.200\n");
  Runner runner({});
  const Results results = explain(plan(R"(command = ["awk", "BEGIN { print {n} * {norm} }"]
rows = { n = [1, 2, 3, 4, 5] }
value = '(.+)'
conventions = { norm = [2, 0.5, 1] }
published = "p.csv")"),
                                  runner, 60);
  const Explanation& found = results.suites[0].explanation.value();
  EXPECT_EQ(found.ranking.at(0).choices, "norm = 1") << "though 2 reproduces a cell by chance";
  EXPECT_THAT(found.conclusions,
              Contains("The closest to column value is norm = 1, typically off by 4%."));
  EXPECT_EQ(describe_miss(found.ranking.at(2).miss), "off by a factor of 2.08");
  EXPECT_EQ(results.exit_status(), 1);
}

TEST_F(Properties, ADerivedColumnIsJudgedLikeAnyOther) {
  const std::string table = R"toml(command = ["awk", "BEGIN { print 3 + {n}^-{p} }"]
rows = { n = [2, 4] }
value = '(.+)'
conventions = { p = [1, 2] }
derived = { error = "abs(value - exact)", ratio = "previous(error) / error" }
published = "p.csv"
[variables]
exact = 3)toml";
  write("p.csv", "n,error,ratio\n2,0.2500,\n4,0.0625,4.0\n");
  EXPECT_THAT(cells(table), ElementsAre("3.5", "0.5", "", "3.25", "0.25", "2"));
  EXPECT_EQ(run(table).tally().differ, 3U);
  Runner runner({});
  EXPECT_EQ(explain(plan(table), runner, 60).tally().reproduced, 3U);
  EXPECT_THAT([&] { plan(replace_all(table, "ratio =", "N =")); },
              refuses_with("already a column"));
}

TEST_F(Properties, MeansAndSpreadsTakeAWindow) {
  write("out", "t,x\n0,100\n1,2\n2,4\n3,9\n");
  const auto status_of = [&](const std::string& condition) {
    return run("command = ['cat', 'out']\noutput = '-'\nrequire = '" + condition + "'")
        .exit_status();
  };
  for (const char* holds :
       {"mean(x) == 28.75", "mean(x, t > 0) == 5", "mean(max(x, 3), t > 0 && x < 9) == 3.5",
        "abs(spread(x, t >= 1)^2 - 13) < 1e-13"})
    EXPECT_EQ(status_of(holds), 0) << holds;
  for (const char* fails : {"0*log(x - 2) < 1", "mean(x, t > 1) == 5", "mean(x, t > 3) < 1e9",
                            "spread(x, t > 2) < 1e9"})
    EXPECT_EQ(status_of(fails), 1) << fails;
  EXPECT_THAT([&] { status_of("mean(x, 2) < 1"); },
              testing::ThrowsMessage<Error>(HasSubstr("must be a condition")));
}

}  // namespace
}  // namespace reprove
