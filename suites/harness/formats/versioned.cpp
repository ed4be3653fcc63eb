#include "reprove/harness/formats/versioned.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/text/decimal_mark.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove {
namespace {

constexpr int newest_format = 2;
constexpr std::string_view end_of_heading = "# The output follows.";

std::string prefix(std::string_view kind) { return fmt::format("# reprove {}, format ", kind); }

char delimiter_of(std::string_view row) {
  char best = ',';
  for (const char delimiter : {';', '\t'}) {
    Splitter split(delimiter);
    const std::size_t cells = split(row).size();
    if (split.fault().empty() && cells > 1 && cells >= Splitter(best)(row).size()) best = delimiter;
  }
  return best;
}

// Format 1 kept a text as a row for each number, with the words before it. Each line is put where
// its first row stands, so that messages point into the file.
std::string text_of_rows(const Table& words) {
  std::string text;
  std::size_t line = 1;
  for (std::size_t row = 0; row < words.row_count(); ++row) {
    const bool starts_line = row == 0 || words.text(row, 0) != words.text(row - 1, 0);
    if (starts_line) text.append(words.line(row) - std::exchange(line, words.line(row)), '\n');
    const std::string before = words.label(row, 2);
    text += fmt::format("{}{} {}", before.starts_with(',') ? "" : " ", before, words.label(row, 3));
  }
  return text;
}

}  // namespace

// We wrote it, though a spreadsheet may have saved it since. So every line is a row, whatever it
// looks like.
Table read_own_table(const Input& input) {
  TableData table{.source = input.source};
  Lines lines(input.text->view());
  for (; !lines.done() && (is_comment(lines.line()) || is_filler(lines.line())); lines.advance()) {
    if (is_comment(lines.line())) table.comments.emplace_back(trim(trim(lines.line()).substr(1)));
  }
  if (lines.done()) throw Error("{}: the file is empty, so 0 cells", input.source);
  Block block{.delimiter = delimiter_of(lines.line())};
  Splitter split(block.delimiter);
  const Shape first(split(lines.line()));
  table.has_header = first.words > 0 || !first.starts_with(CellKind::value);
  block.rows = Rows(input.text, first.kinds.size());
  for (; !lines.done(); lines.advance(), skip_gap(lines)) {
    const Cells& cells = split(lines.line());
    block.blame(input, lines.number(), split.fault());
    if (cells.size() < block.rows.width() || used_width(cells) > block.rows.width())
      block.blame(input, lines.number(), ragged_row(cells.size(), block.rows.width()));
    if (!block.fault.empty()) throw Error("{}", block.fault);
    require_within_limits(block.rows.size(), block.rows.width(), input);
    block.rows.add(cells, lines.number());
  }
  table.first_row = table.has_header ? 1 : 0;
  table.end_row = block.rows.size();
  if (table.first_row == table.end_row)
    throw Error("{}: a header and no rows, so 0 cells", input.source);
  const Cells names = block.rows.cells(0);
  table.columns.assign(names.begin(), names.end());
  table.header_may_be_data = table.has_header && first.values > 0 &&
                             first.starts_with(CellKind::word) &&
                             kind_of(block.rows.cell(1, 0)) == CellKind::word;
  table.decimal =
      detect_decimal_mark(block, table.first_row, {input.source, nullptr, {block.delimiter}});
  table.raised.assign(names.size(), Raised::power);
  table.rows = std::make_shared<const Rows>(std::move(block.rows));
  if (!table.has_header) table.number_columns();
  return Table(std::move(table));
}

std::string format_comment(std::string_view kind) { return prefix(kind) + "1\n"; }

int own_format(const NamedFile& file, std::string_view kind) {
  std::string_view line = file.is_pdf() ? "" : Lines(file.input().text->view()).line();
  take(line, "\"");  // from a spreadsheet
  if (!take(line, prefix(kind))) return 0;
  const double format = plain_value(take_digits(line)).value_or(1);
  if (format <= newest_format) return std::max(1, static_cast<int>(format));
  throw NewerFormat("{} has format {}, and this reprove reads up to {}; upgrade reprove",
                    file.input().source, format, newest_format);
}

std::string baseline_text(const Dataset& dataset, const Strings& comments) {
  const auto& text = dataset.picked_from ? dataset.picked_from
                     : dataset.text      ? dataset.text
                                         : dataset.tables.at(0).data().origin.text;
  std::string heading = prefix(baseline_kind) + (text ? "2\n" : "1\n");
  for (const std::string& comment : comments) heading += "# " + one_line(comment, 1000) + "\n";
  if (!text) return heading + as_csv(with_summaries(dataset.tables[0]));
  return fmt::format("{}{}\n{}", heading, end_of_heading, text->view());
}

std::optional<Dataset> stored_cells(const NamedFile& file) {
  if (own_format(file, baseline_kind) != 1) return std::nullopt;
  const std::string& source = file.input().source;
  TableData table = read_own_table({source, file.input().text}).data();
  if (table.columns == Strings{"text line", "word", "after", "value"}) {
    const auto text = std::make_shared<const FileText>(text_of_rows(Table(table)), source);
    return Dataset{.source = source, .text = text, .is_partial = true};
  }
  // So it named the columns of a table without a header.
  std::string_view first = table.columns[0];
  if (take(first, "column ") && plain_value(first)) table.has_header = false;
  return Dataset{.source = source, .tables = {Table(std::move(table))}, .is_partial = true};
}

NamedFile without_heading(NamedFile file) {
  if (own_format(file, baseline_kind) != 2) return file;
  Input input = file.input();
  Lines lines(input.text->view());
  while (!lines.done() && !lines.line().starts_with(end_of_heading)) lines.advance();
  if (lines.done()) throw Error("{} lacks its line '{}'", input.source, end_of_heading);
  const std::string blanks(lines.number(), '\n');
  lines.advance();
  input.text = std::make_shared<const FileText>(blanks + std::string(lines.rest()), input.source);
  return {std::move(input), file.choice()};
}

}  // namespace reprove
