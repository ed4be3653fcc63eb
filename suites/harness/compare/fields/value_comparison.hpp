// The values of two arrays, once they and their meshes have been matched.
#pragma once

#include <span>

#include "reprove/harness/compare/findings.hpp"
#include "reprove/harness/compare/meshes/mesh_matching.hpp"

namespace reprove::fields {

struct MatchedArrays {
  std::array<Array, 2> arrays;        ///< expected and actual; of one shape unless there are pairs
  std::array<std::string, 2> places;  ///< for messages
  std::string name;                   ///< for options
  const Pairs* rows = nullptr;
  Tolerance tolerance;
  bool is_exact = false;  ///< whatever the tolerance

  /// Where a value is, from its place in one of the arrays.
  std::function<std::string(std::size_t side, std::size_t index)> locate;

  /// Sees each batch of values; may be empty.
  std::function<void(std::span<const double> expected, std::span<const double> actual,
                     const Tolerance&)>
      watch;
};

struct ValueAccount {
  std::size_t filled = 0;  ///< values that both sides lack
  double severity = 0;     ///< of the worst
};

/// Counts the values in `column`, and keeps the worst. If asked, it gives actual minus
/// expected for each expected value. Holds only a box at a time, unless there are pairs.
ValueAccount compare_values(const MatchedArrays& matched, ColumnComparison& column,
                            Findings& findings, std::vector<double>* differences);

}  // namespace reprove::fields
