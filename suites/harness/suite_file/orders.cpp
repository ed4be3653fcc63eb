// Expected orders of convergence, as claims about a table's columns.
#include <algorithm>
#include <map>
#include <set>

#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/tables/convergence.hpp"

namespace reprove::suite_file {
namespace {

using Study = std::vector<std::size_t>;  // rows, coarse to fine

// If grids repeat, the other row keys tell the studies apart.
std::map<std::string, Study> studies(const TableShape& shape, const RowResolution& resolution) {
  const auto& steps = resolution.steps;
  const bool repeats = std::set(steps.begin(), steps.end()).size() < steps.size();
  std::map<std::string, Study> all;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    std::string others;
    for (std::size_t key = 0; repeats && key < shape.row_keys.size(); ++key) {
      if (key != resolution.key)
        others += fmt::format(", {} = {}", shape.row_keys[key], shape.rows[row][key]);
    }
    all[others].push_back(row);
  }
  for (auto& [name, rows] : all)
    std::ranges::sort(rows, std::greater(), [&](std::size_t row) { return steps[row]; });
  return all;
}

Claim order_claim(const std::string& subject, const Node& order, double within,
                  const std::vector<double>& steps, const std::vector<Recipe<double>>& errors) {
  if (errors.size() < 2)
    throw order.error(
        fmt::format("an order needs two grids, and {} has {}", one_line(subject), errors.size()));
  const ExpectedOrder expected{order.number(-100, 100), within};
  const auto measure = [=](const std::vector<double>& values) {
    const ObservedOrders observed = observed_orders(steps, values);
    return Measures{{"finest pair", observed.finest_order},
                    {"least squares", observed.fitted_order}};
  };
  const auto verdict = [=](const Measures& measures) {
    const bool is_met = expected.is_met_by(
        {.finest_order = measures.at(0).value, .fitted_order = measures.at(1).value});
    return is_met ? ClaimVerdict::holds : ClaimVerdict::refuted;
  };
  return {.id = "order of " + subject,
          .origin = "the suite file",
          .statement = fmt::format("Column {} converges with order {}.", subject, expected.order),
          .criterion = fmt::format("The order between the two finest grids is within {} of {}.",
                                   within, expected.order),
          .trial = Trial{then(gather(errors), measure), verdict}};
}

}  // namespace

RowResolution row_resolution(const Node& table, const TableShape& shape) {
  const Node* step = table.find("step");
  const Node* cells = table.find("cells");
  if (step != nullptr && cells != nullptr) throw cells->error("give 'step' or 'cells', not both");
  const Node* named = step != nullptr ? step : cells;
  const std::size_t key = named != nullptr ? named->one_of(shape.row_keys) : 0;
  Strings labels;
  for (const Strings& row : shape.rows) labels.push_back(row[key]);
  const Refinement said = step != nullptr    ? Refinement::step
                          : cells != nullptr ? Refinement::count
                                             : Refinement::unsaid;
  const Resolution resolution = read_resolution(key, shape.row_keys[key], labels, said);
  std::vector<double> steps;
  for (const std::string& label : labels) {
    const std::optional<double> found = resolution.step(label);
    if (!found) return {key};
    steps.push_back(*found);
  }
  return {key, steps, resolution.looks_like_levels};
}

std::vector<Claim> order_claims(const Node& table, const TableSpec& spec) {
  const Node* order = table.find("order");
  if (order == nullptr) return {};
  const TableShape& shape = spec.shape;
  const RowResolution resolution = row_resolution(table, shape);
  if (resolution.steps.empty()) {
    throw order->error(fmt::format(
        "an order needs positive numbers in '{}'; name another row key with 'step' or 'cells'",
        one_line(shape.row_keys[resolution.key])));
  }
  if (resolution.looks_like_levels) {
    throw order->error(
        fmt::format("'{}' looks like levels of refinement; name the row key that is a step or a "
                    "count with 'step' or 'cells'",
                    one_line(shape.row_keys[0])));
  }
  const Node* tolerance = table.find("order_tolerance");
  const double within = tolerance != nullptr ? tolerance->number(0, 100) : ExpectedOrder().within;

  std::map<std::size_t, const Node*> expected;
  for (std::size_t column = 0; order->kind != Node::Kind::table && column < shape.columns.size();
       ++column)
    expected[column] = order;
  for (const Node& column :
       order->kind == Node::Kind::table ? order->children : std::vector<Node>{}) {
    expected[column_named(column, column.key, shape)] = order->find(column.key);
  }
  if (expected.empty()) throw order->error("'order' is empty");

  std::vector<Claim> claims;
  for (const auto& [column, node] : expected) {
    for (const auto& [others, rows] : studies(shape, resolution)) {
      std::vector<double> steps;
      std::vector<Recipe<double>> errors;
      for (const std::size_t row : rows) {
        const auto& recipe = spec.cells[shape.index(row, column)].recipe;
        if (!recipe)
          throw order->error(fmt::format("an order needs a value at {}",
                                         shape.cell_name(shape.index(row, column))));
        steps.push_back(resolution.steps[row]);
        errors.push_back(*recipe);
      }
      claims.push_back(order_claim(shape.columns[column] + others, *node, within, steps, errors));
    }
  }
  return claims;
}

}  // namespace reprove::suite_file
