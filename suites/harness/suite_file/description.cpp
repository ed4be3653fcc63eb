#include "reprove/harness/suite_file/description.hpp"

#include <set>

namespace reprove::suite_file {

Tolerances ToleranceDescription::by_column() const {
  Tolerances tolerances{static_cast<const Tolerance&>(*this)};
  for (const ColumnTolerance& own : columns) tolerances.columns.emplace_back(own.name, own);
  return tolerances;
}

Strings TableDescription::names_in_use() const {
  std::set<std::string> names;
  const auto add = [&](const Strings& more) { names.insert(more.begin(), more.end()); };
  for (const Syntax& column : derived) add(column.names());
  for (const Syntax& condition : require) add(condition.names());
  for (const OrderDescription& order : orders) {
    for (const Text& narrowing : order.path) names.insert(narrowing.key);
    if (order.expression) add(order.expression->names());
  }
  add(values_of(extrapolate));
  if (step) names.insert(step->value);
  if (cells) names.insert(cells->value);
  if (group) add(values_of(*group));
  for (const PlotDescription& plot : plots.value_or(std::vector<PlotDescription>{})) {
    add(values_of(plot.of));
    if (plot.against) names.insert(plot.against->value);
  }
  return {names.begin(), names.end()};
}

}  // namespace reprove::suite_file
