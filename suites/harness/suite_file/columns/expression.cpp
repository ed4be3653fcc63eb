#include "reprove/harness/suite_file/columns/expression.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "reprove/harness/analysis/formula.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/columns/extrapolations.hpp"

namespace reprove::suite_file {
namespace {

using Value = std::optional<Recipe<double>>;

constexpr std::size_t longest_text = 1000;

bool is_in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

Recipe<double> constant(double value) {
  return {{}, [value](const Outputs&) { return value; }};
}

/// What is between the opening bracket that the text starts with, and its partner.
std::string_view take_bracketed(std::string_view& text, char close) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == text[0]) ++depth;
    if (text[i] != close || --depth > 0) continue;
    const std::string_view inside = text.substr(1, i - 1);
    text.remove_prefix(i + 1);
    return inside;
  }
  throw Error("a '{}' is missing", close);
}

Column combined(const std::shared_ptr<const Formula>& formula, const std::vector<Term>& operands) {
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

Value extreme_of(const Column& values, const Study& study, const Choices& choices,
                 bool is_highest) {
  std::vector<Recipe<double>> all;
  for (const std::size_t row : study.rows) {
    Value value = values(row, choices);
    if (!value && !all.empty()) return std::nullopt;
    if (value) all.push_back(std::move(*value));
  }
  if (all.empty()) return std::nullopt;
  return then(gather(std::move(all)), [is_highest](const std::vector<double>& found) {
    if (std::ranges::any_of(found, [](double value) { return std::isnan(value); }))
      return std::nan("");
    return is_highest ? std::ranges::max(found) : std::ranges::min(found);
  });
}

double estimate(const std::string& function, const std::string& text, const Extrapolation& found) {
  if (found.trend != Trend::monotone) throw Error("{}: {}", text, found.warnings.at(0));
  if (function == "gci") return found.gci().value_or(HUGE_VAL);
  return function == "limit" ? found.richardson.value().limit : found.richardson.value().order;
}

// NOLINTBEGIN(misc-no-recursion): the text is short
class Reader {
 public:
  Reader(const Node& node, const Sheet& sheet, const Bindings& variables)
      : node_(node), sheet_(sheet), variables_(variables) {}

  /// Each name, and each function of a column, becomes a variable of a Formula.
  Expression read(std::string_view text) && {
    result_.text = trim(text);
    while (!text.empty()) step(text);
    const auto formula = std::make_shared<const Formula>(rewritten_, operands_.size());
    result_.values = combined(formula, operands_);
    result_.is_condition = formula->is_condition();
    result_.is_per_study = std::ranges::all_of(operands_, &Term::is_per_study);
    return std::move(result_);
  }

 private:
  void step(std::string_view& text) {
    if (text[0] == '[') return add_name(std::string(take_bracketed(text, ']')));
    if (!is_in_name(text[0])) {
      rewritten_ += is_blank(text[0]) ? ' ' : text[0];
      return text.remove_prefix(1);
    }
    const std::string word(take_while(text, is_in_name));
    if (is_digit(word[0]) || rewritten_.ends_with('.')) {
      rewritten_ += word;
      return;
    }
    take_while(text, is_blank);
    if (!text.starts_with('(')) return add_name(word);
    if (is_among(word, {"previous", "finest", "lowest", "highest", "order", "decreasing",
                        "increasing", "limit", "gci", "apparent_order"}))
      return add_function(word, take_bracketed(text, ')'));
    if (!is_among(word,
                  {"abs",  "sqrt", "exp",  "log",  "ln",   "log2", "log10", "sin",  "cos", "tan",
                   "asin", "acos", "atan", "sinh", "cosh", "tanh", "sign",  "rint", "min", "max"}))
      throw Error("unknown function '{}'", word);
    rewritten_ += word;
  }

  void add_operand(Term operand) {
    rewritten_ += fmt::format(" v{} ", operands_.size());
    operands_.push_back(std::move(operand));
  }

  void add_term(const Term& term) {
    add_operand(term);
    if (std::ranges::count(result_.terms, term.text, &Term::text) == 0)
      result_.terms.push_back(term);
  }

  void add_name(const std::string& name) {
    const TableShape& shape = sheet_.shape();
    const auto variable = variables_.find(name);
    if (const auto keys = columns_named(shape.row_keys, name);
        !keys.empty() && std::ranges::count(shape.columns, name) == 0) {
      add_operand(row_key(keys[0]));
    } else if (variable == variables_.end() && name == "pi") {
      rewritten_ += " pi ";
    } else if (!columns_named(shape.columns, name).empty()) {
      const std::size_t column = sheet_.column_named(node_, name);
      result_.columns.insert(column);
      add_term({name, sheet_.column(column)});
    } else if (variable != variables_.end()) {
      const double value = number_in(variable->second, name);
      add_operand({name, [value](std::size_t, const Choices&) { return constant(value); }, true});
    } else {
      Strings valid = shape.columns;
      valid.insert(valid.end(), shape.row_keys.begin(), shape.row_keys.end());
      throw Error("{}. A name with a blank or a sign goes in [brackets]",
                  unknown_name("name", name, valid));
    }
  }

  static double number_in(const std::string& label, const std::string& name) {
    const auto number = parse_number(label);
    if (!number) throw Error("{} is '{}', which is no number", name, one_line(unmarked(label)));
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

  void add_function(const std::string& name, std::string_view argument) {
    const Expression inner = Reader(node_, sheet_, variables_).read(argument);
    result_.columns.insert(inner.columns.begin(), inner.columns.end());
    if (name != "decreasing" && name != "increasing") return add_term(function_of(name, inner));
    rewritten_ += '(';
    add_term(inner);
    rewritten_ += name == "decreasing" ? '<' : '>';
    add_term(function_of("previous", inner));
    rewritten_ += ')';
  }

  [[nodiscard]] Term function_of(const std::string& name, const Term& inner) const {
    const std::string text = fmt::format("{}({})", name, inner.text);
    const std::shared_ptr<const Studies> studies = sheet_.studies;
    const Column values = inner.values;
    if (is_among(name, {"finest", "lowest", "highest"})) {
      return per_study(text, studies, [=](const Study& study, const Choices& choices) {
        return name == "finest" ? values(study.rows.back(), choices)
                                : extreme_of(values, study, choices, name == "highest");
      });
    }
    if (name != "previous") studies->require_steps(node_);
    if (is_among(name, {"limit", "gci", "apparent_order"})) {
      return per_study(
          text, studies, [=, node = node_](const Study& study, const Choices& choices) {
            return then(extrapolation_of(values, *studies, study, choices, node),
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

  const Node& node_;
  const Sheet& sheet_;
  const Bindings& variables_;
  std::string rewritten_;
  std::vector<Term> operands_;
  Expression result_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Expression read_expression(const Node& node, const Sheet& sheet, const Bindings& variables) {
  const std::string& text = node.text();
  if (text.size() > longest_text)
    throw node.error(fmt::format("an expression may have {} characters", longest_text));
  try {
    return Reader(node, sheet, variables).read(text);
  } catch (const Error& error) {
    if (std::string_view(error.what()).starts_with(node.place)) throw;
    throw node.error(fmt::format("in '{}': {}", one_line(text), error.what()));
  }
}

}  // namespace reprove::suite_file
