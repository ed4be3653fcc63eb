#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove::burgers {

/// Camacho's thesis.
Family family();

std::vector<Suite> tables(const Settings& settings);

// The claims, by what they are about.
std::vector<Claim> wave_claims(Tier tier);
std::vector<Claim> scheme_claims(Tier tier);
std::vector<Claim> stability_claims();
std::vector<Claim> stream_claims();

std::vector<Recipe<Figure>> phase_figures();
std::vector<Recipe<Figure>> run_figures();

}  // namespace reprove::burgers
