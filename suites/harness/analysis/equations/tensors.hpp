// Scalars, vectors and tensors of formulas, in an orthonormal basis.
#pragma once

#include "reprove/harness/analysis/equations/coordinates.hpp"
#include "reprove/solvers/formulas/functions.hpp"

namespace reprove::equations {

using formulas::Expr, formulas::Exprs;

struct Tensor {
  int rank = 0;
  Exprs parts;  ///< the last index changes fastest

  static Tensor scalar(Expr value) { return {0, {value}}; }

  template <class Function>
  [[nodiscard]] Tensor each(Function function) const {
    Tensor result{rank};
    for (const Expr part : parts) result.parts.push_back(function(part));
    return result;
  }
};

/// Whoever calls these sees to it that the ranks fit.
class Calculus {
 public:
  Calculus(const Coordinates& coordinates, formulas::Graph& graph);

  [[nodiscard]] std::size_t dimension() const { return directions_.size(); }

  /// Of each part: "", or "_x" and so on, or "_xx" and so on.
  [[nodiscard]] Strings suffixes(int rank) const;

  /// Its last index is the direction of the derivative.
  [[nodiscard]] Tensor gradient(const Tensor& of) const;
  [[nodiscard]] Tensor curl(const Tensor& gradient) const;
  [[nodiscard]] Tensor cross(const Tensor& a, const Tensor& b) const;
  [[nodiscard]] Tensor identity() const;
  [[nodiscard]] Tensor transposed(const Tensor& of) const;

  /// Over the last two indices.
  [[nodiscard]] Tensor trace(const Tensor& of) const;

  /// Over the last index of a and the first of b.
  [[nodiscard]] Tensor contracted(const Tensor& a, const Tensor& b) const;

 private:
  [[nodiscard]] std::size_t direction(std::string_view name) const;
  [[nodiscard]] Tensor axial(const Tensor& of) const;

  /// A step along direction j turns e_i toward e_j at this rate, and e_j away from e_i.
  struct Turn {
    std::size_t i, j;
    Expr rate;
  };

  const Coordinates& coordinates_;
  formulas::Graph& graph_;
  Strings directions_;
  Exprs lengths_;  ///< of a unit step in each coordinate
  std::vector<Turn> turns_;
};

Tensor outer(const Tensor& a, const Tensor& b);

/// The sum of the products of like parts.
Expr inner(const Tensor& a, const Tensor& b);

}  // namespace reprove::equations
