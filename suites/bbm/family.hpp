#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove::bbm {

/// Energy preserving moving mesh methods for the BBM equation.
Family family();

struct Experiments;
std::vector<Suite> tables(const Experiments& e);
Suite soliton_claims(const Experiments& e);
Suite collision_claims(const Experiments& e);
Suite figures(const Experiments& e);

}  // namespace reprove::bbm
