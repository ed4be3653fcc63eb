#include "reprove/harness/reading/pdf/lines.hpp"

#include <charconv>
#include <set>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/tables/number.hpp"

namespace reprove::pdf {
namespace {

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
    if (shift > (close ? 0.75 : 0.25) * em || word.sideways != anchor->sideways) break;
    if (shift < 0.1 * em || !close) anchor = &word;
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
  const double usual = median(blanks);
  const auto [narrowest, widest] = std::ranges::minmax(blanks);
  if (usual < 0.6) return widest < std::max(0.8, 2 * usual);
  return usual < 1.3 && blanks.size() > 5 && widest < 2 * usual && narrowest > usual / 2;
}

Line to_line(std::span<const Word> words) {
  Line line{.span = words[0].span};
  std::vector<double> baselines;
  std::vector<double> sizes;
  for (std::size_t i = 0; i < words.size(); ++i) {
    line.span.cover(words[i].span);
    // What follows another word without a blank may be an exponent, and has no say.
    if (i > 0 && words[i].span.left - words[i - 1].span.right < 0.1 * words[i].size) continue;
    const std::size_t votes = (words[i].text[0] & 0x80) != 0 ? 1 : 1 + words[i].text.size();
    baselines.insert(baselines.end(), votes, words[i].baseline);
    sizes.insert(sizes.end(), votes, words[i].size);
  }
  line.baseline = median(baselines);
  line.size = median(sizes);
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

/// The integers at either end of the lines at this height, less the page's index. For a page number
/// that difference is the same on every page.
std::set<long> number_offsets(const Lines& lines, double baseline, std::size_t page) {
  std::set<long> offsets;
  for (const Line& line : lines) {
    if (std::abs(line.baseline - baseline) > line.size / 2 || line.cells.size() > 3) continue;
    for (const std::string& text : {line.cells.front().text, line.cells.back().text}) {
      int number = 0;
      const char* end = text.data() + text.size();
      if (std::from_chars(text.data(), end, number).ptr == end) {
        offsets.insert(number - static_cast<long>(page));
      }
    }
  }
  return offsets;
}

/// The first or last line of a page, if it stands apart from the rest.
struct Edge {
  double baseline = 0;
  std::set<long> offsets;
  std::string text;
};

Edge edge_of(const Lines& lines, std::size_t page, bool top) {
  if (lines.empty()) return {};
  const auto [highest, lowest] = std::ranges::minmax_element(lines, {}, &Line::baseline);
  const Line& edge = top ? *highest : *lowest;
  const auto is_near = [&](const Line& line) {
    const double distance = std::abs(line.baseline - edge.baseline) / edge.size;
    return distance > 0.5 && distance < 2;
  };
  if (std::ranges::any_of(lines, is_near) || lower_case(edge.text()).starts_with("tab")) return {};
  return {edge.baseline, number_offsets(lines, edge.baseline, page),
          edge.cells.size() < 3 ? edge.text() : ""};
}

/// A running head or foot counts the pages, or says the same on a page nearby.
bool is_running(const std::vector<Edge>& edges, std::size_t page) {
  const Edge& edge = edges[page];
  for (std::size_t i = page < 2 ? 0 : page - 2; i < std::min(edges.size(), page + 3); ++i) {
    if (i == page || std::abs(edges[i].baseline - edge.baseline) > 1) continue;
    const auto shared = [&](long offset) { return edges[i].offsets.contains(offset); };
    if (std::ranges::any_of(edge.offsets, shared)) return true;
    if (!edge.text.empty() && edge.text == edges[i].text) return true;
  }
  return false;
}

void remove_running_lines(std::vector<Lines>& pages, bool top) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < pages.size(); ++i) edges.push_back(edge_of(pages[i], i, top));
  for (std::size_t i = 0; i < pages.size(); ++i) {
    if (!is_running(edges, i)) continue;
    std::erase_if(pages[i], [&](const Line& line) {
      return std::abs(line.baseline - edges[i].baseline) < line.size / 2;
    });
  }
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

bool follows_prose(const Lines& lines, std::size_t i) {
  if (i == 0 || lines[i - 1].kind != Line::Kind::prose) return false;
  const Line& before = lines[i - 1];
  const double drop = (lines[i].baseline - before.baseline) / before.size;
  return drop > 0 && drop < 1.5 &&
         std::abs(lines[i].span.left - before.span.left) < 2 * before.size;
}

std::vector<Lines> to_lines(const std::vector<Page>& pages) {
  std::vector<Lines> result;
  for (const Page& page : pages) {
    const std::vector<Word> words = with_fractions_joined(page.words);
    Lines& lines = result.emplace_back();
    for (std::size_t first = 0, end = 0; first < words.size(); first = end) {
      end = end_of_line(words, first);
      lines.push_back(to_line(std::span(words).subspan(first, end - first)));
    }
  }
  remove_running_lines(result, true);
  remove_running_lines(result, false);
  return result;
}

}  // namespace reprove::pdf
