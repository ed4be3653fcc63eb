#include "reprove/solvers/formulas/evaluator.hpp"

#include <algorithm>
#include <array>
#include <cfenv>
#include <cmath>

namespace reprove::formulas {
namespace {

double strict_value(const Function& function, std::span<const double> arguments) {
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (std::ranges::any_of(function.name == "?" ? arguments.first(1) : arguments, is_nan))
    return std::nan("");
  std::feclearexcept(FE_DIVBYZERO);
  const double value = function.value(arguments.data());
  return std::isinf(value) && std::fetestexcept(FE_DIVBYZERO) != 0 ? std::nan("") : value;
}

}  // namespace

Evaluator::Evaluator(Arguments results, Undefined undefined) : undefined_(undefined) {
  const Exprs parts = parts_of(results);
  const auto place_of = [&](Expr part) {
    return static_cast<std::size_t>(std::ranges::lower_bound(parts, part) - parts.begin());
  };
  for (const Expr part : parts) {
    Step& step =
        steps_.emplace_back(Step{part.function(), {}, part.input(), part.constant().value_or(0)});
    for (const Expr argument : part.arguments()) step.arguments.push_back(place_of(argument));
  }
  for (const Expr result : results) results_.push_back(place_of(result));
}

void Evaluator::operator()(std::span<const double> inputs, std::span<double> results) const {
  thread_local std::vector<double> room;
  room.resize(steps_.size());
  double* const values = room.data();
  std::array<double, Function::most_arguments> arguments{};
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const Step& step = steps_[i];
    if (step.function == nullptr) {
      values[i] = step.input ? inputs[*step.input] : step.constant;
      continue;
    }
    const std::size_t count = step.arguments.size();
    for (std::size_t k = 0; k < count; ++k) arguments[k] = values[step.arguments[k]];
    values[i] = undefined_ == Undefined::spreads
                    ? strict_value(*step.function, {arguments.data(), count})
                    : step.function->value(arguments.data());
  }
  for (std::size_t k = 0; k < results_.size(); ++k) results[k] = values[results_[k]];
}

double Evaluator::operator()(std::span<const double> inputs) const {
  double result = 0;
  (*this)(inputs, {&result, 1});
  return result;
}

bool Evaluator::reads(std::size_t input) const {
  return std::ranges::any_of(steps_, [&](const Step& step) { return step.input == input; });
}

}  // namespace reprove::formulas
