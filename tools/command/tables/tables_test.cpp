// compare, table and order, as a user runs them.
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

using Compare = Program;

TEST_F(Compare, GatesOnItsTolerancesAndWritesJsonAndJunit) {
  write("want.tex",
        "N & error & order \\\\\n8 & $1.3\\times10^{-1}$ & -- \\\\\n16 & $3.1\\times10^{-2}$ & 2.0 "
        "\\\\\n");
  write("got.csv", "N;order;error\n16;2,01;0,03125\n8;;0,126\n");
  const auto compare = [&](Strings options) {
    options.insert(options.begin(), {"compare", "--key", "N", "want.tex", "got.csv"});
    return reprove(options, {"LC_ALL=de_DE.UTF-8"});
  };
  EXPECT_EQ(compare({"--printed"}).out, "ok: 3 cells compared, 0 out of tolerance\n");
  EXPECT_EQ(compare({"--rel", "0.04"}).exit_status, 0);
  EXPECT_EQ(compare({"--printed-column", "error", "--abs", "order=0.02"}).exit_status, 0);

  const ProcessResult failed =
      compare({"--rel", "0.04", "--ulp", "order=4", "--json", "--junit", "junit.xml"});
  EXPECT_EQ(failed.exit_status, 1);
  EXPECT_EQ(Json::parse(failed.out)["worst"][0]["row"], "N = 16");
  EXPECT_THAT(read("junit.xml"), HasSubstr(R"(tests="3" failures="1")"));
}

TEST_F(Compare, RefusesWhatItCannotCompare) {
  write("good.csv", "N,e\n1,0.5\n");
  write("empty.csv", "N,e\n");
  write("commas.csv", "e\n0,5\n");
  expect_refusal({"compare", "good.csv", "empty.csv", "--junit", "junit.xml"}, "0 cells");
  EXPECT_THAT(read("junit.xml"), HasSubstr(R"(errors="1")"));
  expect_refusal({"compare", "good.csv", "good.csv", "--junit", "good.csv"}, "would write over");
  expect_refusal({"compare", "good.csv", "absent.csv"}, "absent.csv");
  expect_refusal({"compare", "good.csv"}, "actual is required");
  expect_refusal({"compare", "good.csv", "good.csv", "--abs", "-1"}, "negative");
  expect_refusal({"compare", "good.csv", "good.csv", "--abs", "f=1"}, "unknown column 'f'");
  expect_refusal({"compare", "commas.csv", "commas.csv"}, "--decimal comma");
  EXPECT_EQ(reprove({"compare", "commas.csv", "commas.csv", "--decimal", "comma"}).exit_status, 0);
}

const std::string two_runs =
    "Solver 1.2\nCoarse run\nN e\n16 0.04\n32 0.01\nFine run\nN e\n64 0.0025 (2.0)\n128 "
    "1/1600\ntook 3.5 s\n";

TEST_F(Compare, TakesAnyTextOrOneOfItsTables) {
  write("a.log", two_runs);
  write("b.log", replace_all(two_runs, "3.5", "4.5"));
  write("coarse.csv", "N,e\n16,0.04\n32,0.01\n");
  const ProcessResult unasked = reprove({"compare", "a.log", "b.log"});
  EXPECT_EQ(unasked.exit_status, 1);
  EXPECT_THAT(unasked.out, AllOf(HasSubstr("b.log:10"), HasSubstr("--skip '^\\s*took'")));
  EXPECT_EQ(reprove({"compare", "a.log", "b.log", "--text", "--skip", "^took"}).exit_status, 0);
  EXPECT_THAT(reprove({"compare", "a.log#coarse", "coarse.csv"}).out,
              AllOf(HasSubstr("ok: 4 cells"), HasSubstr("only table 1 of 2")));
  expect_refusal({"compare", "a.log", "coarse.csv"}, "it has 2 tables; pick one");
  expect_refusal({"compare", "a.log#1", "b.log", "--text"}, "compared whole");
  expect_refusal({"compare", "a.log", "b.log", "--text", "--key", "N"}, "no columns");
  expect_refusal({"compare", "a.log#1", "coarse.csv", "--junit", "a.log"}, "would write over");
}

