// audit, as a referee runs it.
#include "reprove/harness/base/hash.hpp"
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class AuditCommand : public Program {
 protected:
  void SetUp() override {
    write("paper.tex", R"(\documentclass{article}\begin{document}
\begin{table}\caption{Sizes.}\begin{tabular}{cc} n & bytes \\ 1 & 10 \\ 2 & 30 \end{tabular}\end{table}
\input{results}
\end{document})");
    write("results.tex", R"(\begin{table}\caption{Errors of $u<1$.}\label{tab:u}
\begin{tabular}{cccc}
$p$ & $N$ & $L^2$ error & order \\
1 & 8 & $4.00\times10^{-2}$ & -- \\
  & 16 & $1.00\times10^{-2}$ & 2.00 \\
  & 32 & $2.50\times10^{-3}$ & 2.00 \\
2 & 8 & $5.00\times10^{-3}$ & -- \\
  & 16 & $6.25\times10^{-4}$ & 3.00 \\
  & 32 & $7.81\times10^{-5}$ & 3.00 \\
\end{tabular}\end{table})");
  }
};

TEST_F(AuditCommand, HasAStatusForEachOutcome) {
  EXPECT_EQ(reprove({"audit", "paper.tex"}).exit_status, 0);
  EXPECT_EQ(reprove({"audit", "paper.tex#Sizes"}).exit_status, 2);
  expect_refusal({"audit", "paper.tex", "absent.pdf"}, "absent.pdf");
  edit("results.tex", "6.25", "2.65");
  const ProcessResult run = reprove({"audit", "paper.tex", "--json"});
  EXPECT_EQ(run.exit_status, 1);
  const Json tables = Json::parse(run.out)["tables"];
  EXPECT_EQ(tables[0]["verdict"], "unchecked");
  EXPECT_EQ(tables[1]["verdict"], "inconsistent");
  ASSERT_EQ(tables[1]["suspects"].size(), 1U);
  EXPECT_EQ(tables[1]["suspects"][0]["printed"], "2.65\\times10^{-4}");
  EXPECT_EQ(tables[1]["suspects"][0]["would_fit"], "6.25\\times10^{-4}");
}

TEST_F(AuditCommand, WritesAPageThatNamesItsFiles) {
  edit("results.tex", "6.25", "2.65");
  reprove({"audit", (folder_ / "paper.tex").string()});
  EXPECT_THAT(read("reprove-out/audit.html"),
              AllOf(HasSubstr(sha256(read("paper.tex"))), HasSubstr(sha256(read("results.tex"))),
                    HasSubstr("10<sup>−4</sup>"), HasSubstr("&lt;1"), Not(HasSubstr("\\times")),
                    Not(HasSubstr(folder_.path().string()))));
  write("mine/audit.html", "my notes");
  expect_refusal({"audit", "paper.tex", "--out", "mine"}, "would write over");
  EXPECT_EQ(read("mine/audit.html"), "my notes");
}

TEST_F(AuditCommand, WritesASuiteThatLacksOnlyItsProgram) {
  ASSERT_EQ(reprove({"audit", "paper.tex#tab:u", "--suite", "own/u.toml"}).exit_status, 0);
  write_script("own/your-solver",
               R"(awk -v p=$1 -v n=$2 'BEGIN { print "error:", 2.56 / n ^ (p + 1) }')");
  const ProcessResult run = reprove({"check", "own/u.toml"});
  EXPECT_EQ(run.exit_status, 0) << run.out << run.err;
  EXPECT_THAT(run.out, HasSubstr("10 of 10 cells reproduced"));
  expect_refusal({"audit", "paper.tex", "--suite", "own/u.toml"}, "exists already");
  expect_refusal({"audit", "paper.tex", "results.tex", "--suite", "v.toml"}, "one file");
}

}  // namespace
}  // namespace reprove::cli
