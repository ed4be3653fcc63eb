#include "reprove/harness/formats/pdf/pdf.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <span>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/formats/pdf/testing.hpp"
#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::pdf {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

class PdfFonts : public testing::TestWithParam<const char*> {};

TEST_P(PdfFonts, ReadsExponentsSignsAndFractions) {
  const std::string_view body = R"(\prose\begin{table}[h]\centering
    \caption{Errors at $t=2$.}\renewcommand\arraystretch{1.2}
    \begin{tabular}{lcrl}
      $h$ & $L^2$ error & $L_1$ error & CPU time\\
      $2^{-5}$ & $1.2\times10^{-3}$ & 1.0E$-$03 & $4.00\pm0.01$\\
      $16^2$ & $-2.560 \times 10^{12}$ & $1.5E-03$ & 1.0e-2 (2.00)\\
      $\frac{1}{32}$ & $2.5\cdot10^{2}$ & $-0.25^*$ & 12\,345\\
      10\textsuperscript{2} & {\tiny$10^2$} & 0.25\textsuperscript{a} & $-7$\\
      \nice{1}{64} & \nice38 & $2^3/5$ & \textsuperscript{1}/4\\
    \end{tabular}\end{table}\prose)";
  std::vector<Strings> tables = read(body, GetParam());
  ASSERT_THAT(tables, SizeIs(1));
  for (std::string& row : tables[0]) row = replace_all(row, " ± ", "±");
  EXPECT_THAT(tables[0], ElementsAre("Table 1: Errors at t = 2.", "h|L^{2} error|L1 error|CPU time",
                                     "2^{-5}|1.2×10^{-3}|1.0E-03|4.00±0.01",
                                     "16^{2}|-2.560×10^{12}|1.5E-03|1.0e-2 (2.00)",
                                     "1/32|2.5·10^{2}|-0.25^{*}|12345", "10^{2}|10^{2}|0.25^{a}|-7",
                                     "1/64|3/8|2^{3}/5|1/4"));
}

INSTANTIATE_TEST_SUITE_P(Pdf, PdfFonts,
                         testing::Values(R"(\documentclass{article})",
                                         R"(\documentclass[12pt]{article})",
                                         R"(\documentclass{article}\usepackage{mathptmx})",
                                         R"(\documentclass[11pt]{article}\usepackage{mathpazo})"));

TEST(Pdf, PutsTheSymbolsOfOutlineFontsOnTheirBaseline) {
  const ScratchFolder folder;
  typeset(folder, R"(\documentclass{article}\usepackage{mathptmx})",
          R"(first \quad $\pm$ \quad\textpm\quad\texttimes\quad last)");
  const std::vector<Word> words = read_pages(folder / "paper.pdf", "paper.pdf").at(0).words;
  ASSERT_THAT(words, SizeIs(6));
  for (const Word& word : std::span(words).first(5))
    EXPECT_NEAR(word.baseline, words[0].baseline, 0.2 * words[0].size) << word.text;
}

TEST(Pdf, KeepsTheColumnsOfAPageApart) {
  const auto tables = read(R"(
    \begin{table*}[t]\centering\caption{Wide.}
      \begin{tabular*}{\textwidth}{@{\extracolsep\fill}llll} $N$ & A & B & C\\ 1 & 2 & 3 & 4\\ 5 & 6 & 7 & 8
      \end{tabular*}\end{table*}
    \prose\clearpage
    \begin{table}[h]\centering\caption{Left.}\errors1\end{table}\prose\prose\prose\newpage
    \begin{table}[h]\centering\caption{Right.}\errors2\end{table}
    \begin{table}[h]\centering\errors3\caption{Beside the prose, and under its table, with words
      enough to fill more than one line.}\end{table}\prose)",
                           two_columns);
  EXPECT_THAT(tables, ElementsAre(Strings{"Table 1: Wide.", "N|A|B|C", "1|2|3|4", "5|6|7|8"},
                                  errors("Table 2: Left.", 1), errors("Table 3: Right.", 2),
                                  errors("Table 4: Beside the prose, and under its table, with "
                                         "words enough to fill more than one line.",
                                         3)));
}