using TableCommand = Program;

TEST_F(TableCommand, ListsShowsAndConverts) {
  write("a.log", two_runs);
  EXPECT_THAT(reprove({"table", "a.log"}).out,
              AllOf(HasSubstr("#2  lines 7-9, aligned columns, 2 rows of N, e  \"Fine run\""),
                    HasSubstr("Other text: lines 1-2, 6, 10")));
  const ProcessResult converted = reprove({"table", "a.log#2", "--csv"});
  EXPECT_EQ(converted.out, "N,e\n64,0.0025\n128,0.000625\n");
  EXPECT_THAT(converted.err, HasSubstr("beside a number is left out in line 8"));
  write("b.csv", "Errors\nN;=e\n16×16;1,50×10⁻³\n32×32;-\nmean;1\n");
  EXPECT_EQ(reprove({"table", "b.csv"}).out,
            "b.csv: 2 rows, 2 columns\n\n"
            "  line      N        =e\n"
            "    3:  16x16  1.50e-03\n"
            "    4:  32x32         -\n\n"
            "Other text: lines 1, 5\n     1: Errors\n     5: mean 1\n");
  EXPECT_EQ(reprove({"table", "b.csv", "--csv"}).out, "N,'=e\n16x16,1.50e-03\n32x32,\n");
}

TEST_F(TableCommand, ShowsWhatItCanOfATableThatIsRefused) {
  write("t.csv", "N,e\n16,0.5\n32\n64,0.125\n");
  expect_refusal({"order", "t.csv", "--step", "N", "--error", "e"}, "`reprove table t.csv`");
  expect_refusal({"table", "t.csv"}, "t.csv:3: ragged");
  EXPECT_THAT(reprove({"table", "t.csv"}).out, HasSubstr("4:  64  0.125"));
  EXPECT_EQ(reprove({"table", "t.csv", "--csv"}).out, "");
}

TEST_F(TableCommand, OrderExtrapolatesValuesWithoutAnExactSolution) {
  write("t.csv",
        "cells,length,speed,spin\n18000,6.063,6.0042,9.0\n8000,5.972,5.9624,2.0\n4500,5.863,6.0909,"
        "1.0\n");
  const auto order = [&](Strings options) {
    options.insert(options.begin(),
                   {"order", "t.csv", "--step", "cells", "--dimensions", "2", "--value"});
    return reprove(options);
  };
  const Json found = Json::parse(order({"length", "--json"}).out);
  EXPECT_NEAR(found["order"].get<double>(), 1.53, 0.005);
  EXPECT_NEAR(found["limit"].get<double>(), 6.1685, 5e-5);
  EXPECT_NEAR(found["gci"].get<double>(), 0.022, 5e-4);
  EXPECT_EQ(order({"length", "--expect", "1.5", "--max-gci", "0.03"}).exit_status, 0);
  for (const Strings& failing : {Strings{"length", "--max-gci", "0.02"},
                                 {"length", "--expect", "2"},
                                 {"length", "--expect", "1.5", "--fit"},
                                 {"speed", "--max-gci", "9"},
                                 {"spin"}})
    EXPECT_EQ(order(failing).exit_status, 1) << join(failing);
  EXPECT_THAT(order({"speed"}).out, HasSubstr("warning: the values oscillate"));
  EXPECT_EQ(Json::parse(order({"spin", "--json"}).out)["limit"], Json());
}

