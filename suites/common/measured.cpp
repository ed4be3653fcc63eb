#include "reprove/suites/common/measured.hpp"

#include <algorithm>

namespace reprove {

Measured& Measured::add(std::string name, Recipe<double> recipe) {
  names_.push_back(std::move(name));
  recipes_.push_back(std::move(recipe));
  return *this;
}

Recipe<Finding> Measured::judged_by(
    const std::function<ClaimVerdict(const Values&)>& criterion) const {
  return then(gather(recipes_),
              [names = names_, tolerance = round_off_, criterion](const Values& values) {
                Finding finding{criterion(values)};
                for (std::size_t i = 0; i < values.size(); ++i)
                  finding.measures.push_back({names[i], values[i], tolerance});
                return finding;
              });
}

Recipe<Finding> Measured::holds_if(const std::function<bool(const Values&)>& criterion) const {
  return judged_by(
      [criterion](const Values& values) { return reprove::holds_if(criterion(values)); });
}

Recipe<Finding> Measured::holds_if_all_between(double low, double high) const {
  return holds_if([=](const Values& values) {
    return std::ranges::all_of(values, [=](double value) { return low <= value && value <= high; });
  });
}

}  // namespace reprove
