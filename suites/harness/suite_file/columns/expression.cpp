#include "reprove/harness/suite_file/columns/expression.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "reprove/harness/analysis/permutation.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/columns/extrapolations.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"

namespace reprove::suite_file {
namespace {

using Value = std::optional<Recipe<double>>;

Recipe<double> constant(double value) {
  return {{}, [value](const Outputs&) { return value; }};
}

Column combined(const std::shared_ptr<const formulas::Evaluator>& formula,
                const std::vector<Term>& operands) {
  return [=](std::size_t row, const Choices& choices) -> Value {
    std::vector<Recipe<double>> inputs;
    for (const Term& operand : operands) {
      Value input = operand.values(row, choices);
      if (!input) return std::nullopt;
      inputs.push_back(std::move(*input));
    }
    return then(gather(std::move(inputs)), [formula](const std::vector<double>& values) {
      const auto is_finite = [](double value) { return std::isfinite(value); };
      return std::ranges::all_of(values, is_finite) ? (*formula)(values) : std::nan("");
    });
  };
}

// Each study's recipe is made once, or a long table would take the square of its rows.
Term per_study(const std::string& text, const std::shared_ptr<const Studies>& studies,
               const std::function<Value(const Study&, const Choices&)>& make) {
  const auto made = std::make_shared<std::map<std::pair<const Study*, Choices>, Value>>();
  return {text,
          [=](std::size_t row, const Choices& choices) {
            const std::pair key(&studies->of(row), choices);
            if (!made->contains(key)) {
              const Value value = make(*key.first, choices);
              made->emplace(key, value ? Value(derived_once(*value)) : value);
            }
            return made->at(key);
          },
          true};
}

using Numbers = std::vector<double>;

// Only the first rows may lack a value. The window may be empty, and then takes every row.
Value over_rows(const Column& values, const Column& window, const Study& study,
                const Choices& choices, const std::function<double(const Numbers&)>& function) {
  std::vector<Recipe<double>> pairs;
  for (const std::size_t row : study.rows) {
    Value value = values(row, choices);
    Value counts = window ? window(row, choices) : constant(1);
    if (!(value && counts) && !pairs.empty()) return std::nullopt;
    if (value && counts) pairs.insert(pairs.end(), {std::move(*value), std::move(*counts)});
  }
  if (pairs.empty()) return std::nullopt;
  return then(gather(std::move(pairs)), [function](const Numbers& found) {
    if (std::ranges::any_of(found, [](double value) { return std::isnan(value); }))
      return std::nan("");
    Numbers taken;
    for (std::size_t i = 0; i < found.size(); i += 2) {
      if (found[i + 1] != 0) taken.push_back(found[i]);
    }
    return function(taken);
  });
}

double summary(const std::string& function, const std::string& text, const Numbers& values) {
  if (values.size() < (function == "spread" ? 2 : 1))
    throw Error("{} has {} to go by", text, counted(values.size(), "row"));
  if (function == "mean") return mean_of(values);
  if (function == "spread") return spread_among(values);
  return function == "highest" ? std::ranges::max(values) : std::ranges::min(values);
}

double estimate(const std::string& function, const std::string& text, const Extrapolation& found) {
  if (found.trend != Trend::monotone) throw Error("{}: {}", text, found.warnings.at(0));
  if (function == "gci") return found.gci().value_or(HUGE_VAL);
  return function == "limit" ? found.richardson.value().limit : found.richardson.value().order;
}

// NOLINTBEGIN(misc-no-recursion): the text is short
class Binder {
 public:
  Binder(const Place& place, const Sheet& sheet, const Bindings& variables)
      : place_(place), sheet_(sheet), variables_(variables) {}

  Expression bind(const Syntax& syntax) && {
    result_.text = syntax.value;
    for (const Syntax& operand : syntax.operands)
      operand.formula ? add_function(operand) : add_name(operand.value);
    result_.values = combined(syntax.formula, operands_);
    result_.is_per_study = std::ranges::all_of(operands_, &Term::is_per_study);
    return std::move(result_);
  }

 private:
  void add_constant(const std::string& name, double value) {
    operands_.push_back(
        {name, [value](std::size_t, const Choices&) { return constant(value); }, true});
  }

