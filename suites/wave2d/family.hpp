#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove::wave2d {

/// Aursand and Koley, and section 4 of Koley, Mishra, Risebro and Weber.
Family family();

class Experiments;
std::vector<Suite> tables(const Experiments& e);
Suite figures(const Experiments& e);

// The claims, by what they are about.
std::vector<Claim> energy_identities(const Experiments& e);
std::vector<Claim> accuracy_claims(const Experiments& e);
std::vector<Claim> limit_claims(const Experiments& e);

}  // namespace reprove::wave2d
