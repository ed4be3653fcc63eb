// The operators and functions that every formula has, and how a tree becomes a graph with them.
#pragma once

#include <functional>

#include "reprove/solvers/formulas/graph.hpp"
#include "reprove/solvers/formulas/syntax.hpp"

namespace reprove::formulas {

/// Null if there is none of that name.
const Function* find_function(std::string_view name);

/// The function must exist.
Expr call(std::string_view name, Exprs arguments);

inline Expr operator+(Expr a, Expr b) { return call("+", {a, b}); }
inline Expr operator-(Expr a, Expr b) { return call("-", {a, b}); }
inline Expr operator*(Expr a, Expr b) { return call("*", {a, b}); }
inline Expr operator/(Expr a, Expr b) { return call("/", {a, b}); }
inline Expr operator-(Expr a) { return call("u-", {a}); }
inline Expr operator+(double a, Expr b) { return b.graph().constant(a) + b; }
inline Expr operator-(double a, Expr b) { return b.graph().constant(a) - b; }
inline Expr operator*(double a, Expr b) { return b.graph().constant(a) * b; }
inline Expr operator/(double a, Expr b) { return b.graph().constant(a) / b; }

/// pi and inf.
std::optional<double> constant_named(std::string_view name);

/// The tree's own function of these arguments. Throws Mistake.
Expr applied(const Tree& tree, Exprs arguments);

/// Is asked first about each name and call, and may leave it to the language. Throws Mistake.
using Vocabulary = std::function<std::optional<Expr>(const Tree&)>;

/// Throws Mistake.
Expr lowered(const Tree& tree, Graph& graph, const Vocabulary& vocabulary);

}  // namespace reprove::formulas
