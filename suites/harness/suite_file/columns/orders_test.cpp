#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

using testing::IsEmpty;

// The error of degree p is N^-(p + 1), and that of its gradient N^-p.
const std::string by_degree = R"toml(command = ["awk", "BEGIN { print {N}^-({p} + {less}) }"]
rows = { p = [1, 2], N = [10, 20, 40] }
columns = [{ label = "L2", less = 1 }, { label = "H1", less = 0 }]
value = '(\S+)'
)toml";

const std::string paper = R"(\begin{tabular}{rrrrrr}
p & N & L2 & order & H1 & order \\ \hline
1 & 10 & 1.00e-2 & -- & 1.00e-1 & -- \\
  & 20 & 2.50e-3 & 2.00 & 5.00e-2 & 1.00 \\
  & 40 & 6.25e-4 & 2.00 & 2.50e-2 & 1.00 \\ \hline
2 & 10 & 1.00e-3 & -- & 1.00e-2 & -- \\
  & 20 & 1.25e-4 & 3.00 & 2.50e-3 & 2.00 \\
  & 40 & 1.56e-5 & 3.00 & 6.25e-4 & 2.00 \\
\end{tabular})";

using Orders = SuiteFiles;

TEST_F(Orders, EachGroupMayHaveItsOwn) {
  EXPECT_THAT(failures(by_degree + "order = { L2 = { 1 = 2, 2 = 3 }, H1 = { 1 = 1, 2 = 2 } }"),
              IsEmpty());
  EXPECT_THAT(failures(by_degree + "order = { 1 = { L2 = 2 }, 2 = 3 }"),
              ElementsAre(HasSubstr("order of H1, p = 2")));
  EXPECT_THAT(failures(by_degree + "order = { L2 = 'p + 1', H1 = 'p' }"), IsEmpty());
  EXPECT_THAT([&] { plan(by_degree + "order = 'N'"); }, refuses_with("tell groups apart"));
  EXPECT_THAT([&] { plan(by_degree + "order = { 3 = 4 }"); }, refuses_with("column or group '3'"));
}

TEST_F(Orders, GroupsOnDifferentGridsAreNamedAndAKeyThatFollowsTheGridMakesNone) {
  const auto with_rows = [](const std::string& rows) {
    return replace_all(by_degree, "{ p = [1, 2], N = [10, 20, 40] }", rows) +
           "order = { L2 = { 1 = 2, 2 = 3 } }\n";
  };
  EXPECT_THAT(
      failures(with_rows("[{p=1, N=8}, {p=1, N=16}, {p=2, N=5}, {p=2, N=10}]") + "group = 'p'"),
      IsEmpty());
  EXPECT_THAT(
      failures(with_rows(
          "[{p=1, N=8, dofs=9}, {p=1, N=16, dofs=17}, {p=2, N=8, dofs=18}, {p=2, N=16, dofs=33}]")),
      IsEmpty());
}

TEST_F(Orders, ACountMayBeOfAllCellsInSeveralDimensions) {
  const std::string table =
      "command = ['awk', 'BEGIN { print 1 / {cells} }']\nrows = { cells = [64, 256] }\nvalue = "
      "'(.+)'\norder = 2\n";
  EXPECT_THAT(failures(table + "dimensions = 2"), IsEmpty());
  EXPECT_THAT(failures(table), ElementsAre(HasSubstr("finest pair: 1;")));
  EXPECT_THAT([&] { plan(table + "dimensions = 2\nstep = 'cells'"); }, refuses_with("a count"));
}

TEST_F(Orders, PrintedOnesAreRecomputedFromOurErrors) {
  const std::string table = by_degree + "published = 'paper.tex'\n";
  write("paper.tex", paper);
  EXPECT_EQ(run(table).tally().reproduced, 20U);
  write("paper.tex", replace_all(paper, "2.50e-3 & 2.00 \\\\", "2.50e-3 & 2.01 \\\\"));
  EXPECT_THAT(failures(table),
              ElementsAre(HasSubstr("p = 2, N = 20, column order of H1: published 2.01")));

  write("paper.tex", paper);
  const Tally skipping = run(replace_all(table, "10, 20, 40", "10, 40")).tally();
  EXPECT_EQ(skipping.reproduced, 8U);
  EXPECT_EQ(skipping.published_not_run, 12U) << "an order is between the paper's own neighbours";
}

TEST_F(Orders, APaperMayHeadEachGroupWithALine) {
  write("paper.tex", R"(\begin{tabular}{rrrr} N & L2 & order & H1 \\
\multicolumn{4}{c}{$p = 2$} \\
10 & 1.00e-3 & -- & 1.00e-2 \\
20 & 1.25e-4 & 3.00 & 2.50e-3 \\
\multicolumn{4}{c}{$p = 3$} \\
10 & 1.00e-4 & -- & 1.00e-3 \\
20 & 6.25e-6 & 4.00 & 1.25e-4 \\
\end{tabular})");
  const std::string table = replace_all(by_degree, ", 40", "") + "published = 'paper.tex'";
  EXPECT_EQ(run(replace_all(table, "[1, 2]", "[3, 2]")).tally().reproduced, 10U);
  const Tally part = run(replace_all(table, "[1, 2]", "[2]")).tally();
  EXPECT_EQ(part.reproduced, 5U);
  EXPECT_EQ(part.published_not_run, 5U);
}

TEST_F(Orders, APrintedOneMayLookDownAndNeedsNoPlaceInAnOlderBaseline) {
  const std::string table =
      "command = ['awk', 'BEGIN { print {N}^-2 }']\nrows = { N = [10, 20] }\nvalue = '(.+)'\n";
  run(table, true);
  write("p.csv", "N,error,conv. rate\n10,1.00e-2,2.00\n20,2.50e-3,\n");
  const Results results = run(table + "published = 'p.csv'");
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_EQ(results.tally().reproduced, 3U);
  write("p.csv", "N,value,Order of accuracy\n10,1.00e-2,0.00\n20,2.50e-3,9.99\n");
  EXPECT_THAT(failures(table + "published = 'p.csv'"), ElementsAre(HasSubstr("published 9.99")));
  write("p.csv", "N,value,growth rate\n10,1.00e-2,\n20,2.50e-3,7\n");
  EXPECT_THAT(run(table + "published = 'p.csv'").suites[0].notes,
              Contains(HasSubstr("does not compute: growth rate")));
}

TEST_F(SuiteFiles, APublishedKeyMatchesToItsPrintedDigitsAndAnUnmatchedRowCounts) {
  const std::string table = "command = ['cat', 'out']\noutput = '-'\npublished = 'p.csv'";
  write("p.csv", "y,u\n0.0000,0.00\n0.0547,0.25\n0.5,0.50\n");
  write("out", "y,u\n0,0\n0.0546875,0.25\n0.5,0.5\n");
  EXPECT_EQ(run(table).tally().reproduced, 3U);
  EXPECT_THAT(run(table).suites[0].notes, Contains(HasSubstr("0.0547 for our 0.0546875")));
  write("out", "y,u\n0,0\n0.05466,9\n0.0546875,0.25\n0.53,0.5\n");
  const Results results = run(table);
  EXPECT_EQ(results.tally().reproduced, 2U);
  EXPECT_EQ(results.tally().published, 3U);
  EXPECT_EQ(results.exit_status(), 1);
  write("p.csv", "h,u\n1e-1,1\n1e-2,2\n");
  write("out", "h,u\n0.1,1\n0.006,2\n");
  EXPECT_EQ(run(table).tally().reproduced, 1U) << "keys of one digit are meant as they stand";
}

}  // namespace
}  // namespace reprove
