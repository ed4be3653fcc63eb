#pragma once

#include <array>
#include <string_view>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

enum class Tier { quick, full, paper };
inline constexpr std::array<std::string_view, 3> tier_names{"quick", "full", "paper"};

enum class Reading {
  recovered,  ///< with the departures from the text that reproduce the published numbers
  printed,    ///< as the text says
};
inline constexpr std::array<std::string_view, 2> reading_names{"recovered", "printed"};

constexpr std::string_view name(Tier t) { return tier_names.at(static_cast<std::size_t>(t)); }
constexpr std::string_view name(Reading r) { return reading_names.at(static_cast<std::size_t>(r)); }

/// What a suite is declared for.
struct Settings {
  Tier tier = Tier::quick;
  Reading reading = Reading::recovered;
  bool plain_kernels = false;
  Path reference;            ///< holds FAMILY/published, FAMILY/baseline and FAMILY/solutions
  Strings file_options;      ///< as typed, those that change what a suite file runs
  Strings built_in_options;  ///< likewise, beyond the tier, the reading and the kernels
};

}  // namespace reprove
