#include "reprove/harness/formats/pdf/lines.hpp"

#include <tuple>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/pdf/fractions.hpp"

namespace reprove::pdf {
namespace {

/// Without digits to show its size, a symbol's box says little about its baseline.
bool is_vague(const Word& word) {
  return starts_with_symbol(word.text) && std::ranges::count_if(word.text, is_digit) < 2;
}

/// The end of the line that starts at `first`. After a wide gap the baseline must be the same;
/// close by, a word may be raised or lowered, or stand under the one before.
std::size_t end_of_line(const std::vector<Word>& words, std::size_t first) {
  const Word* anchor = &words[first];  // the last word that seemed to be on the baseline
  double right = anchor->span.right;
  double size = anchor->size;
  std::size_t end = first + 1;
  for (; end < words.size(); ++end) {
    const Word& word = words[end];
    const double shift = std::abs(word.baseline - anchor->baseline);
    const double em = std::max(size, word.size);
    const bool close = word.span.left - right < 0.8 * em;
    if (word.span.left < anchor->span.left || word.span.right < right - 3 * em) break;
    const bool vague = is_vague(word) || is_vague(*anchor);
    const bool symbol = starts_with_symbol(word.text) || starts_with_symbol(anchor->text);
    const double allowed = close || vague ? 0.75 : symbol ? 0.35 : 0.25;
    if (shift > allowed * em || word.sideways != anchor->sideways) break;
    if (!starts_with_symbol(word.text) && (shift < 0.1 * em || !close)) anchor = &word;
    if (anchor == &word) size = word.size;
    right = std::max(right, word.span.right);
  }
  return end;
}

/// Justified text may have wide blanks, but then all of them are wide.
bool is_prose(std::span<const Word> words, double size) {
  std::vector<double> blanks;
  std::size_t numbers = 0;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const double blank = (words[i].span.left - words[i - 1].span.right) / size;
    if (blank < 0.15) continue;
    blanks.push_back(blank);
    numbers += is_numeric(words[i].text) ? 1 : 0;
  }
  if (blanks.size() < 4 || 2 * numbers >= blanks.size()) return false;
  const double usual = upper_median(blanks);
  const auto [narrowest, widest] = std::ranges::minmax(blanks);
  if (usual < 0.6) return widest < std::max(0.8, 2 * usual);
  return usual < 1.3 && blanks.size() > 5 && widest < 2 * usual && narrowest > usual / 2;
}

Line to_line(std::span<const Word> words) {
  Line line{.span = words[0].span};
  // What follows another word without a blank may be an exponent, and has no say.
  std::vector<const Word*> voters;
  for (std::size_t i = 0; i < words.size(); ++i) {
    line.span.cover(words[i].span);
    const bool attached =
        i > 0 && words[i].span.left - words[i - 1].span.right < 0.1 * words[i].size;
    if (!attached && !starts_with_symbol(words[i].text)) voters.push_back(&words[i]);
  }
  if (voters.empty()) voters.push_back(words.data());
  std::vector<double> baselines;
  std::vector<double> sizes;
  for (const Word* word : voters) {
    baselines.insert(baselines.end(), 1 + word->text.size(), word->baseline);
    sizes.insert(sizes.end(), 1 + word->text.size(), word->size);
  }
  line.baseline = upper_median(baselines);
  line.size = upper_median(sizes);
  line.cells = to_cells(words, line.baseline, line.size);
  const std::size_t count = line.cells.size();
  const bool ends_in_numbers =
      count > 2 && is_numeric(line.cells[count - 1].text) && is_numeric(line.cells[count - 2].text);
  if (!ends_in_numbers && is_prose(words, line.size)) {
    line.kind = Line::Kind::prose;
  } else {
    line.kind = kind_of_row(line.cells);
  }
  return line;
}

}  // namespace

std::string Line::text() const {
  Strings texts;
  for (const Cell& cell : cells) texts.push_back(cell.text);
  return join(texts, " ");
}

Line::Kind kind_of_row(const std::vector<Cell>& cells) {
  if (cells.size() == 1) return Line::Kind::phrase;
  std::size_t numbers = 0;
  std::size_t names = 0;
  for (const Cell& cell : cells) {
    numbers += is_numeric(cell.text) ? 1 : 0;
    names += is_numeric(cell.text) || is_missing_value(cell.text) ? 0 : 1;
  }
  return numbers > 0 && 2 * numbers >= names ? Line::Kind::numbers : Line::Kind::names;
}

void Line::merge(const Line& piece) {
  if (piece.cells.size() > cells.size()) baseline = piece.baseline;
  for (const Cell& cell : piece.cells) {
    const auto is_before = [&](const Cell& other) { return other.span.left <= cell.span.left; };
    cells.insert(std::ranges::partition_point(cells, is_before), cell);
  }
  span.cover(piece.span);
  kind = kind_of_row(cells);
}

bool are_aligned(const Line& a, const Line& b) {
  const auto& [few, many] = a.cells.size() < b.cells.size() ? std::tie(a, b) : std::tie(b, a);
  std::size_t met = 0;
  for (const Cell& cell : few.cells) {
    const auto meets = [&](const Cell& other) { return cell.span.overlaps(other.span); };
    met += std::ranges::count_if(many.cells, meets) == 1 ? 1 : 0;
  }
  return met >= 2 && 5 * met >= 4 * few.cells.size();
}

bool is_in_column(const Span& span, const Line& row) {
  const auto meets = [&](const Cell& cell) { return cell.span.overlaps(span); };
  if (std::ranges::count_if(row.cells, meets) != 1) return false;
  const Span& other = std::ranges::find_if(row.cells, meets)->span;
  return std::min({std::abs(span.left - other.left), std::abs(span.right - other.right),
                   std::abs(span.centre() - other.centre())}) < 0.05 * row.size;
}

bool is_subcaption(const Line& line) {
  const std::string& text = line.cells[0].text;
  return !line.has_columns() && text.size() >= 3 && text[0] == '(' && text[1] >= 'a' &&
         text[1] <= 'h' && text[2] == ')';
}

bool follows_prose(const Lines& lines, std::size_t i) {
  if (i == 0 || lines[i - 1].kind != Line::Kind::prose) return false;
  const Line& before = lines[i - 1];
  const double drop = (lines[i].baseline - before.baseline) / before.size;
  return drop > 0 && drop < 1.5 &&
         std::abs(lines[i].span.left - before.span.left) < 2 * before.size;
}

Lines to_lines(const std::vector<Word>& drawn) {
  const std::vector<Word> words = with_fractions_joined(drawn);
  Lines lines;
  for (std::size_t first = 0, end = 0; first < words.size(); first = end) {
    end = end_of_line(words, first);
    lines.push_back(to_line(std::span(words).subspan(first, end - first)));
  }
  return lines;
}

}  // namespace reprove::pdf
