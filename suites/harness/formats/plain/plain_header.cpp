#include "reprove/harness/formats/plain/plain_header.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/plain/aligned_header.hpp"
#include "reprove/harness/formats/plain/preamble.hpp"
#include "reprove/harness/formats/text/layout.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_preamble = 100;  // lines, and one more for each column

class HeaderReader {
 public:
  HeaderReader(std::span<const TextLine> above, PlainColumns& columns, const Input& input,
               Block& block)
      : above_(above), columns_(columns), input_(input), block_(block), header_{above.size()} {}

  PlainHeader read(std::string_view first_row) && {
    while (take_row_below_names()) continue;
    if (!take_names() && !take_names_above_subheading()) {
      if (const auto line = previous()) explain_missing_header(above_[*line], first_row);
    } else {
      take_groups();
    }
    std::ranges::reverse(rows_);
    for (const MarkedRow& row : rows_) {
      block_.unusual_rows.push_back(block_.rows.size());
      block_.rows.add(Cells(row.cells.begin(), row.cells.end()), row.line);
    }
    return std::move(header_);
  }

 private:
  [[nodiscard]] bool is_aligned() const { return columns_.delimiter() == ' '; }

  // The line of text above those taken so far. A preamble ends them.
  [[nodiscard]] std::optional<std::size_t> previous() const {
    std::size_t end = header_.start;
    while (end > 0 && above_[end - 1].is_comment) --end;
    return end == 0 || is_directive(above_[end - 1].text) ? std::nullopt : std::optional(end - 1);
  }

  void take(std::size_t line, Strings cells) {
    rows_.push_back({std::move(cells), above_[line].number});
    header_.start = line;
    if (is_aligned())
      keep_comment_after_cells(above_[line].text, above_[line].number, block_.apart);
  }

  // Units, a subheading, a row whose values are all missing, a warning or a rule.
  bool take_row_below_names() {
    const auto line = previous();
    if (!line) return false;
    const std::string& text = above_[*line].text;
    if (is_warning(text)) {
      block_.apart.push_back(above_[*line]);
    } else if (const auto cells = columns_.fit(text)) {
      if (is_names_row(*cells, columns_.model())) return false;
      take(*line, {cells->begin(), cells->end()});
    } else if (!is_rule(text)) {
      return false;
    }
    header_.start = *line;
    return true;
  }

  bool take_names() {
    const auto line = previous();
    const std::string_view text = line ? std::string_view(above_[*line].text) : "";
    if (!line || trim(text).ends_with('[')) return false;
    Strings numbered = numbered_names(above_.subspan(*line, 1), columns_.width()).names;
    const auto names = numbered.size() > 1 ? std::move(numbered) : columns_.names(text);
    if (!names) return false;
    if (header_.spellings.empty()) block_.blame(input_, above_[*line].number, columns_.fault());
    Splitter split(columns_.delimiter());
    const Cells& cells = split(text);
    if (!header_.spellings.empty() && std::ranges::equal(header_.spellings.back(), cells))
      return false;
    header_.spellings.emplace_back(cells.begin(), cells.end());
    take(*line, *names);
    return true;
  }

  // Only a line that is clearly split into columns is taken for a header from so far.
  bool take_names_above_subheading() {
    const auto line = previous();
    if (!line || *line == 0 || columns_.width() < 2) return false;
    const TextLine& subheading = above_[*line];
    const std::string& over = above_[*line - 1].text;
    const std::size_t cells = used_width(Splitter(columns_.delimiter())(subheading.text));
    if (is_aligned() ? cells > 3 || !contains(trim(over), "  ") : cells > 1) return false;
    const std::size_t start = std::exchange(header_.start, *line);
    if (!take_names()) {
      header_.start = start;
      return false;
    }
    block_.apart.push_back(subheading);
    return true;
  }

  void take_groups() {
    const auto line = previous();
    const auto groups =
        line && is_aligned() ? groups_over(above_[*line].text, rows_.back().cells) : std::nullopt;
    if (groups) return take(*line, *groups);
    take_names();
  }

  // A title passes, but a header or a first row of the wrong width must not pass for one.
  void explain_missing_header(const TextLine& line, std::string_view first_row) {
    const char delimiter = columns_.delimiter();
    Splitter split(delimiter);
    const std::string first_cell(split(first_row).at(0));
    const Cells& cells = split(line.text);
    const std::size_t width = used_width(cells);
    const bool is_row = width > 1 && cells[0] == first_cell && Shape(cells).values > 0;
    const std::string as_in_prose{delimiter, ' '};
    const bool is_title =
        width < 2 || is_setting(line.text) || trim(line.text).ends_with(':') ||
        !block_.naming.names.empty() ||
        (!is_aligned() && contains(line.text, as_in_prose) && !contains(first_row, as_in_prose));
    if (is_row || (!is_title && !is_aligned())) {
      block_.blame(input_, line.number, ragged_row(width, columns_.width()));
    } else if (!is_title) {
      block_.unplaced_header = line.number;
    }
  }

  std::span<const TextLine> above_;
  PlainColumns& columns_;
  const Input& input_;
  Block& block_;
  PlainHeader header_;
  std::vector<MarkedRow> rows_;  // from the bottom up
};

}  // namespace

PlainHeader read_plain_header(std::span<const TextLine> above, std::string_view first_row,
                              PlainColumns& columns, const Input& input, Block& block) {
  const auto preamble = above.last(std::min(above.size(), longest_preamble + columns.width()));
  block.naming = declared_names(preamble, columns.width());
  if (!block.naming.names.empty()) return {above.size()};
  block.naming = comment_names(preamble, columns.width(), columns.delimiter());
  return HeaderReader(above, columns, input, block).read(first_row);
}

}  // namespace reprove
