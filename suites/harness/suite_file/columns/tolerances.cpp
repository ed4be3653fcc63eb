#include "reprove/harness/suite_file/columns/tolerances.hpp"

#include <algorithm>

#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

RowLabels labels_of(const CellTolerance& entry) {
  RowLabels labels;
  for (const Text& label : entry.row) labels.emplace_back(label.key, label.value);
  return labels;
}

bool is_for_words(const CellTolerance& entry) {
  return entry.column.value == name_in_text &&
         std::ranges::all_of(entry.row, [](const Text& label) {
           return std::ranges::count(labels_in_text, label.key) > 0;
         });
}

// Of a whole output, also the columns that only label rows.
void require_column(const Place& asking, const std::string& name, const TableSpec& spec) {
  Strings names = spec.shape.columns;
  if (spec.output && !spec.output->shows_table) return;  // the comparison knows them
  for (const std::string& own : spec.output ? spec.output->judged.tables[0].columns() : Strings{}) {
    if (columns_named(names, own).empty()) names.push_back(own);
  }
  if (columns_fitting(names, name).empty()) throw asking.error(unknown_name("column", name, names));
}

// A row that is gone is no error: the gate is only stricter for it, and `accept` must still work.
void give_to_cells(std::vector<CellTolerance> entries, Sheet& sheet) {
  const TableShape& shape = sheet.shape();
  if (sheet.spec.output) std::erase_if(entries, is_for_words);
  if (entries.empty() || (sheet.spec.output && !sheet.spec.output->shows_table)) return;
  OwnTolerances own;
  std::map<std::size_t, std::string> unused;
  for (const CellTolerance& entry : entries) {
    require_column(entry.column, entry.column.value, sheet.spec);
    Strings labels;
    for (const Text& label : entry.row) {
      if (columns_named(shape.row_keys, label.key).empty())
        throw label.error(unknown_name("row key", label.key, shape.row_keys));
      labels.push_back(label.key + " = " + label.value);
    }
    own.add(entry.column.value, labels_of(entry), entry);
    unused.emplace(unused.size(), fmt::format("{}, column {} ({})", join(labels),
                                              entry.column.value, entry.describe()));
  }
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      for (const OwnTolerances::Entry* entry :
           own.fitting(shape.columns[column], shape.labels_of(row))) {
        sheet.cell(row, column).baseline_tolerance = entry->tolerance;
        unused.erase(entry->index);
      }
    }
  }
  Strings names;
  for (const auto& [index, name] : unused) names.push_back(name);
  if (!names.empty())
    sheet.spec.notes.push_back("No row fits the tolerance for " + one_line(join(names, "; "), 400) +
                               ".");
}

// Without one the gate is only stricter, and `calibrate` must still work.
void load_envelopes(const TableDescription& table, TableSpec& spec) try {
  if (exists(spec.envelope_file)) {
    spec.output.value().envelopes = read_envelopes(spec.envelope_file);
  } else {
    spec.notes.push_back(
        fmt::format("There is no envelope {}; `reprove calibrate --write` makes one.",
                    spec.envelope_file.string()));
  }
} catch (const Error& error) {
  throw table.error(error.what());
}

}  // namespace

void place_tolerances(const TableDescription& table, Sheet& sheet) {
  for (const auto* tolerance : {&table.tolerance, &table.published_tolerance}) {
    for (const ColumnTolerance& column : tolerance->columns)
      require_column(column, column.name, sheet.spec);
  }
  give_to_cells(table.tolerance.cells, sheet);
}

void place_tolerances_outside_cells(const TableDescription& table, TableSpec& spec) {
  WholeOutput& output = spec.output.value();
  if (table.tolerance.envelope) load_envelopes(table, spec);
  for (const CellTolerance& entry : table.tolerance.cells) {
    if (output.given.holds_fields())
      throw entry.error("'cells' is for tables, and the output holds fields");
    output.own_tolerances.add(entry.column.value, labels_of(entry), entry);
  }
  if (!table.published_tolerance.is_given() && output.given.holds_fields())
    spec.published_tolerance.overall = {};
  const auto has_such_column = [](const Table& own) {
    return own.find_column(name_in_text).has_value();
  };
  if (!output.given.text || std::ranges::any_of(output.given.tables, has_such_column) ||
      std::ranges::count(table.derived, name_in_text, &Text::key) > 0)
    return;
  for (Tolerances* tolerances : {&spec.baseline_tolerance, &spec.published_tolerance}) {
    tolerances->overall = tolerances->of(std::string(name_in_text));
    std::erase_if(tolerances->columns, [](const auto& own) { return own.first == name_in_text; });
  }
}

bool speaks_only_of_words(const ToleranceDescription& tolerance) {
  return !tolerance.cells.empty() && tolerance.columns.empty() &&
         std::ranges::all_of(tolerance.cells, is_for_words);
}

}  // namespace reprove::suite_file
