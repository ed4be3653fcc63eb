#include "reprove/harness/data/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {

Table::Table(TableData data) : data_(std::make_shared<const TableData>(std::move(data))) {}

const std::string& Table::source() const { return data_->source; }
std::size_t Table::row_count() const { return data_->end_row - data_->first_row; }
const Strings& Table::columns() const { return data_->columns; }
bool Table::has_header() const { return data_->has_header; }
bool Table::header_may_be_data() const { return data_->header_may_be_data; }
const Strings& Table::comments() const { return data_->comments; }
DecimalMark Table::decimal_mark() const { return data_->decimal; }
std::size_t Table::line(std::size_t row) const { return data_->rows->line(data_->first_row + row); }

std::string_view Table::text(std::size_t row, std::size_t column) const {
  return data_->text(row, column);
}

std::optional<Number> Table::number(std::size_t row, std::size_t column) const {
  const auto cell = data_->cell(row, column);
  return cell ? std::optional(cell->number) : std::nullopt;
}

std::string Table::label(std::size_t row, std::size_t column) const {
  return with_decimal_point(without_formula_guard(text(row, column)), data_->decimal);
}

bool Table::is_blank(std::size_t row, std::size_t column) const {
  if (is_missing_value(text(row, column))) return true;
  if (row > 0 || lower_case(text(row, column)) != "nan") return false;
  const std::string name = lower_case(columns()[column]);
  return std::ranges::any_of(std::array{"order", "rate", "eoc"}, [&](const char* word) {
    return name.find(word) != std::string::npos;
  });
}

Number Table::finite_number(std::size_t row, std::size_t column) const {
  const auto parsed = number(row, column);
  if (parsed && std::isfinite(parsed->value)) return *parsed;
  throw Error("{}: '{}' is not a {}number; {}", where(row, column), one_line(text(row, column)),
              parsed ? "finite " : "", see_table(source()));
}

std::string Table::where(std::size_t row, std::size_t column) const {
  const bool named = has_header() && !columns()[column].empty();
  return fmt::format("{}:{}, column {}", source(), line(row),
                     named ? "'" + one_line(columns()[column]) + "'" : std::to_string(column + 1));
}

std::optional<std::size_t> Table::find_column(std::string_view name) const {
  return match_columns({std::string(name)}, *this)[0];
}

std::size_t Table::column(std::string_view name) const {
  if (const auto found = find_column(name)) return *found;
  const std::string why = data_->unplaced_header > 0 ? "; " + data_->about_unplaced_header() : "";
  throw Error("{}: {}{}; {}", source(), unknown_name("column", name, columns()), why,
              see_table(source()));
}

}  // namespace reprove
