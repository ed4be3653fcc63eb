// From orders that do not follow to the single cells that would account for them.
#pragma once

#include "reprove/harness/analysis/printed/fit.hpp"
#include "reprove/harness/analysis/printed/verdict.hpp"

namespace reprove::printed {

Discrepancy discrepancy_of(const Panel& panel, const Fit& fit, const Trial& trial);

/// Each order that differs is in one finding. A cell is a suspect only if another value there makes
/// every order follow that is computed from it, in all the fits.
std::vector<Finding> findings_of(const Panel& panel, const std::vector<Fit>& fits);

}  // namespace reprove::printed
