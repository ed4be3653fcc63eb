// A paper's columns of orders. Only their names and blanks are read here, never their values.
#include <re2/re2.h>

#include <algorithm>
#include <map>

#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/check/golden/naming.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {
namespace {

// "L2 order" after "L2 error" is one, and "growth rate" is none. A mere "rate" needs its blank.
bool names_an_order(const std::string& name, const std::string& error_name, bool has_blank_end) {
  static const RE2 word(R"(([a-z0-9]+))");
  static const RE2 surely("orders?|eoc");
  static const RE2 perhaps("orders?|eoc|ord|rates?|roc|slope|p");
  const RE2& order = has_blank_end ? perhaps : surely;
  static const RE2 filler(
      "of|accuracy|conv|convergence|obs|observed|est|estimated|numerical|err|error|log2");
  const std::string text = lower_case(name);
  re2::StringPiece rest(text);
  bool has_order = false;
  for (std::string one; RE2::FindAndConsume(&rest, word, &one);) {
    const bool is_order = RE2::FullMatch(one, order);
    if (!is_order && !RE2::FullMatch(one, filler) &&
        lower_case(error_name).find(one) == std::string::npos)
      return false;
    has_order = has_order || is_order;
  }
  return has_order;
}

using RowMap = std::map<std::size_t, std::size_t>;

// For each of our rows, the paper's neighbour, which a sweep may have left out.
RowMap neighbours_in(const Match& published, std::size_t place, const Sheet& sheet) {
  const Table& table = published.table.value();
  RowMap our_rows;
  for (std::size_t row = 0; row < sheet.shape().rows.size(); ++row) {
    if (const auto theirs = published.rows[row]) our_rows[*theirs] = row;
  }
  RowMap neighbours;
  const bool looks_down = !table.is_blank(0, place) && lies_between_rows(table, place);
  for (const auto& [theirs, row] : our_rows) {
    const auto other = our_rows.find(looks_down ? theirs + 1 : theirs - 1);
    if (other != our_rows.end() && !table.is_blank(theirs, place) &&
        sheet.studies->steps[row] != sheet.studies->steps[other->second] &&
        &sheet.studies->of(row) == &sheet.studies->of(other->second))
      neighbours[row] = other->second;
  }
  return neighbours;
}

void mark_as_orders(std::size_t column, std::size_t errors, const RowMap& neighbours,
                    Sheet& sheet) {
  const std::vector<double>& steps = sheet.studies->steps;
  for (const auto& [row, other] : neighbours)
    sheet.cell(row, column).order_of = {errors, other, {steps[row], steps[other]}};
}

void add_order(const Place& asking, const Match& published, std::size_t place, std::size_t errors,
               Sheet& sheet) {
  const Table& table = published.table.value();
  const RowMap neighbours = neighbours_in(published, place, sheet);
  const auto orders = [neighbours, values = sheet.column(errors), studies = sheet.studies](
                          std::size_t row, const Choices& choices) {
    return neighbours.contains(row)
               ? order_between(values, *studies, neighbours.at(row), row, choices)
               : std::nullopt;
  };
  const std::string& own_name = table.columns()[place];
  const std::string of_errors = "order of " + sheet.shape().columns[errors];
  const std::size_t column =
      sheet.add(asking, columns_named(table, own_name).size() > 1 ? of_errors : own_name, orders,
                "the " + of_errors);
  sheet.spec.roles[column] = ColumnRole::printed_order;
  sheet.spec.published_places[column] = place;
  for (std::size_t row = 0; row < sheet.shape().rows.size(); ++row) {
    if (const auto theirs = published.rows[row])
      sheet.cell(row, column).is_blank = table.is_blank(*theirs, place);
  }
  mark_as_orders(column, errors, neighbours, sheet);
}

}  // namespace

void add_printed_orders(const TableDescription& table, Sheet& sheet) {
  if (!sheet.spec.published) return;
  Match published;
  try {
    const TableSpec so_far = Sheet(sheet).finish();
    published = match(read_published(so_far), so_far);
  } catch (const Error&) {
    return;  // the judge reports it
  }
  if (!published.table) return;
  const Strings& names = published.table->columns();
  std::map<std::size_t, std::size_t> our_columns;
  for (std::size_t column = 0; column < sheet.shape().columns.size(); ++column) {
    if (const auto place = published.columns[column]) our_columns[*place] = column;
  }
  std::optional<std::size_t> errors;  // the nearest such column to the left
  for (std::size_t place = 0; place < names.size(); ++place) {
    const bool has_blank_end = lies_between_rows(*published.table, place);
    const bool is_order = errors && names_an_order(names[place], names[*errors], has_blank_end);
    if (our_columns.contains(place)) {
      if (errors && is_order && sheet.studies->has_steps())  // the program prints its own
        mark_as_orders(our_columns.at(place), our_columns.at(*errors),
                       neighbours_in(published, place, sheet), sheet);
      errors = place;
    } else if (errors && is_order && columns_named(values_of(table.ignore), names[place]).empty()) {
      if (sheet.studies->has_steps()) {
        add_order(table, published, place, our_columns.at(*errors), sheet);
      } else {
        sheet.spec.notes.push_back(fmt::format(
            "Warning: the published '{}' is not judged until 'step' or 'cells' names the grid.",
            one_line(names[place])));
      }
    } else if (!has_blank_end) {
      errors.reset();
    }
  }
}

}  // namespace reprove::suite_file
