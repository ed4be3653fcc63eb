#pragma once

#include <string>
#include <utility>
#include <vector>

#include "reprove/suites/wave2d/experiments.hpp"

namespace reprove::wave2d {

using Values = std::vector<double>;

/// The quantities that a claim rests on, each with its name.
class Measured {
 public:
  Measured& add(std::string name, Recipe<double> recipe) {
    names_.push_back(std::move(name));
    recipes_.push_back(std::move(recipe));
    return *this;
  }

  /// `criterion` gets the values in the order in which they were added.
  [[nodiscard]] Recipe<Finding> judged_by(
      const std::function<ClaimVerdict(const Values&)>& criterion) const {
    return then(gather(recipes_), [names = names_, criterion](const Values& values) {
      Finding finding{criterion(values)};
      for (std::size_t i = 0; i < values.size(); ++i)
        finding.measures.push_back({names[i], values[i], round_off_spread});
      return finding;
    });
  }

  [[nodiscard]] Recipe<Finding> holds_if(
      const std::function<bool(const Values&)>& criterion) const {
    return judged_by(
        [criterion](const Values& values) { return reprove::holds_if(criterion(values)); });
  }

 private:
  Strings names_;
  std::vector<Recipe<double>> recipes_;
};

}  // namespace reprove::wave2d
