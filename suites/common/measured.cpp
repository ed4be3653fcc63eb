#include "reprove/suites/common/measured.hpp"

#include <algorithm>
#include <stdexcept>

namespace reprove {

Quantity Measured::add(std::string name, const Quantity& quantity) {
  measures_.emplace_back(std::move(name), quantity);
  return quantity;
}

Measured& Measured::require(const Condition& condition) {
  conditions_.emplace_back(condition, ClaimVerdict::refuted);
  return *this;
}

Measured& Measured::require_all_between(double low, double high) {
  for (const auto& [name, quantity] : measures_) require(low <= quantity && quantity <= high);
  return *this;
}

Measured& Measured::inconclusive_unless(const Condition& condition) {
  conditions_.emplace_back(condition, ClaimVerdict::inconclusive);
  return *this;
}

Measured::operator std::optional<Recipe<Finding>>() const {
  if (conditions_.empty()) throw std::logic_error("a claim has no criterion");
  std::vector<Quantity::Source> sources;
  std::vector<Recipe<double>> recipes;
  const auto add_sources = [&](const auto& deferred) {
    for (const Quantity::Source& source : deferred.sources) {
      if (std::ranges::count(sources, source) > 0) continue;
      sources.push_back(source);
      recipes.push_back(*source);
    }
  };
  for (const auto& [name, quantity] : measures_) add_sources(quantity);
  for (const auto& [condition, otherwise] : conditions_) add_sources(condition);

  return then(gather(recipes), [*this, sources](const Values& values) {
    Quantity::Known known;
    for (std::size_t i = 0; i < values.size(); ++i) known[sources[i]] = values[i];
    Finding finding{ClaimVerdict::holds};
    for (const auto& [name, quantity] : measures_)
      finding.measures.push_back({name, quantity.value(known), round_off_});
    for (const auto& [condition, otherwise] : conditions_) {
      if (finding.verdict != ClaimVerdict::refuted && !condition.value(known))
        finding.verdict = otherwise;
    }
    return finding;
  });
}

}  // namespace reprove
