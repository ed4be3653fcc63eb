#include "reprove/harness/check/results/claim.hpp"

#include <fmt/format.h>

#include <array>

namespace reprove {

std::string_view name(ClaimVerdict verdict) {
  constexpr std::array names{"holds", "refuted", "inconclusive", "not-run"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name(Basis basis) {
  constexpr std::array names{"paper", "assumption", "ours"};
  return names.at(static_cast<std::size_t>(basis));
}

std::string_view in_words(ClaimVerdict verdict, Basis basis) {
  constexpr std::array failures{"refuted", "not reproduced under our assumptions", "does not hold"};
  if (verdict == ClaimVerdict::refuted) return failures.at(static_cast<std::size_t>(basis));
  return verdict == ClaimVerdict::not_run ? "not run" : name(verdict);
}

std::string_view name(Unit unit) {
  constexpr std::array names{"none", "percent", "fraction"};
  return names.at(static_cast<std::size_t>(unit));
}

std::string Measure::shown() const {
  return fmt::format("{:.{}g}{}", unit == Unit::fraction ? 100 * value : value, digits,
                     unit == Unit::none ? "" : "%");
}

std::string in_words(const Measures& measures) {
  Strings parts;
  for (const Measure& measure : measures) parts.push_back(measure.name + ": " + measure.shown());
  return join(parts, "; ");
}

Origin assuming(Strings names, std::string place) {
  Origin origin(std::move(place));
  origin.basis = Basis::assumption;
  origin.rests_on = std::move(names);
  return origin;
}

Origin ours(std::string place) {
  Origin origin(std::move(place));
  origin.basis = Basis::ours;
  return origin;
}

}  // namespace reprove