TEST_F(TableCommand, ReadsAPaperThatIsOnlyAPdf) {
  write("paper.tex", R"(\documentclass[twocolumn]{article}\begin{document} Some prose.
    \begin{table}\caption{Run times}\begin{tabular}{rr} $N$ & time \\ 16 & 1.5 \\ 32 & 6.5 \end{tabular}\end{table}
    \begin{table}\begin{tabular}{rrr} $h$ & error & order \\ \hline
      $2^{-4}$ & $4.0\times10^{-2}$ & -- \\ $2^{-5}$ & $1.0\times10^{-2}$ & $2.00$ \end{tabular}
    \caption{Errors of the heat solver}\end{table}\end{document})");
  run_process(
      {.arguments = {"pdflatex", "-interaction=batchmode", "paper.tex"}, .folder = folder_.path()})
      .require_success("pdflatex");
  write("mine.csv", "h,error,order\n0.0625,0.0403,\n0.03125,0.0101,1.996\n");
  EXPECT_THAT(reprove({"compare", "paper.pdf#heat solver", "mine.csv", "--printed"}).out,
              HasSubstr("ok: 5 cells"));
  EXPECT_EQ(
      reprove({"order", "paper.pdf#Table 2", "--step", "h", "--error", "error", "--expect", "2"})
          .exit_status,
      0);
  expect_refusal({"compare", "paper.pdf", "paper.pdf"}, "it has 2 tables");
}

using Order = Program;

TEST_F(Order, TakesGridsAndAsksWhichOfTwoColumnsIsMeant) {
  write("t.txt", "  N    max L2  e    e\n16^2   0.04    0.4  0.8\n32^2   0.01    0.2  0.8\n");
  const auto order = [&](Strings options) {
    options.insert(options.begin(), {"order", "t.txt"});
    return reprove(options).out;
  };
  EXPECT_THAT(order({"--step", "N", "--error", "L2"}), HasSubstr("finest pair: 2.0000"));
  EXPECT_THAT(order({"--cells", "N", "--dimensions", "2", "--error", "e#1"}),
              HasSubstr("finest pair: 1.0000"));
  EXPECT_THAT(order({"--step", "N", "--error", "e", "--error", "e"}),
              HasSubstr("finest pair: 0.0000"));
  expect_refusal({"order", "t.txt", "--step", "N", "--error", "e"}, "2 columns are named 'e'");
}

TEST_F(Order, GatesOnTheExpectedAndThePrintedOrders) {
  write("t.csv",
        "N,h,e,order,f,order\n10,1/10,9.00e-2,-,1.00,-\n15,1/15,4.00e-2,2.00,0.667,1.00\n30,1/"
        "30,1.00e-2,2.00,0.333,1.20\n");
  const auto order = [&](Strings options) {
    options.insert(options.begin(), {"order", "t.csv"});
    return reprove(options);
  };
  EXPECT_THAT(order({"--step", "h", "--error", "e"}).out,
              HasSubstr("finest pair: 2.0000; least squares over 3 grids: 2.0000"));
  EXPECT_EQ(order({"--cells", "N", "--error", "e", "--expect", "2", "--printed-order", "order"})
                .exit_status,
            0);
  EXPECT_THAT(order({"--step", "N", "--error", "e", "--expect", "2"}).out,
              AllOf(HasSubstr("read as a count"), HasSubstr("ok:")));
  EXPECT_EQ(order({"--step", "h", "--error", "e", "--expect", "1"}).exit_status, 1);
  EXPECT_EQ(order({"--step", "h", "--error", "e", "--expect", "1", "--at-least"}).exit_status, 0);
  const ProcessResult misprint = order({"--step", "h", "--error", "f", "--printed-order", "order"});
  EXPECT_EQ(misprint.exit_status, 1);
  EXPECT_THAT(misprint.out, HasSubstr("t.csv:4, column 'order': printed 1.20"));
  write("gap.csv", "level,N,e\n1,16,0.1\n2,32,0.025\n3,64,\n");
  EXPECT_EQ(
      reprove({"order", "gap.csv", "--cells", "N", "--error", "e", "--expect", "2"}).exit_status,
      1);
  expect_refusal({"order", "gap.csv", "--step", "level", "--error", "e"}, "levels of refinement");
  expect_refusal({"order", "t.csv", "--cells", "h", "--error", "e"}, "whole numbers");
  expect_refusal({"order", "t.csv", "--error", "e"}, "--step COLUMN or --cells COLUMN");
}

}  // namespace
}  // namespace reprove::cli
