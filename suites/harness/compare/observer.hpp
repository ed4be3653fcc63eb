// How a caller follows a comparison value by value. It cannot change what is compared.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/data/dataset.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {

/// Row keys with their labels. It stands for every row that has them all.
using RowLabels = std::vector<std::pair<std::string, std::string>>;

struct ColumnPair {
  std::size_t expected = 0;
  std::size_t actual = 0;
  Tolerance tolerance;
  bool is_key = false;
};

/// Two tables, with what corresponds in them.
struct AlignedTables {
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  Table expected;
  Table actual;
  std::vector<ColumnPair> columns;       ///< those that are compared
  std::vector<std::size_t> actual_rows;  ///< for each expected row
  std::vector<std::size_t> keys;         ///< of the expected table
  std::size_t first_summary = none;      ///< of its rows; those are no part of a peak or a norm
};

/// What a number in a text has in place of a column and of row keys.
inline constexpr std::string_view name_in_text = "value";
inline constexpr std::array<const char*, 3> labels_in_text{"text line", "word", "after"};

/// Where a printed value stands, or a field at one time. In the arrays, the expected side comes
/// first.
struct Spot {
  const AlignedTables* tables = nullptr;  ///< null in a text
  std::array<std::size_t, 2> row{};       ///< in a text, the line
  std::array<std::size_t, 2> column{};    ///< in a text, the word
  std::string name;                       ///< of its column
  RowLabels labels;  ///< the row's keys, or else its first cell; a field's time
  bool is_field = false;
  double allowed = 0;  ///< the difference that would pass, once the value is judged
};

/// Some values of one field, each beside its match.
struct ValuePairs {
  const fields::Field& field;  ///< the expected one
  std::optional<double> time;
  std::span<const double> expected;
  std::span<const double> actual;
  const Tolerance& tolerance;  ///< for one value at a time
};

/// Actual minus expected, at the step with the worst value, or else the last.
struct Differences {
  fields::Frame frame;  ///< on the expected mesh; the worst field comes first
  std::optional<double> time;
  double severity = 0;
};

/// Any member may be empty.
struct Observer {
  std::function<void(const AlignedTables&)> on_tables;
  /// A printed value's own tolerance, or a field's at one time, or null.
  std::function<const Tolerance*(const Spot&)> tolerance_at;
  /// Each number or text of a cell, and each number of a text. The mismatch is null if it passes.
  std::function<void(const Spot&, const Word& expected, const Word& actual, const Mismatch*)>
      on_word;
  std::function<void(const ValuePairs&)> on_values;
  Differences* differences = nullptr;

  [[nodiscard]] bool follows_words() const { return tolerance_at || on_word; }
};

}  // namespace reprove
