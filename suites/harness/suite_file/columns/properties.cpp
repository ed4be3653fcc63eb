// The keys derived and require.
#include <algorithm>
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/columns/expression.hpp"
#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::size_t most_rows_shown = 8;

/// For each row, the condition and then each of its terms.
using RowValues = std::vector<std::vector<double>>;

// Rows that fail come first, and then the finest.
Measures measures_of(const RowValues& rows, const Strings& places, const Strings& terms) {
  std::vector<std::size_t> failing;
  std::vector<std::size_t> passing;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (std::isnan(rows[i][0])) throw Error("it has no value{}", places[i]);
    (rows[i][0] == 0 ? failing : passing).push_back(i);
  }
  Measures measures{{"rows that fail", static_cast<double>(failing.size()), {}, 7}};
  passing.erase(passing.begin(),
                passing.end() - std::min<std::ptrdiff_t>(std::ssize(passing), most_rows_shown));
  failing.resize(std::min(failing.size(), most_rows_shown));
  const int digits = failing.empty() ? 7 : 16;  // a value may fail by round-off
  for (const std::size_t i : failing.empty() ? passing : failing) {
    for (std::size_t k = 0; k < terms.size(); ++k)
      measures.push_back({terms[k] + places[i], rows[i][k + 1], {}, digits});
  }
  return measures;
}

std::string place_of(std::size_t row, const TableShape& shape) {
  Strings parts;
  for (std::size_t key = 0; key < shape.row_keys.size(); ++key)
    parts.push_back(shape.row_keys[key] + " = " + shape.rows[row][key]);
  return " at " + join(parts);
}

// A program's column may lack its first value, as one of changes does, and an order that comes from
// three grids its second too. Any other blank is a value that the run has failed to give.
// NOLINTNEXTLINE(misc-no-recursion): a column is derived only from earlier ones
bool lacks_value(std::size_t column, const Study& study, std::size_t place, const Sheet& sheet) {
  if (const auto found = sheet.spec.ingredients.find(column);
      found != sheet.spec.ingredients.end()) {
    for (const std::size_t ingredient : found->second) {
      if (lacks_value(ingredient, study, place, sheet)) return true;
    }
    return false;
  }
  const std::string name = lower_case(sheet.shape().columns[column]);
  const bool is_order = contains(name, "order") || contains(name, "eoc");
  return place > (is_order ? 1 : 0) && !sheet.column(column)(study.rows[place], {});
}

// The first row of the study in which one of the condition's columns does.
std::optional<std::size_t> first_gap(const Expression& condition, const Study& study,
                                     const Sheet& sheet) {
  for (std::size_t place = 0; place < study.rows.size(); ++place) {
    for (const std::size_t column : condition.columns) {
      if (lacks_value(column, study, place, sheet)) return study.rows[place];
    }
  }
  return std::nullopt;
}

Claim required(const Syntax& syntax, const Sheet& sheet, const Bindings& variables) {
  const Expression condition = bind_expression(syntax, sheet, variables);
  syntax.require_condition(!condition.columns.empty());
  std::vector<Recipe<std::vector<double>>> rows;
  Strings places;
  for (const Study& study : sheet.studies->all) {
    if (const auto gap = first_gap(condition, study, sheet)) {
      places.push_back(place_of(*gap, sheet.shape()));
      rows.push_back({{}, [](const Outputs&) { return std::vector{std::nan("")}; }});
      continue;
    }
    bool has_begun = false;
    for (const std::size_t row :
         condition.is_per_study ? std::vector{study.rows.back()} : study.rows) {
      const auto met = condition.values(row, {});
      // Only the first rows may lack a value, as an order does. Later, a run has probably blown up.
      if (!met && !has_begun && !condition.is_per_study) continue;
      has_begun = true;
      places.push_back(condition.is_per_study ? study.name : place_of(row, sheet.shape()));
      if (!met) {
        rows.push_back({{}, [](const Outputs&) { return std::vector{std::nan("")}; }});
        continue;
      }
      std::vector values{*met};
      for (const Term& term : condition.terms) values.push_back(term.values(row, {}).value());
      rows.push_back(gather(std::move(values)));
    }
  }
  if (rows.empty())
    throw syntax.lack(fmt::format("no row has the values for '{}'", one_line(condition.text)));

  Strings terms;
  for (const Term& term : condition.terms) terms.push_back(term.text);
  const std::size_t all =
      condition.is_per_study ? sheet.studies->all.size() : sheet.shape().rows.size();
  const char* unit = condition.is_per_study ? "group" : "row";
  return {.id = condition.text,
          .origin = "the suite file",
          .statement = condition.text,
          .criterion = rows.size() == all
                           ? fmt::format("It must be so in every {}.", unit)
                           : fmt::format("It must be so in the {} of {} with those values.",
                                         rows.size(), counted(all, unit)),
          .trial = Trial{
              then(gather(std::move(rows)),
                   [=](const RowValues& values) { return measures_of(values, places, terms); }),
              [](const Measures& measures) {
                return measures.at(0).value == 0 ? ClaimVerdict::holds : ClaimVerdict::refuted;
              }}};
}

}  // namespace

void add_derived_columns(const Declaration& declaration, Sheet& sheet) {
  for (const Syntax& syntax : declaration.description.derived) {
    const Expression expression = bind_expression(syntax, sheet, declaration.variables);
    const std::size_t added = sheet.add(syntax, syntax.key, expression.values, expression.text);
    sheet.spec.roles[added] = ColumnRole::ingredient;
    sheet.spec.ingredients[added].assign(expression.columns.begin(), expression.columns.end());
    for (const std::size_t column : expression.columns)
      sheet.spec.roles.try_emplace(column, ColumnRole::ingredient);
  }
}

std::vector<Claim> required_claims(const Declaration& declaration, const Sheet& sheet) {
  std::vector<Claim> claims;
  for (const Syntax& syntax : declaration.description.require)
    claims.push_back(required(syntax, sheet, declaration.variables));
  return claims;
}

}  // namespace reprove::suite_file
