// A table without markup: it starts at a row of numbers, and goes on while the lines are like it.
#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/plain/plain_columns.hpp"
#include "reprove/harness/formats/plain/plain_header.hpp"
#include "reprove/harness/formats/plain/preamble.hpp"
#include "reprove/harness/formats/text/row_groups.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_subheading = 3;  // lines

/// The text between two rows.
struct Interruption {
  std::size_t lines = 0;
  std::size_t warnings = 0;
  bool is_aside = false;   ///< it starts right under a row, or with a warning
  bool has_names = false;  ///< one of its lines could be a header
};

std::string form_name(char delimiter) {
  if (delimiter == ' ') return "aligned columns";
  const auto index = std::ranges::find(delimiters, delimiter) - delimiters.begin();
  return index < std::ssize(delimiters) ? std::string(delimiter_names.at(index)) + "-separated"
                                        : "delimited";
}

class PlainTable {
 public:
  PlainTable(const Sample& sample, std::string_view line_above, const Input& input)
      : input_(input), columns_(sample, line_above) {
    require_within_limits(1, columns_.width(), input);
    block_ = {.form = {form_name(sample.delimiter), Form::Sign::shape},
              .rows = Rows(input.text, columns_.width()),
              .delimiter = sample.delimiter,
              .has_commas = false};
  }

  /// Returns where the lines start that it took from those above.
  std::size_t read_header(std::span<const TextLine> above, std::string_view first_row) {
    header_ = read_plain_header(above, first_row, columns_, input_, block_);
    first_data_row_ = block_.rows.size();
    return header_.start;
  }
  void read_rows(Lines& lines);

  /// One line with words in it is a sentence.
  [[nodiscard]] bool is_table() const {
    return block_.rows.size() > 1 || columns_.model().words == 0 || !block_.fault.empty();
  }
  Block take_block() { return std::move(block_); }

 private:
  void require_rest_within_limits(Lines lines) const;
  void add(const Cells& cells, const Lines& lines);
  void pass(Lines& lines);
  bool is_row_with_hash(std::string_view line);
  bool take_gap(Lines& lines);

  bool is_row(const Cells& cells, const Lines& lines, bool after_gap);
  bool take_usual_row(Lines& lines);
  bool take_row(Lines& lines, bool after_gap);
  [[nodiscard]] bool is_header_again(std::string_view line) const;
  bool is_repeated_header(const Lines& lines, bool after_gap);
  [[nodiscard]] bool follows_last_key(std::string_view key) const;
  [[nodiscard]] bool goes_on_after(const Interruption& text, std::string_view key) const;
  bool take_interruption(Lines& lines);

  const Input& input_;
  PlainColumns columns_;
  Block block_;
  PlainHeader header_;
  std::size_t first_data_row_ = 0;
};

// Before memory is spent on it. A row here and there is enough to tell that the table goes on.
void PlainTable::require_rest_within_limits(Lines lines) const {
  if (lines.rest().size() < max_table_cells) return;
  const std::size_t first = lines.number();
  const std::size_t most_rows = max_table_cells / columns_.width();
  if (std::cmp_less_equal(std::ranges::count(lines.rest(), '\n') + block_.rows.size(), most_rows))
    return;
  for (PlainColumns columns = columns_; !lines.done(); lines.advance()) {
    if (lines.number() % 1000 == 0 && columns.usual_row(lines.line()) == nullptr) break;
  }
  require_within_limits(block_.rows.size() + lines.number() - first - 1, columns_.width(), input_);
}

void PlainTable::add(const Cells& cells, const Lines& lines) {
  Rows& rows = block_.rows;
  rows.add(cells, lines.number());
  const bool is_at_risk = columns_.delimiter() != ',' || lines.line().find('"') != npos;
  block_.has_commas = block_.has_commas || (is_at_risk && lines.line().find(',') != npos);
  if (rows.size() % rows.rows_in_a_batch() != 0) return;
  if (rows.size() == rows.rows_in_a_batch()) require_rest_within_limits(lines);
  require_within_limits(rows.size(), rows.width(), input_);
  rows.reserve(rows.size() + lines.rest().size() / rows.width());
  rows.set_aside(rows.size() - rows.rows_in_a_batch(), rows.size());
}

// Moves past a line that was split into cells.
void PlainTable::pass(Lines& lines) {
  if (columns_.delimiter() == ' ')
    keep_comment_after_cells(lines.line(), lines.number(), block_.apart);
  lines.advance();
}

