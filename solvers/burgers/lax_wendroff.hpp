// Section 5.1: a second-order Taylor step, (5.4), with central differences for every derivative.
#pragma once

#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {

/// A transport step. It is inlined so that the tuned kernels can compile it for each SIMD target.
template <bool differences_the_flux>
[[gnu::always_inline]] inline void lax_wendroff(const Fields& q, double alpha, double n,
                                                Fields& next) {
  for (Index i = 1; i + 1 < q.size(); ++i) {
    const double u = q.u[i];
    const double w = alpha + q.s[i];
    const double Du = (q.u[i + 1] - q.u[i - 1]) / 2;
    const double Ds = (q.s[i + 1] - q.s[i - 1]) / 2;
    const double Hu = q.u[i + 1] - 2 * u + q.u[i - 1];
    const double Hs = q.s[i + 1] - 2 * q.s[i] + q.s[i - 1];
    const double speed = differences_the_flux ? (q.u[i + 1] + q.u[i - 1]) / 2 : u;
    next.u[i] = u + n * (Ds - speed * Du) +
                n * n / 2 * ((w + u * u) * Hu - 2 * u * Hs - Du * Ds + 2 * u * Du * Du);
    next.s[i] =
        q.s[i] + n * (w * Du - u * Ds) + n * n / 2 * ((w + u * u) * Hs - 2 * u * w * Hu - Ds * Ds);
  }
}

}  // namespace reprove::burgers
