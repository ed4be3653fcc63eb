#include "reprove/solvers/burgers/expression.hpp"

#include <gmock/gmock.h>

#include <numbers>
#include <random>

namespace reprove::burgers {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;

// u = x^2 t^2 and s = t.
History polynomial() {
  History history{.model = {3, -1, 5, 2}, .x = {-2, -1, 0, 1, 2}};
  history.wave.emplace(history.model);
  for (const double t : {0.0, 1.0, 3.0}) {
    Frame& frame = history.frames.emplace_back(Frame{t});
    for (const double x : history.x) {
      frame.u.push_back(x * x * t * t);
      frame.s.push_back(t);
    }
  }
  return history;
}

std::vector<double> field(const std::string& text) {
  return Expression("f", text, Scope::solution).field(polynomial(), 2);
}
double number(const std::string& text) {
  return Expression("f", text, Scope::solution).number(polynomial(), 2);
}

TEST(BurgersExpression, KnowsItsVariablesAndMatlabsOperators) {
  EXPECT_EQ(number("a + 10*b + 100*c + 1000*d + 1e4*uL + 1.e5*t + uR"), 334124);
  EXPECT_EQ(number("pi"), std::numbers::pi);
  EXPECT_EQ(number("-2.^2 + 6./3 .* 2"), 0);
  EXPECT_EQ(number("log (exp(2)) + mod(-1, 3)"), 4);
  EXPECT_THAT(field("x > -2 & x ~= 0 & x <= 1 | ~(x < 2)"), ElementsAre(0, 1, 0, 1, 1));
  EXPECT_THAT(field("blob(-2, 2)"), Pointwise(DoubleNear(1e-15), {0.0, 0.5, 1.0, 0.5, 0.0}));
  for (const auto& [a, b] : {std::pair{"u_ - e_", "uw_"},
                             {"s_ - d_", "sw_"},
                             {"(L + R)/2", "u_"},
                             {"((Lw_ - Rw_)/4)^2 - a", "sw_"},
                             {"waveu(uR, uL, a, b, c*t)", "uw_"},
                             {"waves(uR, uL, a, b, c*t)", "sw_"}})
    EXPECT_THAT(field(a), Pointwise(DoubleNear(1e-13), field(b))) << a;
}

TEST(BurgersExpression, DifferentiatesParabolasExactlyAndIntegrates) {
  for (const auto& [a, b] : {std::pair{"dx(u_)", "2*x*t^2"},
                             {"dxx(u_)", "2*t^2"},
                             {"dt(u_ + 3*s_)", "2*x^2*t + 3"},
                             {"dtt(u_)", "2*x^2"},
                             {"dtf(u_)", "2*x^2"},
                             {"dx(dt(u_)) - dx(t)", "4*x*t"}})
    EXPECT_THAT(field(a), Pointwise(DoubleNear(1e-13), field(b))) << a;
  EXPECT_EQ(number("int(x^2) + int(1)"), 10);
  EXPECT_NEAR(number("dt(int(s_))"), 4, 1e-14);
  EXPECT_THAT([] { return number("u_"); }, ThrowsMessage<ExpressionError>(HasSubstr("int(")));
}

TEST(BurgersExpression, AddsPiecesOnTheirIntervals) {
  EXPECT_THAT(field("1 $-2,0$ 2 $0,max(1,2)$ 10 $-1,1$"), ElementsAre(1, 11, 12, 2, 2));
  EXPECT_THAT(field("sqrt(x) $1,inf$ -1"),
              Pointwise(DoubleNear(1e-15), {-1.0, -1.0, -1.0, 0.0, std::sqrt(2) - 1}));
}

TEST(BurgersExpression, AMistakeGetsItsPosition) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "1: an expression is missing"},
           {"1 + y", "5: unknown name 'y'"},
           {"x=3", "2: an expression cannot assign"},
           {"1,5", "2: a comma"},
           {"sin(x", "4: this bracket is never closed"},
           {"x)", "2: this bracket was never opened"},
           {"1 + blob(1)", "5: blob needs more"},
           {"2 + sin(1,2)", "5: sin takes fewer"},
           {"x + x x", "7: an operator"},
           {"2 dx(x)", "3: an operator"},
           {"x *", "4: something is missing"},
           {"1 + * 2", "5: this is not expected"},
           {"1 $0,1", "3: this $ is never closed"},
           {"int(1 $0,1$)", "7: an interval cannot stand inside"},
           {"waveu(uL, uR, a, b, 0)", "1: waveu and waves take"},
           {"1 $0$", "3: an interval needs two ends"},
           {"1 $0,1$ dx(q)", "12: unknown name"},
           {"1 $1,0$", "4: this interval is empty"},
           {"\"a\"", "1: this character"},
           {"1 − x", "3: this character"},
           {"sin x", "1: sin needs brackets"},
           {"dx(x) + _0", "9: unknown name"},
           {"dt(dt(dt(dt(x))))", "10: derivatives"},
           {std::string(1001, '1'), "1001: an expression may have"}}) {
    EXPECT_THAT([&text = text] { return field(text); },
                ThrowsMessage<ExpressionError>(HasSubstr("f, character " + message)))
        << text;
  }
  EXPECT_THAT([] { Expression("u0", "u_", Scope::initial_data); },
              ThrowsMessage<ExpressionError>(HasSubstr("before a run")));
}

TEST(BurgersExpression, AnyTextGivesAValueOrAPositionInsideIt) {
  const std::vector<std::string> words{"x",    "u_", "1", "2.5", "e", ".", "+",   "-",    "*",
                                       "^",    "(",  ")", ",",   "$", " ", "dx(", "sin(", "blob(",
                                       "min(", "?",  ":", "&",   "~", "=", "<"};
  std::mt19937 random(1);
  int values = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text;
    for (auto count = 1 + random() % 7; count > 0; --count) text += words[random() % words.size()];
    try {
      values += field(text).size() == 5 ? 1 : 0;
    } catch (const ExpressionError& error) {
      EXPECT_LE(error.offset(), text.size()) << text;
    }
  }
  EXPECT_GT(values, 50);
}

}  // namespace
}  // namespace reprove::burgers
