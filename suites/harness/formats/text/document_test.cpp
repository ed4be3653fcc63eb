#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Document document(const std::string& text) { return NamedFile(text, "f", {}).document(); }

const std::string paper = R"(We set $a = 1$ and
\begin{align} a &= 1 \\
 b &= 2 \\
\end{align}
2026
% \begin{tabular}{cc} N & old \\ 1 & 0 \end{tabular}
\begin{table}\caption{Table 1: \emph{run} times}\label{tab:time}
\begin{tabular}{cc} N & time \\ 16 & 1.5 \end{tabular}\end{table}
\begin{table}
\begin{tabular}{cc} N & error \\ 16 & 0.04 \end{tabular}
\caption{Table 10: errors of the run}\label{tab:error}\end{table}

Memory in the last run
N bytes
16 100
32 400
)";

TEST(Document, FindsEveryTableAndNothingElse) {
  EXPECT_THAT(list_tables(document(paper)),
              ElementsAre("#1  line 8, LaTeX, 1 row of N, time  #tab:time  \"Table 1: run times\"",
                          HasSubstr("#2  line 10, LaTeX"),
                          HasSubstr("#3  lines 14-16, aligned columns, 2 rows")));
  EXPECT_EQ(document("Created 8141 atoms\nmass 1 1.0\nmass 2 1.0\nStep T\n0 1.5\n1 2.5\n")
                .tables()
                .size(),
            1U);
  EXPECT_EQ(document("N e\n8 0.5\n16 0.2\n\nN e\n8 0.4\n16 0.1\n").tables().size(), 2U);
}

TEST(Document, PicksByNumberLabelOrWords) {
  const auto picked = [](const std::string& choice) {
    return pick(document(paper), choice).columns()[1];
  };
  for (const char* choice : {"1", "tab:time", "table 1", "RUN times"})
    EXPECT_EQ(picked(choice), "time");
  for (const char* choice : {"2", "tab:error", "Table 10", "run errors"})
    EXPECT_EQ(picked(choice), "error");
  for (const char* choice : {"3", "memory", "bytes"}) EXPECT_EQ(picked(choice), "bytes");
  EXPECT_THAT([&] { picked(""); }, refuses_with("it has 3 tables; pick one as 'f#1'"));
  EXPECT_THAT([&] { picked("run"); }, refuses_with("'run' fits 2 tables"));
  EXPECT_THAT([&] { picked("4"); }, refuses_with("`reprove table f`"));
  EXPECT_THAT([&] { picked("speed"); }, refuses_with("'speed' fits no table"));
}

TEST(Document, AFileThatReallyHasTheNameWins) {
  const ScratchFolder folder;
  write_file(folder / "a#b" / "t", paper);
  EXPECT_EQ(Table::read(folder / "a#b" / "t#2").columns()[1], "error");
  write_file(folder / "a#b" / "t#2", "N,own\n1,0.5\n");
  EXPECT_EQ(Table::read(folder / "a#b" / "t#2").columns()[1], "own");
}

TEST(Document, SkippedLinesAreNamed) {
  const Comparison result =
      compare_contents("N,e\n1,0.5\n2,9\n", "N,e\n1,0.5\n2,8\n", {}, {.skip = {"^2,"}});
  EXPECT_THAT(result.describe(), AllOf(HasSubstr("ok: 2 cells"), HasSubstr("got: skipped line 3")));
  EXPECT_THAT([] { canonical("1\n", {.skip = {"("}}); }, refuses_with("bad regular expression"));
}

std::string log_of_runs(const std::string& seconds, const Strings& last_energies) {
  std::string log = "Set-up took " + seconds + " s\n";
  for (const std::string& last : last_energies)
    log += fmt::format(
        "Step Energy\n0 1.5\n10 1.25\n20 {1}\nLoop time {0}\n\nPart Seconds\npair {0}\nmesh "
        "{0}\n\n",
        seconds, last);
  return log;
}

TEST(Document, OnlyThePartsBetweenTwoPatternsAreKept) {
  const std::string old = log_of_runs("3.5", {"1.125", "1.0625"});
  const TableFormat parts{.keep = {{"^Step", "^Loop"}}};
  const auto passes = [&](const Strings& energies, const TableFormat& format) {
    return compare_contents(old, log_of_runs("9.5", energies), {}, format).passed();
  };
  EXPECT_TRUE(passes({"1.125", "1.0625"}, parts));
  EXPECT_FALSE(passes({"1.125", "1.0626"}, parts));
  EXPECT_FALSE(passes({"1.125"}, parts));
  EXPECT_FALSE(passes({"1.125", "1.0625"}, {.keep = {{"^Step", ""}}}));
  EXPECT_FALSE(passes({"1.125", "1.0625"}, {.keep = {{"^Stpe", "^Loop"}}}));
  EXPECT_THAT(compare_contents(old, old, {}, parts).describe(),
              HasSubstr("got: kept only lines 2-5, 12-15"));
}

