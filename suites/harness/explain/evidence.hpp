// The values computed so far, and how well each way of reading a column fits them.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "reprove/harness/check/suite.hpp"

namespace reprove::search {

/// One column's computation under one combination of conventions.
struct Candidate {
  std::size_t column = 0;
  std::size_t combination = 0;
  std::map<std::size_t, double> values;  ///< by row; NaN where the run failed
  std::string error;                     ///< the first failure
  bool dropped = false;
};

/// A way in which a published column may have come about.
struct Fit {
  /// From the least far-fetched to the most.
  enum class Kind { plain, other_column, truncated, factor };

  const Candidate* candidate = nullptr;
  Kind kind = Kind::plain;
  std::vector<std::size_t> rows;  ///< those that it reproduces
  double lowest_factor = 1;
  double highest_factor = 1;

  /// A factor is fitted, so the first cell that it reproduces is no evidence.
  [[nodiscard]] int score() const {
    return static_cast<int>(rows.size()) - (kind == Kind::factor ? 1 : 0);
  }
};

struct Evidence {
  const TableSpec& spec;
  const TableResult& published;
  std::vector<Choices> combinations;  ///< the first has every first option
  std::vector<Candidate> candidates;  ///< column by column, in the order of the combinations
  std::vector<std::size_t> rows_tried;

  [[nodiscard]] const Candidate& candidate(std::size_t column, std::size_t combination) const {
    return candidates[column * combinations.size() + combination];
  }

  /// Null if the cell has no published value, or the suite does not compute it.
  [[nodiscard]] const Number* printed(std::size_t row, std::size_t column) const;

  /// The rows tried in which this column has a published value.
  [[nodiscard]] std::size_t cells_tried(std::size_t column) const;

  [[nodiscard]] Fit fit(const Candidate& candidate, std::size_t column, Fit::Kind kind) const;

  /// For each published cell tried, the difference over the smaller of the two values; infinite
  /// where the run failed.
  [[nodiscard]] std::vector<double> misses(const Candidate& candidate) const;

  /// The column's own candidate with the least typical miss, among those that were not dropped.
  [[nodiscard]] const Candidate& closest(std::size_t column) const;

  /// Every fit of every candidate to a published column.
  [[nodiscard]] std::vector<Fit> fits(std::size_t column) const;

  /// Those with the best score and, among them, the least far-fetched kind.
  [[nodiscard]] std::vector<Fit> best_fits(std::size_t column) const;
};

/// The median, so that one misprint does not decide; infinite for none.
double typical(std::vector<double> misses);

}  // namespace reprove::search
