// One benchmark's samples on both sides, as a row for its time and one for each counter.
#pragma once

#include <array>
#include <set>

#include "reprove/harness/bench/outcome.hpp"

namespace reprove::bench {

struct Row {
  Change change;  ///< with its verdict already, unless it is to be judged
  bool is_to_be_judged = false;
  std::array<std::vector<double>, 2> values;
  std::array<std::optional<Aggregate>, 2> aggregates;
  bool is_one_process = false;  ///< on either side
  bool is_echo = false;         ///< a rate that only repeats what the time says

  /// -1 if more is better.
  [[nodiscard]] int direction() const { return change.quantity == Quantity::rate ? -1 : 1; }
};

/// Either may be null. Whatever had to be done to make the sides comparable goes into `notes`.
std::vector<Row> rows_of(const Timing* before, const Timing* after, std::set<std::string>& notes);

}  // namespace reprove::bench