// Among labelled rows, "#1,0.8" is no comment.
bool PlainTable::is_row_with_hash(std::string_view line) {
  const Shape& model = columns_.model();
  const auto cells = has_hash_label(line) ? columns_.fit(line) : std::nullopt;
  return cells && model.starts_with(CellKind::word) && Shape(*cells).words_for_values(model) == 0;
}

// Moves past fillers, and sets comments apart. True if there were any.
bool PlainTable::take_gap(Lines& lines) {
  const std::size_t start = lines.number();
  for (; !lines.done(); lines.advance()) {
    if (is_filler(lines.line())) continue;
    if (!is_comment(lines.line()) || is_row_with_hash(lines.line())) break;
    block_.apart.push_back(lines.as_text());
  }
  return lines.number() != start;
}

// Whether cells of the right width are a row, rather than a sentence or the next table's header.
bool PlainTable::is_row(const Cells& cells, const Lines& lines, bool after_gap) {
  const Shape shape(cells);
  const Shape& model = columns_.model();
  const bool is_aligned = columns_.delimiter() == ' ';
  if (is_aligned && cells.back().empty() && block_.rows.size() > first_data_row_ &&
      !block_.rows.cell(first_data_row_, cells.size() - 1).empty())
    return false;  // cut short
  const std::size_t misplaced = shape.words_for_values(model);
  if (misplaced == 0)
    return shape.values > 0 || shape.words == 0 || !is_aligned || !cells.back().empty();
  if (is_warning(lines.line())) return false;
  if (shape.starts_with(CellKind::value) && model.starts_with(CellKind::value))
    return !is_aligned || shape.values >= misplaced;
  if (is_setting(lines.line()) && model.words == 0) return false;
  if (shape.values == 0) return !is_aligned && !after_gap && model.starts_with(CellKind::word);
  if (after_gap) return is_summary_label(cells[0]) && misplaced == 1;
  return !is_aligned || (misplaced == 1 && shape.words <= model.words + 1);
}

bool PlainTable::take_usual_row(Lines& lines) {
  const Cells* cells = columns_.usual_row(lines.line());
  if (cells == nullptr) return false;
  add(*cells, lines);
  pass(lines);
  return true;
}

bool PlainTable::take_row(Lines& lines, bool after_gap) {
  if (is_directive(lines.line())) return false;
  const auto cells = columns_.fit(lines.line());
  const bool is_first = block_.rows.size() == first_data_row_;
  if (cells && (is_first || is_row(*cells, lines, after_gap))) {
    block_.blame(input_, lines.number(), columns_.fault());
    block_.unusual_rows.push_back(block_.rows.size());
    add(*cells, lines);
  } else {
    const Shape shape = shape_of(lines.line(), columns_.delimiter());
    const bool is_ragged = !after_gap && shape.kinds.size() != columns_.width() &&
                           resembles(shape, columns_.model(), columns_.delimiter()) &&
                           !is_warning(lines.line());
    if (!is_ragged && !is_first) return false;
    require_within_limits(1, shape.kinds.size(), input_);
    block_.blame(input_, lines.number(), ragged_row(shape.kinds.size(), columns_.width()));
    if (is_first) add({}, lines);
  }
  pass(lines);
  return true;
}

bool PlainTable::is_header_again(std::string_view line) const {
  if (is_directive(line))
    return !declared_names({{TextLine{0, std::string(line)}}}, columns_.width()).names.empty();
  Splitter split(columns_.delimiter());
  const Cells& cells = split(line);
  return std::ranges::any_of(
      header_.spellings, [&](const Strings& words) { return std::ranges::equal(words, cells); });
}

// A restart repeats the header. After a gap, it heads another table if the first key comes again.
bool PlainTable::is_repeated_header(const Lines& lines, bool after_gap) {
  if (is_directive(lines.line()) || !is_header_again(lines.line())) return false;
  Lines next = lines;
  next.advance();
  skip_gap(next);
  const auto row = after_gap && !next.done() ? columns_.fit(next.line()) : std::nullopt;
  return !row || (*row)[0] != block_.rows.cell(first_data_row_, 0);
}

// Whether the first column goes on in its direction, and at about its pace.
bool PlainTable::follows_last_key(std::string_view key) const {
  const Rows& rows = block_.rows;
  const auto next = plain_value(key);
  const auto last = plain_value(rows.cell(rows.size() - 1, 0));
  if (!next || !last) return false;
  if (rows.size() == first_data_row_ + 1) return *next > *last;
  const double step = *last - plain_value(rows.cell(rows.size() - 2, 0)).value_or(*last);
  const double pace = (*next - *last) / step;
  return pace > 0 && pace <= 4;
}

