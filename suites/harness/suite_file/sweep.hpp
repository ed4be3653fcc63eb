#pragma once

#include <vector>

#include "reprove/harness/suite_file/programs/placeholders.hpp"
#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::suite_file {

inline constexpr std::size_t max_cells_in_sweep = 100'000;

/// The rows or the columns of a table: for each, a value for every key.
struct Sweep : Place {
  Strings keys;
  std::vector<Strings> points{Strings{}};  ///< one, if there are no keys
  bool is_listed = false;

  void bind(std::size_t point, Bindings& bindings) const;

  /// The value of the key "label" if there is one; otherwise all values.
  [[nodiscard]] std::string label(std::size_t point) const;
};

/// { a = [1, 2], b = [3, 4] } gives every combination, the last key changing fastest, and
/// [{ a = 1, b = 3 }, { a = 2, b = 4 }] gives just those.
Sweep read_sweep(const Node& node);

/// Throws Error unless the node's key can be a placeholder.
void require_placeholder_name(const Node& node);

}  // namespace reprove::suite_file
