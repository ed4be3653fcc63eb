#include "reprove/harness/data/table_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "reprove/harness/data/labels.hpp"

namespace reprove {

void TableData::number_columns() {
  has_header = header_may_be_data = false;
  header_line = 0;
  columns.clear();
  while (columns.size() < rows->width()) columns.push_back(std::to_string(columns.size() + 1));
}

TextLines TableData::lines_left_out() const {
  TextLines lines = left_out;
  if (!units.empty()) lines.push_back({units_line, join(units, " ")});
  for (std::size_t row = end_row; row < rows->size(); ++row) lines.push_back(as_text(*rows, row));
  std::ranges::stable_sort(lines, {}, &TextLine::number);
  return lines;
}

std::string TableData::about_unplaced_header() const {
  if (unplaced_header == 0) return "";
  return fmt::format(
      "{}:{}: as a header this line is ambiguous, since its words do not line up with the {}; two "
      "blanks between names would settle it",
      source, unplaced_header, counted(columns.size(), "column"));
}

Strings TableData::all_notes() const {
  Strings all = notes;
  if (unplaced_header > 0) all.push_back(about_unplaced_header());
  if (const TextLines lines = lines_left_out(); !lines.empty())
    all.push_back(fmt::format("{}: the table leaves out {}", source, line_ranges(lines)));
  TextLines with_asides;
  for (std::size_t row = 0; row < end_row - first_row; ++row) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const auto found = plain_value(text(row, column)) ? std::nullopt : cell(row, column);
      if (found && !found->aside.empty()) with_asides.push_back({rows->line(first_row + row)});
    }
    done_with(row);
  }
  if (!with_asides.empty())
    all.push_back(fmt::format("{}: what stands beside a number is left out in {}", source,
                              line_ranges(with_asides)));
  return all;
}

Table table_of(std::string source, Strings columns, const std::vector<Strings>& rows,
               const std::vector<std::size_t>& lines) {
  Rows all(nullptr, columns.size());
  for (std::size_t row = 0; row < rows.size(); ++row)
    all.add(Cells(rows[row].begin(), rows[row].end()), lines.empty() ? row + 1 : lines[row]);
  TableData data{.source = std::move(source), .end_row = rows.size(), .has_header = true};
  data.raised.assign(columns.size(), Raised::power);
  data.columns = std::move(columns);
  data.rows = std::make_shared<const Rows>(std::move(all));
  return Table(std::move(data));
}

Table with_column(const Table& table, std::size_t place, const std::string& name,
                  const Strings& cells) {
  TableData data = table.data();
  const auto at = static_cast<std::ptrdiff_t>(place);
  Rows rows(data.origin.text, data.columns.size() + 1);
  for (std::size_t row = 0; row < data.rows->size(); ++row) {
    const bool has_cell = row >= data.first_row && row - data.first_row < cells.size();
    const std::string added = has_cell ? with_mark(cells[row - data.first_row], data.decimal) : "";
    Cells all = data.rows->cells(row);
    all.insert(all.begin() + at, added);
    rows.add(all, data.rows->line(row));
  }
  data.rows = std::make_shared<const Rows>(std::move(rows));
  data.columns.insert(data.columns.begin() + at, name);
  data.raised.insert(data.raised.begin() + at, Raised::power);
  if (!data.units.empty()) data.units.insert(data.units.begin() + at, "");
  if (data.is_drawn()) data.drawn.insert(data.drawn.begin() + at, DrawnError{});
  return Table(std::move(data));
}

TextLine as_text(const Rows& rows, std::size_t row) {
  Strings used;
  for (const std::string_view cell : rows.cells(row)) {
    if (!cell.empty()) used.emplace_back(cell);
  }
  return {rows.line(row), join(used, " ")};
}

std::string line_ranges(const TextLines& lines) {
  Strings ranges;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::size_t first = lines[i].number;
    while (i + 1 < lines.size() && lines[i + 1].number <= lines[i].number + 1) ++i;
    ranges.push_back(first == lines[i].number ? std::to_string(first)
                                              : fmt::format("{}-{}", first, lines[i].number));
  }
  const bool is_one = !lines.empty() && lines.front().number == lines.back().number;
  return (is_one ? "line " : "lines ") + one_line(join(ranges), 2000);
}

}  // namespace reprove
