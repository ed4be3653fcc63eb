// Tolerances for single cells, or for single numbers of a text.
#pragma once

#include <map>

#include "reprove/harness/compare/observer.hpp"

namespace reprove {

class OwnTolerances {
 public:
  struct Entry {
    std::size_t index = 0;  ///< in the order of adding
    Tolerance tolerance;
  };

  /// For that column, in every row that has all these labels.
  void add(const std::string& column, const RowLabels& labels, const Tolerance& tolerance);

  /// Those that fit the row. The last one counts.
  [[nodiscard]] std::vector<const Entry*> fitting(const std::string& column,
                                                  const RowLabels& labels) const;

  [[nodiscard]] bool empty() const { return count_ == 0; }

 private:
  std::map<Strings, std::multimap<std::string, Entry>> by_keys_;  ///< then by labels and column
  std::size_t count_ = 0;
};

}  // namespace reprove
