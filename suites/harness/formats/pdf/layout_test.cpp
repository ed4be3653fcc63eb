// The rules of layout, each on a few words at known places.
#include <gmock/gmock.h>

#include "reprove/harness/formats/pdf/captions.hpp"
#include "reprove/harness/formats/pdf/glyphs.hpp"
#include "reprove/harness/formats/pdf/margins.hpp"
#include "reprove/harness/formats/pdf/parts.hpp"

namespace reprove::pdf {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

Word word(const std::string& text, double left, double baseline, double size = 10) {
  return {text, {left, left + size / 2 * static_cast<double>(text.size())}, baseline, size};
}

/// Its cells stand 60 points apart; an empty one is left out.
Line row(double baseline, const Strings& cells, double left = 50) {
  std::vector<Word> words;
  for (const std::string& cell : cells) {
    if (!cell.empty()) words.push_back(word(cell, left, baseline));
    left += 60;
  }
  return to_lines(words).at(0);
}

Strings texts(const Lines& lines) {
  Strings all;
  for (const Line& line : lines) all.push_back(line.text());
  return all;
}

TEST(PdfLayout, ALargeWordDoesNotLoosenTheRestOfItsLine) {
  const auto with_last_at = [](double baseline) {
    return to_lines(
        {word("Big", 0, 100, 20), word("small", 100, 100, 8), word("last", 200, baseline, 8)});
  };
  EXPECT_THAT(with_last_at(101), SizeIs(1));
  EXPECT_THAT(with_last_at(103), SizeIs(2));
}

TEST(PdfLayout, LevelPiecesAreOneRowThoughTheRowAboveHasRoom) {
  const Grid grid = to_grid({row(0, {"k", "N", "error"}), row(12, {"", "10", "0.4"}),
                             row(20.5, {"P2"}), row(21.5, {"", "20", "0.1"})});
  EXPECT_THAT(grid.rows, ElementsAre(Strings{"k", "N", "error"}, Strings{"", "10", "0.4"},
                                     Strings{"P2", "20", "0.1"}));
}

TEST(PdfLayout, ALabelBetweenWidelySpacedRowsIsNoRow) {
  const Grid grid = to_grid({row(0, {"k", "N", "error"}), row(24, {"", "10", "0.4"}),
                             row(36, {"P2"}), row(48, {"", "20", "0.1"}),
                             row(72, {"P3", "10", "0.2"}), row(96, {"", "20", "0.02"})});
  ASSERT_THAT(grid.rows, SizeIs(5));
  EXPECT_THAT(grid.rows[1], ElementsAre("P2", "10", "0.4"));
}

TEST(PdfLayout, NumbersAboveMoreNamesBelongToTheHeader) {
  const Line names = row(12, {"error", "order", "error", "order"});
  const Line values = row(24, {"0.4", "2.0", "0.2", "3.0"});
  EXPECT_EQ(to_grid({row(0, {"0.1", "", "0.2"}), names, values}).header_rows, 2U);
  EXPECT_EQ(to_grid({row(0, {"1", "2", "3", "4"}), names, values}).header_rows, 0U);
  EXPECT_EQ(to_grid({names, values}).header_rows, 1U);
}

TEST(PdfLayout, ARunningHeadRepeatsAtTheSameHeight) {
  const auto second_page = [](const std::string& head, double baseline) {
    const std::vector<Page> pages{
        {.words = {word("Waves", 50, 30), word("one", 50, 100), word("two", 50, 112)}},
        {.words = {word(head, 50, baseline), word("three", 50, 100), word("four", 50, 112)}}};
    return texts(lines_within_margins(pages)[1]);
  };
  EXPECT_THAT(second_page("Waves", 30), ElementsAre("three", "four"));
  EXPECT_THAT(second_page("Waves", 50), ElementsAre("Waves", "three", "four"));
  EXPECT_THAT(second_page("Shocks", 30), ElementsAre("Shocks", "three", "four"));
}

TEST(PdfLayout, ACaptionTakesOnlyWhatFollowsItCloselyOnItsBaseline) {
  const auto caption_with_words_at = [](double left) {
    Lines lines{row(100, {"Table 1: Errors"}, 100), row(100, {"here."}, left)};
    return find_captions(lines).at(0).text;
  };
  EXPECT_EQ(caption_with_words_at(185), "Table 1: Errors here.");
  EXPECT_EQ(caption_with_words_at(320), "Table 1: Errors");
  EXPECT_EQ(caption_with_words_at(20), "Table 1: Errors");
}

TEST(PdfLayout, AParagraphJoinsDividedWordsButKeepsOtherHyphens) {
  const auto joined = [](const std::string& end, const std::string& start) {
    return paragraph_text({row(0, {end}), row(12, {start})}, {0, 2});
  };
  EXPECT_EQ(joined("conver-", "gence"), "convergence");
  EXPECT_EQ(joined("Lax-", "Wendroff"), "Lax-Wendroff");
  EXPECT_EQ(joined("L2-", "norm"), "L2-norm");
}

TEST(PdfLayout, ATableMayGoOnAtTheHeadOfThePagesSecondColumn) {
  const std::vector<Part> parts =
      find_parts({row(676, {"N", "error"}), row(688, {"10", "0.4"}), row(700, {"20", "0.1"}),
                  row(60, {"40", "0.02"}, 320), row(72, {"80", "0.005"}, 320)},
                 1);
  ASSERT_THAT(parts, SizeIs(2));
  EXPECT_TRUE(parts[0].closes_column);
  EXPECT_TRUE(parts[1].opens_column);
}

TEST(PdfLayout, ManyWordsAreProseOnlyIfAllTheirBlanksAreAlike) {
  const auto is_prose = [](double blank, double last_blank) {
    std::vector<Word> words;
    for (int i = 0; i < 4; ++i) words.push_back(word("word", i * (20 + blank), 100));
    words.push_back(word("last", words.back().span.right + last_blank, 100));
    return to_lines(words).at(0).kind == Line::Kind::prose;
  };
  EXPECT_TRUE(is_prose(3, 4));
  EXPECT_FALSE(is_prose(3, 12));
  EXPECT_FALSE(is_prose(20, 20));
}

TEST(PdfLayout, IcelandicLettersAreSignsOnlyWhereThePageShowsIt) {
  const auto first_of = [](std::vector<Box> boxes) {
    name_publishers_signs(boxes);
    return boxes[0].text;
  };
  EXPECT_EQ(first_of({{"OðL"}, {"Þ"}}), "O(L");
  EXPECT_EQ(first_of({{"1.5Eþ00"}}), "1.5E+00");
  EXPECT_EQ(first_of({{"Sigurður"}, {"Þór"}}), "Sigurður");
}

TEST(PdfLayout, ASubcaptionStartsWithALetterInBrackets) {
  EXPECT_TRUE(is_subcaption(row(0, {"(a)"})));
  EXPECT_TRUE(is_subcaption(row(0, {"(b) Smooth data"})));
  EXPECT_FALSE(is_subcaption(row(0, {"(1) Smooth data"})));
  EXPECT_FALSE(is_subcaption(row(0, {"(a)", "0.5", "0.1"})));
}

}  // namespace
}  // namespace reprove::pdf
