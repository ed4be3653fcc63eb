#include "reprove/harness/suite_file/columns/sheet.hpp"

#include <cmath>
#include <utility>

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {

Sheet::Sheet(const TableDescription& declared, TableSpec given)
    : spec(std::move(given)), studies(std::make_shared<const Studies>(declared, spec.shape)) {
  const std::size_t width = spec.shape.columns.size();
  const auto cells = std::make_shared<const std::vector<Cell>>(std::exchange(spec.cells, {}));
  const auto variant = std::make_shared<const decltype(spec.variant)>(spec.variant);
  cells_.resize(width);
  for (std::size_t i = 0; i < cells->size(); ++i) cells_[i % width].push_back((*cells)[i]);
  for (std::size_t index = 0; index < width; ++index) {
    columns_.emplace_back([=](std::size_t row, const Choices& choices) {
      const std::optional<Recipe<double>>& usual = (*cells)[row * width + index].recipe;
      return usual && !choices.empty() ? (*variant)(row, index, choices) : usual;
    });
  }
}

std::size_t Sheet::add(const Place& asking, const std::string& name, Column values,
                       const std::string& source) {
  if (!columns_named(shape().columns, name).empty() ||
      !columns_named(shape().row_keys, name).empty())
    throw asking.error(fmt::format("there is already a column '{}'", one_line(name)));
  std::vector<Cell>& cells = cells_.emplace_back();
  for (std::size_t row = 0; row < shape().rows.size(); ++row) {
    Cell& cell = cells.emplace_back(
        Cell{.recipe = values(row, {}), .source = [source](const Outputs&) { return source; }});
    cell.is_blank = !cell.recipe;
  }
  spec.shape.columns.push_back(name);
  columns_.push_back(std::move(values));
  return columns_.size() - 1;
}

std::size_t Sheet::column_named(const Place& asking, const std::string& name) const {
  const std::vector<std::size_t> found = columns_named(shape().columns, name);
  if (found.empty()) throw asking.error(unknown_name("column", name, shape().columns));
  if (found.size() > 1) throw asking.error(which_column(name, found.size()));
  return found[0];
}

TableSpec Sheet::finish() && {
  for (std::size_t row = 0; row < shape().rows.size(); ++row) {
    for (std::vector<Cell>& cells : cells_) spec.cells.push_back(std::move(cells[row]));
  }
  spec.variant = [columns = std::move(columns_)](std::size_t row, std::size_t index,
                                                 const Choices& choices) {
    const Recipe<double> none{{}, [](const Outputs&) { return std::nan(""); }};
    return columns[index](row, choices).value_or(none);
  };
  return std::move(spec);
}

std::optional<Recipe<double>> order_between(const Column& errors, const Studies& studies,
                                            std::size_t a, std::size_t b, const Choices& choices) {
  const auto first = errors(a, choices);
  const auto second = errors(b, choices);
  if (!first || !second) return std::nullopt;
  return then(
      gather<double>({*first, *second}),
      [steps = std::vector{studies.steps[a], studies.steps[b]}](const std::vector<double>& pair) {
        return observed_orders(steps, pair).finest_order;
      });
}

}  // namespace reprove::suite_file
