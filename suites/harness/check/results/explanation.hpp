// What `reprove explain` found out about one published table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove {

/// What the cells say about one convention, in one column.
struct ConventionFinding {
  enum class Role {
    no_effect,     ///< its options give the same numbers here
    needed,        ///< only options other than the first fit
    confirmed,     ///< only the first option fits
    undetermined,  ///< the first and others fit equally
  };
  std::string name;
  Role role = Role::no_effect;
  Strings options;  ///< those among the best fits
};

struct ColumnExplanation {
  std::string column;
  std::size_t tried = 0;
  std::size_t at_start = 0;  ///< cells reproduced with the first option of every convention
  std::size_t at_best = 0;
  std::vector<ConventionFinding> conventions;
  Strings equal_fits;        ///< the best combinations, if there are several with different numbers
  std::string holds_column;  ///< if another column's computation fits better than its own
  bool truncated = false;
  std::optional<double> factor;  ///< published over computed
  std::string factor_name;       ///< "sqrt(2)", "0.37"
  std::string closest;           ///< the combination, if the column is not explained
  double closest_miss = 0;

  /// Whether the best fit is worth speaking of.
  [[nodiscard]] bool is_explained() const { return 2 * at_best > tried; }
};

struct RankedCombination {
  std::string choices;
  std::size_t reproduced = 0;
  std::size_t tried = 0;
  double miss = 0;  ///< the median of each difference over the smaller of its two values
};

/// "off by 3.1%", "off by a factor of 2"
std::string describe_miss(double miss);

struct Explanation {
  Strings conclusions;  ///< in sentences
  std::vector<ColumnExplanation> columns;
  std::vector<RankedCombination> ranking;  ///< each combination used for all columns, best first
  std::size_t combinations = 0;
  std::size_t rows_tried = 0;
  std::size_t rows = 0;
  double budget = 0;  ///< seconds
  bool budget_ran_out = false;
};

}  // namespace reprove
