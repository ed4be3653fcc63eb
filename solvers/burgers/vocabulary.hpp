// What the names in an expression mean, beyond those that every formula has.
#pragma once

#include <span>
#include <string_view>

#include "reprove/solvers/burgers/expression.hpp"
#include "reprove/solvers/formulas/graph.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::burgers {

/// A value at each node, or one for all of them.
struct Column {
  State values;

  [[nodiscard]] bool varies() const { return values.size() > 1; }
  double operator[](std::size_t node) const { return values[varies() ? node : 0]; }
};

using Quantity = std::function<Column(const History& history, std::size_t frame)>;

struct Variable {
  std::string_view name;
  Scope scope;
  Quantity value;
};
std::span<const Variable> variables();

/// It acts on its argument as a whole, not node by node.
struct Operator {
  std::string_view name;
  Scope scope;
  Column (*apply)(const Quantity& argument, const History& history, std::size_t frame);
};
std::span<const Operator> operators();

/// Functions whose first argument is x, which a user leaves out.
std::span<const formulas::Function> shapes();

}  // namespace reprove::burgers
