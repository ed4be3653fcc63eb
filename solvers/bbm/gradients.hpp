// The two Hamiltonian forms of section 4.2, with K = A + E:
//
//     K u' = G1(u) u    and    K u' = G2 K^-1 grad H2(u).
//
// G1 and G2 are skew, and are the transposes of the printed B1 and B2. No matrix is stored.
#pragma once

#include "reprove/solvers/bbm/space.hpp"

namespace reprove::bbm {

double H1(const PiecewiseCubic& u);
double H2(const PiecewiseCubic& u);
double mass(const PiecewiseCubic& u);

/// out = G1(u) z, where G1(u)_ij = -int phi_i ((1 + 2u/3) phi_j' + u' phi_j / 3).
void apply_G1(const Space& space, const Vector& u, const Vector& z, Vector& out);

/// out = G2 y, where G2_ij = int phi_i (phi_j''' - phi_j'). It is skew only on splines.
void apply_G2(const Space& space, const Vector& y, Vector& out);

/// The average of grad H2 from a to b, so that out . (b - a) = H2(b) - H2(a). That of grad H1 is
/// K (a + b) / 2.
void H2_gradient(const Space& space, const Vector& a, const Vector& b, Vector& out);

double dot(const Vector& a, const Vector& b);

}  // namespace reprove::bbm
