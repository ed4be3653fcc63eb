#include "reprove/harness/check/golden/naming.hpp"

#include <cmath>
#include <set>

#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/settle.hpp"

namespace reprove {
namespace {

using Places = std::vector<std::optional<std::size_t>>;

// "k = 2" heads the group 2.
std::string label_in(const TextLine& heading, const std::set<std::string>& labels) {
  const std::string_view text = heading.text;
  return std::string(
      trim(labels.contains(label_key(text)) ? text : text.substr(text.rfind('=') + 1)));
}

// Papers often put a group's label on a line above its rows.
Table with_headings_as_key(const Table& table, const TableShape& shape, Strings& notes) {
  for (std::size_t key = 0; key < shape.row_keys.size(); ++key) {
    if (shape.row_keys.size() < 2 || !table.has_header() || table.find_column(shape.row_keys[key]))
      continue;
    std::set<std::string> labels;
    for (const Strings& row : shape.rows) labels.insert(label_key(row[key]));
    TableData rest = table.data();
    const std::size_t headings = std::erase_if(rest.left_out, [&](const TextLine& line) {
      return labels.contains(label_key(label_in(line, labels)));
    });
    const bool is_there_by_place =
        key < table.columns().size() && labels.contains(label_key(table.label(0, key)));
    if (is_there_by_place || headings == 0) continue;

    const TextLines& lines = table.data().left_out;
    Strings cells;
    for (auto next = lines.begin(); cells.size() < table.row_count();) {
      while (next != lines.end() && next->number < table.line(cells.size())) ++next;
      cells.push_back(next == lines.begin() ? "" : label_in(next[-1], labels));
    }
    notes.push_back(fmt::format("The headings in {} give the column '{}'.", table.source(),
                                one_line(shape.row_keys[key])));
    return with_column(Table(std::move(rest)), std::min(key, table.columns().size()),
                       shape.row_keys[key], cells);
  }
  return table;
}

/// The one column that is still free after the first, not counting those that lie between rows.
std::optional<std::size_t> lone_column(const Table& table, const Places& taken) {
  std::vector<std::size_t> free;
  for (std::size_t column = 1; column < table.columns().size(); ++column) {
    if (std::ranges::count(taken, std::optional(column)) == 0) free.push_back(column);
  }
  if (free.size() > 1)
    std::erase_if(free, [&](std::size_t column) { return lies_between_rows(table, column); });
  return free.size() == 1 ? std::optional(free[0]) : std::nullopt;
}

/// The numbers of a key column that may have been rounded. A plain whole number is not, nor are
/// those of a column such as 0.1, 0.01.
class RoundedLabels {
 public:
  RoundedLabels(const Table& table, std::size_t column) {
    const ColumnPrecision precision(table, column);
    int most_digits = 0;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const auto number = table.number(row, column);
      if (!number || !std::isfinite(number->value)) continue;
      const Number restored = precision.restored(*number);
      const bool is_whole =
          restored.notation == Number::Notation::fixed && restored.last_place >= 0;
      labels_[number->value] = {table.label(row, column), is_whole ? 0 : printed_unit(restored)};
      most_digits = std::max(most_digits, number->digits);
    }
    if (most_digits < 2) labels_.clear();
  }

  /// Replaces a label by the nearest that it rounds to. Returns how far that is, in printed units.
  double round(std::string& label) const {
    const auto number = parse_number(label);
    if (!number || labels_.empty()) return 0;
    auto found = labels_.lower_bound(number->value);
    if (found == labels_.end() ||
        (found != labels_.begin() &&
         number->value - std::prev(found)->first < found->first - number->value))
      --found;
    const auto& [text, unit] = found->second;
    if (unit == 0 || !Tolerance{.printed = true}.accepts(found->first, number->value, unit))
      return 0;
    label = text;
    return std::abs(found->first - number->value) / unit;
  }

