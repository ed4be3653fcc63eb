#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/suites/common/quantity.hpp"

namespace reprove {

/// The quantities that a claim rests on, each with its name, and what it asks of them.
class Measured {
 public:
  /// `round_off` is their tolerance against the baseline.
  explicit Measured(Tolerance round_off) : round_off_(round_off) {}

  /// Has the quantity reported and kept in the baseline, and gives it back for the criterion.
  /// `own_round_off` is for a quantity that is more sensitive than the others.
  Quantity add(std::string name, const Quantity& quantity,
               const std::optional<Tolerance>& own_round_off = {});
  Quantity add(std::string name, const Quantity& quantity, Unit unit);

  /// The claim fails unless this is so. Throws std::logic_error if the condition rests on anything
  /// but what `add` gave back, so that nothing unreported decides.
  Measured& require(const Condition& condition);

  /// Of every quantity that has been added.
  Measured& require_all_between(double low, double high);

  /// If the claim does not fail, it still does not hold unless this is so.
  Measured& inconclusive_unless(const Condition& condition);

  /// Throws std::logic_error if nothing is asked, because such a claim could not fail.
  operator std::optional<Trial>() const;  // NOLINT(google-explicit-constructor)

 private:
  Measured& ask(const Condition& condition, ClaimVerdict otherwise);

  Tolerance round_off_;
  Measures declared_;    ///< without their values
  Quantities measures_;  ///< each is its one source
  std::vector<std::pair<Condition, ClaimVerdict>> conditions_;
};

}  // namespace reprove
