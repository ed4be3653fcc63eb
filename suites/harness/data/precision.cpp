#include "reprove/harness/data/precision.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {

using Notation = Number::Notation;

ColumnPrecision::ColumnPrecision(const Table& table, std::size_t column) {
  if (table.data().is_drawn()) drawn_ = table.data().drawn[column];
  for (std::size_t row = 0; row < table.row_count(); ++row) take_in(table.number(row, column));
}

std::vector<ColumnPrecision> ColumnPrecision::of_all(const Table& table) {
  std::vector<ColumnPrecision> columns(table.columns().size());
  for (std::size_t column = 0; column < table.data().drawn.size(); ++column)
    columns[column].drawn_ = table.data().drawn[column];
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t column = 0; column < columns.size(); ++column)
      columns[column].take_in(table.number(row, column));
    table.data().done_with(row);
  }
  return columns;
}

void ColumnPrecision::take_in(const std::optional<Number>& number) {
  if (!number || number->notation == Notation::exact) return;
  if (number->notation == Notation::scientific && number->digits > 0) has_scientific_ = true;
  finest_place_ = std::min(finest_place_, number->last_place);
  if (number->notation == Notation::scientific) {
    most_mantissa_digits_ = std::max(most_mantissa_digits_, number->digits);
  } else {
    most_digits_ = std::max(most_digits_, number->digits);
  }
}

Number ColumnPrecision::restored(Number number) const {
  number.drawn_unit = 2 * drawn_.at(number.value);
  if (number.notation == Notation::exact || number.drawn_unit > 0) return number;
  if (number.digits == 0) {  // 0.00E+00 says "zero", not "below 0.005"
    if (number.notation == Notation::scientific && !has_scientific_) return {};
    if (most_digits_ == 0 && finest_place_ == 0) return {};  // nor does a column of 0 state any
    number.last_place = std::min(number.last_place, finest_place_);
    return number;
  }
  const int dropped_zeros =
      number.notation == Notation::scientific
          ? most_mantissa_digits_ - number.digits
          : std::min(most_digits_ - number.digits, number.last_place - finest_place_);
  number.last_place -= dropped_zeros;
  number.digits += dropped_zeros;
  return number;
}

std::string plain_text(const Number& number, std::string_view text) {
  if (plain_value(text) == number.value) return std::string(text);
  if (number.notation == Number::Notation::scientific)
    return fmt::format("{:.{}e}", number.value, std::max(number.digits, 1) - 1);
  return rounded(number.value, number.last_place, number.notation);
}

double printed_unit(const Number& number) {
  if (number.drawn_unit > 0) return number.drawn_unit;
  return number.notation == Notation::exact ? 0 : std::pow(10.0, number.last_place);
}

}  // namespace reprove
