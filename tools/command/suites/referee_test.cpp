// referee.html, as its readers see it.
#include <fstream>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

// The solver's error is 1/n^2 times the scale.
constexpr std::string_view referee_paper = R"(\begin{table}
\caption{Errors in $L^2$.}\label{tab:a}
\begin{tabular}{ccc}
$n$ & error & order \\
2 & $2.50\times10^{-1}$ & -- \\
4 & $6.52\times10^{-2}$ & 1.94 \\
8 & $1.56\times10^{-2}$ & 2.06 \\
16 & $3.91\times10^{-3}$ & 2.50 \\
32 & $9.77\times10^{-4}$ & 2.00 \\
\end{tabular}
\end{table}
\begin{table}
\caption{Doubled.}\label{tab:b}
\begin{tabular}{cc}
$n$ & error \\
2 & 0.500 \\
4 & 0.125 \\
8 & 0.031 \\
\end{tabular}
\end{table}
)";

constexpr std::string_view referee_suite = R"([table.first]
command = ["FOLDER/solve", "{cells}", "1"]
rows = { cells = [2, 4, 8, 16] }
columns = { what = ["error"] }
value = '(\S+)'
published = "paper.tex#tab:a"

[table.second]
command = ["FOLDER/solve", "{cells}", "{scale}"]
rows = { cells = [2, 4, 8] }
columns = { what = ["error"] }
value = '(\S+)'
published = "paper.tex#tab:b"
conventions = { scale = [3, 2] }
)";

class Referee : public Program {
 protected:
  Referee() {
    write("paper.tex", referee_paper);
    write("study.toml", replace_all(referee_suite, "FOLDER", folder_.path().string()));
    write_script("solve", R"(awk "BEGIN { print $2 / $1 / $1 }")");
  }

  /// Without its markup; a power keeps its caret.
  std::string text_of(const Path& page = "reprove-out/referee.html") {
    const std::string html = replace_all(read(page), "<sup>", "^");
    std::string_view rest = html;
    take_until(rest, "<body>");
    std::string text;
    while (!rest.empty()) {
      text += take_until(rest, "<");
      const std::string_view tag = take_until(rest, ">");
      if (tag == R"(span class="label")") take_until(rest, "</span>");  // for narrow windows
      if (is_among(tag, {"/td", "/th", "/p", "/h2"})) text += ' ';
    }
    return text;
  }

  bool has_page() { return exists(folder_ / "reprove-out/referee.html"); }
};

TEST_F(Referee, ListsEachDifferenceOnceWithItsSize) {
  const ProcessResult run = reprove({"check", "study.toml", "--table", "first"});
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("reprove-out/referee.html"));
  EXPECT_THAT(read("reprove-out/index.html"), HasSubstr(R"(href="referee.html")"));
  EXPECT_EQ(results()["suites"][0]["published"]["sha256"], sha256(referee_paper));

  const std::string text = text_of();
  // The orders beside the misprint follow from it. The last does not.
  EXPECT_THAT(text, AllOf(HasSubstr(sha256(referee_paper)), HasSubstr("paper.tex, lines 4–9"),
                          HasSubstr("Errors in L^2."), HasSubstr("We ran solve {cells} 1"),
                          HasSubstr("3 agree to the last printed digit, and 2 differ."),
                          HasSubstr("The other 2 are orders"), HasSubstr("1.94†"),
                          HasSubstr("We did not recompute 2 further values."),
                          HasSubstr("4 error 6.52×10^−2 6.2500×10^−2 −4.1\u202f% −27 "),
                          HasSubstr("16 order 2.50 2.0000 −20\u202f% −50 ")));
  EXPECT_EQ(text.find("6.2500"), text.rfind("6.2500"));
  EXPECT_THAT(
      lower_case(text),
      Not(testing::ContainsRegex("gate|baseline|fail|pass|exit|cache|job|tier|suite|study|/")));
}

TEST_F(Referee, HoldsNoBrokenRunAgainstThePaper) {
  write_script("solve", R"([ $1 = 4 ] && exit 3; awk "BEGIN { print 2 / $1 / $1 }")");
  EXPECT_EQ(reprove({"check", "study.toml", "--table", "second"}).exit_status, 1);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("2 published values, and all agree"),
                               HasSubstr("Our own runs gave no result for 1 further value."),
                               Not(HasSubstr("≠"))));

  write("whole.toml", "[table.t]\ncommand = ['false']\noutput = '-'\npublished = 'paper.tex#2'\n");
  EXPECT_EQ(reprove({"check", "whole.toml"}).exit_status, 1);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("No published value was compared."),
                               HasSubstr("gave no usable result")));
}

TEST_F(Referee, TakesAWholeOutputWithItsOwnOrders) {
  write("paper.csv", "cells,error,order\n2,0.250,\n4,0.070,1.84\n");
  write("ours.csv", "cells,error,order\n2,0.25,\n4,0.0625,2\n");
  write("whole.toml",
        "[table.t]\ncommand = ['cat', 'ours.csv']\noutput = '-'\npublished = 'paper.csv'\n");
  EXPECT_EQ(reprove({"check", "whole.toml"}).exit_status, 1);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("paper.csv, lines 1–3"), HasSubstr("and 1 differs."),
                               HasSubstr("The other is an order")));
}