  void add_term(const Term& term) {
    operands_.push_back(term);
    if (std::ranges::count(result_.terms, term.text, &Term::text) == 0)
      result_.terms.push_back(term);
  }

  void add_name(const std::string& name) {
    const TableShape& shape = sheet_.shape();
    const auto variable = variables_.find(name);
    if (const auto keys = columns_named(shape.row_keys, name);
        !keys.empty() && std::ranges::count(shape.columns, name) == 0) {
      operands_.push_back(row_key(keys[0]));
    } else if (variable == variables_.end() && name == "pi") {
      add_constant(name, std::numbers::pi);
    } else if (!columns_named(shape.columns, name).empty()) {
      const std::size_t column = sheet_.column_named(place_, name);
      result_.columns.insert(column);
      add_term({name, sheet_.column(column)});
    } else if (variable != variables_.end()) {
      add_constant(name, number_in(variable->second, name));
    } else {
      Strings valid = shape.columns;
      valid.insert(valid.end(), shape.row_keys.begin(), shape.row_keys.end());
      throw place_.error(unknown_name("name", name, valid) +
                         ". A name with a blank or a sign goes in [brackets]");
    }
  }

  [[nodiscard]] double number_in(const std::string& label, const std::string& name) const {
    const auto number = parse_number(label);
    if (!number)
      throw place_.lack(
          fmt::format("{} is '{}', which is no number", name, one_line(unmarked(label))));
    return number->value;
  }

  [[nodiscard]] Term row_key(std::size_t key) const {
    const std::string& name = sheet_.shape().row_keys[key];
    const auto values = std::make_shared<std::vector<double>>();
    bool is_per_study = true;
    for (const Strings& row : sheet_.shape().rows) values->push_back(number_in(row[key], name));
    for (std::size_t row = 0; row < values->size(); ++row)
      is_per_study = is_per_study && (*values)[row] == (*values)[sheet_.studies->of(row).rows[0]];
    return {name, [values](std::size_t row, const Choices&) { return constant((*values)[row]); },
            is_per_study};
  }

  void add_function(const Syntax& call) {
    const Expression inner = bind_expression(call, sheet_, variables_);
    result_.columns.insert(inner.columns.begin(), inner.columns.end());
    if (call.function.empty()) return add_term(inner);
    const Expression window =
        call.window.empty() ? Expression{} : bind_expression(call.window[0], sheet_, variables_);
    result_.columns.insert(window.columns.begin(), window.columns.end());
    add_term(function_of(call.function, inner, window));
  }

  [[nodiscard]] Term function_of(const std::string& name, const Term& inner,
                                 const Term& window) const {
    const std::string text =
        fmt::format("{}({}{}{})", name, inner.text, window.values ? ", " : "", window.text);
    const std::shared_ptr<const Studies> studies = sheet_.studies;
    const Column values = inner.values;
    if (is_among(name, {"finest", "lowest", "highest", "mean", "spread"})) {
      return per_study(text, studies, [=](const Study& study, const Choices& choices) {
        return name == "finest" ? values(study.rows.back(), choices)
                                : over_rows(values, window.values, study, choices,
                                            std::bind_front(summary, name, text));
      });
    }
    if (name != "previous") studies->require_steps(place_);
    if (is_among(name, {"limit", "gci", "apparent_order"})) {
      return per_study(
          text, studies, [=, place = place_](const Study& study, const Choices& choices) {
            return then(extrapolation_of(values, *studies, study, choices, place),
                        [=](const Extrapolation& found) { return estimate(name, text, found); });
          });
    }
    return {text,
            [=, is_order = name == "order"](std::size_t row, const Choices& choices) -> Value {
              const auto before = studies->previous(row);
              if (!before) return std::nullopt;
              return is_order ? order_between(values, *studies, *before, row, choices)
                              : values(*before, choices);
            }};
  }

  const Place& place_;
  const Sheet& sheet_;
  const Bindings& variables_;
  std::vector<Term> operands_;
  Expression result_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion)
Expression bind_expression(const Syntax& syntax, const Sheet& sheet, const Bindings& variables) {
  return Binder(syntax, sheet, variables).bind(syntax);
}

}  // namespace reprove::suite_file
