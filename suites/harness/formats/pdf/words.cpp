#include "reprove/harness/formats/pdf/words.hpp"

#include <array>
#include <pugixml.hpp>
#include <set>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove::pdf {
namespace {

/// All that pdftotext tells of a word.
struct Box {
  std::string text;
  Span span;
  double top = 0;
  double bottom = 0;
  bool may_be_dash = false;
};

std::string run_pdftotext(const Path& file, const std::string& source) {
  // Without -raw, pdftotext joins 10 and a raised 2 into "102" if they have the same font, and
  // gives up the order of drawing, which is what tells one column of the page from the other.
  ProcessResult result = run_process({.arguments = {bundled_or_on_path("pdftotext"), "-raw",
                                                    "-bbox", "-enc", "UTF-8", file.string(), "-"},
                                      .time_limit = 120,
                                      .output_limit = 512 * mebibyte});
  if (result.failure.starts_with("could not be started")) {
    throw Error("{}: reading a PDF needs pdftotext, which {}; install the package poppler-utils",
                source, result.failure);
  }
  // After a broken stream it goes on with what it has, which may be half a table.
  const bool broken = contains(result.err, "flate stream") || contains(result.err, "page contents");
  if (result.failure.empty() && !broken) return std::move(result.out);
  if (result.exit_status < 0) throw Error("{}: pdftotext {}", source, result.failure);
  if (result.exit_status == 3 || contains(result.err, "password")) {
    throw Error("{}: this PDF is locked; save a copy without its password", source);
  }
  throw Error("{}: this PDF is damaged (pdftotext says: {})", source, one_line(result.err, 160));
}

double length(const pugi::xml_node& element, const char* name) {
  return plain_value(element.attribute(name).value()).value_or(0);
}

// A bitmap font has only glyph numbers, which come out as control characters if they are low. Among
// letters, five of them are TeX's ligatures. Private-use characters say as little.
std::string with_unknown_glyphs_marked(std::string_view text) {
  constexpr std::array<std::string_view, 5> ligatures{"ff", "fi", "fl", "ffi", "ffl"};
  const bool has_letters = std::ranges::count_if(text, is_letter) > 1;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (has_letters && byte >= 0x1b && byte <= 0x1f) {
      result += ligatures[byte - 0x1b];
    } else if (byte < 0x20 || byte == 0x7f) {
      result += unknown_glyph;
    } else if (byte == 0xee || (byte == 0xef && text.substr(i) < "\uF900")) {
      result += unknown_glyph;
      i += 2;
    } else {
      result += text[i];
    }
  }
  return result;
}

std::string plain_text(std::string_view glyphs) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> spellings{{
      {"ﬀ", "ff"},
      {"ﬁ", "fi"},
      {"ﬂ", "fl"},
      {"ﬃ", "ffi"},
      {"ﬄ", "ffl"},
      {"∗", "*"},
      {"\u2010", "-"},
      {"\u2011", "-"},
      {"\u2012", "-"},
      {"\u00ad", "-"},
  }};
  std::string text = with_unknown_glyphs_marked(trim(glyphs));
  for (const auto& [from, to] : spellings) {
    if (contains(text, from)) text = replace_all(text, from, to);
  }
  return text;
}

/// The width of the text in a typical font of size 1.
double usual_width(std::string_view text) {
  double width = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (is_continuation(c)) continue;
    const bool narrow = is_among(c, ".,:;!'|()[]-Iijlftr") || text.substr(i).starts_with("·") ||
                        text.substr(i).starts_with("∥");
    const bool wide = (c >= 'A' && c <= 'Z') || c == 'm' || c == 'w' || c == '+' || c == '=' ||
                      starts_with_symbol(text.substr(i));
    width += narrow ? 0.3 : wide ? 0.75 : 0.5;
  }
  return width;
}

bool is_sideways(const Box& box) {
  return usual_width(box.text) >= 2 && box.span.width() < 0.75 * (box.bottom - box.top);
}

