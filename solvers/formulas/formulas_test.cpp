#include <gmock/gmock.h>

#include "reprove/solvers/formulas/evaluator.hpp"
#include "reprove/solvers/formulas/functions.hpp"

namespace reprove::formulas {
namespace {

Expr of_x(const std::string& text, Graph& graph) {
  return lowered(parse(text), graph, [&](const Tree& tree) {
    return tree.name == "x" ? std::optional(graph.input(0)) : std::nullopt;
  });
}

double value(const std::string& text, double x = 0,
             Evaluator::Undefined undefined = Evaluator::Undefined::as_in_c) {
  Graph graph(undefined == Evaluator::Undefined::spreads ? Graph::Form::as_written
                                                         : Graph::Form::simplified);
  return Evaluator(of_x(text, graph), undefined)(std::array{x});
}

TEST(Formulas, OperatorsBindAsInMathematics) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, double>>{
           {"-x^2", -4},
           {"x^3^2", 512},
           {"x**-1 * 3", 1.5},
           {"1 - x - 3", -4},
           {"12 / x / 3", 2},
           {"-x * -3 + +x", 8},
           {"2.^x ./ .5e1", 0.8},
           {"x > 1 && x < 2 || x == 2", 1},
           {"!x + ~0", 1},
           {"x < 1 ? 5 : x < 3 ? 6 : 7", 6},
           {"max(1, x, 7, 3) - min(x, -1)", 8},
           {"round(-2.5) + rint(-2.5) + ceil(x + 0.1) + floor(-0.5)", -3},
           {"sign(-x) + sign(0) + mod(-1, 3) + log2(8 * x)", 5}})
    EXPECT_EQ(value(text, 2), expected) << text;
}

TEST(Formulas, WhatIsUndefinedCanSpreadThroughAComparison) {
  for (const char* text : {"sqrt(x - 1) > 5 || 1 > 0", "1 / x > 5", "log(x) < 0 ? 1 : 1", "0/x < 1",
                           "sqrt(x - 1)^0", "min(1, 0/0)"}) {
    EXPECT_EQ(value(text), 1) << text;
    EXPECT_THAT(value(text, 0, Evaluator::Undefined::spreads), testing::IsNan()) << text;
  }
  EXPECT_EQ(value("1/exp(2000 + x)", 0, Evaluator::Undefined::spreads), 0);
  EXPECT_EQ(value("x > 0 ? log(x) : 7", 0, Evaluator::Undefined::spreads), 7);
}

TEST(Formulas, EachFunctionsDerivativesAreThoseOfItsValues) {
  for (const std::string text :
       {"sin(3*x)",      "cos(x^2)",      "tan(x)",        "asin(x)",         "acos(x)",
        "atan(2*x)",     "atan2(x, 1-x)", "sinh(x)",       "cosh(-x)",        "tanh(2*x)",
        "asinh(x)",      "acosh(1 + x)",  "atanh(x)",      "exp(-2*x)",       "ln(x)",
        "log10(x)",      "log2(3*x)",     "sqrt(x)",       "erf(2*x)",        "abs(x^2 - 1)",
        "sech(x)",       "x^x",           "2^x",           "(-x)^3",          "pow(x, -1.5)",
        "min(x^2, x)",   "max(x^2, x)",   "mod(9*x^2, 1)", "(1 - x)/(2 + x)", "-3/x",
        "x<1 ? x^3 : x", "-2*(3*x)*-x",   "floor(5*x)*x^2"}) {
    Graph graph;
    Expr f = of_x(text, graph);
    for (int order = 1; order <= 3; ++order) {
      const Evaluator before(f);
      f = graph.derivative(f, 0);
      const double h = 1e-5;
      const double slope = (before(std::array{0.45 + h}) - before(std::array{0.45 - h})) / (2 * h);
      EXPECT_NEAR(Evaluator(f)(std::array{0.45}), slope, 1e-8 * (1 + std::abs(slope)))
          << text << ", order " << order;
    }
  }
}

TEST(Formulas, EqualPartsAreOneNode) {
  Graph graph;
  const Expr f = of_x("sin(2*x) + sin(x*2)^2", graph);
  EXPECT_EQ(parts_of({&f, 1}).size(), 6U);
  EXPECT_THROW(graph.derivative(of_x("noh_p(x, 1, 1, 1, 2, 1)", graph), 0), std::domain_error);
}

TEST(Formulas, DeepNestingIsRefused) {
  for (const std::string piece : {"(", "-", "1+", "2^", "sin("}) {
    std::string text;
    for (int i = 0; i < 100'000; ++i) text += piece;
    EXPECT_THAT([&] { parse(text + "1"); },
                testing::ThrowsMessage<Mistake>(testing::HasSubstr("nested too deeply")));
  }
}

}  // namespace
}  // namespace reprove::formulas
