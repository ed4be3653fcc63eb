// The semi-discrete schemes as the papers give them, one kind to a file.
#pragma once

#include <vector>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d {

/// f = cos u, g = sin u and the fluxes A and B, at every node.
struct Coefficients {
  std::vector<double> f;
  std::vector<double> g;
  std::vector<double> A;
  std::vector<double> B;

  void evaluate(const Discretisation& d, Unknowns y);
};

// The terms inside the cells, with the shock capturing if the scheme is dissipative; then those
// that couple the cells.
void dg_cell_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates);
void add_dg_face_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates);

/// Scheme (4.3).
void fd_central_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates);

/// Turns (4.3) into (4.4). `speeds` is room for c and b.
void add_fd_viscosity(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates,
                      std::vector<double>& speeds);

/// Any of those as y' = f(y), in the form that Odeint calls.
class SemiDiscrete {
 public:
  explicit SemiDiscrete(const Discretisation& d) : d_(d) {}
  void operator()(const State& y, State& rate, double /*time*/ = 0);

 private:
  Discretisation d_;
  Coefficients coefficients_;
  std::vector<double> speeds_;
};

/// Scheme (36), whose state is u and p alone.
class Hamiltonian {
 public:
  explicit Hamiltonian(const Discretisation& d)
      : d_(d), x_flux_(d.grid.nodes()), y_flux_(d.grid.nodes()) {}
  void operator()(const State& y, State& rate, double /*time*/ = 0);

 private:
  Discretisation d_;
  std::vector<double> x_flux_;
  std::vector<double> y_flux_;
};

/// Puts the central differences of u in the places of v and w.
void store_gradient(const Grid& grid, State& y);

/// Turns a gradient in those places into v and w.
void rotate_gradient(const Grid& grid, State& y);

/// What the shock capturing sees in one cell.
struct Roughness {
  double residual = 0;     ///< R, the L2 norm of the energy's residual
  double viscosity = 0;    ///< epsilon
  double dissipation = 0;  ///< the integral of |grad p|^2 + alpha |grad v|^2 + beta |grad w|^2
};

/// For each cell of a DG state.
std::vector<Roughness> roughness(const Discretisation& d, const State& y);

}  // namespace reprove::wave2d
