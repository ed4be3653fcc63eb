#include "reprove/solvers/formulas/functions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "reprove/solvers/formulas/exact/exact.hpp"

namespace reprove::formulas {
namespace {

using Values = const double*;
using Simpler = std::optional<Expr>;

Expr square(Expr a) { return call("^", {a, a.graph().constant(2)}); }
Expr flat(Expr result, Arguments /*a*/, Arguments /*d*/) { return result.graph().constant(0); }

// Signs move outward, where a sum can take them up.
std::optional<Expr> without_sign(Expr a) {
  if (a.calls("u-")) return a.arguments()[0];
  return a.constant().value_or(0) < 0 ? std::optional(-a) : std::nullopt;
}

Simpler simpler_sum(Arguments a) {
  if (a[0].is(0)) return a[1];
  if (a[1].is(0)) return a[0];
  if (const auto positive = without_sign(a[1])) return a[0] - *positive;
  return std::nullopt;
}

Simpler simpler_difference(Arguments a) {
  if (a[0].is(0)) return -a[1];
  if (a[1].is(0)) return a[0];
  if (const auto positive = without_sign(a[1])) return a[0] + *positive;
  return std::nullopt;
}

Simpler simpler_product(Arguments a) {
  if (a[1].constant()) return a[1] * a[0];
  if (a[0].is(0)) return a[0];
  if (a[0].is(1)) return a[1];
  if (const auto positive = without_sign(a[0])) return -(*positive * a[1]);
  if (const auto positive = without_sign(a[1])) return -(a[0] * *positive);
  if (a[0].constant() && a[1].calls("*") && a[1].arguments()[0].constant())
    return (a[0] * a[1].arguments()[0]) * a[1].arguments()[1];
  return std::nullopt;
}

Simpler simpler_quotient(Arguments a) {
  if (a[0].is(0) || a[1].is(1)) return a[0];
  if (const auto positive = without_sign(a[0])) return -(*positive / a[1]);
  return std::nullopt;
}

Simpler simpler_power(Arguments a) {
  if (a[1].is(0)) return a[0].graph().constant(1);
  return a[1].is(1) ? Simpler(a[0]) : std::nullopt;
}

Simpler simpler_choice(Arguments a) {
  if (const auto condition = a[0].constant(); condition && !std::isnan(*condition))
    return a[*condition != 0 ? 1 : 2];
  return std::nullopt;
}

Expr chosen(Expr condition, Expr a, Expr b) { return a == b ? a : call("?", {condition, a, b}); }

std::vector<Function> operators() {
  const auto truth = [](std::string_view name, double (*value)(Values)) {
    return Function{name, 2, value, flat};
  };
  return {
      {"+", 2, [](Values v) { return v[0] + v[1]; },
       [](Expr, Arguments, Arguments d) { return d[0] + d[1]; }, simpler_sum},
      {"-", 2, [](Values v) { return v[0] - v[1]; },
       [](Expr, Arguments, Arguments d) { return d[0] - d[1]; }, simpler_difference},
      {"*", 2, [](Values v) { return v[0] * v[1]; },
       [](Expr, Arguments a, Arguments d) { return d[0] * a[1] + a[0] * d[1]; }, simpler_product},
      {"/", 2, [](Values v) { return v[0] / v[1]; },
       [](Expr r, Arguments a, Arguments d) { return (d[0] - r * d[1]) / a[1]; }, simpler_quotient},
      {"^", 2, [](Values v) { return std::pow(v[0], v[1]); },
       [](Expr r, Arguments a, Arguments d) {
         return a[1] * call("^", {a[0], -1 + a[1]}) * d[0] + r * call("log", {a[0]}) * d[1];
       },
       simpler_power},
      {"u-", 1, [](Values v) { return -v[0]; }, [](Expr, Arguments, Arguments d) { return -d[0]; },
       [](Arguments a) { return without_sign(a[0]); }},
      {"?", 3, [](Values v) { return v[0] != 0 ? v[1] : v[2]; },
       [](Expr, Arguments a, Arguments d) { return chosen(a[0], d[1], d[2]); }, simpler_choice},
      truth("<", [](Values v) { return v[0] < v[1] ? 1.0 : 0.0; }),
      truth("<=", [](Values v) { return v[0] <= v[1] ? 1.0 : 0.0; }),
      truth(">", [](Values v) { return v[0] > v[1] ? 1.0 : 0.0; }),
      truth(">=", [](Values v) { return v[0] >= v[1] ? 1.0 : 0.0; }),
      truth("==", [](Values v) { return v[0] == v[1] ? 1.0 : 0.0; }),
      truth("!=", [](Values v) { return v[0] != v[1] ? 1.0 : 0.0; }),
      truth("&&", [](Values v) { return v[0] != 0 && v[1] != 0 ? 1.0 : 0.0; }),
      truth("||", [](Values v) { return v[0] != 0 || v[1] != 0 ? 1.0 : 0.0; })};
}

std::vector<Function> elementary_functions() {
  using A = Arguments;
  return {
      {"sin", 1, [](Values v) { return std::sin(v[0]); },
       [](Expr, A a, A d) { return d[0] * call("cos", {a[0]}); }},
      {"cos", 1, [](Values v) { return std::cos(v[0]); },
       [](Expr, A a, A d) { return -(d[0] * call("sin", {a[0]})); }},
      {"tan", 1, [](Values v) { return std::tan(v[0]); },
       [](Expr r, A, A d) { return d[0] * (1 + square(r)); }},
      {"asin", 1, [](Values v) { return std::asin(v[0]); },
       [](Expr, A a, A d) { return d[0] / call("sqrt", {1 - square(a[0])}); }},
      {"acos", 1, [](Values v) { return std::acos(v[0]); },
       [](Expr, A a, A d) { return -d[0] / call("sqrt", {1 - square(a[0])}); }},
      {"atan", 1, [](Values v) { return std::atan(v[0]); },
       [](Expr, A a, A d) { return d[0] / (1 + square(a[0])); }},
      {"atan2", 2, [](Values v) { return std::atan2(v[0], v[1]); },
       [](Expr, A a, A d) { return (a[1] * d[0] - a[0] * d[1]) / (square(a[0]) + square(a[1])); }},
      {"sinh", 1, [](Values v) { return std::sinh(v[0]); },
       [](Expr, A a, A d) { return d[0] * call("cosh", {a[0]}); }},
      {"cosh", 1, [](Values v) { return std::cosh(v[0]); },
       [](Expr, A a, A d) { return d[0] * call("sinh", {a[0]}); }},
      {"tanh", 1, [](Values v) { return std::tanh(v[0]); },
       [](Expr r, A, A d) { return d[0] * (1 - square(r)); }},
      {"asinh", 1, [](Values v) { return std::asinh(v[0]); },
       [](Expr, A a, A d) { return d[0] / call("sqrt", {1 + square(a[0])}); }},
      {"acosh", 1, [](Values v) { return std::acosh(v[0]); },
       [](Expr, A a, A d) { return d[0] / call("sqrt", {-1 + square(a[0])}); }},
      {"atanh", 1, [](Values v) { return std::atanh(v[0]); },
       [](Expr, A a, A d) { return d[0] / (1 - square(a[0])); }},
      {"exp", 1, [](Values v) { return std::exp(v[0]); }, [](Expr r, A, A d) { return d[0] * r; }},
      {"log", 1, [](Values v) { return std::log(v[0]); },
       [](Expr, A a, A d) { return d[0] / a[0]; }},
      {"log10", 1, [](Values v) { return std::log10(v[0]); },
       [](Expr, A a, A d) { return std::numbers::log10e * d[0] / a[0]; }},
      {"sqrt", 1, [](Values v) { return std::sqrt(v[0]); },
       [](Expr r, A, A d) { return 0.5 * d[0] / r; }},
      {"erf", 1, [](Values v) { return std::erf(v[0]); },
       [](Expr, A a, A d) {
         return 2 * std::numbers::inv_sqrtpi * d[0] * call("exp", {-square(a[0])});
       }},
      {"abs", 1, [](Values v) { return std::abs(v[0]); },
       [](Expr, A a, A d) { return d[0] * call("sign", {a[0]}); }},
      {"min", 2, [](Values v) { return std::min(v[0], v[1]); },
       [](Expr, A a, A d) {
         return chosen(call("<", {a[1], a[0]}), d[1], d[0]);
       }},
      {"max", 2, [](Values v) { return std::max(v[0], v[1]); },
       [](Expr, A a, A d) {
         return chosen(call("<", {a[0], a[1]}), d[1], d[0]);
       }},
      {"floor", 1, [](Values v) { return std::floor(v[0]); }, flat}};
}

// Other languages lack these or differ on them, so they are written with the rest.
std::vector<Function> abbreviations() {
  const auto of = [](std::string_view name, std::size_t arity, Simpler (*meaning)(Arguments)) {
    return Function{.name = name, .arity = arity, .rewritten = meaning};
  };
  using A = Arguments;
  return {
      of("!", 1,
         [](A a) -> Simpler {
           return call("==", {a[0], a[0].graph().constant(0)});
         }),
      of("pow", 2,
         [](A a) -> Simpler {
           return call("^", {a[0], a[1]});
         }),
      of("ln", 1, [](A a) -> Simpler { return call("log", {a[0]}); }),
      of("log2", 1,
         [](A a) -> Simpler { return call("log", {a[0]}) / a[0].graph().constant(std::log(2)); }),
      of("sech", 1, [](A a) -> Simpler { return 1 / call("cosh", {a[0]}); }),
      of("sign", 1,
         [](A a) -> Simpler {
           const Expr zero = a[0].graph().constant(0);
           return call(">", {a[0], zero}) - call("<", {a[0], zero});
         }),
      of("ceil", 1, [](A a) -> Simpler { return -call("floor", {-a[0]}); }),
      of("rint", 1, [](A a) -> Simpler { return call("floor", {0.5 + a[0]}); }),
      of("round", 1,
         [](A a) -> Simpler { return call("sign", {a[0]}) * call("rint", {call("abs", {a[0]})}); }),
      of("mod", 2, [](A a) -> Simpler { return a[0] - a[1] * call("floor", {a[0] / a[1]}); })};
}

}  // namespace

const Function* find_function(std::string_view name) {
  static const auto all = [] {
    std::map<std::string_view, Function> by_name;
    for (const auto& group :
         {operators(), elementary_functions(), abbreviations(), exact_solutions()}) {
      for (const Function& function : group) by_name.emplace(function.name, function);
    }
    return by_name;
  }();
  const auto found = all.find(name);
  return found == all.end() ? nullptr : &found->second;
}

Expr call(std::string_view name, Exprs arguments) {
  Graph& graph = arguments.at(0).graph();
  return graph.apply(*find_function(name), std::move(arguments));
}

std::optional<double> constant_named(std::string_view name) {
  if (name == "pi") return std::numbers::pi;
  return name == "inf" ? std::optional(HUGE_VAL) : std::nullopt;
}

Expr applied(const Tree& tree, Exprs arguments) {
  const Function* function = find_function(tree.name);
  if (function == nullptr) throw Mistake(tree.at, "unknown function '" + tree.name + "'");
  const bool takes_many = tree.name == "min" || tree.name == "max";
  tree.require_arguments(function->arity, takes_many ? arguments.size() : function->arity);
  while (arguments.size() > function->arity) {
    arguments[0] = call(tree.name, {arguments[0], arguments.back()});
    arguments.pop_back();
  }
  return call(tree.name, std::move(arguments));
}

// NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth
Expr lowered(const Tree& tree, Graph& graph, const Vocabulary& vocabulary) {
  if (tree.kind == Tree::Kind::number) return graph.constant(tree.number);
  if (tree.kind == Tree::Kind::list) throw Mistake(tree.at, "a list has no meaning here");
  if (const std::optional<Expr> own = vocabulary(tree)) return *own;
  if (tree.kind == Tree::Kind::name) {
    if (const auto value = constant_named(tree.name)) return graph.constant(*value);
    throw Mistake(tree.at, "unknown name '" + tree.name + "'");
  }
  Exprs arguments;
  for (const Tree& argument : tree.arguments)
    arguments.push_back(lowered(argument, graph, vocabulary));
  return applied(tree, std::move(arguments));
}

}  // namespace reprove::formulas
