// Where a table starts and ends, and which caption it gets.
#include <gmock/gmock.h>

#include "reprove/harness/formats/pdf/testing.hpp"

namespace reprove::pdf {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

TEST(Pdf, GivesStackedAndPairedTablesTheirCaptions) {
  EXPECT_THAT(read(R"(
    \begin{table}[h]\centering\errors1\caption{One.}\errors2\caption{Two.}\end{table}\prose
    \begin{table}[h]\begin{minipage}{.5\textwidth}\centering\caption{Three.}\errors3\end{minipage}%
      \begin{minipage}{.5\textwidth}\centering\caption{Four.}\errors4\end{minipage}\end{table}\prose
    \begin{table}[h]\centering\errors5\qquad\errors6\caption{Both.}\end{table}\par
    Table 5 shows two, and the next has no caption:\begin{center}\errors7\end{center}\prose)"),
              ElementsAre(errors("Table 1: One.", 1), errors("Table 2: Two.", 2),
                          errors("Table 3: Three.", 3), errors("Table 4: Four.", 4),
                          errors("Table 5: Both.", 5), errors("Table 5: Both.", 6),
                          errors("Table 5 shows two, and the next has no caption:", 7)));
}

TEST(Pdf, PartsStackedTablesAtTheSecondHeader) {
  EXPECT_THAT(read(R"(\def\timed#1{\begin{tabular}{rr} $N$ & time\\ #1\end{tabular}}
    \begin{table}[t]\caption{Times.}\timed{16 & 1.5\\ 32 & 6.5}\end{table}
    \begin{table}[t]\errors1\caption{Other columns.}\end{table}\prose\newpage
    \begin{table}[t]\caption{Above.}\errors2\end{table}
    \begin{table}[t]\errors3\caption{The same names.}\end{table}\prose\clearpage
    \begin{table}[h]\caption{Two.}\errors4\\\timed{8 & 0.5}\end{table}
    \begin{table}[h]\caption{Words.}\begin{tabular}{ll} scheme & kind\\ LF & central\end{tabular}\end{table})",
                   two_columns),
              ElementsAre(Strings{"Table 1: Times.", "N|time", "16|1.5", "32|6.5"},
                          errors("Table 2: Other columns.", 1), errors("Table 3: Above.", 2),
                          errors("Table 4: The same names.", 3), errors("Table 5: Two.", 4),
                          Strings{"Table 5: Two.", "N|time", "8|0.5"},
                          Strings{"Table 6: Words.", "scheme|kind", "LF|central"}));
}

TEST(Pdf, DoubtsStackedTablesThatOnlyAGapParts) {
  const auto tables = tables_in(R"(\begin{table}[t]\caption{Above.}\errors1\end{table}
    \begin{table}[t]\begin{tabular}{rll} $N$ & 1000 & 2000\\ $t$ & 0.5 & 1.5\end{tabular}
    \caption{Below.}\end{table}\prose)");
  ASSERT_THAT(tables, SizeIs(2));
  EXPECT_THAT(tables[0].doubt, HasSubstr("above (N 1000 2000) may be those of table 2"));
}

TEST(Pdf, KeepsRowsOfWordsAndRepeatedHeaders) {
  EXPECT_THAT(
      read(R"(\begin{table}\centering\caption{Failures.}\begin{tabular}{lrr}
      scheme & error & order\\ LF & 0.1 & 1.0\\ central & unstable & unstable\\ LW & 0.2 & 2.0\\
      scheme & error & order\\ DG & 0.3 & 3.0\\ ENO & \multicolumn{2}{c}{does not converge}\\ WENO
    \end{tabular}\end{table})"),
      ElementsAre(ElementsAre("Table 1: Failures.", "scheme|error|order", "LF|0.1|1.0",
                              "central|unstable|unstable", "LW|0.2|2.0", "scheme|error|order",
                              "DG|0.3|3.0", "ENO|does not converge|", "WENO||")));
}

TEST(Pdf, KeepsGroupsOfRowsThatStandApart) {
  EXPECT_THAT(read(R"(\begin{table}\centering\caption{Groups.}\begin{tabular}{lrll}
      $k$ & $N$ & error & order\\ P1 & 10 & 0.4\\ & 20 & 0.1 & 2.0\\[4ex]
      P2 & 10 & 0.8\\ & 20 & 0.1 & 3.0\end{tabular}\end{table})"),
              ElementsAre(ElementsAre("Table 1: Groups.", "k|N|error|order", "P1|10|0.4|",
                                      "|20|0.1|2.0", "P2|10|0.8|", "|20|0.1|3.0")));
}

