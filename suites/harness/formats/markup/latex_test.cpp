// LaTeX source: its macros, conditionals, captions and included files.
#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

Document latex(const std::string& text) { return NamedFile(text, "p.tex", {}).document(); }

std::string tabular(const std::string& rows, const std::string& columns = "cc") {
  return "\\begin{tabular}{" + columns + "} N & e \\\\ " + rows + "\\end{tabular}\n";
}

std::string cell_after(const std::string& preamble, const std::string& cell) {
  return canonical(pick(latex(preamble + "\n" + tabular("8 & " + cell)), "")).substr(8);
}

TEST(Latex, SourceHasPlainTablesOnlyInVerbatim) {
  const std::string colours =
      "\\definecolor{a}{rgb}{0,0.4,0}\n\\definecolor{b}{rgb}{0.3,0.3,0.3}\n";
  EXPECT_THAT(latex(colours).tables(), IsEmpty());
  EXPECT_EQ(canonical("\\documentclass{article}\n" + colours + "1 2\n3 4\n" + tabular("8 & 0.5")),
            "N|e / 8|0.5");
  EXPECT_EQ(canonical(pick(
                latex(colours + "\\begin{verbatim}\nN e\n8 0.5\n16 0.2\n\\end{verbatim}\n"), "")),
            "N|e / 8|0.5 / 16|0.2");
}

TEST(Latex, AnExcerptEndsWithItsFence) {
  const std::string excerpt =
      "```\n\\begin{tabular}{cc}\nN & e \\\\\n8 & 0.5 \\\\\n```\nAnd then\n";
  EXPECT_EQ(NamedFile(excerpt + excerpt, "p.md", {}).document().tables().size(), 2U);
}

TEST(Latex, KeepsTheBarsOfANorm) { EXPECT_EQ(cell_after("", R"($\|u\|$)"), "‖u‖"); }

TEST(Latex, ExpandsTheMacrosOfThePaper) {
  const std::pair<const char*, const char*> ways[]{
      {R"(\newcommand{\e}[1]{\times 10^{#1}})", R"($1.5\e{-3}$)"},
      {"\\newcommand*\\sci[2]{%\n  \\ensuremath{#1\\cdot10^{#2}}}", R"(\sci{1.5}{-3})"},
      {R"(\def\E#1#2{#1e-#2}\def\best{\textbf})", R"(\best{\E{1.5}3})"},
      {R"(\newcommand\n[2][-3]{#2e#1}\providecommand\n[1]{0})", R"(\n{1.5})"},
      {R"(\newcommand\n[2][-2]{#2e#1}\def\m{\n[-3]})", R"(\m{1.5})"},
      {R"(\def\e{e-2}\renewcommand\e{e-3}{\def\e{e-4}} % \def\e{e-5})", R"(1.5\e)"},
      {R"(\def\e{e-3}\begin{table}\def\e{e-4}\end{table}\begingroup\def\e{e-6}\endgroup\iffalse\def\e{e-5}\fi)",
       R"(1.5\e)"}};
  for (const auto& [preamble, cell] : ways)
    EXPECT_EQ(cell_after(preamble, cell), "0.0015") << preamble;
  EXPECT_EQ(cell_after(R"(\def\e#1.{e#1})", R"(1.5\e-3.)"), R"(1.5\e-3.)");
  EXPECT_EQ(cell_after(R"(\def\d#1{\Delta#1}\DeclareMathOperator{\err}{error})", R"(\d t \err)"),
            R"(\Delta t error)");
  for (const char* endless : {R"(\def\a{\a})", R"(\def\a{\a\a})"})
    EXPECT_THAT([&] { cell_after(endless, "\\a"); }, refuses_with("p.tex:2: its macros expand"));
  EXPECT_THAT(cell_after(R"(\def\b#1{\b{#1#1}})", "\\b1"), testing::StartsWith("\\b{11"));
}

TEST(Latex, ARowKeepsItsLineAfterAMacroOfSeveralLines) {
  const Table table = pick(
      latex("\\def\\row#1#2{#1 &\n #2 \\\\}\n" + tabular("\n\\row{8}\n{0.5}\n\\row{16}{0.2}")), "");
  EXPECT_EQ(canonical(table), "N|e / 8|0.5 / 16|0.2");
  EXPECT_EQ(table.line(0), 4U);
  EXPECT_EQ(table.line(1), 6U);
}

