// The piecewise form: FORMULA $FROM,TO$ FORMULA $FROM,TO$ ...
#include "reprove/solvers/burgers/expression.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/burgers/formula.hpp"

namespace reprove::burgers {
namespace {

constexpr std::size_t none = std::string::npos;

std::size_t comma_outside_brackets(const std::string& text, std::size_t begin, std::size_t end) {
  int depth = 0;
  for (std::size_t i = begin; i < end; ++i) {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (text[i] == ',' && depth == 0) return i;
  }
  return none;
}

}  // namespace

ExpressionError::ExpressionError(const std::string& name, std::size_t offset,
                                 const std::string& problem)
    : BadParameter(name, fmt::format("{}, character {}: {}", name, offset + 1, problem)),
      offset_(offset) {}

struct Expression::Piece {
  Formula value;
  std::vector<Formula> ends;  ///< none if it holds everywhere
};

Expression::Expression(const std::string& name, const std::string& text, Scope scope)
    : name_(name) {
  if (text.size() > longest)
    throw ExpressionError(name, longest,
                          fmt::format("an expression may have {} characters at most", longest));
  const auto formula = [&](std::size_t begin, std::size_t end) {
    return Formula::read(text.substr(begin, end - begin), {name, begin, scope});
  };
  std::size_t begin = 0;
  do {
    const std::size_t open = std::min(text.find('$', begin), text.size());
    const std::string_view before = std::string_view(text).substr(begin, open - begin);
    if (open < text.size() && std::ranges::count(before, '(') > std::ranges::count(before, ')'))
      throw ExpressionError(name, open,
                            "an interval cannot stand inside brackets; multiply by a condition, as "
                            "in (x > 0 & x < 1)");
    Piece piece{formula(begin, open)};
    begin = open;
    if (open < text.size()) {
      const std::size_t close = text.find('$', open + 1);
      if (close == none) throw ExpressionError(name, open, "this $ is never closed");
      const std::size_t comma = comma_outside_brackets(text, open, close);
      if (comma == none)
        throw ExpressionError(name, open, "an interval needs two ends, as in $-1,1$");
      piece.ends.push_back(formula(open + 1, comma));
      piece.ends.push_back(formula(comma + 1, close));
      begin = close + 1;
    }
    pieces_.push_back(std::make_shared<const Piece>(std::move(piece)));
  } while (text.find_first_not_of(" \t\r\n", begin) != none);
}

std::vector<double> Expression::field(const History& history, std::size_t frame) const {
  State sum(history.x.size());
  for (const auto& piece : pieces_) {
    const Column value = piece->value(history, frame);
    const Column from = piece->ends.empty() ? Column{{-HUGE_VAL}} : piece->ends[0](history, frame);
    const Column to = piece->ends.empty() ? Column{{HUGE_VAL}} : piece->ends[1](history, frame);
    if (!(from[0] < to[0]))
      throw ExpressionError(name_, piece->ends[0].offset(), "this interval is empty");
    for (std::size_t i = 0; i < sum.size(); ++i) {
      // Pieces that meet do not count their common point twice, and the last node is not left out.
      const double x = history.x[i];
      if (x >= from[i] && (x < to[i] || (x == to[i] && i + 1 == sum.size()))) sum[i] += value[i];
    }
  }
  return sum;
}

double Expression::number(const History& history, std::size_t frame) const {
  const Column value = pieces_[0]->value(history, frame);
  if (value.varies() || !pieces_[0]->ends.empty())
    throw ExpressionError(
        name_, 0, "a measure is one number at each time, but this depends on x; try int(...)");
  return value[0];
}

}  // namespace reprove::burgers
