#include "reprove/harness/analysis/equations/tensors.hpp"

#include <algorithm>
#include <utility>

namespace reprove::equations {

using formulas::call;

Calculus::Calculus(const Coordinates& coordinates, formulas::Graph& graph)
    : coordinates_(coordinates),
      graph_(graph),
      directions_(coordinates.directions()),
      lengths_(dimension(), graph.constant(1)) {
  if (coordinates.geometry == Geometry::cartesian) return;
  const Expr r = graph.input(direction("r"));
  lengths_[direction("theta")] = r;
  turns_.push_back({direction("r"), direction("theta"), 1 / r});
  if (coordinates.geometry == Geometry::cylindrical) return;
  lengths_[direction("phi")] = r;
  turns_.push_back({direction("r"), direction("phi"), 1 / r});
  if (const auto theta = coordinates.input("theta")) {  // else all is as on the equator
    const Expr from_axis = lengths_[direction("phi")] = r * call("sin", {graph.input(*theta)});
    turns_.push_back({*theta, direction("phi"), call("cos", {graph.input(*theta)}) / from_axis});
  }
}

std::size_t Calculus::direction(std::string_view name) const {
  return std::ranges::find(directions_, name) - directions_.begin();
}

Strings Calculus::suffixes(int rank) const {
  Strings all{rank == 0 ? "" : "_"};
  for (int index = 0; index < rank; ++index) {
    for (const std::string& start : std::exchange(all, {})) {
      for (const std::string& name : directions_) all.push_back(start + name);
    }
  }
  return all;
}

Tensor Calculus::gradient(const Tensor& of) const {
  const std::size_t n = dimension();
  Tensor result{of.rank + 1};
  for (const Expr part : of.parts) {
    for (std::size_t j = 0; j < n; ++j)
      result.parts.push_back(j < coordinates_.names.size()
                                 ? graph_.derivative(part, j) / lengths_[j]
                                 : graph_.constant(0));
  }
  for (const auto& [i, j, rate] : turns_) {
    for (std::size_t stride = 1; stride < of.parts.size(); stride *= n) {  // of each index
      for (std::size_t with_i = 0; with_i < of.parts.size(); ++with_i) {
        if (with_i / stride % n != i) continue;
        const std::size_t with_j = with_i - i * stride + j * stride;
        result.parts[with_j * n + j] = result.parts[with_j * n + j] + rate * of.parts[with_i];
        result.parts[with_i * n + j] = result.parts[with_i * n + j] - rate * of.parts[with_j];
      }
    }
  }
  return result;
}

// The vector of T_jk - T_kj, or in a plane its one component.
Tensor Calculus::axial(const Tensor& of) const {
  const std::size_t n = dimension();
  Strings order = directions_;  // right-handed, however the coordinates are listed
  std::ranges::sort(order);
  Tensor result{n == 2 ? 0 : 1, Exprs(n == 2 ? 1 : 3, graph_.constant(0))};
  for (std::size_t i = 3 - result.parts.size(); i < 3; ++i) {
    const std::size_t j = direction(order[(i + 1) % 3]);
    const std::size_t k = direction(order[(i + 2) % 3]);
    result.parts[n == 2 ? 0 : direction(order[i])] = of.parts[j * n + k] - of.parts[k * n + j];
  }
  return result;
}

Tensor Calculus::curl(const Tensor& gradient) const {
  if (gradient.rank == 2) return axial(transposed(gradient));
  const double sense = directions_[0] < directions_[1] ? 1 : -1;
  return {1, {sense * gradient.parts[1], -sense * gradient.parts[0]}};
}

Tensor Calculus::cross(const Tensor& a, const Tensor& b) const { return axial(outer(a, b)); }

Tensor Calculus::identity() const {
  Tensor result{2};
  for (std::size_t i = 0; i < dimension() * dimension(); ++i)
    result.parts.push_back(graph_.constant(i % (dimension() + 1) == 0 ? 1 : 0));
  return result;
}

Tensor Calculus::transposed(const Tensor& of) const {
  Tensor result{2};
  for (std::size_t i = 0; i < of.parts.size(); ++i)
    result.parts.push_back(of.parts[i % dimension() * dimension() + i / dimension()]);
  return result;
}

Tensor Calculus::trace(const Tensor& of) const {
  const std::size_t n = dimension();
  Tensor result{of.rank - 2};
  for (std::size_t first = 0; first < of.parts.size(); first += n * n) {
    Expr& sum = result.parts.emplace_back(graph_.constant(0));
    for (std::size_t i = 0; i < n; ++i) sum = sum + of.parts[first + i * (n + 1)];
  }
  return result;
}

Tensor Calculus::contracted(const Tensor& a, const Tensor& b) const {
  const std::size_t n = dimension();
  const std::size_t columns = b.parts.size() / n;
  Tensor result{a.rank + b.rank - 2};
  for (std::size_t row = 0; row < a.parts.size() / n; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      Expr& sum = result.parts.emplace_back(graph_.constant(0));
      for (std::size_t i = 0; i < n; ++i)
        sum = sum + a.parts[row * n + i] * b.parts[i * columns + column];
    }
  }
  return result;
}

Tensor outer(const Tensor& a, const Tensor& b) {
  Tensor result{a.rank + b.rank};
  for (const Expr left : a.parts) {
    for (const Expr right : b.parts) result.parts.push_back(left * right);
  }
  return result;
}

Expr inner(const Tensor& a, const Tensor& b) {
  Expr sum = a.parts[0].graph().constant(0);
  for (std::size_t i = 0; i < a.parts.size(); ++i) sum = sum + a.parts[i] * b.parts[i];
  return sum;
}

}  // namespace reprove::equations
