// Which rows of two tables go together.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/compare/tables/table_comparison.hpp"
#include "reprove/harness/compare/text/word_lines.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

using Indices = std::vector<std::size_t>;

// Only the first few are named.
void report_rows(const Table& table, const Indices& keys, Indices rows, Kind kind,
                 const std::string& other, Findings& findings) {
  if (rows.empty()) return;
  std::ranges::sort(rows);
  Strings names;
  for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 5); ++i) {
    names.push_back(fmt::format("{} ({}:{})", row_name(table, rows[i], keys), table.source(),
                                table.line(rows[i])));
  }
  if (rows.size() > names.size()) names.emplace_back("...");
  const std::string what =
      kind == Kind::missing
          ? counted(rows.size(), "row") + " missing from " + other
          : counted(rows.size(), kind == Kind::extra ? "extra row" : "repeated key") + " in " +
                table.source();
  const std::string_view label = table.text(rows[0], 0);
  const bool has_name =
      rows.size() == 1 && kind != Kind::repeated && kind_of(label) == CellKind::word;
  findings.add(kind, what + ": " + join(names, "; "),
               has_name ? WordLine::of(label, table.decimal_mark()).remedy() : Remedy{});
}

/// A table's rows by their keys, in an order that any table shares. Sorting by hash stays in cache
/// far better than a hash map does.
class RowIndex {
 public:
  RowIndex(const Table& table, const Indices& key_columns, Findings& findings) {
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      keys_.push_back(row_key(table, row, key_columns));
      entries_.push_back({std::hash<std::string>()(keys_.back()), row});
      table.data().done_with(row);
    }
    std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
      return a.hash != b.hash ? a.hash < b.hash
                              : std::tie(keys_[a.row], a.row) < std::tie(keys_[b.row], b.row);
    });
    Indices repeats;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      if (kept > 0 && order(kept - 1, *this, i) == 0) {
        repeats.push_back(row(i));
      } else {
        entries_[kept++] = entries_[i];
      }
    }
    entries_.resize(kept);
    report_rows(table, key_columns, repeats, Kind::repeated, "", findings);
  }

  /// Of distinct keys.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] std::size_t row(std::size_t i) const { return entries_[i].row; }

  /// Negative if our entry i comes before the other's entry j, zero for the same key.
  [[nodiscard]] int order(std::size_t i, const RowIndex& other, std::size_t j) const {
    if (entries_[i].hash != other.entries_[j].hash)
      return entries_[i].hash < other.entries_[j].hash ? -1 : 1;
    return keys_[row(i)].compare(other.keys_[other.row(j)]);
  }

 private:
  struct Entry {
    std::size_t hash;
    std::size_t row;
  };
  Strings keys_;
  std::vector<Entry> entries_;
};

// Where the longer table has its own rows: at the first whose label is not the other's, if the
// labels agree again after them. Otherwise at its end.
std::size_t place_of_gap(const Table& shorter, const Table& longer) {
  const std::size_t gap = longer.row_count() - shorter.row_count();
  const auto agree = [&](std::size_t row, std::size_t shift) {
    return shorter.text(row, 0) == longer.text(row + shift, 0) ||
           row_key(shorter, row, {0}) == row_key(longer, row + shift, {0});
  };
  for (std::size_t row = 0; row < shorter.row_count() && gap > 0; ++row) {
    if (!agree(row, 0)) return agree(row, gap) ? row : shorter.row_count();
  }
  return shorter.row_count();
}

}  // namespace

std::string row_name(const Table& table, std::size_t row, const std::vector<std::size_t>& keys) {
  Strings parts;
  for (const std::size_t column : keys) {
    const std::string& name = table.columns()[column];
    parts.push_back((name.empty() ? "" : one_line(name) + " = ") +
                    one_line(table.text(row, column)));
  }
  return keys.empty() ? fmt::format("row {}", row + 1) : join(parts);
}

Indices align_rows(const Table& expected, const Indices& expected_keys, const Table& actual,
                   const Indices& actual_keys, Findings& findings) {
  Indices actual_rows(expected.row_count(), AlignedTables::none);
  Indices missing;
  Indices extra;
  if (expected_keys.empty()) {
    const std::size_t common = std::min(expected.row_count(), actual.row_count());
    const std::size_t lost = expected.row_count() - common;
    const std::size_t added = actual.row_count() - common;
    const std::size_t gap =
        lost > 0 ? place_of_gap(actual, expected) : place_of_gap(expected, actual);
    for (std::size_t row = 0; row < common; ++row)
      actual_rows[row < gap ? row : row + lost] = row < gap ? row : row + added;
    for (std::size_t i = 0; i < lost + added; ++i) (lost > 0 ? missing : extra).push_back(gap + i);
  } else {
    const RowIndex wanted(expected, expected_keys, findings);
    const RowIndex found(actual, actual_keys, findings);
    for (std::size_t i = 0, j = 0; i < wanted.size() || j < found.size();) {
      int order = i == wanted.size() ? 1 : -1;
      if (i < wanted.size() && j < found.size()) order = wanted.order(i, found, j);
      if (order < 0) missing.push_back(wanted.row(i++));
      if (order > 0) extra.push_back(found.row(j++));
      if (order == 0) actual_rows[wanted.row(i++)] = found.row(j++);
    }
  }
  report_rows(expected, expected_keys, missing, Kind::missing, actual.source(), findings);
  report_rows(actual, actual_keys, extra, Kind::extra, "", findings);
  return actual_rows;
}

}  // namespace reprove