TEST_F(Referee, NamesAndHashesTheFileThatLatexIncludes) {
  write("parts/all-tables.tex", referee_paper);
  write(
      "paper.tex",
      "\\documentclass{article}\n\\begin{document}\n\\input{parts/all-tables}\n\\end{document}\n");
  reprove({"check", (folder_ / "study.toml").string()});
  EXPECT_THAT(text_of(),
              AllOf(HasSubstr(sha256(read("paper.tex"))), HasSubstr(sha256(referee_paper)),
                    HasSubstr("The table in all-tables.tex, lines 4–9 "), Not(HasSubstr("/"))));
  edit("parts/all-tables.tex", "6.52", "6.25");
  EXPECT_THAT(reprove({"explain", "study.toml", "--table", "second"}).err,
              HasSubstr("earlier findings on study/first"));
}

TEST_F(Referee, NoEarlierPageOutlivesAnotherCheck) {
  reprove({"check", "study.toml"});
  ASSERT_TRUE(has_page());
  expect_refusal({"check", "absent.toml"}, "absent.toml");
  EXPECT_FALSE(has_page());

  write("reprove-out/referee.html", "my own notes");
  expect_refusal({"check", "study.toml"}, "which reprove did not write");
  write("own.toml", "[table.t]\ncommand = ['echo', '1']\noutput = '-'\n");
  EXPECT_THAT(reprove({"check", "own.toml"}).out, Not(HasSubstr("referee")));
  EXPECT_EQ(read("reprove-out/referee.html"), "my own notes");
}

TEST_F(Referee, ExplainAddsItsInferenceToTheDifferences) {
  EXPECT_EQ(reprove({"explain", "study.toml", "--table", "second"}).exit_status, 0);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("2 error 0.500 0.75000 +50"), HasSubstr("our inference"),
                               HasSubstr("error 0 of 3 3 of 3 needs scale = 2"),
                               HasSubstr("a way to obtain 3 of the values")));
  EXPECT_THAT(text_of("reprove-out/index.html"),
              AllOf(HasSubstr("3 unexpected differences"), HasSubstr("scale = 2 is needed"),
                    HasSubstr("Every cell tried is accounted for")));
  EXPECT_EQ(results()["suites"][0]["cells"][0]["paper"], "reproduced");
  EXPECT_EQ(results()["checked"][0]["cells"][0]["paper"], "differs");
}

TEST_F(Referee, ExplainKeepsTheOtherTablesUntilTheirGroundsChange) {
  const Strings explain{"explain", "study.toml", "--table", "second"};
  for (const char* file : {"study.toml", "paper.tex", "solve"}) {
    reprove({"check", "study.toml"});
    for (int i = 0; i < 2; ++i) EXPECT_EQ(reprove(explain).exit_status, 0);
    for (const char* page : {"reprove-out/referee.html", "reprove-out/index.html"})
      EXPECT_THAT(text_of(page), AllOf(HasSubstr("Recomputed earlier, on 20"), HasSubstr("6.2500"),
                                       HasSubstr("needs scale = 2")));

    std::ofstream(folder_ / file, std::ios::app) << "\n";
    EXPECT_THAT(reprove(explain).err, HasSubstr("earlier findings on study/first")) << file;
    EXPECT_THAT(text_of(),
                AllOf(Not(HasSubstr("6.2500")), HasSubstr("Left out"), HasSubstr("lines 4–9")));
    EXPECT_THAT(text_of("reprove-out/index.html"), Not(HasSubstr("6.2500")));
  }
}

TEST_F(Referee, ExplainSaysNothingOfAnotherPaper) {
  reprove({"check", "study.toml"});
  write("other.csv", "n,e\n1,0.5\n2,0.5\n");
  write("other.toml",
        "[table.t]\ncommand = ['cat', 'ours.csv']\noutput = '-'\npublished = 'other.csv'\n");
  write("ours.csv", read("other.csv"));
  EXPECT_EQ(reprove({"explain", "other.toml"}).exit_status, 0);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("other.csv"), Not(HasSubstr("paper.tex"))));
  EXPECT_THAT(text_of("reprove-out/index.html"), HasSubstr("study/first, study/second"));
}

TEST_F(Referee, ExplainStaysWithinItsBudgetAndKeepsAFullerCheck) {
  write_script("solve",
               R"([ $1 = 8 -a -e slow ] && sleep 100; awk "BEGIN { print $2 / $1 / $1 }")");
  const Strings explain{"explain", "study.toml", "--table", "second", "--budget", "2"};
  reprove({"check", "study.toml", "--table", "second", "--out", "full"});
  write("slow", "");
  EXPECT_EQ(reprove(explain).exit_status, 0);
  EXPECT_THAT(text_of(), HasSubstr("We did not recompute"));

  std::filesystem::remove_all(folder_ / "reprove-out");
  std::filesystem::rename(folder_ / "full", folder_ / "reprove-out");
  EXPECT_EQ(reprove(explain).exit_status, 0);
  EXPECT_THAT(text_of(), AllOf(HasSubstr("We recomputed 3 published values"),
                               HasSubstr("Recomputed earlier"), HasSubstr("needs scale = 2")));
}

}  // namespace
}  // namespace reprove::cli
