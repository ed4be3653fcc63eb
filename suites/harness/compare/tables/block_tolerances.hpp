// A column's peak and norm go by block, since a heading between rows may start another quantity.
#pragma once

#include "reprove/harness/compare/observer.hpp"

namespace reprove {

class BlockTolerances {
 public:
  explicit BlockTolerances(const AlignedTables& tables);

  /// Gives each column's tolerance for one value of this row, and returns where its block ends.
  std::size_t fill_in(std::size_t row, std::vector<Tolerance>& tolerances) const;

  /// The largest of the column's blocks, if its tolerance speaks of that.
  [[nodiscard]] std::optional<double> relative_l2(std::size_t column) const {
    return columns_[column].relative_l2;
  }

 private:
  struct Column {
    Tolerance tolerance;
    std::vector<double> absolute;  ///< for each block, if a peak or a norm allows more
    std::optional<double> relative_l2;
  };

  std::vector<std::size_t> ends_;
  std::vector<Column> columns_;
};

}  // namespace reprove
