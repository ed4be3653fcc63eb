#pragma once

#include <boost/numeric/odeint/stepper/velocity_verlet.hpp>

#include <vector>

namespace reprove::stepping {

/// Stormer-Verlet for q'' = a(q), in velocity form: the first step is q + dt q' + dt^2 a / 2.
using Verlet = boost::numeric::odeint::velocity_verlet<std::vector<double>>;

}  // namespace reprove::stepping
