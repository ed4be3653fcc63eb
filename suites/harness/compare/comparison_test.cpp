#include "reprove/harness/compare/comparison.hpp"

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/compare/compare.hpp"

namespace reprove {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string verdict(const std::string& expected, const std::string& actual,
                    const CompareOptions& options = {}) {
  return compare(Table::parse(expected, "want"), Table::parse(actual, "got"), options).describe();
}

auto passes(int cells) { return StartsWith(fmt::format("ok: {} cell", cells)); }
auto fails_with(const char* part) { return AllOf(StartsWith("FAILED"), HasSubstr(part)); }

const std::string errors = "N,error,order\n32,0.04,-\n64,0.01,2\n";

TEST(Compare, MatchesColumnsByNameAndBlamesTheRightOne) {
  EXPECT_THAT(verdict(errors, "ORDER,n,Error\n,32,0.04\n2,64,0.01\n"), passes(5));
  EXPECT_THAT(verdict(errors, "ORDER,n,Error\n,32,0.04\n2,64,0.02\n"),
              fails_with("got:3, column 'Error' (row 2): expected '0.01', got '0.02'"));
  EXPECT_THAT(verdict(",e,e\n1,2.5,3\n", ",e,e\n1,2.5,3\n"), passes(3));
  EXPECT_THAT(verdict(",e,e\n1,2.5,3\n", ",e,e\n1,3,2.5\n"), fails_with("2 out of tolerance"));
  EXPECT_THAT(verdict(errors, "32 0.04 -\n64 0.01 2\n"),
              AllOf(passes(5), HasSubstr("by position")));
}

TEST(Compare, SaysWhichColumnsAreMissingOrExtra) {
  EXPECT_THAT(
      verdict(errors, "N,error\n32,0.04\n64,0.01\n"),
      fails_with(
          "want:1: the column 'order' is missing from got\nTo leave that out: --ignore order"));
  EXPECT_THAT(verdict(errors, "a,b\n1,2.5\n3,4\n"), fails_with("no column in common"));
  EXPECT_THAT(verdict("N,e\n1,2.5\n", "N,e,time\n1,2.5,9\n"),
              AllOf(passes(2), HasSubstr("only in got: 'time'")));
  EXPECT_THAT(verdict("N,time\n1,2.5\n", "N,time\n1,9.5\n", {.ignored = {"time"}}), passes(1));
}

TEST(Compare, MatchesRowsByKey) {
  const CompareOptions by_n{.keys = {"N"}};
  EXPECT_THAT(verdict(errors, "N,error,order\n64.0,0.01,2\n2^5,0.04,\n", by_n), passes(3));
  EXPECT_THAT(verdict(errors, "N,error,order\n64,0.01,2\n", by_n),
              fails_with("1 row missing from got: N = 32 (want:2)"));
  EXPECT_THAT(verdict(errors, errors + "128,0.1,1\n", by_n),
              fails_with("1 extra row in got: N = 128"));
  EXPECT_THAT(verdict(errors, errors + "64,0.01,2\n", by_n),
              fails_with("1 repeated key in got: N = 64 (got:4)"));
  EXPECT_THAT(verdict(errors, "error,order\n0.04,\n0.01,2\n", by_n),
              fails_with("'N' is missing from got"));
  EXPECT_THAT(verdict(errors, errors + "128,0.1,1\n"), fails_with("1 extra row"));
  EXPECT_THAT(verdict("N\n1\n", "N\n1\n", by_n), fails_with("no numbers to compare"));
  EXPECT_THAT([] { verdict(errors, errors, {.keys = {"M"}}); }, refuses_with("unknown column 'M'"));
}

TEST(Compare, WhatIsNotAFiniteNumberPassesOnlyAgainstItsLike) {
  for (const std::string cell : {"*****", "nan", "inf", "1.#QNAN", "#DIV/0!", "diverged"}) {
    const std::string damaged = replace_all(errors, "0.01", cell);
    EXPECT_THAT(verdict(errors, damaged, {.tolerances = {{.absolute = 1e300}}}),
                fails_with("got:3, column 'error'"));
    EXPECT_THAT(verdict(damaged, damaged, {.same_nan = true}), passes(5));
    EXPECT_THAT(verdict(errors, damaged, {.same_nan = true}), StartsWith("FAILED"));
    if (cell == "inf") {
      EXPECT_THAT(verdict(damaged, damaged), passes(5));
    } else {
      EXPECT_THAT(verdict(damaged, damaged),
                  AllOf(fails_with("want:3, column 'error'"), HasSubstr("--same-nan")));
    }
  }
  const std::string wordy = replace_all(errors, "0.01", "oops");
  EXPECT_THAT(verdict(errors, wordy), fails_with("got:3, column 'error'"));
  EXPECT_THAT(verdict(wordy, errors), fails_with("the text differs"));
  EXPECT_THAT(verdict(wordy, wordy), passes(5));
  EXPECT_THAT(verdict(errors, replace_all(errors, "0.01", "")), fails_with("the value is missing"));
  EXPECT_THAT(verdict("N,e\n1,*****\n", "N,e\n1,*****\n"), fails_with("not a finite number"));
  EXPECT_THAT(verdict(errors, replace_all(errors, "-", "*****")), fails_with("column 'order'"));
  EXPECT_THAT(verdict(errors, replace_all(errors, "-", "0.0")),
              fails_with("no value was expected"));
  EXPECT_THAT(verdict(errors, replace_all(errors, "-", "0.0"), {.tolerances = {{.printed = true}}}),
              AllOf(passes(5), HasSubstr("1 value not compared")));
  EXPECT_THAT(verdict("N,e\n1,nan\n2,nan\n", "N,e\n1,nan\n2,nan\n", {.same_nan = true}),
              fails_with("no finite value"));
}

TEST(Compare, NoRowOrNameEscapesAsATitleOrHeader) {
  EXPECT_THAT([] { verdict("euler,0.5\nrk2,0.25,1.0\nrk4,0.1,2.0\n", errors); },
              refuses_with("want:1: ragged"));
  EXPECT_THAT(
      [] {
        verdict("N = 16, e = 0.1\nN = 32, e = 0.025, p = 2.0\nN = 64, e = 0.006, p = 2.0\n",
                errors);
      },
      refuses_with("want:1: ragged"));
  EXPECT_THAT(verdict("16 0.5\n32 0.25\n64 0.1\n", "  16*********\n  32 0.25E+00\n  64 0.1\n"),
              fails_with("got:1, column 2"));
  EXPECT_THAT(verdict("1.5 2.5\n", "***** *****\n1.5 2.5\n"), fails_with("1 extra row"));
  EXPECT_THAT(verdict("x,y\n1,2.5\n", "x,y\n1,2.5\n#N/A,3.5\n"), fails_with("1 extra row"));
  EXPECT_THAT(verdict("N L2 error Linf error\n16 0.1 0.2\n", errors),
              HasSubstr("want:1: as a header this line is ambiguous"));
  EXPECT_THAT(verdict("euler 0.5 0.7\nrk2 0.25 0.3\n", "euler 0.7 0.5\nrk2 0.3 0.25\n"),
              StartsWith("FAILED"));
  EXPECT_THAT(
      verdict("# s L1\neuler 0.5\nrk2 0.25\n", "s,L1\nrk2,0.25\neuler,0.5\n", {.keys = {"s"}}),
      passes(2));
  EXPECT_THAT(
      verdict("# N  L2 error  Linf error\n16 0.1 0.2\n", "# N  Linf error  L2 error\n16 0.1 0.2\n"),
      StartsWith("FAILED"));
  EXPECT_THAT(verdict(" & \\multicolumn{2}{c}{A} & \\multicolumn{2}{c}{B} \\\\\nN & e & p & e & p "
                      "\\\\\n8 & 1 & 2 & 3 & 4 \\\\\n",
                      "N,B e,B p,A e,A p\n8,3,4,1,2\n"),
              passes(5));
}

TEST(Compare, TextAloneOrAmongNumbersNeverPasses) {
  for (const char* table : {"a,b\nN,err\n", "Results\nerr\n",
                            "N,e\n16,0.5\n32,diverged\n64,diverged\n", "N,e\n16,NaNQ\n"}) {
    EXPECT_THAT(verdict(table, table), StartsWith("FAILED")) << table;
  }
  EXPECT_THAT(verdict(errors, replace_all(errors, "-", "inf")), fails_with("column 'order'"));
  EXPECT_THAT(verdict(replace_all(errors, "-", "nan"), replace_all(errors, "-", "None")),
              passes(5));
  EXPECT_THAT(verdict("e\n0.00E+00\n", "e\n0.004\n", {.tolerances = {{.printed = true}}}),
              StartsWith("FAILED"));
}

TEST(Compare, AFirstRowWithALabelIsDataUnlessItsNamesAreInUse) {
  EXPECT_THAT(verdict("mass 1.5\nenergy 2.5\n", "mass 1.500001\nenergy 2.5\n",
                      {.tolerances = {{.relative = 1e-4}}}),
              passes(4));
  const std::string by_step = "s,0.1,0.2\neuler,0.5,0.7\nheun,0.2,0.3\n";
  EXPECT_THAT(verdict(by_step, by_step, {.keys = {"s"}}), passes(4));
  const std::string ruled =
      "s & 0.2 & 0.1 \\\\ \\hline\neuler & 0.7 & 0.5 \\\\\nheun & 0.3 & 0.2\n";
  EXPECT_THAT(verdict(ruled, by_step), passes(6));
}

TEST(Compare, JudgesWhatATableLeavesOutAsText) {
  EXPECT_EQ(verdict("Run  5\n" + errors, "Run 5\n" + errors),
            "ok: 6 cells compared, 0 out of tolerance\n");
  EXPECT_THAT(verdict("drag = 0.31\n" + errors, "drag = NaN\n" + errors),
              fails_with("got:1, word 3"));
  EXPECT_THAT(verdict(errors, errors + "Took 3 s\n"),
              fails_with("got:4: 'Took 3 s' is extra\nTo leave that out: --skip '^\\s*Took'"));
  EXPECT_THAT(verdict("N,e\nA\n1,0.5\nB\n1,0.7\n", "N,e\nB\n1,0.5\nA\n1,0.7\n"),
              fails_with("got:2: expected 'A'"));
}

TEST(Compare, OnlyATitleThatTellsOfNoTroubleMayStandOnOneSide) {
  EXPECT_THAT(verdict(errors, "Errors at t = 1\n" + errors),
              AllOf(passes(5), HasSubstr("a title")));
  for (const std::string& above : {join(Strings(11, "Some more prose.\n"), ""),
                                   std::string("ERROR: no mesh\n"), std::string("drag = NaN\n")})
    EXPECT_THAT(verdict(errors, above + errors), StartsWith("FAILED")) << above;
  for (const std::string trouble :
       {"Solver did not converge\n", "Segmentation fault\n", "WARNING: odd\n"}) {
    EXPECT_THAT(verdict(errors, trouble + errors), StartsWith("FAILED")) << trouble;
    EXPECT_THAT(verdict(errors, errors + "# " + trouble), StartsWith("FAILED")) << trouble;
  }
  EXPECT_THAT(verdict(errors, errors + "# Error of the divergence\n"), StartsWith("ok"));
}

TEST(Compare, ADateMayDifferButNotALengthOfTimeOrAUnit) {
  EXPECT_THAT(
      verdict(errors + "Ended 2026-01-31 23:59:01\n", errors + "Ended 2026-02-01 00:00:07\n"),
      testing::AllOf(StartsWith("ok"), testing::HasSubstr("the dates and times of day in line")));
  EXPECT_THAT(verdict("day,u\n2026-01-31,1.5\n", "day,u\n2026-02-01,1.5\n"),
              testing::AllOf(StartsWith("ok"), testing::HasSubstr("1 cell with a date")));
  EXPECT_THAT(verdict(errors + "Took 3.5 s\n", errors + "Took 3.6 s\n"), StartsWith("FAILED"));
  EXPECT_THAT(verdict("t,P [mW]\n1,3.5\n", "T,P [MW]\n1,3.5\n"),
              fails_with("got:1: the unit differs"));
  EXPECT_THAT(verdict("t,P\n1,3.5 mW\n", "t,P\n1,3.5 MW\n"), StartsWith("FAILED"));
}

TEST(Compare, WiderNumbersPassThoughTheyLineUpWithOtherNames) {
  const std::string head =
      " RUN NO     LOAD                  STRAIN\n"
      "            (NEWTONS)         AXIAL       HOOP\n\n";
  EXPECT_THAT(
      verdict(head + "      1   0.1250000E+05   0.1500000E-02  -0.2500000E-03\n"
                     "      2   0.2500000E+05   0.3000000E-02  -0.5000000E-03\n",
              head + "      1   12500.000000001251   0.00150000000000015  -0.000250000000000025\n"
                     "      2   25000.000000002502   0.0030000000000003  -0.00050000000000005\n"),
      StartsWith("ok"));
}

TEST(Compare, KeysAndPeaksGoByBlock) {
  const auto frames = [](const std::string& first, const std::string& second) {
    return "Frame 1\nid u\n" + first + "\nFrame 2\nid u\n" + second;
  };
  const std::string expected = frames("1 500.5\n2 400.5\n", "1 0.5\n2 0.4\n");
  const auto passed = [&](const std::string& actual, const CompareOptions& options) {
    return compare(DataFile(expected, "want"), DataFile(actual, "got"), options).passed();
  };
  EXPECT_TRUE(passed(frames("2 400.5\n1 500.5\n", "2 0.4\n1 0.5\n"), {.keys = {"id"}}));
  EXPECT_TRUE(
      passed(frames("1 500.5\n2 400.6\n", "1 0.5\n2 0.4\n"), {.tolerances = {{.peak = 1e-3}}}));
  EXPECT_FALSE(
      passed(frames("1 500.5\n2 400.5\n", "1 0.5\n2 0.5\n"), {.tolerances = {{.peak = 1e-3}}}));
}

TEST(Compare, AHeadingBetweenRowsStartsANewPeak) {
  for (const char* heading :
       {" velocity at time  0.5\n\n", " velocity of set  0.5\n", "velocity\n", "# velocity\n"}) {
    const auto file = [&](const char* last_pressure, const char* last_velocity) {
      std::string text;
      for (int step = 0; step < 60; ++step)
        text += fmt::format("\n{}  1  2.5E+05\n  2  {}\n\n{}  1  0.25\n  2  {}\n",
                            replace_all(heading, "velocity", "pressure"),
                            step == 59 ? last_pressure : "1.5", heading,
                            step == 59 ? last_velocity : "0.125");
      return DataFile(text, "file");
    };
    for (const Tolerance& tolerance : {Tolerance{.peak = 1e-3}, Tolerance{.l2 = 1e-3}}) {
      const CompareOptions options{.tolerances = {tolerance}};
      EXPECT_TRUE(compare(file("1.5", "0.125"), file("99.5", "0.1252"), options).passed());
      EXPECT_FALSE(compare(file("1.5", "0.125"), file("1.5", "0.1253"), options).passed());
    }
  }
}

TEST(Compare, JudgesBlankLinesOnlyIfAsked) {
  const std::string blocks = "1 0.5\n2 0.25\n\n3 0.5\nin 3 steps\n";
  const auto compared = [&](const std::string& actual, bool same_lines) {
    return compare(DataFile(blocks, "want"), DataFile(actual, "got"), {.same_lines = same_lines});
  };
  EXPECT_TRUE(compared("\n1  0.5\r\n2 0.25\r\n \r\n3 0.5\r\nin 3 steps", true).passed());
  for (const std::string& other : {blocks + "\n", replace_all(blocks, "\n\n", "\n"),
                                   replace_all(blocks, "\n\n3 0.5", "\n3 0.5\n")}) {
    EXPECT_TRUE(compared(other, false).passed()) << other;
    EXPECT_FALSE(compared(other, true).passed()) << other;
  }
  EXPECT_THAT(compared(blocks + "\n", true).describe(),
              HasSubstr("got:6: expected the end of the file as in want:6, got a blank line"));
}

TEST(Compare, ShowsEnoughDigitsOfANearMiss) {
  EXPECT_THAT(verdict("u\n1.5\n", "u\n1.6004\n", {.tolerances = {{.absolute = 0.1}}}),
              HasSubstr("off by 0.1004, and 0.1 is allowed"));
}

TEST(Compare, RefusesAToleranceThatCouldFailNothing) {
  for (const Tolerance& tolerance : {Tolerance{.relative = 1e9}, Tolerance{.absolute = 1e9}})
    EXPECT_THAT([&] { verdict(errors, errors, {.tolerances = {tolerance}}); },
                refuses_with("minus sign"));
}

TEST(Compare, JudgesASummaryRow) {
  const std::string with_mean = errors + "mean,-,2\n";
  EXPECT_THAT(verdict(with_mean, errors), fails_with("1 row missing from got: row 3 (want:4)"));
  EXPECT_THAT(verdict(with_mean, errors + "mean,-,3\n"), fails_with("got:4, column 'order'"));
  EXPECT_THAT(verdict(errors + "reference,0.001,-\n", errors), fails_with("1 row missing"));
}

TEST(Compare, EachNumberInACellGetsTheTolerance) {
  const CompareOptions loose{.tolerances = {{.relative = 1e-3}}};
  const auto with = [&](const std::string& want, const std::string& got) {
    return verdict("t\tu\n1\t" + want + "\n", "t\tu\n1\t" + got + "\n", loose);
  };
  EXPECT_THAT(with("(1.5 2.5 3.5)", "(1.5001 2.5 3.5)"), passes(4));
  EXPECT_THAT(with("(1.5 2.5 3.5)", "(1.5 2.5 3.6)"), fails_with("off by 0.1"));
  EXPECT_THAT(with("(1.5 2.5 3.5)", "(1.5 2.5)"), StartsWith("FAILED"));
  EXPECT_THAT(with("(1.5 nan)", "(1.5 nan)"), fails_with("not a finite number"));
  EXPECT_THAT(with("1.5+2i", "1.5+2.0001i"), passes(3));
  EXPECT_THAT(with("81.50%", "81.51%"), passes(2));
  EXPECT_THAT(with("0.01 (2.00)", "0.01 (2.10)"), fails_with("off by 0.1"));
  EXPECT_THAT(with("0.01 ± 0.002", "0.01"), fails_with("beside the number differs"));
  for (const char* other : {"0.01 (*****)", "0.01 (inf)", "0.01 (failed)"})
    EXPECT_THAT(with("0.01 (2.00)", other), StartsWith("FAILED"));
  EXPECT_THAT(with("1.5 [ms]", "1.5 [s]"), fails_with("beside the number differs"));
  EXPECT_THAT(with("1.5", "1.5 (NaN)"), fails_with("beside the number differs"));
  EXPECT_THAT(verdict("N,e\n8,0.01 (2.00)\n", "N,e\n8,0.01\n", {.tolerances = {{.printed = true}}}),
              AllOf(passes(2), HasSubstr("more beside the number")));
  EXPECT_THAT(with("V(1,1000)", "V(1,1001)"), fails_with("the text differs"));
}

TEST(Compare, WholeNumbersMustBeEqualUnlessAToleranceIsGiven) {
  EXPECT_THAT(verdict("id\n4000000001\n", "id\n4000000002\n"), fails_with("whole numbers"));
  EXPECT_THAT(verdict("id\n4000000001.0\n", "id\n4000000002\n"), fails_with("whole numbers"));
  EXPECT_THAT(verdict("id\n12345678901234567890\n", "id\n12345678901234567891\n"),
              fails_with("whole numbers"));
  EXPECT_THAT(verdict("id\n4000000001\n", "id\n4000000002\n", {.tolerances = {{.absolute = 1}}}),
              passes(1));
  EXPECT_THAT(verdict("E\n4.000000001e9\n", "E\n4.000000002e9\n"), passes(1));
}

TEST(Compare, AGridMatchesItsSideOrItsCountOfCells) {
  const Strings spellings{"16^2,0.5\n32^2,0.25\n", "16x16,0.5\n32×32,0.25\n"};
  for (const std::string& grids : spellings) {
    for (const std::string& other :
         Strings{spellings[0], spellings[1], "16,0.5\n32,0.25\n", "256,0.5\n1024,0.25\n"}) {
      EXPECT_THAT(verdict("N,e\n" + grids, "N,e\n" + other, {.keys = {"N"}}), passes(2)) << other;
      EXPECT_THAT(verdict("N,e\n" + other, "N,e\n" + grids), passes(4)) << other;
    }
  }
  EXPECT_THAT(verdict("N,e\n16,0.5\n32†,0.25\n", "N,e\n32,0.25\n16,0.5\n", {.keys = {"N"}}),
              passes(2));
  EXPECT_THAT(verdict("N,e\n16x32,0.5\n", "N,e\n16,0.5\n"), StartsWith("FAILED"));
  EXPECT_THAT(verdict("N,e\n2^2,0.5\n2^3,0.25\n", "N,e\n4,0.5\n8,0.25\n"), passes(4));
}

TEST(Compare, AnOptionMustSayWhichOfTwoColumnsItMeans) {
  const std::string twice = "h,e,e\n0.5,0.1,0.2\n";
  EXPECT_THAT([&] { verdict(twice, twice, {.ignored = {"e"}}); },
              refuses_with("as 'e#1' or 'e#2'"));
  EXPECT_THAT(verdict(twice, "h,e,e\n0.5,0.1,0.9\n", {.ignored = {"e#2"}}), passes(2));
  EXPECT_THAT(
      verdict(twice, "h,e,e\n0.5,0.9,0.2\n", {.tolerances = {{}, {{"#3", {.absolute = 1}}}}}),
      StartsWith("FAILED"));
}

TEST(Compare, ALargeTableGivesTheVerdictOfItsParts) {
  std::string text = "i,a,b,c\n";
  for (int row = 0; row < 60'000; ++row) text += fmt::format("{},{}.5,2,3\n", row, row);
  const std::string changed =
      replace_all(replace_all(text, ",7.5,", ",7.6,"), ",59999.5,", ",1.5,");
  const Comparison result =
      compare(Table::parse(text, "want"), Table::parse(changed, "got"), {.worst = 1});
  EXPECT_EQ(result.compared, 240'000U);
  EXPECT_EQ(result.failed, 2U);
  EXPECT_EQ(result.worst.at(0).place, "got:60001, column 'a'");
  EXPECT_EQ(result.columns[1].largest_difference, 59998);
}

TEST(Compare, TextColumnsMustBeEqual) {
  EXPECT_THAT(verdict("p,sig\n0.001,***\n0.04,*\n", "p,sig\n0.001,***\n0.04,*\n"), passes(4));
  EXPECT_THAT(verdict("N,i\n1,***\n", "N,i\n1,***\n"), fails_with("not a finite number"));
  EXPECT_THAT(verdict("s,e\neuler,0.5\n", "s,e\neuler,0.5\n"), passes(2));
  EXPECT_THAT(verdict("s,e\neuler,0.5\n", "s,e\nheun,0.5\n"), fails_with("the text differs"));
}

TEST(Compare, AColumnsToleranceReplacesTheOverallOne) {
  const std::string rough = "N,error,order\n32,0.0401,-\n64,0.0099,2.04\n";
  EXPECT_THAT(verdict(errors, rough, {.tolerances = {{.printed = true}}}), passes(5));
  EXPECT_THAT(
      verdict(errors, rough, {.tolerances = {{.printed = true}, {{"ORDER", {.absolute = 0.01}}}}}),
      fails_with("1 out of tolerance"));
}

TEST(Compare, ListsTheWorstCellsFirst) {
  const Comparison result = compare(Table::parse("e\n1\n1\n1\n1\n", "want"),
                                    Table::parse("e\n1.1\n1.3\nnan\n1.2\n", "got"), {.worst = 2});
  ASSERT_EQ(result.worst.size(), 2U);
  EXPECT_EQ(result.worst[0].actual, "nan");
  EXPECT_EQ(result.worst[1].actual, "1.3");
  EXPECT_THAT(result.describe(), HasSubstr("and 2 more"));
}

TEST(RowMatching, NamesRowsThatOnlyOneSideHasWhereverTheirKeysFall) {
  const Table all = Table::parse("N,e\n1,1\n2,1\n3,1\n", "all");
  for (const std::string rows : {"2,1\n3,1\n", "1,1\n3,1\n", "1,1\n2,1\n"}) {
    const Table fewer = Table::parse("N,e\n" + rows, "fewer");
    EXPECT_THAT(texts_of(compare(all, fewer, {.keys = {"N"}}).problems),
                testing::ElementsAre(HasSubstr("missing from fewer")));
    EXPECT_THAT(texts_of(compare(fewer, all, {.keys = {"N"}}).problems),
                testing::ElementsAre(HasSubstr("extra row")));
  }
}

TEST(Comparison, AColumnMayBeJudgedByItsPeakOrItsNorm) {
  const Table expected = Table::parse("u,tiny\n0,3e-200\n3,4e-200\n4,0\n", "a");
  const auto failed = [&](const char* actual, const Tolerance& tolerance) {
    return compare(expected, Table::parse(actual, "b"), {.tolerances = {tolerance}}).failed;
  };
  const char* off = "u,tiny\n0.05,3e-200\n3,4e-200\n4,5e-202\n";
  EXPECT_EQ(failed(off, {.l2 = 0.011}), 0);
  EXPECT_EQ(failed(off, {.l2 = 0.009}), 2);
  EXPECT_EQ(failed(off, {.peak = 0.013}), 0);
  EXPECT_EQ(failed(off, {.peak = 0.012}), 2);
  EXPECT_EQ(failed("u,tiny\nnan,3e-200\n3,4e-200\n4,0\n", {.l2 = 1}), 1);
}

TEST(Comparison, ColumnsAreChosenByPattern) {
  const Table expected = Table::parse("e1,e2,time\n1,2,3\n", "a");
  const Table actual = Table::parse("e1,e2,time\n1,2,4\n", "b");
  EXPECT_EQ(compare(expected, actual, {.ignored = {"t*"}}).compared, 2);
  const Tolerances name_first{.columns = {{"time", {.absolute = 0}}, {"*", {.absolute = 9}}}};
  EXPECT_EQ(compare(expected, actual, {name_first}).failed, 1);
  EXPECT_THAT(compare(expected, actual, {.fields = {"e?"}}).describe(),
              AllOf(passes(2), HasSubstr("as the options ask: 'time'")));
}

}  // namespace
}  // namespace reprove
