#include "reprove/harness/check/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {
namespace {

// "k = 2" heads the group 2.
std::string label_in(const TextLine& heading, const std::set<std::string>& labels) {
  const std::string_view text = heading.text;
  return std::string(
      trim(labels.contains(label_key(text)) ? text : text.substr(text.rfind('=') + 1)));
}

Table with_column(const Table& table, std::size_t place, const std::string& name,
                  const std::set<std::string>& labels) {
  const auto line_of = [&](Strings cells, const std::string& added) {
    cells.insert(cells.begin() + std::min(static_cast<std::ptrdiff_t>(place), std::ssize(cells)),
                 added);
    return csv_line(cells);
  };
  std::string csv = line_of(table.columns(), name);
  const TextLines& lines = table.data().left_out;
  auto next = lines.begin();
  std::string label;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (; next != lines.end() && next->number < table.line(row); ++next)
      label = next->is_comment ? label : label_in(*next, labels);
    Strings cells;
    for (std::size_t column = 0; column < table.columns().size(); ++column)
      cells.push_back(table.is_blank(row, column) ? "" : table.label(row, column));
    csv += line_of(cells, label);
  }
  TableData data = Table::parse(csv, table.source() + " (with its headings as a column)",
                                {',', DecimalMark::point})
                       .data();
  data.notes = table.data().all_notes();
  data.notes.push_back(
      fmt::format("The headings among those give the column '{}'", one_line(name)));
  return Table(std::move(data));
}

}  // namespace

Table with_headings_as_key(const Table& table, const TableShape& shape) {
  if (shape.row_keys.size() < 2 || !table.has_header()) return table;
  for (std::size_t key = 0; key < shape.row_keys.size(); ++key) {
    if (table.find_column(shape.row_keys[key])) continue;
    std::set<std::string> labels;
    for (const Strings& row : shape.rows) labels.insert(label_key(row[key]));
    const auto has_label = [&](const TextLine& line) {
      return labels.contains(label_key(label_in(line, labels)));
    };
    const bool is_there_by_place =
        key < table.columns().size() && labels.contains(label_key(table.label(0, key)));
    if (!is_there_by_place && std::ranges::any_of(table.data().left_out, has_label))
      return with_column(table, key, shape.row_keys[key], labels);
  }
  return table;
}

}  // namespace reprove
