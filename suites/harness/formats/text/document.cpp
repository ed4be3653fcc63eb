#include "reprove/harness/formats/text/document.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/markup/latex_source.hpp"
#include "reprove/harness/formats/pdf/pdf.hpp"
#include "reprove/harness/formats/plain/repeats.hpp"
#include "reprove/harness/formats/text/between_rows.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove {
namespace {

// Excel's "sep=;" line.
std::optional<char> take_declared_delimiter(Lines& lines) {
  while (!lines.done() && lines.line().empty()) lines.advance();
  const std::string_view line = lines.line();
  if (line.size() != 5 || lower_case(line.substr(0, 4)) != "sep=") return std::nullopt;
  lines.advance();
  return line[4];
}

// One choice serves both tables of a comparison, so it is passed over where it cannot be meant.
void drop_absent_delimiter(std::string_view text, TableFormat& format) {
  if (!format.delimiter || text.find(*format.delimiter) != npos) return;
  if (format.delimiter != ',' && !format.decimal && !contains(text, "."))
    format.decimal = DecimalMark::comma;
  format.delimiter.reset();
}

std::optional<Block> split_marked(Lines& lines, const Input& input) {
  for (const auto split :
       {split_latex, split_html, split_bars, split_list, split_numpy, split_matlab}) {
    if (auto block = split(lines, input)) return block;
  }
  return std::nullopt;
}

// A file with no row of numbers is still a table, if its lines have as many cells each.
std::optional<Block> split_words_only(const TextLines& lines, const Input& input) {
  for (const char delimiter : {'\t', ';', ',', '\n'}) {
    Splitter split(input.format.delimiter.value_or(delimiter));
    std::vector<MarkedRow> rows;
    const bool all_fit = std::ranges::all_of(lines, [&](const TextLine& line) {
      if (line.is_comment) return true;
      const Cells& cells = split(line.text);
      rows.push_back({{cells.begin(), cells.end()}, line.number});
      return split.fault().empty() && cells.size() == rows[0].cells.size() &&
             (cells.size() > 1 ? !is_setting(line.text)
                               : delimiter == '\n' && !has_number(line.text));
    });
    if (all_fit && !rows.empty()) return block_of({"words", Form::Sign::none}, rows, input);
  }
  return std::nullopt;
}

// Programs draw bars too, so there only the file's name tells.
bool is_in_document(const Form& form, const std::string& source) {
  return is_among(form.name, {"LaTeX", "HTML"}) ||
         is_among(lower_case(Path(source).extension().native()),
                  {".md", ".markdown", ".rst", ".org"});
}

// In LaTeX source, lists of options and coordinates would pass for rows.
bool may_have_plain_table(const Lines& lines, const Input& input) {
  const auto place = static_cast<std::size_t>(lines.rest().data() - input.text->view().data());
  return !input.latex || part_at(input.latex->verbatim, place) != nullptr;
}

}  // namespace

std::string place_of(const FoundTable& found) {
  const TableData& table = found.layout.table;
  const Rows& rows = *table.rows;
  std::size_t top = 0;
  while (top < table.first_row &&
         std::ranges::binary_search(table.left_out, rows.line(top), {}, &TextLine::number))
    ++top;
  const std::size_t first = top < rows.size() ? rows.line(top) : found.first_line;
  const std::size_t last = top < table.end_row ? rows.line(table.end_row - 1) : first;
  return first == last ? fmt::format("line {}", first) : fmt::format("lines {}-{}", first, last);
}

