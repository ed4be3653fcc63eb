// How a table's rows form refinement studies: the keys step, cells, dimensions and group.
#pragma once

#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/suite_file/description.hpp"

namespace reprove::suite_file {

struct Study {
  std::string name;               ///< ", degree = 2"; empty if the table has no groups
  Strings labels;                 ///< of the group's keys
  std::vector<std::size_t> rows;  ///< coarse to fine, or in the table's order without steps
};

struct Studies {
  /// Throws Error.
  Studies(const TableDescription& table, const TableShape& shape);

  /// Throws Error at that line unless every row has a step.
  void require_steps(const Place& asking) const;
  [[nodiscard]] bool has_steps() const { return !steps.empty() && !looks_like_levels; }

  /// The row before it in its study.
  [[nodiscard]] std::optional<std::size_t> previous(std::size_t row) const;
  [[nodiscard]] const Study& of(std::size_t row) const { return all[places[row].first]; }

  std::size_t key = 0;  ///< the row key that says how fine a row is
  std::string key_name;
  std::vector<double> steps;  ///< none unless that key is a positive number in every row
  bool looks_like_levels = false;
  std::vector<Study> all;
  std::vector<std::pair<std::size_t, std::size_t>> places;  ///< of each row: its study, and there
};

}  // namespace reprove::suite_file
