// Expected orders of convergence, as claims about a table's columns.
#include <algorithm>
#include <map>
#include <numeric>

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/analysis/errors/sampler.hpp"
#include "reprove/harness/check/error_probe.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/columns/expression.hpp"
#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"

namespace reprove::suite_file {
namespace {

// A slope through round-off, or through errors of different times, may be anything.
std::vector<double> telling_errors(const std::vector<ErrorSize>& sizes) {
  const auto is_round_off = [](const ErrorSize& size) {
    return std::abs(size.norm) < size.round_off;
  };
  if (std::ranges::all_of(sizes, is_round_off))
    throw Error(
        "the errors are at the round-off of the output, so the scheme holds this solution exactly, "
        "and shows no order. Choose one that is no polynomial, or write more digits");
  std::vector<double> norms;
  for (const ErrorSize& size : sizes) {
    const double last = sizes.back().time.value_or(0);
    if (std::abs(size.time.value_or(last) - last) > 0.2 * std::abs(last))
      throw Error("one run ends at t = {:g}, and another at t = {:g}; give 'time'", *size.time,
                  last);
    if (size.layout != sizes.back().layout)
      throw Error("one run's array fits {}, and another's {}; give 'axes'", size.layout,
                  sizes.back().layout);
    norms.push_back(size.norm);
  }
  return norms;
}

// For errors that a program prints itself; 0 unless it is given a manufactured solution.
double round_off_in(const Declaration& declaration) {
  const Bindings bindings = declaration.first_bindings();
  if (declaration.program->formulas_in_use(bindings).empty()) return 0;
  const equations::Equation& equation = *declaration.program->equation().with(bindings);
  equations::Derivation derivation(equation);
  std::optional<double> least;
  for (const auto* unknown : equation.all_in(equations::Section::solution)) {
    const double peak =
        equations::largest_of(sampled(derivation.value_of(*unknown).parts, equation));
    least = std::min(least.value_or(HUGE_VAL), equations::share_of_round_off * peak);
  }
  return least.value_or(0);
}

Claim order_claim(const std::string& subject, const Place& order, const ExpectedOrder& expected,
                  const std::vector<double>& steps, const Recipe<std::vector<double>>& errors) {
  if (steps.size() < 2)
    throw order.lack(
        fmt::format("an order needs two grids, and {} has {}", one_line(subject), steps.size()));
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
          .trial = Trial{then(errors, measure), verdict}};
}

using Indices = std::vector<std::size_t>;
/// By column and study.
using Expected = std::map<std::pair<std::size_t, std::size_t>, const OrderDescription*>;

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

void place_order(const OrderDescription& order, const Sheet& sheet, Indices columns,
                 Expected& expected) {
  Indices studies(sheet.studies->all.size());
  std::iota(studies.begin(), studies.end(), 0);
  for (const Text& child : order.path) {
    if (!columns_named(sheet.shape().columns, child.key).empty()) {
      columns = {sheet.column_named(child, child.key)};
    } else if (const Indices named = studies_named(child.key, *sheet.studies, studies);
               !named.empty()) {
      studies = named;
    } else {
      Strings valid = sheet.shape().columns;
      for (const std::size_t i : studies)
        valid.insert(valid.end(), sheet.studies->all[i].labels.begin(),
                     sheet.studies->all[i].labels.end());
      throw child.error(unknown_name(sheet.studies->all.size() > 1 ? "column or group" : "column",
                                     child.key, valid));
    }
  }
  for (const std::size_t column : columns) {
    for (const std::size_t study : studies) expected[{column, study}] = &order;
  }
}

double order_for(const Study& study, const OrderDescription& order, const Sheet& sheet,
                 const Bindings& variables) {
  if (!order.expression) return order.number;
  const Expression expression = bind_expression(*order.expression, sheet, variables);
  if (!expression.columns.empty() || !expression.is_per_study)
    throw order.error(
        "an expected order can only depend on the keys that tell groups apart; see 'cells', 'step' "
        "and 'group'");
  return expression.values(study.rows[0], {}).value().derive({});
}

}  // namespace

std::vector<Claim> order_claims(const Declaration& declaration, const Sheet& sheet) {
  const TableDescription& table = declaration.description;
  if (table.orders.empty()) return {};
  const TableShape& shape = sheet.shape();
  const Studies& studies = *sheet.studies;
  studies.require_steps(table.orders[0]);

  Indices errors;
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    if (sheet.spec.baseline_judges(column)) errors.push_back(column);
  }
  Expected expected;
  for (const OrderDescription& order : table.orders) place_order(order, sheet, errors, expected);

  const double round_off = round_off_in(declaration);
  std::vector<Claim> claims;
  for (const auto& [place, order] : expected) {
    const auto [column, study] = place;
    OrderAim aim{order_for(studies.all[study], *order, sheet, declaration.variables)};
    ErrorCurve curve{shape.columns[column] + studies.all[study].name};
    std::vector<Recipe<ErrorSize>> sizes;
    for (const std::size_t row : studies.all[study].rows) {
      const auto recipe = sheet.column(column)(row, {});
      if (!recipe)
        throw order->lack(
            fmt::format("an order needs a value at {}", shape.cell_name(shape.index(row, column))));
      curve.grids.push_back(studies.key_name + " = " + shape.rows[row][studies.key]);
      curve.errors.push_back(*recipe);
      aim.steps.push_back(studies.steps[row]);
      const auto& probe = aim.probes.emplace_back(sheet.cell(row, column).probe);
      sizes.push_back(probe ? probe->size : then(*recipe, [=](double error) {
        return ErrorSize{error, round_off};
      }));
    }
    claims.push_back(order_claim(curve.name, *order, {aim.order, table.order_tolerance}, aim.steps,
                                 then(gather(sizes), telling_errors)));
    claims.back().curve = std::make_shared<const ErrorCurve>(std::move(curve));
    if (aim.probes[0]) claims.back().aim = std::make_shared<const OrderAim>(aim);
  }
  return claims;
}

}  // namespace reprove::suite_file
