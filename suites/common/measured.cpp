#include "reprove/suites/common/measured.hpp"

#include <algorithm>
#include <stdexcept>

namespace reprove {

Quantity Measured::add(std::string name, const Quantity& quantity,
                       const std::optional<Tolerance>& own_round_off) {
  if (std::ranges::count(declared_, name, &Measure::name) > 0)
    throw std::logic_error("two measures are " + name);
  declared_.push_back({.name = std::move(name), .tolerance = own_round_off.value_or(round_off_)});
  return measures_.emplace_back(recipe_of(quantity));
}

Quantity Measured::add(std::string name, const Quantity& quantity, Unit unit) {
  Quantity added = add(std::move(name), quantity);
  declared_.back().unit = unit;
  return added;
}

Measured& Measured::ask(const Condition& condition, ClaimVerdict otherwise) {
  for (const Quantity::Source& source : condition.sources) {
    const auto is_it = [&](const Quantity& measure) { return measure.sources[0] == source; };
    if (std::ranges::none_of(measures_, is_it))
      throw std::logic_error("a criterion rests on a value that is not reported");
  }
  conditions_.emplace_back(condition, otherwise);
  return *this;
}

Measured& Measured::require(const Condition& condition) {
  return ask(condition, ClaimVerdict::refuted);
}

Measured& Measured::require_all_between(double low, double high) {
  for (const Quantity& measure : measures_) require(low <= measure && measure <= high);
  return *this;
}

Measured& Measured::inconclusive_unless(const Condition& condition) {
  return ask(condition, ClaimVerdict::inconclusive);
}

Measured::operator std::optional<Trial>() const {
  if (conditions_.empty()) throw std::logic_error("a claim has no criterion");
  std::vector<Recipe<double>> recipes;
  for (const Quantity& measure : measures_) recipes.push_back(*measure.sources[0]);

  const auto name_each = [declared = declared_](const Values& values) {
    Measures measures = declared;
    for (std::size_t i = 0; i < values.size(); ++i) measures[i].value = values[i];
    return measures;
  };
  const auto judge = [*this](const Measures& found) {
    Quantity::Known known;
    for (std::size_t i = 0; i < measures_.size(); ++i) {
      const std::string& name = declared_[i].name;
      const auto measure = std::ranges::find(found, name, &Measure::name);
      if (measure == found.end()) throw std::logic_error("no value for " + name);
      known[measures_[i].sources[0]] = measure->value;
    }
    ClaimVerdict verdict = ClaimVerdict::holds;
    for (const auto& [condition, otherwise] : conditions_) {
      if (verdict != ClaimVerdict::refuted && !condition.value(known)) verdict = otherwise;
    }
    return verdict;
  };
  return Trial{then(gather(recipes), name_each), judge};
}

}  // namespace reprove