TEST(Pdf, LeavesOutProseThatEndsBesideATable) {
  EXPECT_THAT(
      read(R"(\prose\newpage\noindent\begin{tabular}[t]{rl} $N$ & error\\ 1 & 0.5\\ 2 & 0.4\\
      3 & 0.3\\ 4 & 0.2\\ 5 & 0.1\end{tabular}\\[1ex] Table 1: Beside.)",
           two_columns),
      ElementsAre(
          ElementsAre("Table 1: Beside.", "N|error", "1|0.5", "2|0.4", "3|0.3", "4|0.2", "5|0.1")));
}

TEST(Pdf, EndsATableBeforeEquationsAndPageNumbers) {
  EXPECT_THAT(
      read(R"(\centering Table 1: Before equations.\\[1ex]\begin{tabular}{lll}
      $N$ & error & order\\ 10 & 1.1e-2 & --\\ 20 & 1.2e-3 & 2.01\\[3ex] so\\[2ex]
      $a=1$ & $b=2$ & (1)\\ $c=3$ & $d=4$ & (2)\end{tabular}\par
    \vfill Table 2: At the foot.\\[1ex]\errors2\newpage\setcounter{table}{2}
    \begin{table}[t]\centering\errors3\caption{Under the head.}\end{table}
    \thispagestyle{myheadings}\markboth{A. Author}{}\prose)",
           R"(\documentclass[twoside]{article}\footskip=14pt\headsep=12pt)"),
      ElementsAre(errors("Table 1: Before equations.", 1), errors("Table 2: At the foot.", 2),
                  errors("Table 3: Under the head.", 3)));
}

TEST(Pdf, ReadsNamesOfSeveralLinesThatAreWiderThanTheirNumbers) {
  EXPECT_THAT(read(R"(\def\name#1{\begin{tabular}{c}#1\end{tabular}}
    \begin{table}\centering\caption{Counts.}\begin{tabular}{cc}
      $N$ & \name{Number of times\\ the step\\ failed}\\ 10 & 3\\ 20 & 5\end{tabular}\end{table})"),
              ElementsAre(ElementsAre("Table 1: Counts.", "|Number of times", "N|the step",
                                      "|failed", "10|3", "20|5")));
}

TEST(Pdf, FractionsInAHeaderLeaveOneTable) {
  const auto tables = tables_in(R"(\begin{table}\centering\caption{Ratios.}\begin{tabular}{llll}
      $\Delta t$ & $\frac{||v_e-v||}{||v||}$ & $\frac{\hat J(v_e)-\hat J(v)}{\hat J(v_e)}$ & rate\\[2ex]
      0.02 & 0.21 & 0.17 & --\\ 0.01 & 0.13 & 0.04 & 0.64\end{tabular}\end{table}\prose)");
  ASSERT_THAT(tables, SizeIs(1));
  EXPECT_EQ(tables[0].rows.at(0).at(0), "∆t");
}

TEST(Pdf, FindsNoTableInEquationsFiguresOrReferences) {
  EXPECT_THAT(read(R"(\tableofcontents\contentsline{section}{\numberline{1}Scheme}{1}{}
    \contentsline{section}{\numberline{2}Results}{2}{}\section{Scheme}\prose
    \[ A = \left(\begin{array}{rrr} 2 & -1 & 0\\ -1 & 2 & -1\\ 0 & -1 & 2\end{array}\right) \]
    \begin{eqnarray} a &=& 1.5\\ b &=& 2.5\\ c &=& 3.5\end{eqnarray}
    \def\plot#1{\begin{picture}(150,80)\put(60,70){#1}\put(0,20){0.1}\put(0,35){0.2}\put(0,50){0.3}
      \put(20,8){10}\put(60,8){20}\put(100,8){40}\end{picture}}
    \begin{figure}[h]\plot{Error}\plot{Time}\caption{Two plots.}\end{figure}
    \begin{thebibliography}{9}\bibitem{a} A. Author, J. Comput. 12 (1999), 1--20.
      \bibitem{b} B. Author, 2001.\bibitem{c} C. Author, 2002.\end{thebibliography})"),
              IsEmpty());
}

}  // namespace
}  // namespace reprove::pdf
