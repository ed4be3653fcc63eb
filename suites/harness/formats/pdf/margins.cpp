#include "reprove/harness/formats/pdf/margins.hpp"

#include <charconv>
#include <cstdlib>
#include <optional>
#include <set>

#include "reprove/harness/base/text.hpp"

namespace reprove::pdf {
namespace {

/// Line numbers count upwards beside a page of text, outside all else. The first column of a table
/// has a name, a caption or a paragraph above or below it.
std::vector<Word> without_line_numbers(std::vector<Word> words) {
  std::optional<Span> text;
  for (const Word& word : words) {
    if (is_integer(word.text) || word.sideways) continue;
    if (!text) text = word.span;
    text->cover(word.span);
  }
  if (!text) return words;
  const auto stands_apart = [span = *text](const Word& word) {
    return is_integer(word.text) && !span.overlaps(word.span, word.size / 2);
  };
  const auto is_text = [](const Word& word) {
    return std::ranges::count_if(word.text, is_lower) > 1;
  };
  std::vector<long> numbers;
  for (const Word& word : words) {
    if (stands_apart(word))
      numbers.push_back(std::strtol(word.text.substr(0, 9).c_str(), nullptr, 10));
  }
  std::ptrdiff_t steps = 0;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    steps += numbers[i] == numbers[i - 1] + 1 || numbers[i] == numbers[i - 1] + 5 ? 1 : 0;
  }
  // One of them may be the page's number.
  const bool counting = steps > 0 && steps + 2 >= std::ssize(numbers);
  if (counting &&
      std::ranges::count_if(words, is_text) > std::min(4 * steps, std::ptrdiff_t{150})) {
    std::erase_if(words, stands_apart);
  }
  return words;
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
  // A short paper may have only one page with a running head.
  if (edge.offsets.contains(1) && std::ranges::count_if(edge.text, is_letter) > 3) return true;
  for (std::size_t i = page < 2 ? 0 : page - 2; i < std::min(edges.size(), page + 3); ++i) {
    if (i == page || std::abs(edges[i].baseline - edge.baseline) > 1) continue;
    const auto shared = [&](long offset) { return edges[i].offsets.contains(offset); };
    if (std::ranges::any_of(edge.offsets, shared)) return true;
    if (!edge.text.empty() && edge.text == edges[i].text) return true;
  }
  return false;
}

/// A full page may set its number as close as a row, or among the rows. But it is drawn last.
void remove_page_numbers(std::vector<Lines>& pages) {
  std::vector<std::optional<long>> offsets;
  for (const Lines& lines : pages) {
    const std::string text = lines.empty() ? "" : lines.back().text();
    const bool number = !text.empty() && text.size() < 9 && is_integer(text);
    offsets.push_back(number ? std::optional(std::stol(text) - std::ssize(offsets)) : std::nullopt);
  }
  for (std::size_t i = 0; i < pages.size(); ++i) {
    const bool counts = (i > 0 && offsets[i] == offsets[i - 1]) ||
                        (i + 1 < pages.size() && offsets[i] == offsets[i + 1]);
    if (offsets[i] && (counts || offsets[i] == 1)) pages[i].pop_back();
  }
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

std::vector<Lines> lines_within_margins(const std::vector<Page>& pages) {
  std::vector<Lines> lines;
  for (const Page& page : pages) lines.push_back(to_lines(without_line_numbers(page.words)));
  remove_page_numbers(lines);
  remove_running_lines(lines, true);
  remove_running_lines(lines, false);
  return lines;
}

}  // namespace reprove::pdf
