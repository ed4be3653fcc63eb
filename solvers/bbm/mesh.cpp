#include "reprove/solvers/bbm/mesh.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {

Mesh uniform_mesh(Interval domain, Index elements) {
  Mesh mesh;
  for (Index i = 0; i <= elements; ++i) {
    mesh.x.push_back(std::lerp(domain.left, domain.right,
                               static_cast<double>(i) / static_cast<double>(elements)));
  }
  return mesh;
}

void require_untangled(const Mesh& mesh) {
  // A shorter element would have lost most of its digits to those of its position.
  const double shortest = 1e-11 * std::max(std::abs(mesh.x.front()), std::abs(mesh.x.back()));
  for (Index e = 0; e < mesh.elements(); ++e) {
    if (!(mesh.h(e) > shortest)) {
      throw StepFailure(fmt::format("the mesh tangled near x = {:.6g}", mesh.x[e]),
                        "try a smaller monitor, more smoothing or a domain nearer to 0");
    }
  }
}

Mesh equidistributed(const Mesh& mesh, const std::vector<double>& u, Monitor monitor) {
  const Index M = mesh.elements();
  std::vector<double> omega(M);
  for (Index e = 0; e < M; ++e) {
    const double slope = monitor.k * (u[e + 1] - u[e]) / mesh.h(e);
    omega[e] = std::sqrt(1 + slope * slope);
  }
  std::vector<double> smoothed(M);
  for (int pass = 0; pass < monitor.smoothing; ++pass) {
    for (Index e = 0; e < M; ++e)
      smoothed[e] = (omega[mesh.wrapped(e - 1)] + 2 * omega[e] + omega[mesh.wrapped(e + 1)]) / 4;
    omega.swap(smoothed);
  }

  std::vector<double> W(M + 1);
  for (Index e = 0; e < M; ++e) W[e + 1] = W[e] + omega[e] * mesh.h(e);
  Mesh moved = mesh;
  for (Index i = 1, e = 0; i < M; ++i) {
    const double share = W[M] * static_cast<double>(i) / static_cast<double>(M);
    while (e + 1 < M && W[e + 1] < share) ++e;
    moved.x[i] = mesh.x[e] + (share - W[e]) / omega[e];
  }
  return moved;
}

}  // namespace reprove::bbm