TEST(Latex, StylesAndSpacingLeaveTheNumber) {
  for (const char* cell :
       {R"(\num[round-mode=places]{1.5e-3})", R"(\numprint{1.5E-3})", R"(\phantom-1.5e-3\phantom0)",
        R"(\cellcolor[HTML]{EFEFEF}\textbf{0.0015})", R"(\makecell[r]{1.5e-3\\(2.0)})",
        R"(\raisebox{1.5ex}[0pt][0pt]{0.0015})", R"(\multirow{2}*[1ex]{$\mathit{0.0015}$})",
        R"(\vrule height 2ex width 0pt\kern-1em 0.0015)", "0.0015 \\\\ [0.5ex]\n"})
    EXPECT_EQ(cell_after("", cell), "0.0015") << cell;
  EXPECT_EQ(canonical(R"(\begin{tabular}{S[table-format=2]*{2}{r@{.}l@{e}l}}
      {$N$} & \multicolumn{3}{c}{a} & \multicolumn3c{b}\\ \rowcolor{gray} 8 & 1&5&-3 & 2&5&-1\end{tabular})"),
            "N|a|b / 8|0.0015|0.25");
}

TEST(Latex, WhatIsSwitchedOffIsNoRowAndNoTable) {
  const std::string rows = R"(8 & 0.5 \\
    % 9 & 0.4 \\
    \iffalse 10 & 0.3 \\ \ifsomething $\iff$ \fi 11 & 0.3 \\ \else 16 & 0.2 \\ \fi
    \iflong 32 & 0.1 \\ \else 33 & 0.1 \\ \fi)";
  const std::string off = tabular("1 & 2");
  const std::string paper = "\\newif\\iflong\\longtrue\n\\iffalse\n" + off + "\\fi\n\\if0\n" + off +
                            "\\fi\\begin{comment}\n" + off + "\\end{comment}\n" + tabular(rows) +
                            "\\end{document}\n" + off;
  EXPECT_EQ(canonical(pick(latex(paper), "")), "N|e / 8|0.5 / 16|0.2 / 32|0.1");
  EXPECT_FALSE(
      compare(DataFile(paper, "a.tex"), DataFile(replace_all(paper, "11 &", "12 &"), "b.tex"))
          .passed());
}

TEST(Latex, ASubtableHasItsOwnCaptionAndThatOfItsFloat) {
  const std::string table = tabular("8 & 0.5");
  const Document document =
      latex("\\def\\name{DG}\\begin{table}\\begin{subtable}{5cm}" + table +
            "\\caption{Left}\\label{a}\\end{subtable}\\subfloat[Right\\label{b}]{" + table +
            "}\\caption{By \\name.}\\label{all}\\end{table}\n% \\begin{table}\\caption{Old}\n" +
            table + "\\begin{table}" + table +
            "\\begin{tablenotes}\\end{tablenotes}\\caption{Noted}\\end{table}" +
            "\\begin{minipage}{5cm}\\captionof{table}{Fixed}" + table + "\\end{minipage}");
  Strings names;
  for (const FoundTable& found : document.tables())
    names.push_back(found.caption + "|" + join(found.labels));
  EXPECT_THAT(names,
              ElementsAre("By DG. Left|all, a", "By DG. Right|all, b", "|", "Noted|", "Fixed|"));
}

TEST(Latex, ATabularMayOnlyArrangeOthersAndAnArrayMayHaveACaption) {
  const std::string inner = tabular(R"(8 & 0.5 \\ 16 & 0.2)");
  const Document document = latex("\\begin{tabular}{cc}\n" + inner + "&" + inner + R"(\end{tabular}
      \begin{table}\caption{Array}$\begin{array}{cc} N & e \\ 8 & 0.5 \\ 16 & 0.2 \end{array}$\end{table}
      $\begin{array}{cc} 1 & 2 \\ 3 & 4 \end{array}$
      \begin{tabu} to \textwidth {XX} N & e \\ 8 & 0.5 \\ 16 & 0.2 \end{tabu})");
  ASSERT_THAT(document.tables(), SizeIs(4));
  for (const FoundTable& found : document.tables())
    EXPECT_EQ(canonical(Table(found.layout.table)), "N|e / 8|0.5 / 16|0.2");
}

