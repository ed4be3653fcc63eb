#include "reprove/harness/formats/versioned.hpp"

#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/named_file.hpp"
#include "reprove/harness/formats/text/decimal_mark.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove {
namespace {

constexpr int current_format = 1;

std::string prefix(std::string_view kind) { return fmt::format("# reprove {}, format ", kind); }

std::string_view first_line_of(const NamedFile& file) {
  return file.is_pdf() ? "" : Lines(file.input().text->view()).line();
}

char delimiter_of(std::string_view row) {
  char best = ',';
  for (const char delimiter : {';', '\t'}) {
    Splitter split(delimiter);
    const std::size_t cells = split(row).size();
    if (split.fault().empty() && cells > 1 && cells >= Splitter(best)(row).size()) best = delimiter;
  }
  return best;
}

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

}  // namespace

std::string format_comment(std::string_view kind) {
  return fmt::format("{}{}\n", prefix(kind), current_format);
}

bool is_own_file(const Path& file, std::string_view kind) {
  return first_line_of(NamedFile::read(file, {})).starts_with(prefix(kind));
}

Table read_versioned(const Path& file, std::string_view kind, const TableFormat& format) {
  const NamedFile named = NamedFile::read(file, format);
  const std::string_view first_line = first_line_of(named);
  if (!first_line.starts_with(prefix(kind))) return named.table();
  const std::string_view declared = first_line.substr(prefix(kind).size());
  const auto version = parse_number(declared.substr(0, declared.find_first_of(",;\t")));
  if (version && version->value > current_format) {
    throw NewerFormat("{} has format {}, and this reprove reads up to {}; upgrade reprove",
                      file.string(), version->value, current_format);
  }
  return read_own_table({named.input().source, named.input().text});
}

}  // namespace reprove
