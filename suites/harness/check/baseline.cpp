#include "reprove/harness/check/baseline.hpp"

#include "reprove/harness/tables/versioned.hpp"

namespace reprove {

TableShape baseline_shape(const Suite& suite) {
  if (suite.table) return suite.table->shape;
  return {.row_keys = {"claim", "measure"}, .columns = {"value"}};
}

std::optional<GoldenTable> read_baseline(const Suite& suite) {
  if (!suite.baseline || !std::filesystem::exists(*suite.baseline)) return std::nullopt;
  const TableShape shape = baseline_shape(suite);
  return GoldenTable(read_versioned(*suite.baseline, baseline_kind), shape.row_keys, shape.columns);
}

}  // namespace reprove
