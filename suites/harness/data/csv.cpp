#include "reprove/harness/data/csv.hpp"

#include <csv.h>

#include "reprove/harness/data/text/number.hpp"

namespace reprove {
namespace {

bool starts_like_formula(std::string_view cell) {
  cell = trim(cell);
  return !cell.empty() && std::string_view("=+-@").find(cell[0]) != std::string_view::npos;
}

std::string field(std::string cell) {
  if (starts_like_formula(cell) && !parse_number(cell) && cell != "-") cell.insert(0, "'");
  if (cell.find_first_of(",;\"\n\r\t#|&") == std::string::npos) return cell;
  std::string quoted(2 * cell.size() + 2, '\0');
  quoted.resize(csv_write(quoted.data(), quoted.size(), cell.data(), cell.size()));
  return quoted;
}

}  // namespace

std::string csv_line(const Strings& cells) {
  Strings fields;
  for (const std::string& cell : cells) fields.push_back(field(cell));
  return join(fields, ",") + "\n";
}

std::string as_csv(const Table& table) {
  std::string text = table.has_header() ? csv_line(table.columns()) : "";
  Strings cells(table.columns().size());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t column = 0; column < cells.size(); ++column)
      cells[column] = table.label(row, column);
    text += csv_line(cells);
  }
  return text;
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && starts_like_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

}  // namespace reprove
