#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

/// A table's rows by their keys, in an order that any table shares. `compare` and the suites both
/// find rows through it. Sorting by hash stays in cache far better than a hash map does.
class RowIndex {
 public:
  RowIndex() = default;
  RowIndex(const Table& table, const std::vector<std::size_t>& key_columns);

  /// The first row with these labels.
  [[nodiscard]] std::optional<std::size_t> find(const Strings& labels) const;

  struct Repeat {
    std::size_t row;
    std::size_t first;  ///< with the same key
  };

  /// In the table's order.
  [[nodiscard]] const std::vector<Repeat>& repeats() const { return repeats_; }

  /// Of distinct keys.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] std::size_t row(std::size_t i) const { return entries_[i].row; }

  /// Negative if our entry i comes before the other's entry j, zero for the same key.
  [[nodiscard]] int order(std::size_t i, const RowIndex& other, std::size_t j) const;

 private:
  struct Entry {
    std::size_t hash;
    std::size_t row;
  };
  Strings keys_;
  std::vector<Entry> entries_;
  std::vector<Repeat> repeats_;
};

struct RowMatching {
  static constexpr std::size_t none = static_cast<std::size_t>(-1);
  std::vector<std::size_t> actual_rows;  ///< for each expected row
  Strings problems;                      ///< missing, extra and repeated rows
};

/// By the given key columns of each table; by position if there are none.
RowMatching match_rows(const Table& expected, const std::vector<std::size_t>& expected_keys,
                       const Table& actual, const std::vector<std::size_t>& actual_keys);

/// "N = 64, scheme = euler"; without keys, the row's number from 1.
std::string row_name(const Table& table, std::size_t row, const std::vector<std::size_t>& keys);

}  // namespace reprove
