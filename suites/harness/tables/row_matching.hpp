#pragma once

#include <cstddef>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/tables/table.hpp"

namespace reprove {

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
