#include "reprove/harness/suite_file/output_table.hpp"

#include <algorithm>

#include "reprove/harness/compare/tables/interpolation.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/text/word_table.hpp"
#include "reprove/harness/formats/versioned.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"
#include "reprove/harness/suite_file/sweep.hpp"

namespace reprove::suite_file {
namespace {

// The judge reports a golden file that cannot be read.
std::optional<Table> golden_table(const std::optional<Path>& file, const TableFormat& format) {
  try {
    if (file) return read_versioned(*file, baseline_kind, format);
  } catch (const Error&) {
    return std::nullopt;
  }
  return std::nullopt;
}

bool is_surely_table(const std::optional<Table>& golden) {
  return golden && golden->data().is_whole_file;
}

// A suite's cell is one number.
bool has_vectors(const TableData& table) {
  return std::ranges::any_of(table.rows->cells(table.first_row), is_compound);
}

// The output is read as its golden table has it, or else as the suite speaks of it.
Known known_for(const Table& table, const TableDescription& described,
                const std::optional<Table>& golden, bool is_baseline) {
  // With nothing to go by, a row such as a total is judged too, unless it would spoil an order.
  Known known = golden ? Known::from(*golden) : Known{};
  if (!golden && described.orders.empty()) known.rows = Known::from(table).rows;
  if (golden && golden->header_may_be_data()) {
    const auto matches = match_columns(golden->columns(), table);
    if (is_baseline || std::count(matches.begin(), matches.end(), std::nullopt) == 0)
      known.columns = golden->columns();
  }
  Strings& names = known.names;
  std::ranges::copy(described.names_in_use(), std::back_inserter(names));
  for (const Text& name : described.key) names.push_back(name.value);
  for (const Text& name : described.ignore) names.push_back(name.value);
  if (described.interpolate) names.push_back(described.interpolate->value);
  for (const DifferenceDescription& difference : described.known_differences) {
    for (const Text& label : difference.row) names.push_back(label.value);
    if (difference.column) names.push_back(difference.column->value);
  }
  for (const auto* tolerance : {&described.tolerance, &described.published_tolerance}) {
    for (const ColumnTolerance& column : tolerance->columns) names.push_back(column.name);
  }
  return known;
}

Table read_output(const Declaration& declaration, const NamedOutput& output, Strings& notes) {
  const TableDescription& described = declaration.description;
  const TableFormat& format = declaration.spec.published_format;
  const NamedFile file = output.as_file(format);
  const Document document = file.document();
  const auto baseline = golden_table(declaration.suite.baseline, format);
  const auto published = golden_table(declaration.spec.published, format);

  const std::optional<bool> asked = described.text;
  const bool speaks_of_table = !output.choice.empty() || file.is_pdf() || !described.key.empty() ||
                               !described.ignore.empty() || !described.orders.empty() ||
                               !described.derived.empty() || !described.require.empty() ||
                               !described.extrapolate.empty() || described.interpolate ||
                               !described.record.empty();
  const bool was_text = baseline && baseline->columns()[0] == word_table_keys[0];
  const bool may_be_table =
      (document.is_single_table() && !has_vectors(document.tables()[0].layout.table)) ||
      document.is_empty() || is_surely_table(baseline) || is_surely_table(published);
  if (asked == true && speaks_of_table)
    throw described.error("'text' takes the whole output, so no PDF or FILE#table");
  if (asked.value_or(!speaks_of_table && (was_text || !may_be_table))) {
    const std::string why =
        document.is_single_table() ? "" : " (" + why_no_single_table(document) + ")";
    if (!asked) notes.push_back("The output is judged as text, word by word" + why + ".");
    return word_table(file.input(), max_cells_in_sweep);
  }
  const Table table = pick(document, output.choice);
  return settled(
      table, known_for(table, described, baseline ? baseline : published, baseline.has_value()));
}

std::size_t column_of(const Table& table, const Text& name) try {
  return named_column(table, name.value);
} catch (const Error& error) {
  throw name.error(error.what());
}

}  // namespace

OutputTable::OutputTable(const Declaration& declaration, const std::string& declared,
                         const Output& output)
    : table_(read_output(declaration, named_output(output, declared), notes_)) {
  const std::string name = table_.source();
  for (const std::string& note : table_.data().all_notes()) notes_.push_back(note + ".");
  if (std::ranges::any_of(table_.data().left_out, has_number, &TextLine::text))
    notes_.emplace_back("Numbers in those lines are not judged; with `text = true` they are.");
  const auto columns_in = [&](const Texts& names) {
    std::vector<std::size_t> columns;
    for (const Text& column : names) columns.push_back(column_of(table_, column));
    return columns;
  };
  std::vector<std::size_t> keys = columns_in(declaration.description.key);
  if (declaration.description.interpolate) interpolate(declaration, keys);
  if (keys.empty())
    keys = is_text() ? std::vector<std::size_t>{0, 1, 2} : std::vector<std::size_t>{0};
  const std::vector<std::size_t> ignored = columns_in(declaration.description.ignore);
  // A baseline's header of bare numbers would be read back as a row.
  const auto name_of = [&](std::size_t column) {
    return (table_.has_header() ? "" : "column ") + table_.columns()[column];
  };
  for (const std::size_t column : ignored) ignored_.push_back(table_.columns()[column]);
  for (const std::size_t key : keys) shape_.row_keys.push_back(name_of(key));
  for (std::size_t column = 0; column < table_.columns().size(); ++column) {
    if (std::ranges::count(keys, column) + std::ranges::count(ignored, column) > 0) continue;
    columns_.push_back(column);
    shape_.columns.push_back(name_of(column));
  }
  if (columns_.empty()) throw Error("{} has no columns besides its keys", name);
  if (table_.row_count() * columns_.size() > max_cells_in_sweep) {
    throw Error(
        "{} has more than a suite's limit of {} cells; `reprove compare` takes larger tables", name,
        max_cells_in_sweep);
  }
  for (std::size_t row = 0; row < table_.row_count(); ++row) {
    Strings& labels = shape_.rows.emplace_back();
    for (const std::size_t key : keys) labels.push_back(table_.label(row, key));
  }
  rows_ = RowIndex(table_, keys);
  if (rows_.repeats().empty()) return;
  const std::size_t row = rows_.repeats()[0].row;
  throw Error("{}:{}: the key '{}' is repeated; name the columns that tell rows apart with 'key'",
              name, table_.line(row), one_line(join(shape_.rows[row])));
}

void OutputTable::interpolate(const Declaration& declaration, std::vector<std::size_t>& keys) {
  const TableSpec& spec = declaration.spec;
  const std::size_t along = column_of(table_, declaration.description.interpolate.value());
  std::erase(keys, along);
  keys.push_back(along);
  const Table published =
      settled(read_versioned(spec.published.value(), baseline_kind, spec.published_format),
              Known::from(table_));
  Strings names;
  for (const std::size_t key : keys) names.push_back(table_.columns()[key]);
  const Interpolated read =
      interpolated(table_, published, names, values_of(declaration.description.ignore),
                   spec.published_tolerance);
  if (!read.undefined.empty()) throw Error("{}", read.undefined[0]);
  notes_.push_back(fmt::format(
      "The output's {} are read linearly at the published points, and judged only there.",
      counted(table_.row_count(), "row")));
  for (const std::string& beyond : read.beyond) notes_.push_back(beyond + ".");
  for (const std::string& warning : read.warnings) notes_.push_back("Warning: " + warning + ".");
  profile_ = std::exchange(table_, read.table);
}

Number OutputTable::number(const Strings& row, std::size_t column) const {
  const auto found = rows_.find(row);
  if (!found || column >= columns_.size()) throw Error("{} has no such cell", table_.source());
  return table_.finite_number(*found, columns_[column]);
}

std::string OutputTable::source(std::size_t row) const {
  Strings cells;
  for (std::size_t column = 0; column < table_.columns().size(); ++column)
    cells.emplace_back(table_.text(row, column));
  return fmt::format("{}:{}: {}", table_.source(), table_.line(row),
                     one_line(join(cells, " "), 200));
}

void OutputTable::require_numbers() const {
  for (std::size_t row = 0; row < shape_.rows.size(); ++row) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (!is_blank(row, column)) std::ignore = number(shape_.rows[row], column);
    }
  }
}

}  // namespace reprove::suite_file
