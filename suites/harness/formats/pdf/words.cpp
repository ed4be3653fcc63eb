#include "reprove/harness/formats/pdf/words.hpp"

#include <pugixml.hpp>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/pdf/glyphs.hpp"

namespace reprove::pdf {
namespace {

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

// A short word on its side passes for an upright one, so that the turned label "k = 2" would give a
// word to each of three rows.
std::vector<Box> with_turned_labels_joined(const std::vector<Box>& boxes) {
  const auto lies_flat = [](const Box& box) {
    return box.span.width() > 2 * usual_width(box.text) * (box.bottom - box.top) ||
           is_sideways(box);
  };
  std::vector<Box> result;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const Box& box = boxes[i];
    const Box& before = boxes[i > 0 ? i - 1 : 0];
    const double gap = (before.top - box.bottom) / box.span.width();
    const bool goes_on =
        i > 0 && gap > -0.1 && gap < 0.5 &&
        std::abs(before.span.centre() - box.span.centre()) < 0.15 * box.span.width() &&
        (lies_flat(before) || lies_flat(box));
    if (!goes_on) {
      result.push_back(box);
      continue;
    }
    result.back().text += (gap > 0.15 ? " " : "") + box.text;
    result.back().top = box.top;
  }
  return result;
}

void place_words(std::vector<Box> boxes, Page& page) {
  name_dashes(boxes);
  name_publishers_signs(boxes);
  page.direction = main_direction(boxes);
  for (Box& box : boxes) box = turned(std::move(box), page);
  join_accents(boxes);
  for (const Box& box : with_turned_labels_joined(boxes)) {
    Word word = to_word(box);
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