 private:
  std::map<double, std::pair<std::string, double>> labels_;
};

// A key that was printed rounded stands for the nearest of our rows that it fits.
Table with_our_labels(const Table& table, const std::vector<std::size_t>& keys,
                      const std::vector<Strings>& our_rows, Strings& notes) {
  std::vector<RoundedLabels> printed;
  for (const std::size_t column : keys) printed.emplace_back(table, column);
  std::map<std::string, std::size_t> rows;
  for (std::size_t row = 0; row < table.row_count(); ++row)
    rows.emplace(row_key(table, row, keys), row);

  std::map<std::size_t, std::pair<double, const Strings*>> nearest;
  for (const Strings& labels : our_rows) {
    Strings as_printed = labels;
    double distance = 0;
    for (std::size_t key = 0; key < labels.size() && !rows.contains(row_key(labels)); ++key)
      distance += printed[key].round(as_printed[key]);
    const auto row = rows.find(row_key(as_printed));
    if (row != rows.end() &&
        (!nearest.contains(row->second) || distance < nearest[row->second].first))
      nearest[row->second] = {distance, &labels};
  }
  std::erase_if(nearest, [](const auto& entry) { return entry.second.first == 0; });
  if (nearest.empty()) return table;

  const auto& [example, ours] = *nearest.begin();
  Strings theirs;
  for (const std::size_t key : keys) theirs.push_back(table.label(example, key));
  notes.push_back(fmt::format("Matched only to the printed digits: {}, such as {} for our {}.",
                              counted(nearest.size(), "published key"), one_line(join(theirs)),
                              one_line(join(*ours.second))));
  TableData data = table.data();
  Rows cells = *data.rows;
  for (const auto& [row, found] : nearest) {
    for (std::size_t key = 0; key < keys.size(); ++key)
      cells.replace(data.first_row + row, keys[key], with_mark((*found.second)[key], data.decimal));
  }
  data.rows = std::make_shared<const Rows>(std::move(cells));
  return Table(std::move(data));
}

// Where no name tells: the keys come first, and a suite's one unnamed column is the paper's one.
Places places_in(const Table& table, const Strings& names, const TableSpec& spec,
                 bool is_published) {
  const std::size_t keys = spec.shape.row_keys.size();
  Places places = match_columns(names, table);
  const bool all_by_position = !table.has_header() && table.columns().size() == names.size();
  for (std::size_t i = 0; i < std::min(table.columns().size(), names.size()); ++i) {
    const bool is_free = !places[i] && std::ranges::count(places, std::optional(i)) == 0;
    if (all_by_position || (i < keys && is_free)) places[i] = i;
  }
  if (!is_published) return places;
  for (const auto& [column, place] : spec.published_places) places[keys + column] = place;
  if (names.size() == keys + 1 + spec.published_places.size() && names[keys] == "value" &&
      !places[keys])
    places[keys] = lone_column(table, places);
  return places;
}

}  // namespace

bool lies_between_rows(const Table& table, std::size_t column) {
  return table.is_blank(0, column) || table.is_blank(table.row_count() - 1, column);
}

Table named_like(const Table& table, const TableSpec& spec, bool is_published, Strings& notes) {
  const TableShape& shape = spec.shape;
  Known known{shape.row_keys, shape.rows};
  known.columns.insert(known.columns.end(), shape.columns.begin(), shape.columns.end());
  Table read = settled(table, known);
  if (spec.output && !(!spec.output->keys.empty() && read.has_header() &&
                       spec.output->judged.tables[0].has_header()))
    return read;
  if (is_published) read = with_headings_as_key(read, shape, notes);

  const Places places = places_in(read, known.columns, spec, is_published);
  const Places by_name = match_columns(known.columns, read);
  TableData data = read.data();
  data.has_header = true;
  std::vector<std::size_t> keys;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool is_key = i < shape.row_keys.size();
    if (is_key && (places[i] || !spec.output))
      keys.push_back(places[i] ? *places[i] : read.column(shape.row_keys[i]));
    if (places[i] && (places[i] != by_name[i] || !spec.output))
      data.columns[*places[i]] = known.columns[i];
  }
  read = Table(std::move(data));
  const bool may_be_rounded =  // the comparison matches a plot's rows itself
      is_published && !read.data().is_drawn() && keys.size() == shape.row_keys.size();
  return may_be_rounded ? with_our_labels(read, keys, shape.rows, notes) : read;
}

}  // namespace reprove
