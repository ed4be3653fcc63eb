// Expected orders of convergence, as claims about a table's columns.
#include <algorithm>
#include <map>
#include <numeric>

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/columns/expression.hpp"
#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {
namespace {

Claim order_claim(const std::string& subject, const Node& order, const ExpectedOrder& expected,
                  const std::vector<double>& steps, const std::vector<Recipe<double>>& errors) {
  if (errors.size() < 2)
    throw order.error(
        fmt::format("an order needs two grids, and {} has {}", one_line(subject), errors.size()));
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
                                   expected.within, expected.order),
          .trial = Trial{then(gather(errors), measure), verdict}};
}

using Indices = std::vector<std::size_t>;
using Expected = std::map<std::pair<std::size_t, std::size_t>, const Node*>;  // by column and study

Indices studies_named(const std::string& name, const Studies& studies, const Indices& among) {
  Indices found;
  for (const std::size_t i : among) {
    const Strings& labels = studies.all[i].labels;
    const auto is_it = [&](const std::string& label) {
      return label_key(label) == label_key(name);
    };
    if (std::ranges::any_of(labels, is_it)) found.push_back(i);
  }
  return found;
}

// Each key of a table narrows the columns or the studies that its value speaks of.
// NOLINTNEXTLINE(misc-no-recursion): a document's depth is limited
void gather_orders(const Node& order, const Sheet& sheet, const Indices& columns,
                   const Indices& studies, Expected& expected) {
  if (order.kind != Node::Kind::table) {
    for (const std::size_t column : columns) {
      for (const std::size_t study : studies) expected[{column, study}] = &order;
    }
    return;
  }
  if (order.children.empty()) throw order.error(fmt::format("'{}' is empty", one_line(order.key)));
  for (const Node& child : order.children) {
    if (!columns_named(sheet.shape().columns, child.key).empty()) {
      gather_orders(child, sheet, {sheet.column_named(child, child.key)}, studies, expected);
    } else if (const Indices named = studies_named(child.key, *sheet.studies, studies);
               !named.empty()) {
      gather_orders(child, sheet, columns, named, expected);
    } else {
      Strings valid = sheet.shape().columns;
      for (const std::size_t i : studies)
        valid.insert(valid.end(), sheet.studies->all[i].labels.begin(),
                     sheet.studies->all[i].labels.end());
      throw child.error(unknown_name(sheet.studies->all.size() > 1 ? "column or group" : "column",
                                     child.key, valid));
    }
  }
}

double order_for(const Study& study, const Node& order, const Sheet& sheet,
                 const Bindings& variables) {
  if (order.kind != Node::Kind::text) return order.number(-100, 100);
  const Expression expression = read_expression(order, sheet, variables);
  if (!expression.columns.empty() || !expression.is_per_study)
    throw order.error(
        "an expected order can only depend on the keys that tell groups apart; see 'cells', 'step' "
        "and 'group'");
  return expression.values(study.rows[0], {}).value().derive({});
}

}  // namespace

std::vector<Claim> order_claims(const Declaration& declaration, const Sheet& sheet) {
  const Node& table = declaration.node;
  const Node* order = table.find("order");
  if (order == nullptr) return {};
  const TableShape& shape = sheet.shape();
  const Studies& studies = *sheet.studies;
  studies.require_steps(*order);
  const Node* tolerance = table.find("order_tolerance");
  const double within = tolerance != nullptr ? tolerance->number(0, 100) : ExpectedOrder().within;

  Indices errors;
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    if (sheet.spec.baseline_judges(column)) errors.push_back(column);
  }
  Indices every_study(studies.all.size());
  std::iota(every_study.begin(), every_study.end(), 0);
  Expected expected;
  gather_orders(*order, sheet, errors, every_study, expected);

  std::vector<Claim> claims;
  for (const auto& [place, node] : expected) {
    const auto [column, study] = place;
    std::vector<double> steps;
    std::vector<Recipe<double>> values;
    for (const std::size_t row : studies.all[study].rows) {
      const auto recipe = sheet.column(column)(row, {});
      if (!recipe)
        throw order->error(
            fmt::format("an order needs a value at {}", shape.cell_name(shape.index(row, column))));
      steps.push_back(studies.steps[row]);
      values.push_back(*recipe);
    }
    claims.push_back(
        order_claim(shape.columns[column] + studies.all[study].name, *node,
                    {order_for(studies.all[study], *node, sheet, declaration.variables), within},
                    steps, values));
  }
  return claims;
}

}  // namespace reprove::suite_file
