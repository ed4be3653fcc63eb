#include "reprove/solvers/wave1d/schemes.hpp"

#include <algorithm>

namespace reprove::wave1d {

void SemiDiscrete::operator()(const State& y, State& rate, double /*time*/) {
  const Field u = field(d_, y, 0);
  const auto first_order = [&](auto scheme) {
    MutableField c = field(d_, speeds_, 0);
    for (Index j = -1; j <= d_.cells; ++j) c[j] = d_.material.c(u[j]);
    scheme(d_, c, {u, field(d_, y, 1), field(d_, y, 2)},
           {field(d_, rate, 0), field(d_, rate, 1), field(d_, rate, 2)});
  };
  switch (d_.scheme) {
    case Scheme::vw_conservative: first_order(vw_conservative); break;
    case Scheme::vw_dissipative: first_order(vw_dissipative); break;
    case Scheme::riemann_conservative: first_order(riemann_conservative); break;
    case Scheme::riemann_dissipative: first_order(riemann_dissipative); break;
    case Scheme::hamiltonian:
      std::copy_n(field(d_, y, 1), d_.cells, field(d_, rate, 0));
      hamiltonian(d_, u, field(d_, rate, 1));
      break;
  }
  fill_ghost_cells(d_, rate);
}

}  // namespace reprove::wave1d