Page::Direction main_direction(const std::vector<Box>& boxes) {
  int sideways = 0;
  int upwards = 0;
  for (std::size_t i = 1; i < boxes.size(); ++i) {
    if (usual_width(boxes[i].text) < 2) continue;
    sideways += is_sideways(boxes[i]) ? 1 : -1;
    if (boxes[i].span.overlaps(boxes[i - 1].span)) {
      upwards += boxes[i].top < boxes[i - 1].top ? 1 : -1;
    }
  }
  if (sideways <= 0) return Page::Direction::rightwards;
  return upwards >= 0 ? Page::Direction::upwards : Page::Direction::downwards;
}

Box turned(Box box, const Page& page) {
  const auto [left, right] = box.span;
  if (page.direction == Page::Direction::upwards) {
    return {box.text, {page.height - box.bottom, page.height - box.top}, left, right};
  }
  if (page.direction == Page::Direction::downwards) {
    return {box.text, {box.top, box.bottom}, page.width - right, page.width - left};
  }
  return box;
}

// A box reaches from the font's declared ascent to its descent, whatever the glyphs. The height is
// a poor guide to the size, but about a quarter of it lies below the baseline in nearly all fonts.
// TeX's symbol font may declare the depth of its root sign instead.
Word to_word(const Box& box) {
  const double height = std::max(box.bottom - box.top, 0.1);
  if (is_sideways(box)) return {box.text, box.span, box.top + height / 2, box.span.width(), true};
  const double size =
      std::clamp(box.span.width() / usual_width(box.text), height / 2.1, height * 1.5);
  const double depth = starts_with_symbol(box.text) && height > 1.45 * size ? 0.55 : 0.24;
  return {box.text, box.span, box.bottom - depth * height, size};
}

// In TeX's bitmap fonts for text, glyphs 21 and 22 are the dashes. In those for formulas they are
// something else, but those fonts have no digits; and one font gives all its words one height.
void name_dashes(std::vector<Box>& boxes) {
  const auto height = [](const Box& box) { return std::lround(500 * (box.bottom - box.top)); };
  std::set<long> with_digits;
  for (const Box& box : boxes) {
    if (has_digit(box.text)) with_digits.insert(height(box));
  }
  for (Box& box : boxes) {
    if (box.may_be_dash && with_digits.contains(height(box))) box.text = "–";
  }
}

void place_words(std::vector<Box> boxes, Page& page) {
  name_dashes(boxes);
  page.direction = main_direction(boxes);
  for (const Box& box : boxes) {
    Word word = to_word(turned(box, page));
    // Bold is sometimes imitated by drawing a word again, slightly shifted.
    const Word* last = page.words.empty() ? nullptr : &page.words.back();
    const double shift = word.size / 10;
    const bool again = last != nullptr && last->text == word.text &&
                       std::abs(last->span.left - word.span.left) < shift &&
                       std::abs(last->baseline - word.baseline) < shift;
    if (!again) page.words.push_back(std::move(word));
  }
}

}  // namespace

bool starts_with_symbol(std::string_view text) {
  const std::string_view first = text.substr(0, 3);
  return (first >= "∀" && first <= "⋿") || text.starts_with("×") || text.starts_with("·") ||
         text.starts_with("±");
}

std::vector<Page> read_pages(const Path& file, const std::string& source) {
  std::string output = run_pdftotext(file, source);
  pugi::xml_document xml;
  if (!xml.load_buffer_inplace(output.data(), output.size(), pugi::parse_escapes,
                               pugi::encoding_utf8))
    throw Error("{}: this PDF is damaged (what pdftotext makes of it is not XML)", source);
  std::vector<Page> pages;
  for (const pugi::xml_node& page : xml.first_element_by_path("html/body/doc").children("page")) {
    std::vector<Box> boxes;
    for (const pugi::xml_node& word : page.children("word")) {
      const std::string_view text = word.child_value();
      Box box{plain_text(text),
              {length(word, "xMin"), length(word, "xMax")},
              length(word, "yMin"),
              length(word, "yMax"),
              text == "\x15" || text == "\x16"};
      if (usual_width(box.text) > 0) boxes.push_back(std::move(box));
    }
    pages.push_back({.number = static_cast<int>(pages.size() + 1),
                     .width = length(page, "width"),
                     .height = length(page, "height")});
    place_words(std::move(boxes), pages.back());
  }
  return pages;
}

}  // namespace reprove::pdf
