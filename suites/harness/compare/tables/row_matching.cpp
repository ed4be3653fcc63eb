#include "reprove/harness/compare/tables/row_matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {
namespace {

/// Rows with one kind of fault. Only the first few are named.
class Faults {
 public:
  Faults(const Table& table, const std::vector<std::size_t>& keys) : table_(table), keys_(keys) {}

  void add(std::size_t row) { rows_.push_back(row); }

  void report(std::string_view kind, std::string_view where, Strings& problems) {
    if (rows_.empty()) return;
    std::ranges::sort(rows_);
    Strings names;
    for (std::size_t i = 0; i < std::min<std::size_t>(rows_.size(), 5); ++i) {
      names.push_back(fmt::format("{} ({}:{})", row_name(table_, rows_[i], keys_), table_.source(),
                                  table_.line(rows_[i])));
    }
    if (rows_.size() > names.size()) names.emplace_back("...");
    problems.push_back(
        fmt::format("{} {}: {}", counted(rows_.size(), kind), where, join(names, "; ")));
  }

 private:
  const Table& table_;
  const std::vector<std::size_t>& keys_;
  std::vector<std::size_t> rows_;
};

RowIndex index_of(const Table& table, const std::vector<std::size_t>& keys, Strings& problems) {
  RowIndex index(table, keys);
  Faults repeated(table, keys);
  for (const RowIndex::Repeat& repeat : index.repeats()) repeated.add(repeat.row);
  repeated.report("repeated key", "in " + table.source(), problems);
  return index;
}

}  // namespace

RowIndex::RowIndex(const Table& table, const std::vector<std::size_t>& key_columns) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    keys_.push_back(row_key(table, row, key_columns));
    entries_.push_back({std::hash<std::string>()(keys_.back()), row});
    table.data().done_with(row);
  }
  std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
    return a.hash != b.hash ? a.hash < b.hash
                            : std::tie(keys_[a.row], a.row) < std::tie(keys_[b.row], b.row);
  });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (kept > 0 && order(kept - 1, *this, i) == 0) {
      repeats_.push_back({row(i), row(kept - 1)});
    } else {
      entries_[kept++] = entries_[i];
    }
  }
  entries_.resize(kept);
  std::ranges::sort(repeats_, {}, &Repeat::row);
}

std::optional<std::size_t> RowIndex::find(const Strings& labels) const {
  const std::string key = row_key(labels);
  const std::size_t hash = std::hash<std::string>()(key);
  for (auto entry = std::ranges::lower_bound(entries_, hash, {}, &Entry::hash);
       entry != entries_.end() && entry->hash == hash; ++entry) {
    if (keys_[entry->row] == key) return entry->row;
  }
  return std::nullopt;
}

int RowIndex::order(std::size_t i, const RowIndex& other, std::size_t j) const {
  if (entries_[i].hash != other.entries_[j].hash)
    return entries_[i].hash < other.entries_[j].hash ? -1 : 1;
  return keys_[row(i)].compare(other.keys_[other.row(j)]);
}

std::string row_name(const Table& table, std::size_t row, const std::vector<std::size_t>& keys) {
  Strings parts;
  for (const std::size_t column : keys) {
    const std::string& name = table.columns()[column];
    parts.push_back((name.empty() ? "" : one_line(name) + " = ") +
                    one_line(table.text(row, column)));
  }
  return keys.empty() ? fmt::format("row {}", row + 1) : join(parts);
}

RowMatching match_rows(const Table& expected, const std::vector<std::size_t>& expected_keys,
                       const Table& actual, const std::vector<std::size_t>& actual_keys) {
  RowMatching matching{std::vector(expected.row_count(), RowMatching::none)};
  Faults missing(expected, expected_keys);
  Faults extra(actual, actual_keys);
  if (expected_keys.empty()) {
    const std::size_t common = std::min(expected.row_count(), actual.row_count());
    for (std::size_t row = 0; row < common; ++row) matching.actual_rows[row] = row;
    for (std::size_t row = common; row < expected.row_count(); ++row) missing.add(row);
    for (std::size_t row = common; row < actual.row_count(); ++row) extra.add(row);
  } else {
    const RowIndex wanted = index_of(expected, expected_keys, matching.problems);
    const RowIndex found = index_of(actual, actual_keys, matching.problems);
    for (std::size_t i = 0, j = 0; i < wanted.size() || j < found.size();) {
      int order = i == wanted.size() ? 1 : -1;
      if (i < wanted.size() && j < found.size()) order = wanted.order(i, found, j);
      if (order < 0) missing.add(wanted.row(i++));
      if (order > 0) extra.add(found.row(j++));
      if (order == 0) matching.actual_rows[wanted.row(i++)] = found.row(j++);
    }
  }
  missing.report("row", "missing from " + actual.source(), matching.problems);
  extra.report("extra row", "in " + actual.source(), matching.problems);
  return matching;
}

}  // namespace reprove
