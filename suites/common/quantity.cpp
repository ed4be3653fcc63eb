#include "reprove/suites/common/quantity.hpp"

#include <algorithm>
#include <cmath>

namespace reprove {
namespace {

template <class Value, class Operation>
auto combined(const Deferred<Value>& a, const Deferred<Value>& b, Operation operation) {
  Deferred<decltype(operation(Value{}, Value{}))> both{
      a.sources, [a = a.value, b = b.value, operation](const Quantity::Known& known) {
        return operation(a(known), b(known));
      }};
  both.sources.insert(both.sources.end(), b.sources.begin(), b.sources.end());
  return both;
}

template <class IsBetter>
Quantity extreme_of(const Quantities& values, IsBetter is_better) {
  Quantity extreme = values.at(0);
  for (std::size_t i = 1; i < values.size(); ++i) {
    extreme = combined(extreme, values[i], [is_better](double so_far, double next) {
      return std::isnan(next) || is_better(next, so_far) ? next : so_far;
    });
  }
  return extreme;
}

template <class Relation>
Condition at_each_step(const Quantities& values, Relation relation) {
  Condition all = relation(values.at(0), values.at(1));
  for (std::size_t i = 2; i < values.size(); ++i) all = all && relation(values[i - 1], values[i]);
  return all;
}

}  // namespace

Quantity::Quantity(double constant)
    : Deferred{{}, [constant](const Known& /*known*/) { return constant; }} {}

Quantity::Quantity(Recipe<double> recipe) {
  sources = {std::make_shared<const Recipe<double>>(std::move(recipe))};
  value = [source = sources[0]](const Known& known) { return known.at(source); };
}

Quantity where(const Condition& condition, const Quantity& a, const Quantity& b) {
  Quantity chosen = a + b;  // for its sources
  chosen.sources.insert(chosen.sources.end(), condition.sources.begin(), condition.sources.end());
  chosen.value = [is_met = condition.value, a = a.value, b = b.value](
                     const Quantity::Known& known) { return is_met(known) ? a(known) : b(known); };
  return chosen;
}

Quantity operator+(const Quantity& a, const Quantity& b) { return combined(a, b, std::plus()); }
Quantity operator-(const Quantity& a, const Quantity& b) { return combined(a, b, std::minus()); }
Quantity operator*(const Quantity& a, const Quantity& b) {
  return combined(a, b, std::multiplies());
}
Quantity operator/(const Quantity& a, const Quantity& b) { return combined(a, b, std::divides()); }
Quantity abs(const Quantity& a) {
  return Deferred<double>{
      a.sources, [a = a.value](const Quantity::Known& known) { return std::abs(a(known)); }};
}

Quantity least_of(const Quantities& values) { return extreme_of(values, std::less()); }
Quantity largest_of(const Quantities& values) { return extreme_of(values, std::greater()); }

Quantities ratios_of(const Quantities& values) {
  Quantities ratios;
  for (std::size_t i = 1; i < values.size(); ++i) ratios.push_back(values[i] / values[i - 1]);
  return ratios;
}

Recipe<double> recipe_of(const Quantity& quantity) {
  std::vector<Quantity::Source> sources;
  std::vector<Recipe<double>> recipes;
  for (const Quantity::Source& source : quantity.sources) {
    if (std::ranges::count(sources, source) > 0) continue;
    sources.push_back(source);
    recipes.push_back(*source);
  }
  return then(gather(recipes), [sources, value = quantity.value](const Values& values) {
    Quantity::Known known;
    for (std::size_t i = 0; i < values.size(); ++i) known[sources[i]] = values[i];
    return value(known);
  });
}

Condition operator<(const Quantity& a, const Quantity& b) { return combined(a, b, std::less()); }
Condition operator<=(const Quantity& a, const Quantity& b) {
  return combined(a, b, std::less_equal());
}
Condition operator>(const Quantity& a, const Quantity& b) { return b < a; }
Condition operator>=(const Quantity& a, const Quantity& b) { return b <= a; }
Condition operator&&(const Condition& a, const Condition& b) {
  return combined(a, b, std::logical_and());
}
Condition operator||(const Condition& a, const Condition& b) {
  return combined(a, b, std::logical_or());
}

Condition within(double tolerance, const Quantity& found, double expected) {
  return abs(found - expected) <= tolerance;
}

Condition falls(const Quantities& values) { return at_each_step(values, std::greater()); }
Condition rises(const Quantities& values) { return at_each_step(values, std::less()); }

}  // namespace reprove
