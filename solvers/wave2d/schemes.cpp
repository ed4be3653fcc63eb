#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {

void Coefficients::evaluate(const Discretisation& d, Unknowns y) {
  const auto [u, p, v, w] = y;
  const Index nodes = d.grid.nodes();
  for (auto* values : {&f, &g, &A, &B}) values->resize(nodes);
  for (Index n = 0; n < nodes; ++n) {
    const double angle = u[n];
    const double cos = std::cos(angle);
    const double sin = std::sin(angle);
    f[n] = cos;
    g[n] = sin;
    A[n] = d.alpha * cos * v[n] + d.beta * sin * w[n];
    B[n] = d.alpha * sin * v[n] - d.beta * cos * w[n];
  }
}

void SemiDiscrete::operator()(const State& y, State& rate, double /*time*/) {
  const Unknowns unknowns = fields(d_.grid, y);
  const Rates rates = fields(d_.grid, rate);
  coefficients_.evaluate(d_, unknowns);
  std::copy_n(unknowns[1], d_.grid.nodes(), rates[0]);  // u_t = p
  if (is_dg(d_.scheme)) {
    dg_cell_terms(d_, coefficients_, unknowns, rates);
    add_dg_face_terms(d_, coefficients_, unknowns, rates);
    return;
  }
  fd_central_terms(d_, coefficients_, unknowns, rates);
  if (is_dissipative(d_.scheme)) add_fd_viscosity(d_, coefficients_, unknowns, rates, speeds_);
}

}  // namespace reprove::wave2d
