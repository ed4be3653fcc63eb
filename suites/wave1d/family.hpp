#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove::wave1d {

/// Sections 2 and 3 of Koley, Mishra, Risebro and Weber.
Family family();

std::vector<Suite> tables(const Settings& settings);
Suite claims(const Settings& settings);
Suite figures(const Settings& settings);

/// The claims of section 2, about the schemes themselves.
std::vector<Claim> energy_theorems(const Settings& settings);
std::vector<Claim> stepper_claims(const Settings& settings);

}  // namespace reprove::wave1d