TEST(Pdf, PlacesSpanningNamesSubheadingsAndGroupLabels) {
  EXPECT_THAT(read(R"(\begin{table}\centering\caption{Groups.}\begin{tabular}{lrccccc}
      & & \multicolumn{2}{c}{Upwind} & \multicolumn{3}{c}{Central}\\
      $k$ & $N$ & error & order & error & order & time\\
      \multicolumn{7}{c}{Smooth data}\\
      \between{.5}{P1} & 10 & 1.1e-2 & & 2.1e-2 & & 1\\
      & 20 & 1.2e-3 & 2.0 & 2.2e-3 & 2.1 & 2\\[3ex]
      \multicolumn{7}{l}{Data with a jump in the middle of the domain}\\
      \between{.5}{P2} & 10 & 1.3e-2 & & \multicolumn{3}{c}{unstable}\\
      & 20 & 1.4e-3 & 0.5 & 2.4e-3 & 0.6 & 4\\
      & 40\\
    \end{tabular}\par\smallskip\footnotesize Times are in seconds on one core of a laptop.\end{table})"),
              ElementsAre(ElementsAre(
                  "Table 1: Groups.", "||Upwind||Central||", "k|N|error|order|error|order|time",
                  "Smooth data||||||", "P1|10|1.1e-2||2.1e-2||1", "|20|1.2e-3|2.0|2.2e-3|2.1|2",
                  "Data with a jump in the middle of the domain||||||", "P2|10|1.3e-2|||unstable|",
                  "|20|1.4e-3|0.5|2.4e-3|0.6|4", "|40|||||")));
}

TEST(Pdf, EndsAGroupWhereItsNameIsCentredAndSkipsRows) {
  const std::string paper = typeset(ScratchFolder(), article, R"(\begin{tabular}{cccccc}
      & \multicolumn{2}{c}{Old} & \multicolumn{2}{c}{New}\\ $n$ & its & time & its & time & gain\\
      100 & 12 & 3.0 & 9 & 1.5 & 2.0\\ 200 & 15 & 9.0 & 11 & 3.0 & 3.0\end{tabular})");
  EXPECT_THAT(Table::parse(paper, "p").columns(),
              ElementsAre("n", "Old its", "Old time", "New its", "New time", "gain"));
  const Table skipped = Table::parse(paper, "p", {.skip = {"^100 12"}});
  ASSERT_EQ(skipped.row_count(), 1U);
  EXPECT_EQ(skipped.line(0), 4U);
  EXPECT_THAT(skipped.data().notes, testing::Contains("p#1: skipped line 3"));
  EXPECT_EQ(Table::parse(paper, "p", {.keep = {{"Old", "^200"}}}).row_count(), 1U);
  EXPECT_THAT(Table::parse(paper, "p", {.skip = {"300"}}).data().notes,
              testing::Contains(HasSubstr("p: no line matches")));
}

TEST(Pdf, ReadsTurnedLabelsFlushGroupsAndWiderFractions) {
  EXPECT_THAT(
      read(R"(\begin{table}\centering\caption{Styles.}\def\arraystretch{1.4}\begin{tabular}{lllllll}
      & & & \multicolumn{2}{l}{$u$} & \multicolumn{2}{l}{$\hat J$}\\ $k$ & $h$ & cells & error & order & error & order\\
      \between{2}{\rotatebox{90}{$k=2$}} & $\frac{\sqrt2}{8}$ & 1 089 & $1.200\,10^{-3}$ & & 0.4\\
      & $\frac{1}{2^4}$ & 4 225 & 3.0 $10^{-4}$ & 2.0 & 0.2 & 1.0\\
      & $\frac{0.5}{32}$ & 16 641 & 0.00007 & 2.1 & 0.1 & 1.0\end{tabular}\end{table}\prose)",
           R"(\documentclass{article}\usepackage{graphicx})"),
      ElementsAre(ElementsAre("Table 1: Styles.", "|||u||J\u0302|",
                              "k|h|cells|error|order|error|order", "|√2/8|1089|1.200 10^{-3}||0.4|",
                              "k = 2|1/2^{4}|4225|3.0 10^{-4}|2.0|0.2|1.0",
                              "|0.5/32|16641|0.00007|2.1|0.1|1.0")));
}

TEST(Pdf, LeavesOutTheLineNumbersOfAManuscript) {
  EXPECT_THAT(
      read(R"(\linenumbers\prose\prose\par\medskip\noindent The errors are:\par\errors1\par\prose
      \begin{table}[h]\centering\errors2\caption{Numbered.}\end{table}\prose)",
           R"(\documentclass{article}\usepackage{lineno})"),
      ElementsAre(errors("The errors are:", 1), errors("Table 1: Numbered.", 2)));
}

TEST(Pdf, PartsNarrowColumns) {
  EXPECT_THAT(read(R"(\begin{table}\centering\tabcolsep=2pt\caption{Tight.}\begin{tabular}{lrcc}
      scheme & cells & error & order\\ upwind & 1000 & 1.1e-2 & 1.000\\ central & 2000 & 1.2e-3 & 2.000\\
      LF & 10 & 3e-1 & 1\\ none & -- & 1.3e-4 & 3.000 \end{tabular}\end{table})"),
              ElementsAre(ElementsAre("Table 1: Tight.", "scheme|cells|error|order",
                                      "upwind|1000|1.1e-2|1.000", "central|2000|1.2e-3|2.000",
                                      "LF|10|3e-1|1", "none|–|1.3e-4|3.000")));
}

