#include <algorithm>

#include "reprove/harness/analysis/broken_rows.hpp"
#include "reprove/harness/analysis/errors/point_lists.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::equations {
namespace {

void append_column(const Table& table, std::size_t column, std::vector<double>& values) {
  for (std::size_t row = 0; row < table.row_count(); ++row)
    values.push_back(table.finite_number(row, column).value);
}

// Without a header, the coordinates come first.
std::optional<std::size_t> coordinate_column(const Table& table, std::size_t k, std::size_t field,
                                             const Sampling& sampling, const Equation& equation) {
  const std::string name = sampling.name_of(k, equation.coordinates);
  if (!table.has_header() && sampling.coordinates.empty())
    return k < field ? std::optional(k) : std::nullopt;
  if (sampling.coordinates.empty() && columns_named(table, name).empty()) return std::nullopt;
  const std::size_t column = named_column(table, name);
  return column == field ? std::nullopt : std::optional(column);
}

void append_table(const Table& table, const Table& header, const Sampling& sampling,
                  const Equation& equation, PointList& list) {
  require_no_broken_row(table);
  const std::size_t field = named_column(header, sampling.field);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto number = table.number(row, field);
    list.values.push_back((number ? *number : table.finite_number(row, field)).value);
  }
  for (std::size_t k = 0; k < equation.coordinates.names.size(); ++k) {
    if (const auto column = coordinate_column(header, k, field, sampling, equation))
      append_column(table, *column, list.coordinates.at(k));
  }
  const Strings& names = header.columns();
  const auto time = std::ranges::find_if(  // T is no time
      names, [](const std::string& name) { return name == "t" || lower_case(name) == "time"; });
  if (time != names.end()) append_column(table, time - names.begin(), list.times);
}

}  // namespace

// Blank lines part the rows of a grid for gnuplot, and a log has a table for each time.
PointList list_in_tables(const Dataset& output, const Sampling& sampling,
                         const Equation& equation) {
  if (output.tables.empty())
    throw Error("{}", output.fault.empty() ? "it has no table, and no fields" : output.fault);
  if (!sampling.axes.empty()) throw Error("'axes' is for an array, and this is a table");
  PointList list;
  const Table* header = nullptr;
  for (const Table& table : output.tables) {
    if (!columns_named(table, sampling.field).empty()) {
      header = &table;
    } else if (header == nullptr || table.has_header() ||
               table.columns().size() != header->columns().size()) {
      continue;
    }
    append_table(table, *header, sampling, equation, list);
  }
  if (header == nullptr) std::ignore = named_column(output.tables[0], sampling.field);
  for (const std::size_t count : {list.coordinates[0].size(), list.coordinates[1].size(),
                                  list.coordinates[2].size(), list.times.size()}) {
    if (count != 0 && count != list.values.size())
      throw Error("its tables of {} differ in their coordinates; pick one, as in FILE#2",
                  sampling.field);
  }
  return list;
}

}  // namespace reprove::equations
