#include <algorithm>

#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void add_viscosity(const Discretisation& d, Field c, Field z, MutableField z_t) {
  const double scale = d.kappa / (2 * d.dx);
  const auto add = [&](auto s) {  // s(j) is the speed at the face j + 1/2
    for (Index j = 0; j < d.cells; ++j) {
      z_t[j] += scale * (s(j) * jump(z, j) - s(j - 1) * jump(z, j - 1));
    }
  };
  if (d.viscosity_speed) {
    add([constant = *d.viscosity_speed](Index /*j*/) { return constant; });
  } else {
    add([c](Index j) { return std::max(c[j], c[j + 1]); });
  }
}

}  // namespace reprove::wave1d