TEST(Pdf, ReadsATableOnEitherSide) {
  for (const std::string angle : {"90", "-90"}) {
    EXPECT_THAT(read(R"(\rotatebox{)" + angle + R"(}{\begin{minipage}{8cm}
      \centering Table 1: Turned around.\\[1ex]\errors1\end{minipage}})",
                     R"(\documentclass{article}\usepackage{graphicx})"),
                ElementsAre(errors("Table 1: Turned around.", 1)));
  }
}

TEST(Pdf, ReadsCellsThatAreDrawnColumnByColumn) {
  EXPECT_THAT(
      read(
          R"(\begin{table}\centering\caption{Columns.}\def\column#1{\begin{tabular}{l}#1\end{tabular}}
      \column{$N$\\10\\20}\column{error\\1.1e-2\\1.2e-3}\column{order\\--\\2.01}\end{table})"),
      ElementsAre(errors("Table 1: Columns.", 1)));
}

TEST(Pdf, ReadsLinesThatAreDrawnAcrossBothColumns) {
  EXPECT_THAT(read(R"(\def\words{some more words of the text in the left column}
      \noindent\begin{tabular}{l@{\qquad}lll}
      \words & \multicolumn{3}{l}{Table 1: Beside the text.}\\ \words & $N$ & error & order\\
      \words & 10 & 1.1e-2 & --\\ \words & 20 & 1.2e-3 & 2.01\\ \words\\ \words\\
      \words & \multicolumn{3}{l}{\words}\end{tabular})"),
              ElementsAre(errors("Table 1: Beside the text.", 1)));
}

TEST(Pdf, JoinsATableThatGoesOverPages) {
  const std::string start =
      R"(\documentclass{article}\usepackage{longtable}\textheight=6cm\pagestyle{headings}\markright{A running head})";
  for (const auto& [count, head] : {std::pair(12, ""), {30, R"($N$ & error\\\endhead)"}}) {
    std::string body = fmt::format(
        R"(\begin{{longtable}}{{rl}}\caption{{Long.}}\\ $N$ & error\\\endfirsthead {})", head);
    Strings expected{"Table 1: Long.", "N|error"};
    for (int n = 1; n <= count; ++n) {
      body += fmt::format(R"( {0} & {0}.5e-3\\)", n);
      expected.push_back(fmt::format("{0}|{0}.5e-3", n));
    }
    EXPECT_THAT(read(body + R"(\end{longtable}\prose)", start), ElementsAre(expected));
  }
}

TEST(Pdf, DoubtsATableThatGoesOnWithOtherColumns) {
  const auto tables = tables_in(R"(\centering Table 1: Broken.\\\errors1\newpage
      \begin{tabular}{rl} 40 & 1.3e-4\\ 80 & 1.4e-5\end{tabular})");
  ASSERT_THAT(tables, SizeIs(1));
  EXPECT_THAT(tables[0].doubt,
              HasSubstr("(40 1.3e-4) on page 2, but there it has 2 columns instead of 3"));
}

TEST(Pdf, DoubtsWhatTheBoxesDoNotSettle) {
  const auto tables = tables_in(R"(
    \def\with#1{\begin{table}[h]\centering\caption{Doubtful.}\begin{tabular}{lll}$N$ & error & order\\
      10 & 0.125 & 1.00\\ 20 & #1\end{tabular}\end{table}}
    \with{10{\scriptsize2} & 2.00} \with{$1.23_4$ & 2.00} \with{$\frac{1.5}{2.5}$ & 2.00}
    \with{\multicolumn{2}{c}{0.123456789}} \with{\rule[.5ex]{.6em}{.4pt}\,0.5 & 2.00}
    \begin{table}[h]\centering\caption{A picture.}\rule{3cm}{2cm}\end{table})");
  Strings doubts;
  for (const PdfTable& table : tables) doubts.push_back(table.doubt);
  EXPECT_THAT(doubts, ElementsAre("in row 3 (20 102 2.00), the cell '102' has digits of two sizes, "
                                  "which may be an exponent",
                                  HasSubstr("lowered digits"), HasSubstr("as in a fraction"),
                                  HasSubstr("'0.123456789' lies in no single column"),
                                  HasSubstr("'0.5' is printed after a sign"),
                                  HasSubstr("may be a picture")));
}

