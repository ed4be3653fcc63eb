// What the calls in an equation do with scalars, vectors and tensors.
#pragma once

#include <functional>

#include "reprove/harness/analysis/equations/equation.hpp"
#include "reprove/harness/analysis/equations/tensors.hpp"

namespace reprove::equations {

/// The inputs that a call such as dx, dxy or dt differentiates by; none for any other.
std::vector<std::size_t> partials_of(const Tree& call, const Coordinates& coordinates);

/// How often a call such as grad or laplacian takes the gradient; 0 for any other.
int gradients_in(const Tree& call);

/// A list, or a call. `last_gradient` is given the one that the call takes last, and may change it.
/// Throws Mistake.
Tensor applied(const Tree& tree, const std::vector<Tensor>& arguments, const Calculus& calculus,
               const Coordinates& coordinates, const std::function<void(Tensor&)>& last_gradient);

}  // namespace reprove::equations