TEST(Document, AStarPicksEveryTableThatFits) {
  const auto against = [](const Strings& energies, const std::string& choice = "*Step") {
    return compare(DataFile(log_of_runs("3.5", {"1.125", "1.0625"}), "want"),
                   DataFile(log_of_runs("9.5", energies), "got", choice));
  };
  EXPECT_TRUE(against({"1.125", "1.0625"}).passed());
  EXPECT_THAT(against({"1.125", "1.0626"}).describe(), HasSubstr("got:15"));
  EXPECT_FALSE(against({"1.125"}).passed());
  EXPECT_FALSE(against({"1.125", "1.0625", "1.5"}).passed());
  EXPECT_FALSE(against({"1.125", "1.0625"}, "*").passed());
  EXPECT_THAT([&] { against({"1.125"}, "*Force"); }, refuses_with("fits no table"));
}

TEST(Document, AMappedFileReadsAsItsBytesDo) {
  const ScratchFolder folder;
  std::string text = "i;label;u\r\n";
  for (int row = 0; row < 50'000; ++row) text += fmt::format("{};{:x<80};{},5\r\n", row, "é", row);
  write_file(folder / "t", text);
  const auto mapped = FileText::map(folder / "t");
  ASSERT_NE(mapped, nullptr);
  const Comparison result = compare(DataFile(folder / "t"), DataFile(text, "t"), {}, {}, true);
  EXPECT_EQ(result.describe(), "ok: 150000 cells compared, 0 out of tolerance\n");
  write_file(folder / "t", text + "\xe9");
  EXPECT_EQ(FileText::map(folder / "t"), nullptr);
}

TEST(Document, QuotedMarkupIsNoTable) {
  const std::string table = "<table><tr><td>8</td><td>0.5</td></tr></table>";
  EXPECT_EQ(document("See " + table).tables().size(), 1U);
  EXPECT_EQ(document("See \"" + table + "\"").tables().size(), 0U);
  EXPECT_EQ(document("See `" + table + "`").tables().size(), 0U);
}

TEST(Document, ARowOfOneCellIsASubheadingOnlyIfItSpansTheTable) {
  const auto with = [](const std::string& cell) {
    return "<table><tr><th>N<th>e<tr><td>8<td>0.5<tr>" + cell + "<tr><td>32<td>0.1</table>";
  };
  EXPECT_EQ(canonical(with("<td colspan=2>Finer")), "N|e / 8|0.5 / 32|0.1");
  EXPECT_EQ(canonical(with("<td>16")), "N|e / 8|0.5 / 16| / 32|0.1");
}

TEST(Document, AStatedDecimalMarkSettlesACommaThatCouldGroupThousands) {
  const std::string text = "N\te\n8\t1,024\n";
  EXPECT_EQ(canonical(text, {.decimal = DecimalMark::comma}), "N|e / 8|1.024");
  EXPECT_EQ(canonical(text, {.decimal = DecimalMark::point}), "N|e / 8|1024");
  EXPECT_THAT([&] { canonical(text); }, refuses_with("does it group thousands"));
}

TEST(Document, BesideATableOnlyRowsOfMainlyNumbersOrUnderNamesAreAnother) {
  const auto is_table = [](const std::string& lines) {
    return document(lines + "\n\nResults\nN e\n8 0.5\n16 0.1\n").tables().size() == 2;
  };
  EXPECT_TRUE(is_table("LF 0.1 2.0\nLW 0.2 3.0"));
  EXPECT_FALSE(is_table("use the 2\nset a 3"));
  EXPECT_TRUE(is_table("scheme,kind,n\nLF,central,1\nLW,upwind,2"));
  EXPECT_FALSE(is_table("use: scheme,kind,n\nLF,central,1\nLW,upwind,2"));
}

TEST(Document, BlanksStayInACellThatIsQuotedOrHasOneName) {
  EXPECT_EQ(canonical("N \"L2 error\"\n8 0.5\n"), "N|L2 error / 8|0.5");
  EXPECT_EQ(canonical("N name\n8 \"a b\"\n16 \"c d\""), "N|name / 8|a b / 16|c d");
  EXPECT_EQ(canonical("N\te\n8\t0.5 0.1\n16\t0.2 0.3\n"), "N|e / 8|0.5 0.1 / 16|0.2 0.3");
}

TEST(Document, TheSameTextIsAnotherNumberUnderAnotherDecimalMark) {
  const std::string with_comma = "N;e\n1;0,5\n2;2.048\n";
  const auto passes = [](const std::string& expected, const std::string& actual) {
    return compare_contents(expected, actual, {}, {.decimal = DecimalMark::comma}).passed();
  };
  EXPECT_TRUE(passes(with_comma, "N,e\n1,0.5\n2,2048\n"));
  EXPECT_FALSE(passes(with_comma, "N,e\n1,0.5\n2,2.048\n"));
  EXPECT_FALSE(passes("N,e\n1,0.5\n2,2.048\n", with_comma));
}

TEST(Document, ALabelInMidGroupHoldsFromWhereTheNextColumnStartsOver) {
  EXPECT_EQ(canonical("k,N,e\n,1,4\nP1,2,5\n,3,6\n,1,7\nP2,2,8\n,3,9\n"),
            "k|N|e / P1|1|4 / P1|2|5 / P1|3|6 / P2|1|7 / P2|2|8 / P2|3|9");
  EXPECT_EQ(canonical(",N,e\n,1,4\nP1,2,5\n,3,6\n"), "|N|e / P1|1|4 / P1|2|5 / P1|3|6");
}

TEST(Document, WarningsLeaveOneTable) {
  const auto left_out = [](const std::string& above, const std::string& line, int times,
                           const std::string& below) {
    std::string text = above;
    for (int i = 0; i < times; ++i) text += line;
    const Table table = Table::parse(text + below, "t");
    EXPECT_EQ(table.row_count(), 4U) << line;
    return std::ssize(table.data().left_out);
  };
  for (const int times : {1, 4, 20'000}) {
    for (const char* line : {"the step was too long\n", "step reduced\n", "\nWARNING: 3 0.5\n\n"}) {
      EXPECT_EQ(left_out("N e\n8 0.5\n16 0.2\n", line, times, "32 0.1\n64 0.05\n"), times);
      EXPECT_EQ(left_out("8 0.5\n", line, times, "16 0.2\n32 0.1\n64 0.05\n"), times);
    }
    EXPECT_EQ(left_out("s,e\na,1\nb,2\n", "Warning: slow, again\n", times, "c,3\nd,4\n"), times);
    EXPECT_EQ(left_out("x y\n5 1\n2 3\n", "it was too long\n", times, "4 2\n1 7\n"), times);
  }
  EXPECT_EQ(canonical("N e\nWARNING: slow\n8 0.5\n"), "N|e / 8|0.5");
}

TEST(Document, TheThousandthBlockOfALogIsReadLikeTheFirst) {
  std::string log;
  for (int step = 0; step < 1000; ++step) {
    log += fmt::format("\nStep {}, t = {}.5\n  iter  residual\n", step, step);
    for (int i = 0; i < 2 + step % 3; ++i) log += fmt::format("  {}  {}.25e-3\n", i, step);
    if (step == 900) log += "WARNING: slow\n  2  NaN\n";
  }
  const Document document({"log", std::make_shared<const FileText>(log, "log")});
  ASSERT_EQ(document.tables().size(), 1000);
  EXPECT_EQ(document.other_lines().size(), 1000);
  for (std::size_t step = 0, line = 3; step < 1000; ++step) {
    const Table table(document.tables()[step].layout.table);
    ASSERT_EQ(table.columns(), (Strings{"iter", "residual"}));
    ASSERT_EQ(table.data().header_line, line);
    ASSERT_EQ(table.row_count(), step == 900 ? 3 : 2 + step % 3);
    ASSERT_EQ(table.text(1, 1), fmt::format("{}.25e-3", step));
    line = table.line(table.row_count() - 1) + 3;
  }
}

TEST(Document, ATitleThatEndsInANumberTakesNoRowWithIt) {
  const std::string text =
      " strains at time  1.5E-01\n\n"
      "   1 -3.8E-01 -9.9E-01  1.9E-01\n"
      "   2  2.8E-01  7.0E-01 -1.5E-01\n";
  const Document document({"log", std::make_shared<const FileText>(text, "log")});
  ASSERT_EQ(document.tables().size(), 1);
  EXPECT_EQ(Table(document.tables()[0].layout.table).row_count(), 2);
}

TEST(Document, BlocksFramesAndRunsStayApart) {
  for (const std::string block :
       {"\n forces for set A and time 0.1\n\n 1 0.5 0.2\n 2 0.4 0.1\n",
        "ITEM: ATOMS id x\n1 0.5\n2 0.4\nITEM: TIMESTEP\n",
        "WARNING: slow\nStep T\n0 1.5\n10 2.5\nLoop time of 0.5 on 1 procs\n",
        "the mesh was read\nit is fine\nso we go on\nand solve it all\n1 0.5\n2 0.4\n"})
    EXPECT_EQ(document(block + block).tables().size(), 2U) << block;
  EXPECT_EQ(document("N e\n8 0.5\n16 0.2\nN drift\n32 0.4\n64 0.1\n").tables().size(), 2U);
  EXPECT_EQ(document("N e\n8 0.5\n16 0.2\ncores time\n1 4.5\n2 2.5\n").tables().size(), 2U);
}

TEST(Document, AWholeNameOfAColumnCountsMoreThanAWordAbove) {
  const std::string run =
      "Step T\n0 1.5\n1 2.5\n\nSpeed: 5 atom-step/s\ncores time\n1 0.4\n2 0.2\n";
  EXPECT_EQ(pick(document(run), "step").columns()[1], "T");
  EXPECT_THAT([&] { pick(document(run + run), "step"); }, refuses_with("fits 2 tables"));
  EXPECT_EQ(pick(document(run + "\nTime\nN s\n8 0.5\n16 0.9\n"), "time").columns()[1], "s");
}

}  // namespace
}  // namespace reprove
