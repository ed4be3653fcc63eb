#include "reprove/reports/latex.hpp"

#include <gmock/gmock.h>
#include <boost/locale/encoding_utf.hpp>

#include <random>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/reports/latex_layout.hpp"

namespace reprove::reports {
namespace {

/// Gives the log.
std::string expect_to_compile(const std::string& body, int points = 10) {
  const ScratchFolder folder;
  write_file(folder / "all.tex", "\\documentclass[" + std::to_string(points) +
                                     "pt]{article}\\begin{document}\n" + body +
                                     "\\end{document}\n");
  const auto run = run_process({.arguments = {"pdflatex", "-interaction=nonstopmode",
                                              "-halt-on-error", "-draftmode", "all.tex"},
                                .folder = folder.path()});
  EXPECT_EQ(run.failure, "") << run.out.substr(std::min(run.out.size(), run.out.find("\n!")));
  return read_file(folder / "all.log");
}

TEST(Latex, AFormulaInALabelIsSetAsOne) {
  EXPECT_EQ(latex_label("2^-10"), "$2^{-10}$");
  EXPECT_EQ(latex_label(R"(\Delta x)"), R"($\Delta x$)");
  EXPECT_EQ(latex_label(R"(L^\infty error)"), R"($L^{\infty}\ \mathrm{error}$)");
  EXPECT_EQ(latex_label(R"(\frac{1}{16})"), R"($\frac{1}{16}$)");
  EXPECT_EQ(latex_label("e_{h}^{n+1}"), "$e_{h}^{n+1}$");
  EXPECT_EQ(latex_label(R"($\Delta x \setminus \kappa$)"), R"($\Delta x \setminus \kappa$)");
  EXPECT_EQ(latex_label(R"($\left\lVert e\right\|_{L^2}$)"), R"($ \| e \|_{L^{2}}$)");
  EXPECT_EQ(latex_label("$N$"), "$N$");
  EXPECT_EQ(latex_label("u_h"), "$u_{h}$");
}

TEST(Latex, AnyOtherLabelStaysText) {
  EXPECT_EQ(latex_label("norm_u"), R"(norm\_u)");
  EXPECT_EQ(latex_label("e_L2"), R"(e\_L2)");
  EXPECT_EQ(latex_label("$5 or $6"), R"(\$5 or \$6)");
  EXPECT_EQ(latex_label("t_end"), R"(t\_end)");
  EXPECT_EQ(latex_label("x^"), R"(x\textasciicircum{})");
  EXPECT_EQ(latex_label(R"(\input{a}^2)"), R"(\textbackslash{}input\{a\}\textasciicircum{}2)");
  EXPECT_EQ(latex_label("* ∫ σ ≤ é 中"), R"({}* $\int$ $\sigma$ $\le$ é {[}U+4E2D])");
}

TEST(Latex, NumbersAreSetWithTheirPowersOfTen) {
  EXPECT_EQ(latex_label("1.360e-03"), R"($1.360\times10^{-3}$)");
  EXPECT_EQ(latex_label("-1.5(-3)"), R"($-1.5\times10^{-3}$)");
  EXPECT_EQ(latex_label("-0.25"), "$-0.25$");
  EXPECT_EQ(latex_label("eps=1e-02"), R"(eps=$1\times10^{-2}$)");
}

TEST(Latex, ACaptionHasItsFormulasSetAndTheRestEscaped) {
  EXPECT_EQ(latex_text(R"(The L^2-norm of $u - u_h$ at t_end, with 5% and h = 2^-11.)"),
            R"(The $L^{2}$-norm of $u - u_{h}$ at t\_end, with 5\% and h = $2^{-11}$.)");
}

TEST(Latex, AWideAndLongTableFitsThePage) {
  std::vector<Strings> lines(120, Strings(11, latex_label("-1.23456e-11")));
  lines[0] = Strings(11, "WENO, CFL=0.5");
  lines[1][0] = join(Strings(30, "a name"));
  const std::string floats = latex_floats(lines, 1, join(Strings(60, "caption"), " "));
  for (const int points : {10, 12})
    EXPECT_THAT(expect_to_compile(floats, points),
                testing::Not(testing::ContainsRegex("Overfull|too large")));
}

TEST(Latex, EveryCharacterCompiles) {
  std::string body;
  for (char32_t code = 0; code < 0x2800; ++code) {
    const std::string character = boost::locale::conv::utf_to_utf<char>(std::u32string{code});
    body += escape_latex(character) + " " + latex_label("x^2" + character + "^2") + "\n\n";
  }
  expect_to_compile(body);
}

TEST(Latex, AnyJumbleOfFormulasCompiles) {
  const Strings parts{"^",      "_",      "{",         "}",     "{x}",   "x",
                      "2",      "-",      " ",         "'",     "word",  "²",
                      "α",      "%",      "[",         "$",     "\\",    "\\frac",
                      "\\sqrt", "\\hat",  "\\mathcal", "\\max", "\\int", "\\Delta",
                      "\\end",  "\\left", "\\|",       "\\,",   "\\text"};
  std::mt19937 random(2017);
  std::string body;
  int formulas = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string label;
    for (int i = 0; i < 2 + trial % 7; ++i) label += parts[random() % parts.size()];
    const std::string set = latex_label(label);
    formulas += set.starts_with('$') && set.ends_with('$') ? 1 : 0;
    body += set + " " + latex_text(label) + "\n\n";
  }
  EXPECT_GT(formulas, 2000);
  expect_to_compile(body);
}

}  // namespace
}  // namespace reprove::reports