// Whether the row with this key belongs to the table, rather than starting the next block.
bool PlainTable::goes_on_after(const Interruption& text, std::string_view key) const {
  if (text.warnings == text.lines) return true;
  const bool follows = follows_last_key(key);
  if (text.has_names && !follows) return false;
  // Under a header, rows may start over after a subheading.
  const bool is_named = first_data_row_ > 0 || !block_.naming.names.empty();
  if (follows || text.lines <= longest_subheading)
    return text.is_aside || (is_named && !text.has_names);
  return text.is_aside && key != block_.rows.cell(first_data_row_, 0);
}

// A subheading or warnings, after which the rows go on with no header of their own.
bool PlainTable::take_interruption(Lines& lines) {
  const Shape& model = columns_.model();
  const bool starts_with_warning = is_warning(lines.line());
  // Sentences are alike by chance, so only rows of numbers are looked for far ahead.
  const bool may_be_long =
      starts_with_warning || (model.starts_with(CellKind::value) && model.values >= model.words);
  Interruption text{.is_aside = starts_with_warning ||
                                lines.number() == block_.rows.line(block_.rows.size() - 1) + 1};
  for (Lines next = lines; may_be_long || text.lines < longest_subheading;) {
    const std::string_view line = next.line();
    if (is_warning(line)) {
      ++text.warnings;
    } else {
      const Shape shape = shape_of(line, columns_.delimiter());
      if (shape.values > 0 && shape.words == 0) return false;
      const bool is_subheading =
          columns_.delimiter() != ' ' ? shape.used == 1 : shape.values > 0 && first_data_row_ > 0;
      const auto names = is_subheading || is_directive(line) ? std::nullopt : columns_.names(line);
      const bool starts_as_header =
          names && !header_.spellings.empty() && (*names)[0] == header_.spellings[0][0];
      if (starts_as_header || is_header_again(line)) return false;
      text.has_names = text.has_names || names;
    }
    ++text.lines;
    block_.apart.push_back(next.as_text());
    next.advance();
    take_gap(next);
    if (next.done()) return false;
    const auto cells = columns_.fit(next.line());
    const Shape row = cells ? Shape(*cells) : Shape();
    if (row.values == 0 || row.words_for_values(model) > 0 || !is_row(*cells, next, true)) continue;
    lines = next;
    return goes_on_after(text, (*cells)[0]);
  }
  return false;
}

void PlainTable::read_rows(Lines& lines) {
  take_row(lines, false);
  while (!lines.done()) {
    if (take_usual_row(lines)) continue;
    Lines next = lines;
    const bool after_gap = take_gap(next);
    if (next.done()) break;
    if (after_gap && take_usual_row(next)) {
      lines = next;
      continue;
    }
    if (is_repeated_header(next, after_gap)) {
      pass(next);
    } else if (!take_row(next, after_gap) && !take_interruption(next)) {
      break;
    }
    lines = next;
  }
  std::erase_if(block_.apart, [&](const TextLine& line) { return line.number >= lines.number(); });
}

}  // namespace

std::optional<Block> split_plain(Lines& lines, const Input& input, TextLines& above,
                                 std::size_t first_above) {
  if (is_directive(lines.line())) return std::nullopt;
  const auto mine = std::span(above).subspan(first_above);
  const auto last_text = std::find_if(mine.rbegin(), mine.rend(), [](const TextLine& line) {
    return !line.is_comment && !is_warning(line.text);
  });
  const std::string_view line_above =
      last_text == mine.rend() ? "" : std::string_view(last_text->text);
  // "#1,0.8" starts a table only right under a header.
  const bool has_hash = is_comment(lines.line());
  if (has_hash && (mine.empty() || last_text != mine.rbegin())) return std::nullopt;
  const auto sample = sample_rows(lines, input, line_above);
  if (!sample || (has_hash && !has_header(*sample, line_above))) return std::nullopt;

  PlainTable table(*sample, line_above, input);
  const auto header = above.begin() + static_cast<std::ptrdiff_t>(
                                          first_above + table.read_header(mine, lines.line()));
  Lines end = lines;
  table.read_rows(end);
  if (!table.is_table()) return std::nullopt;
  Block block = table.take_block();
  const auto taken = std::stable_partition(header, above.end(),
                                           [](const TextLine& line) { return line.is_comment; });
  block.head.assign(taken, above.end());
  above.erase(taken, above.end());
  lines = end;
  return block;
}

}  // namespace reprove
