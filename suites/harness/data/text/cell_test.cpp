#include "reprove/harness/data/text/cell.hpp"

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

using testing::ElementsAre;

std::string blaming(const char* text, Raised raised = Raised::footnote) {
  const auto cell = read_cell(text, DecimalMark::point, raised);
  return cell ? full_precision(cell->number.value) + " " + cell->aside : "none";
}

TEST(Cell, KeepsWhatStandsBesideItsNumber) {
  for (const auto& [text, meant] : std::vector<std::pair<const char*, const char*>>{
           {"1.0e-2 (2.00)", "0.01 (2.00)"},
           {"1.0e-2 (-)", "0.01 (-)"},
           {"1.5(-3)", "0.0015 "},
           {"$4.00 \\pm 0.01$", "4 ± 0.01"},
           {"(4.00 ± 0.01)×10⁻³", "0.004 ± 0.01"},
           {"0.400(3)", "0.4 (3)"},
           {"4.00(3)e-2", "0.04 (3)"},
           {"81.50\\,\\%", "81.5 "},
           {"2.50e-3^*", "0.0025 ^*"},
           {"1.2\\times10^{-3}^{\\dagger}", "0.0012 ^\\dagger"},
           {"2.5†", "2.5 †"},
           {"2.5 [3]", "2.5 [3]"},
           {"1.5 s", "none"},
           {"16*****", "none"},
           {"V(1,1)", "none"}}) {
    EXPECT_EQ(blaming(text), meant) << text;
  }
}

TEST(Cell, AFootnoteIsNeverAPower) {
  EXPECT_EQ(blaming("0.25^{2}"), "0.25 ^2");
  EXPECT_EQ(blaming("47²"), "47 ^2");
  EXPECT_EQ(blaming("2^5"), "32 ");
  EXPECT_EQ(blaming("1.5×10²"), "150 ");
  EXPECT_EQ(blaming("0.5^2", Raised::power), "0.25 ");
}

TEST(Cell, KnowsGridsVectorsAndErrorMarks) {
  EXPECT_THAT(grid_sides("$16 \\times 32$"), ElementsAre(16, 32));
  EXPECT_THAT(grid_sides("8³"), ElementsAre(8, 8, 8));
  for (const char* text : {"16", "2^5", "2x10^3", "0x10"})
    EXPECT_THAT(grid_sides(text), ElementsAre());
  for (const char* text : {"(1 2 3)", "((1 2) (3 4))", "[1.5, 2]", "1+2i", "(1-2j)", "1.0 - 2.0im",
                           "-1.5-2.5", "*****", "1.#QNAN", "#DIV/0!", "16x16"})
    EXPECT_EQ(kind_of(text), CellKind::value) << text;
  for (const char* text : {"(2.4)", "1 2", "(1 2) (3 4)", "8;0.5", "2026-01-31", "#", "1.2.3"})
    EXPECT_EQ(kind_of(text), CellKind::word) << text;
}

// Each number in angle brackets.
std::string marked(const std::string& line, DecimalMark mark = DecimalMark::point) {
  Strings parts;
  for (const Word& word : words_of(line, mark))
    parts.push_back(word.number ? fmt::format("<{}>", word.number->value) : std::string(word.text));
  return join(parts, " ");
}

TEST(Words, FindNumbersWhereverTheyStand) {
  EXPECT_EQ(marked("dt=1.5D-3,n=(4;-2) took 3.5s"),
            "dt = <0.0015> , n = ( <4> ; <-2> ) took <3.5> s");
  EXPECT_EQ(marked("x-1.50-2.50 0.25-104 .5"), "x <-1.5> <-2.5> <2.5e-105> <0.5>");
  EXPECT_EQ(marked("$1.2 \\times 10^{-3}$ −2×10²"), "$ <0.0012> $ <-200>");
  EXPECT_EQ(marked("e = 0,125", DecimalMark::comma), "e = <0.125>");
}

TEST(Words, LeaveNamesDatesAndVersionsWhole) {
  for (const char* line : {"L2 step-7 x86_64", "2026-01-31 v1.2 1.2.3 3fa9c1", "the L inf norm",
                           "*** Results ***", "**********", "L-inf information",
                           "DEAL : : *** block", "it tends to infinity", "Nan Li 1234e567"})
    EXPECT_EQ(marked(line), line);
  EXPECT_EQ(marked("1,05"), "<1> , 05");
}

TEST(Words, ErrorMarksAreNumbersThatFailed) {
  EXPECT_EQ(marked("e = ***** -1.#IND00 #DIV/0! NaN -inf"), "e = <nan> <nan> <nan> <nan> <-inf>");
  EXPECT_EQ(marked("residual inf"), "residual <inf>");
  EXPECT_TRUE(is_comment("  ### 5 runs"));
  for (const char* row : {"#N/A,1.5", "#DIV/0!,1.5", "#####,1.5"}) EXPECT_FALSE(is_comment(row));
}

}  // namespace
}  // namespace reprove
