#pragma once

#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// What each column's cells are judged by, once its values are computed. A tolerance that speaks of
/// a column's peak or norm becomes one for a single cell.
struct ColumnTolerances {
  ColumnTolerances(const TableResult& table, const Tolerances& for_baseline);

  std::vector<Tolerance> published;
  std::vector<Tolerance> baseline;
};

/// Names the cells that were judged by a tolerance of their own, if there are any.
std::optional<std::string> note_on_own_tolerances(const TableSpec& spec, const TableResult& table);

}  // namespace reprove
