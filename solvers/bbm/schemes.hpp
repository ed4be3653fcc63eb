// One step from u to v on one mesh. An implicit scheme is the right side of v = u + increment(v).
#pragma once

#include <functional>

#include "reprove/solvers/bbm/case.hpp"
#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/operators.hpp"

namespace reprove::bbm {

struct Step {
  Operators& operators;
  double dt = 0;
  const Vector& u;
  double excess = 0;  ///< of the kept Hamiltonian after the transfer, which the step takes back

  // Scratch, so that no round allocates.
  Vector& z;
  Vector& y;

  bool is_first_round = true;

  void set_midpoint(const Vector& v) const {
    for (std::size_t i = 0; i < v.size(); ++i) z[i] = (u[i] + v[i]) / 2;
  }

  /// out = dt out - excess g / (g . g): the correction in (5), for the discrete gradient g.
  void scale_and_correct(const Vector& g, Vector& out) const {
    const double norm = excess == 0 ? 0 : dot(g, g);
    const double factor = norm == 0 ? 0 : excess / norm;
    for (std::size_t i = 0; i < g.size(); ++i) out[i] = dt * out[i] - factor * g[i];
  }

  /// out = K^-1 G2 K^-1 g
  void H2_flow(const Vector& g, Vector& out) const {
    y = g;
    operators.solve_K(y);
    operators.apply_G2(y, out);
    operators.solve_K(out);
  }
};

using Increment = void (*)(const Step& step, const Vector& v, Vector& out);

void dg1(const Step& step, const Vector& v, Vector& out);
void dg1_frozen(const Step& step, const Vector& v, Vector& out);
void dg2(const Step& step, const Vector& v, Vector& out);
void trapezoidal(const Step& step, const Vector& v, Vector& out);
void implicit_midpoint(const Step& step, const Vector& v, Vector& out);

/// RK4 or the explicit midpoint rule. It advances v, which comes in as a copy of u.
std::function<void(const Step& step, Vector& v)> explicit_stepper(Scheme scheme);

}  // namespace reprove::bbm
