// A differential equation and a solution that is chosen for it; see docs/equations.md.
#pragma once

#include <map>

#include "reprove/harness/analysis/equations/coordinates.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/solvers/formulas/syntax.hpp"

namespace reprove::equations {

using formulas::Tree;

/// A name is looked up in the first three, in this order.
enum class Section { define, solution, formulas, operators };

struct Definition {
  /// Throws Error.
  Definition(Section in, std::string called, std::string formula, std::string where);

  Section section;
  std::string name;
  std::string text;
  std::string place;  ///< for messages
  Tree tree;

  [[nodiscard]] Error error(const formulas::Mistake& mistake) const;

  /// What a solver gets it as, such as "source_u"; empty if it does not.
  [[nodiscard]] std::string placeholder() const;
};

/// A part of a sum.
struct Term {
  const Tree* tree;
  const Tree* within;  ///< the outermost term around it; null if it is one of those
};

/// Those of all its sums, the outermost first.
std::vector<Term> terms_of(const Tree& tree);

struct Equation {
  Coordinates coordinates;
  std::vector<Definition> definitions;
  std::map<std::string, double> parameters;
  std::map<std::size_t, std::pair<double, double>> domain;  ///< by input, where it is given

  [[nodiscard]] const Definition* find(std::string_view name) const;
  [[nodiscard]] std::vector<const Definition*> all_in(Section section) const;

  /// From 0 to 1, unless it is given.
  [[nodiscard]] std::pair<double, double> range(std::size_t input) const;
};

}  // namespace reprove::equations
