#include "reprove/harness/formats/pdf/cells.hpp"

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::pdf {
namespace {

// Lengths in units of the font's size.
constexpr double no_blank = 0.1;
constexpr double thin_blank = 0.22;     // up to this, a blank only groups digits
constexpr double wide_blank = 0.37;     // more than the blank between words
constexpr double column_gap = 0.58;     // more than the blank after a full stop
constexpr double raised = 0.17;         // an exponent stands 0.29 or more above the baseline
constexpr double raised_symbol = 0.27;  // some fonts of symbols declare no depth
constexpr double level = 0.1;           // the error of an estimated baseline

bool is_sign(std::string_view text) { return is_among(text, {"−", "-", "+"}); }
bool is_operator(std::string_view text) { return is_among(text, {"×", "·", "⋅", "±"}); }

/// Words without a blank between them, such as a base and its exponent.
using Token = Cell;

/// The word that shows how high word `i` stands: for a sign, the one that it belongs to.
const Word& witness(std::span<const Word> token, std::size_t i) {
  return token[is_sign(token[i].text) && i + 1 < token.size() ? i + 1 : i];
}

/// Why a word that follows a digit without a blank may be misread. pdftotext parted the two, so
/// they differ in size or in baseline.
std::string doubt_after_digit(const Word& word, double height, bool last) {
  const bool figures = is_digit(word.text[0]) || word.text.starts_with("−") || word.text[0] == '-';
  if (figures && height < -level) return "has lowered digits";
  if (figures && height > level) return "has digits that may or may not be an exponent";
  if (is_digit(word.text[0])) return "has digits of two sizes, which may be an exponent";
  // These have the glyph numbers of . , and / in TeX's font for formulas.
  if (!last && is_among(word.text, {":", ";", "="})) {
    return "is set in a bitmap font that does not name its glyphs";
  }
  return "";
}

Token read_token(std::span<const Word> words, double baseline, double size) {
  Token token{.span = words[0].span};
  bool in_exponent = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    const bool symbol = starts_with_symbol(witness(words, i).text);
    // A symbol that follows nothing is no exponent, whatever its box suggests.
    const bool unattached = symbol && i == 0;
    const double height = unattached ? 0 : (baseline - witness(words, i).baseline) / size;
    const bool is_raised = height > (symbol ? raised_symbol : raised);
    const bool after_digit = i > 0 && is_digit(words[i - 1].text.back());
    if (is_raised != in_exponent) token.text += is_raised ? "^{" : "}";
    if (after_digit && is_raised == in_exponent && token.doubt.empty()) {
      token.doubt = doubt_after_digit(word, height, i + 1 == words.size());
    }
    if (i == 0 && std::abs(height) > raised && has_digit(word.text)) {
      token.doubt = "has digits above or below the line, as in a fraction or after a lost sign";
    }
    if (contains(word.text, unknown_glyph)) {
      token.doubt = "has a glyph that the PDF does not name";
    }
    if (word.sideways) token.doubt = "is set sideways";
    in_exponent = is_raised;
    token.text += replace_all(word.text, "−", "-");
    token.span.cover(word.span);
  }
  if (in_exponent) token.text += '}';
  return token;
}

std::vector<Token> to_tokens(std::span<const Word> words, double baseline, double size) {
  std::vector<Token> tokens;
  for (std::size_t first = 0, end = 1; first < words.size(); first = end++) {
    double right = words[first].span.right;  // a subscript may be shorter than what is above it
    for (; end < words.size() && words[end].span.left - right < no_blank * size; ++end) {
      right = std::max(right, words[end].span.right);
    }
    tokens.push_back(read_token(words.subspan(first, end - first), baseline, size));
  }
  return tokens;
}

bool groups_digits(const Token& before, const Token& after, double size) {
  const bool follows_digit = is_digit(before.text.back()) || before.text.ends_with(',');
  // Thousands may be parted by the blank between words, too.
  const bool are_thousands = is_integer(before.text) && before.text.size() <= 3 &&
                             is_integer(after.text) && after.text.size() == 3;
  return follows_digit && is_digit(after.text[0]) && !after.text.starts_with("10^") &&
         after.span.left - before.span.right < (are_thousands ? wide_blank : thin_blank) * size;
}

bool stand_apart(const Token& before, const Token& after, double size) {
  const double gap = (after.span.left - before.span.right) / size;
  // Aligning the exponents or the uncertainties of a column opens gaps beside the operator.
  const auto joins = [](const std::string& text) {
    return text.starts_with("×10") || text.starts_with("·10") || is_operator(text);
  };
  if (is_digit(before.text.back()) && joins(after.text)) return gap > 4;
  if (is_operator(before.text) && is_digit(after.text[0])) return gap > 1.3;
  // A dash in place of a value must not become the sign of the next one.
  if (is_missing_value(before.text)) return gap > wide_blank;
  if (groups_digits(before, after, size)) return false;
  // Two numbers are two cells, however narrow the columns.
  if (gap > thin_blank && is_digit(after.text.back()) && before.text.back() != '.' &&
      parse_number(before.text) && parse_number(after.text)) {
    return true;
  }
  return gap > column_gap;
}

/// How many of the first tokens make one number, such as "1.2", "×", "10^{-3}"; at least one.
std::size_t length_of_number(std::span<const Token> tokens, double size) {
  constexpr std::size_t most = 8;
  std::string text = tokens[0].text;
  if (!is_numeric(text) && !is_sign(text) && text != "–") return 1;
  std::size_t length = 1;
  for (std::size_t i = 1; i < std::min(tokens.size(), most); ++i) {
    const bool two_numbers = is_digit(text.back()) && is_digit(tokens[i].text[0]);
    if (two_numbers && !groups_digits(tokens[i - 1], tokens[i], size)) break;
    // A wide gap after an E or a times sign may be where a minus is printed.
    if (is_letter(text.back()) && is_digit(tokens[i].text[0])) break;
    text += tokens[i].text;
    if (parse_number(text)) length = i + 1;
  }
  return length;
}

void extend(Cell& cell, const Cell& more, std::string_view blank) {
  if (cell.text.empty()) cell.span = more.span;
  cell.text.append(cell.text.empty() ? "" : blank) += more.text;
  cell.span.cover(more.span);
  if (cell.doubt.empty()) cell.doubt = more.doubt;
}

Cell to_cell(std::span<const Token> tokens, double size) {
  Cell cell;
  while (!tokens.empty()) {
    const bool between = !cell.text.empty() && is_missing_value(tokens[0].text);  // as in "1 - 5"
    const std::size_t length = between ? 1 : length_of_number(tokens, size);
    Cell item;
    for (const Token& token : tokens.first(length)) extend(item, token, "");
    if (cell.text.empty() || item.span.left - cell.span.right > wide_blank * size) {
      cell.pieces.emplace_back();
    }
    extend(cell.pieces.back(), item, " ");
    extend(cell, item, " ");
    tokens = tokens.subspan(length);
  }
  if (cell.pieces.size() == 1) cell.pieces.clear();
  return cell;
}

}  // namespace

bool touches(const Word& word, const Word& next) {
  const double size = std::max(word.size, next.size);
  return std::abs(next.span.left - word.span.right) < no_blank * size &&
         std::abs(next.baseline - word.baseline) < size;
}

bool is_numeric(std::string_view text) {
  const std::size_t first = text.find_first_of("0123456789");
  return first != npos && std::ranges::none_of(text.substr(0, first), is_letter) && first <= 4 &&
         std::ranges::count_if(text, is_letter) <= 2 && !contains(text, "=");
}

std::vector<Cell> to_cells(std::span<const Word> words, double baseline, double size) {
  const std::vector<Token> tokens = to_tokens(words, baseline, size);
  std::vector<Cell> cells;
  for (std::size_t first = 0, end = 1; first < tokens.size(); first = end++) {
    while (end < tokens.size() && !stand_apart(tokens[end - 1], tokens[end], size)) ++end;
    cells.push_back(to_cell(std::span(tokens).subspan(first, end - first), size));
  }
  return cells;
}

}  // namespace reprove::pdf
