// Integrals over many elements at once, one to a vector lane.
#pragma once

#include <array>

#include "reprove/solvers/bbm/element.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm::tuned {

inline constexpr Index widest_vector = 8;

/// For each of an element's four basis functions, a number for every element. The kernels use whole
/// vectors of the widest kind, and so up to seven numbers more.
template <class Number>
using ByBasisFunction = std::array<Number*, 4>;

/// For widest_vector elements: phi at the Gauss points, and the lengths.
struct SplineGroup {
  std::array<std::array<std::array<double, widest_vector>, 4>, gauss_count> phi;
  std::array<double, widest_vector> h;
};

/// Each element's part of G1(u) z. Its length cancels, so all cubic elements share one basis.
void G1_on_elements(const BasisAtPoints& basis, Index elements, ByBasisFunction<const double> u,
                    ByBasisFunction<const double> z, ByBasisFunction<double> out);

/// Each element's part of the discrete gradient of H2.
void H2_gradient_on_elements(const SplineGroup* groups, Index elements,
                             ByBasisFunction<const double> a, ByBasisFunction<const double> b,
                             ByBasisFunction<double> out);

}  // namespace reprove::bbm::tuned
