#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "reprove/solvers/marching.hpp"
#include "reprove/solvers/wave1d/case.hpp"
#include "reprove/solvers/wave1d/material.hpp"

namespace reprove::wave1d {

/// A checked case, in the terms that the schemes use.
struct Discretisation {
  Scheme scheme{};
  Stepper stepper{};
  Material material;
  double kappa = 0;
  std::optional<double> viscosity_speed;
  bool sequential_u = false;
  bool periodic = true;
  Index cells = 0;
  double left = 0;
  double dx = 0;
  std::int64_t steps = 0;
  double dt = 0;

  /// The centre of cell j.
  [[nodiscard]] double x(Index j) const { return left + (static_cast<double>(j) + 0.5) * dx; }

  /// (u, v, w), (u, R, S) or (u, u_t).
  [[nodiscard]] int fields() const { return scheme == Scheme::hamiltonian ? 2 : 3; }

  [[nodiscard]] bool uses_riemann_invariants() const {
    return scheme == Scheme::riemann_conservative || scheme == Scheme::riemann_dissipative;
  }

  /// The cell whose value stands at j, for any j.
  [[nodiscard]] Index cell_at(Index j) const {
    return periodic ? (j % cells + cells) % cells : std::clamp<Index>(j, 0, cells - 1);
  }
};

inline Discretisation discretise(const Case& given) {
  const Case run = completed(given);
  return {.scheme = run.scheme,
          .stepper = *run.stepper,
          .material = {run.alpha, *run.beta},
          .kappa = run.kappa,
          .viscosity_speed = run.viscosity_speed,
          .sequential_u = run.sequential_u,
          .periodic = run.problem == Problem::pulse,
          .cells = run.cells,
          .left = run.domain->left,
          .dx = (run.domain->right - run.domain->left) / static_cast<double>(run.cells),
          .steps = *run.steps,
          .dt = *run.steps == 0 ? 0 : run.time / static_cast<double>(*run.steps)};
}

/// Right-hand sides in one step.
constexpr int stages(Stepper stepper) {
  switch (stepper) {
    case Stepper::ssprk2: return 2;
    case Stepper::ssprk3: return 3;
    case Stepper::rk4: return 4;
    default: return 1;
  }
}

}  // namespace reprove::wave1d
