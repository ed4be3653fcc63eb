#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

using testing::Field;
using testing::IsEmpty;

class Plots : public SuiteFiles {
 protected:
  Plots() {
    write("out",
          "n,method,error,work\n1,euler,1,10\n2,euler,0.5,20\n2,heun,0.25,40\n1,heun,1,20\n");
  }

  Plot first_plot(const std::string& table) {
    return run(table).suites[0].figures.at(0).panels.at(0);
  }

  static Strings labels(const Plot& plot) {
    Strings all;
    for (const Series& series : plot.series) all.push_back(series.label);
    return all;
  }

  const std::string table_ = "command = ['cat', 'out']\noutput = '-'\nkey = ['n', 'method']\n";
};

TEST_F(Plots, EachGroupHasItsOwnCurveAndSlopeAgainstAnyColumn) {
  EXPECT_THAT(labels(first_plot(table_ + "record = 'work'")),
              ElementsAre("method = euler, slope -1.00", "method = heun, slope -2.00"));
  const Plot plot = first_plot(table_ + "plot = { against = 'work' }");
  EXPECT_EQ(plot.x.label, "work");
  EXPECT_THAT(plot.series.at(1).x, ElementsAre(20, 40));
  EXPECT_THAT(plot.series.at(1).y, ElementsAre(1, 0.25));
  EXPECT_EQ(run(table_ + "plot = [{ of = 'work' }, { of = 'error' }]").suites[0].figures.size(),
            2U);
}

TEST_F(Plots, ALabelThatNamesAnotherColumnIsNotPutOnTheAxis) {
  const std::string table = table_ + "plot = { x = 'work' }";
  EXPECT_EQ(first_plot(table).x.label, "n");
  EXPECT_THAT(run(table).suites[0].notes, Contains(HasSubstr("write against = \"work\"")));
  EXPECT_EQ(first_plot(table_ + "plot = { x = 'steps' }").x.label, "steps");
}

TEST_F(Plots, ARecordedColumnIsNamedAndMayChange) {
  const std::string table = table_ + "record = 'work'";
  run(table, true);
  const std::string baseline = read_file(folder_ / "s.baseline/t.csv");
  write("out", replace_all(read_file(folder_ / "out"), ",40", ",99"));
  const Results results = run(table, true);
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_THAT(results.suites[0].notes, Contains("Recorded and not judged: work."));
  EXPECT_EQ(read_file(folder_ / "s.baseline/t.csv"), baseline);
  EXPECT_THAT(failures(table_), ElementsAre(HasSubstr("40 to 99")));
  EXPECT_THAT(mistakes(table_ + "record = ['work', 'error']"),
              ElementsAre(HasSubstr("nothing could fail")));
}

TEST_F(Plots, TimedRunsHaveAColumnEachAndRunAlone) {
  const std::string table =
      R"(command = ["sh", "-c", "mkdir lock && sleep 0.0{n} && rmdir lock && echo {n}{scheme}"]
rows = { n = [2, 4] }
columns = { scheme = [1, 2] }
value = '(.+)'
timed = true
plot = { against = "seconds" }
require = "[seconds, 2] >= n / 100")";
  const SuiteResult suite = run(table).suites[0];
  EXPECT_THAT(suite.failures(), IsEmpty());
  EXPECT_THAT(suite.table.value().shape.columns, ElementsAre("1", "2", "seconds, 1", "seconds, 2"));
  EXPECT_EQ(suite.figures.at(0).panels.at(0).series.at(1).x.at(0),
            suite.table.value().cells[3].computed);
}

TEST_F(Plots, AProfileIsReadAtThePublishedPointsAndDrawnWhole) {
  const std::string table =
      "command = ['cat', 'out']\noutput = '-'\ninterpolate = 'y'\npublished = 'p.csv'";
  write("out", "y,u\n0,0\n1,1\n2,4\n3,9\n");
  write("p.csv", "y,u\n1.0,1\n1.4,2\n");
  const Results results = run(table);
  EXPECT_EQ(results.tally().reproduced, 2U);
  EXPECT_THAT(results.suites[0].notes, Contains(HasSubstr("48% of the tolerance")));
  EXPECT_THAT(first_plot(table).series, ElementsAre(Field(&Series::y, ElementsAre(0, 1, 4, 9)),
                                                    Field(&Series::y, ElementsAre(1, 2))));
  write("p.csv", "y,u\n1.0,1\n3.1,9\n");
  EXPECT_THAT(failures(table), ElementsAre(HasSubstr("1 row missing")));
  EXPECT_THAT(run(table).suites[0].notes, Contains(HasSubstr("beyond the range")));
}

}  // namespace
}  // namespace reprove
