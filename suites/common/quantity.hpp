// Arithmetic on values that jobs have yet to give, so that a criterion can be written as it reads:
// `fine < 0.7 * coarse`.
#pragma once

#include <map>

#include "reprove/harness/run/job.hpp"

namespace reprove {

using Values = std::vector<double>;

/// What is known of a Value before any job has run: the recipes that it rests on, and how.
template <class Value>
struct Deferred {
  using Source = std::shared_ptr<const Recipe<double>>;
  using Known = std::map<Source, double>;

  std::vector<Source> sources;
  std::function<Value(const Known&)> value;
};

using Condition = Deferred<bool>;

struct Quantity : Deferred<double> {
  // NOLINTBEGIN(google-explicit-constructor): a criterion mixes all three
  Quantity(double constant);
  Quantity(Recipe<double> recipe);
  Quantity(Deferred<double> deferred) : Deferred(std::move(deferred)) {}
  // NOLINTEND(google-explicit-constructor)
};

using Quantities = std::vector<Quantity>;

/// `a` if the condition is met, else `b`.
Quantity where(const Condition& condition, const Quantity& a, const Quantity& b);

Quantity operator+(const Quantity& a, const Quantity& b);
Quantity operator-(const Quantity& a, const Quantity& b);
Quantity operator*(const Quantity& a, const Quantity& b);
Quantity operator/(const Quantity& a, const Quantity& b);
Quantity abs(const Quantity& a);

/// NaN if any is. Both throw std::logic_error for none.
Quantity least_of(const Quantities& values);
Quantity largest_of(const Quantities& values);

/// Each value over the one before it.
Quantities ratios_of(const Quantities& values);

Recipe<double> recipe_of(const Quantity& quantity);

Condition operator<(const Quantity& a, const Quantity& b);
Condition operator>(const Quantity& a, const Quantity& b);
Condition operator<=(const Quantity& a, const Quantity& b);
Condition operator>=(const Quantity& a, const Quantity& b);
Condition operator&&(const Condition& a, const Condition& b);
Condition operator||(const Condition& a, const Condition& b);

Condition within(double tolerance, const Quantity& found, double expected);

/// At every step. Both throw std::logic_error for fewer than two values, which nothing refutes.
Condition falls(const Quantities& values);
Condition rises(const Quantities& values);

}  // namespace reprove
