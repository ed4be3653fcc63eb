#pragma once

#include <string>
#include <vector>

#include "reprove/harness/check/suite.hpp"

namespace reprove {

using Values = std::vector<double>;

/// The quantities that a claim rests on, each with its name.
class Measured {
 public:
  /// `round_off` is their tolerance against the baseline.
  explicit Measured(Tolerance round_off) : round_off_(round_off) {}

  Measured& add(std::string name, Recipe<double> recipe);

  /// `criterion` gets the values in the order in which they were added.
  [[nodiscard]] Recipe<Finding> judged_by(
      const std::function<ClaimVerdict(const Values&)>& criterion) const;
  [[nodiscard]] Recipe<Finding> holds_if(const std::function<bool(const Values&)>& criterion) const;
  [[nodiscard]] Recipe<Finding> holds_if_all_between(double low, double high) const;

 private:
  Tolerance round_off_;
  Strings names_;
  std::vector<Recipe<double>> recipes_;
};

}  // namespace reprove