TEST(Latex, APatternForTablesIsNoneUntilItIsUsed) {
  const Document document = latex(R"(
      \newcommand{\head}[1]{\begin{tabular}{c}#1\end{tabular}}
      \newenvironment{errors}[1]{\begin{tabular}{cc} N & #1 \\}{\end{tabular}}
      \begin{table}\begin{errors}{\head{max\\error}} 8 & 0.5 \end{errors}\caption{Own}\end{table})");
  EXPECT_EQ(canonical(pick(document, "")), "N|max error / 8|0.5");
  EXPECT_EQ(document.tables()[0].caption, "Own");
}

class LatexFolder : public testing::Test {
 protected:
  void write(const Path& name, const std::string& text) { write_file(folder_ / name, text); }

  Document read(const std::string& text) {
    write("main.tex", text);
    return NamedFile::read(folder_ / "main.tex", {}).document();
  }

  // Of each table's first row.
  Strings places(const Document& document) {
    Strings all;
    for (const FoundTable& found : document.tables()) {
      const Table table(found.layout.table);
      all.push_back(fmt::format("{}:{} {} ({})",
                                path_below(folder_.path(), table.source()).string(), table.line(0),
                                table.text(0, 1), found.reading_order));
    }
    return all;
  }

  ScratchFolder folder_;
};

TEST_F(LatexFolder, IncludedTablesComeAfterTheFilesOwn) {
  write("macros.tex", "\\def\\e#1{e#1}\\def\\dir{parts}\\newcommand\\tab[1]{\\input{\\dir/#1}}");
  write("parts/one.tex", "\n\n" + tabular("8 & 1\\e{-1}") + "\\endinput\n" + tabular("8 & 9"));
  write("parts/two.tex", "\\documentclass{subfiles}\\begin{document}\\input{three}\\end{document}");
  write("parts/three.tex", tabular("8 & 3"));
  const Document document =
      read("\\input macros\n\\include{parts/one}\n" + tabular("8 & 2\\e{-1}") +
           "\\subfile{parts/two}\\import{parts/}{three.tex}\\tab{three}\n" + tabular("8 & 4") +
           "% \\input{no}\n\\verb|\\input{no}|\\iffalse\\input{no}\\fi");
  EXPECT_THAT(places(document), ElementsAre("main.tex:3 2e-1 (1)", "main.tex:5 4 (5)",
                                            "parts/one.tex:3 1e-1 (0)", "parts/three.tex:1 3 (2)",
                                            "parts/three.tex:1 3 (3)", "parts/three.tex:1 3 (4)"));
  EXPECT_THAT(document.included(), SizeIs(4));
  EXPECT_THAT(document.notes(), IsEmpty());
  EXPECT_THAT(list_tables(document)[2],
              HasSubstr("line 3 of " + (folder_ / "parts/one.tex").string()));
  EXPECT_THAT(DataFile(folder_ / "main.tex").read({}).tables, SizeIs(2));
}

TEST_F(LatexFolder, ACaptionMayStandOutsideTheFileOfItsRows) {
  write("rows.tex", "% made by a script\n8 & 0.5 \\\\\n16 & 0.2 \\\\");
  write("whole.tex", tabular("8 & 0.4"));
  const auto in_float = [](const std::string& body, const std::string& label) {
    return "\\begin{table}\\caption{Errors}" + body + "\\label{" + label + "}\\end{table}\n";
  };
  EXPECT_THAT(
      places(read(in_float("\\input{whole}", "a") + in_float(tabular("\\input{rows}"), "b") +
                  tabular("\n\\input{rows}\n\\input{rows}"))),
      ElementsAre("rows.tex:2 0.5 (1)", "main.tex:5 0.5 (2)", "whole.tex:1 0.4 (0)"));
  EXPECT_EQ(canonical(Table::read(folder_ / "main.tex#a")), "N|e / 8|0.4");
  EXPECT_TRUE(
      compare(DataFile(folder_ / "main.tex#b"), DataFile("N,e\n8,0.5\n16,0.2\n", "mine")).passed());
  EXPECT_EQ(Table::read(folder_ / "main.tex#b", {.skip = {"^16"}}).row_count(), 1U);
}

TEST_F(LatexFolder, WhatCannotBeReadIsNamed) {
  write("loop.tex", "\n\\input{main}");
  const std::string text =
      "\\input{loop}\\input{/dev/null}\n" + tabular("8 & 1 \\\\ \\input{lost}");
  const Document document = read(text);
  EXPECT_THAT(
      document.notes(),
      ElementsAre(
          HasSubstr("loop.tex:2: 'main' is included, but was not read: it would include itself"),
          HasSubstr("main.tex:1: '/dev/null'"), HasSubstr("main.tex:2: 'lost'")));
  EXPECT_THAT([&] { pick(document, "1"); }, refuses_with("main.tex:2: a part of the table"));
  EXPECT_THAT(NamedFile(text + "\n", folder_ / "main.tex", {}).document().included(), IsEmpty());

  for (int i = 0; i < 12; ++i)
    write(fmt::format("{}.tex", i),
          i < 11 ? fmt::format("\\input{{{0}}}\\input{{{0}}}", i + 1) : "");
  EXPECT_THAT(read("\\input{0}").notes(), testing::Contains(HasSubstr("the limit is 2000 files")));
}

}  // namespace
}  // namespace reprove
