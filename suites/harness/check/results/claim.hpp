// A statement that measurements can bear out or not, and whose statement it is.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove {

enum class ClaimVerdict { holds, refuted, inconclusive, not_run };

/// On whose account a claim holds or fails.
enum class Basis {
  paper,       ///< the authors say it, and our assumptions do not decide it
  assumption,  ///< the outcome rests on something that we had to choose
  ours,        ///< the authors never said it
};

std::string_view name(ClaimVerdict verdict);
std::string_view name(Basis basis);

/// For people: only what a paper says in its own right is called "refuted".
std::string_view in_words(ClaimVerdict verdict, Basis basis);

struct Origin {
  // NOLINTNEXTLINE(google-explicit-constructor): most claims are simply the paper's
  Origin(const char* where = "") : place(where) {}
  explicit Origin(std::string where) : place(std::move(where)) {}

  std::string place;  ///< where it is said
  Basis basis = Basis::paper;
  Strings rests_on;  ///< the names of the source's assumptions and departures that decide it
};

/// The paper says it at that place, but we can only judge it under these choices of ours.
Origin assuming(Strings names, std::string place);

/// A check of our own, perhaps prompted by a place in the paper.
Origin ours(std::string place = "ours");

/// Criteria speak of both kinds of share in per cent.
enum class Unit { none, percent, fraction };

std::string_view name(Unit unit);

struct Measure {
  std::string name;
  double value = 0;
  Tolerance tolerance;  ///< against the baseline
  int digits = 4;       ///< to show
  Unit unit = Unit::none;

  /// "1.992", or "6.072%" for the fraction 0.06072.
  [[nodiscard]] std::string shown() const;
};

using Measures = std::vector<Measure>;

/// "finest pair: 1.992; least squares: 1.97"
std::string in_words(const Measures& measures);

/// The verdict follows from the measures alone, so a report shows all that decided it.
struct Trial {
  Recipe<Measures> measures;
  std::function<ClaimVerdict(const Measures&)> verdict;
};

struct OrderAim;
struct ErrorCurve;

struct Claim {
  std::string id;
  Origin origin;
  std::string statement;
  std::string criterion;
  std::optional<Trial> trial;                   ///< none if this tier leaves the claim out
  ClaimVerdict expected = ClaimVerdict::holds;  ///< any other verdict fails the gate
  std::string remark;                           ///< a caveat, or why it is not expected to hold
  bool is_unrecorded = false;                   ///< it is known to have no baseline values yet
  std::shared_ptr<const OrderAim> aim;          ///< for `explain`; may be null
  std::shared_ptr<const ErrorCurve> curve;      ///< for `bench diff`; may be null
};

}  // namespace reprove