TEST(Pdf, DoubtsTheSignsThatBitmapFontsLose) {
  const auto tables = tables_in(R"(
    \def\with#1{\begin{table}[h]\centering\caption{Bitmaps.}\begin{tabular}{lr}level & shift\\
      1 & 125\\ 2 & #1\end{tabular}\end{table}}
    \with{$-3$}\with{$2\times 3$}\with{7})",
                                R"(\pdfmapline{-cmsy10}\documentclass{article})");
  ASSERT_THAT(tables, SizeIs(3));
  EXPECT_THAT(tables[0].doubt,
              HasSubstr("the cell '3' is printed after a sign that the PDF's text lacks"));
  EXPECT_THAT(tables[1].doubt, HasSubstr("a glyph that the PDF does not name"));
  EXPECT_EQ(tables[2].doubt, "");
}

TEST(Pdf, TellsAnUnnamedMinusFromOtherSignsByItsPicture) {
  const auto tables = tables_in(R"(
    \def\with#1{\begin{table}[h]\centering\caption{Unnamed.}\begin{tabular}{lr}mesh & error\\
      $8\times8$ & 0.125\\ 16 & #1\end{tabular}\end{table}}
    \with{$1.5\times10^{-3}$}\with{$-2.5$}\with{$\pm2.5$}\with{$1.5\times10^{\pm3}$}\with{$\sim2.5$})",
                                R"(\documentclass{article}\pdfgentounicode=1
    \pdfglyphtounicode{minus}{E001}\pdfglyphtounicode{multiply}{E002}
    \pdfglyphtounicode{plusminus}{E003}\pdfglyphtounicode{similar}{E004})");
  ASSERT_THAT(tables, SizeIs(5));
  EXPECT_THAT(shown(tables[0]),
              ElementsAre("Table 1: Unnamed.", "mesh|error", "8 × 8|0.125", "16|1.5×10^{-3}"));
  EXPECT_EQ(shown(tables[1]).at(3), "16|-2.5");
  for (const PdfTable& table : std::span(tables).subspan(2))
    EXPECT_THAT(table.doubt, HasSubstr("a glyph that the PDF does not name"));
}

TEST(Pdf, SpellsOutTheLigaturesOfBitmapFonts) {
  EXPECT_THAT(read(R"(\begin{table}\centering\caption{Efficient fluxes.}\errors1\end{table})",
                   R"(\pdfmapfile{}\documentclass{article}\usepackage[T1]{fontenc})")
                  .at(0)
                  .at(0),
              HasSubstr("Efficient fluxes."));
}

TEST(Pdf, RefusesAScanAndDoubtsItsRecognizedText) {
  const ScratchFolder folder;
  typeset(folder, article, R"(\errors1)");
  run_process({.arguments = {"pdftoppm", "-png", "-r", "40", "-singlefile", "paper.pdf", "scan"},
               .folder = folder.path()})
      .require_success("pdftoppm");
  const std::string start = R"(\documentclass{article}\usepackage{graphicx}\pagestyle{empty})";
  const std::string image =
      R"(\noindent\smash{\rlap{\raisebox{-22cm}{\includegraphics[width=\pdfpagewidth]{scan}}}}\par)";
  const std::string scan = typeset(folder, start, image);
  EXPECT_THAT([&] { pdf_tables(scan, "old.pdf"); },
              AllOf(refuses_with("old.pdf: "), refuses_with("a scan")));
  const auto tables = pdf_tables(typeset(folder, start, image + R"(\errors1)"), "old.pdf");
  ASSERT_THAT(tables, SizeIs(1));
  EXPECT_THAT(tables[0].doubt, HasSubstr("character recognition"));
}

TEST(Pdf, RefusesDamagedAndLockedFiles) {
  const std::string whole = typeset(ScratchFolder(), article, R"(\errors1)");
  EXPECT_TRUE(is_pdf(whole));
  EXPECT_FALSE(is_pdf("% PDF values\n1 2\n"));
  EXPECT_THAT([&] { pdf_tables(whole.substr(0, 500), "cut.pdf"); },
              refuses_with("cut.pdf: this PDF is damaged"));
  const std::string key(64, 'a');
  const std::string locked = typeset(
      ScratchFolder(),
      fmt::format(
          R"(\pdfobjcompresslevel=0\pdftrailer{{/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{0}>/U<{0}>>>}}{1})",
          key, article),
      "Text");
  EXPECT_THAT([&] { pdf_tables(locked, "locked.pdf"); },
              refuses_with("locked.pdf: this PDF is locked"));
}

TEST(Pdf, NamesThePackageThatIsMissing) {
  const ScratchFolder empty;
  const std::string path = std::getenv("PATH");
  setenv("PATH", empty.path().c_str(), 1);
  EXPECT_THAT([] { pdf_tables("%PDF-1.5", "paper.pdf"); }, refuses_with("poppler-utils"));
  setenv("PATH", path.c_str(), 1);
}

}  // namespace
}  // namespace reprove::pdf