Document::Document(Input input, std::string_view pdf) : input_(std::move(input)) {
  for (const PdfTable& table : pdf_tables(pdf, source(), &pdf_words_)) {
    // Its rows are numbered in place of lines.
    const Input part{fmt::format("{}#{}", source(), tables_.size() + 1), nullptr, input_.format};
    std::vector<MarkedRow> rows;
    for (const Strings& cells : table.rows) rows.push_back({cells, rows.size() + 1});
    for (std::size_t row = 0; row < table.covered.size(); ++row)
      rows[row].covered = table.covered[row];
    skip_rows(rows, part, notes_);
    fold_rows_between(rows);
    Block block = block_of({"PDF"}, rows, part);
    if (!table.doubt.empty())
      block.fault = fmt::format("{}, page {}: {}", part.source, table.page, table.doubt);
    tables_.push_back({lay_out(std::move(block), part),
                       {"PDF"},
                       fmt::format("page {}", table.page),
                       table.caption});
    FoundTable& found = tables_.back();
    found.layout.table.origin.is_in_document = true;
    found.page = table.page;
    found.reading_order = tables_.size() - 1;
  }
  // Where no row was left out, the notes are those of an empty text.
  if (notes_.empty())
    without_skipped_lines({source(), std::make_shared<const FileText>("", source()), input_.format},
                          notes_);
}

Document::Document(const Input& input, Reach reach) {
  input_ = without_skipped_lines(input, notes_);
  input_.latex = latex_source(input_);
  Lines lines(input_.text->view());
  drop_absent_delimiter(lines.rest(), input_.format);
  if (const auto declared = take_declared_delimiter(lines); declared && !input_.format.delimiter)
    input_.format.delimiter = declared;

  for (Repeats repeats; !lines.done();) {
    const Stretch next(lines);
    Lines start = next.first_row;
    std::optional<Block> block =
        input_.latex ? std::nullopt : repeats.split(next, input_, other_lines_);
    if (block) {
      lines = next.end;
    } else {
      block = split_next(lines, start);
      if (block) repeats.learn(next, *block, start, lines);
    }
    if (block) add(std::move(*block), start, lines);
  }
  demote_lookalikes();
  if (auto block = tables_.empty() && !input_.latex ? split_words_only(other_lines_, input_)
                                                    : std::nullopt) {
    add(std::move(*block), Lines(input_.text->view()), lines);
    std::erase_if(other_lines_, [](const TextLine& line) { return !line.is_comment; });
  }
  for (std::size_t i = 0; i < tables_.size(); ++i) tables_[i].reading_order = i;
  if (input_.latex && reach == Reach::included_files) add_included(input);
}

// The lines before the table are other text. `start` is set to its first.
std::optional<Block> Document::split_next(Lines& lines, Lines& start) {
  for (const std::size_t since_last_table = other_lines_.size(); !lines.done(); lines.advance()) {
    if (is_filler(lines.line())) continue;
    start = lines;
    const bool is_text = !is_comment(lines.line());
    const bool is_open = may_have_plain_table(lines, input_);
    const auto split = is_open ? split_marked : split_latex;
    auto block = is_text ? split(lines, input_) : std::nullopt;
    if (!block && is_open && (is_text || has_hash_label(lines.line())))
      block = split_plain(lines, input_, other_lines_, since_last_table);
    if (block) return block;
    other_lines_.push_back(lines.as_text());
  }
  return std::nullopt;
}

void Document::add(Block block, const Lines& start, const Lines& end) {
  FoundTable found{.form = block.form,
                   .caption = block.caption,
                   .labels = block.labels,
                   .delimiter = block.delimiter,
                   .head = block.head,
                   .body = taken_from(start.rest(), end.rest()),
                   .first_line = start.number()};
  found.layout = lay_out(std::move(block), input_);
  TableOrigin& origin = found.layout.table.origin;
  origin = {input_.text, found.body, start.number(), end.number()};
  origin.is_in_document = is_in_document(found.form, source());
  for (const TextLine& line : found.head) {
    for (std::ptrdiff_t more = 0; more <= std::ranges::count(line.text, '\n'); ++more)
      origin.head.push_back(line.number + more);
  }
  found.place = place_of(found);
  tables_.push_back(std::move(found));
}

bool Document::is_empty() const {
  return tables_.empty() && std::ranges::all_of(other_lines_, &TextLine::is_comment);
}

}  // namespace reprove
