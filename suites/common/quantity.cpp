#include "reprove/suites/common/quantity.hpp"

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

}  // namespace

Quantity::Quantity(double constant)
    : Deferred{{}, [constant](const Known& /*known*/) { return constant; }} {}

Quantity::Quantity(Recipe<double> recipe) {
  sources = {std::make_shared<const Recipe<double>>(std::move(recipe))};
  value = [source = sources[0]](const Known& known) { return known.at(source); };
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

Condition at_each_step(
    const Quantities& values,
    const std::function<Condition(const Quantity&, const Quantity&)>& condition) {
  Condition all = condition(values.at(0), values.at(1));
  for (std::size_t i = 2; i < values.size(); ++i) all = all && condition(values[i - 1], values[i]);
  return all;
}

}  // namespace reprove
