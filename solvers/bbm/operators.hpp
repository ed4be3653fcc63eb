#pragma once

#include <memory>

#include "reprove/solvers/bbm/space.hpp"

namespace reprove::bbm {

/// What the schemes need of a space: the functions of gradients.hpp, K^-1 and A^-1. G1 is for cubic
/// elements, and G2 for splines. No operator or solve allocates once `out` has its size.
class Operators {
 public:
  Operators() = default;
  Operators(const Operators&) = delete;
  Operators& operator=(const Operators&) = delete;
  virtual ~Operators() = default;

  /// The operators work on coefficients in an order of their own, with zeros in between. Sums and
  /// dot products do not mind that.
  [[nodiscard]] virtual Vector arranged(const Vector& u) const = 0;
  [[nodiscard]] virtual Vector coefficients(const Vector& u) const = 0;

  /// Follows the space after its mesh has moved. Throws StepFailure if K is singular.
  virtual void update() = 0;

  virtual double H1(const Vector& u) = 0;
  virtual double H2(const Vector& u) = 0;
  virtual void apply_G1(const Vector& u, const Vector& z, Vector& out) = 0;
  virtual void apply_G2(const Vector& y, Vector& out) = 0;
  virtual void H2_gradient(const Vector& a, const Vector& b, Vector& out) = 0;
  virtual void solve_K(Vector& right_side) = 0;

  /// Only some transfers need A, so it is factored apart, on each mesh. Throws like update().
  virtual void factor_A() = 0;
  virtual void solve_A(Vector& right_side) = 0;
};

// The space must outlive them.
std::unique_ptr<Operators> plain_operators(const Space& space);
std::unique_ptr<Operators> tuned_operators(const Space& space);

}  // namespace reprove::bbm
