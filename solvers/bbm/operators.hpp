#pragma once

#include <memory>

#include "reprove/solvers/bbm/space.hpp"

namespace reprove::bbm {

/// What the schemes need of a space: the functions of gradients.hpp, and K^-1. G1 is for cubic
/// elements, and the other two for splines. None allocates once `out` has its size.
class Operators {
 public:
  Operators() = default;
  Operators(const Operators&) = delete;
  Operators& operator=(const Operators&) = delete;
  virtual ~Operators() = default;

  /// Follows the space after its mesh has moved. Throws StepFailure if K is singular.
  virtual void update() = 0;

  virtual void apply_G1(const Vector& u, const Vector& z, Vector& out) = 0;
  virtual void apply_G2(const Vector& y, Vector& out) = 0;
  virtual void H2_gradient(const Vector& a, const Vector& b, Vector& out) = 0;
  virtual void solve_K(Vector& right_side) = 0;
};

// The space must outlive them.
std::unique_ptr<Operators> plain_operators(const Space& space);
std::unique_ptr<Operators> tuned_operators(const Space& space);

}  // namespace reprove::bbm
