#pragma once

#include "reprove/solvers/burgers/vocabulary.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"
#include "reprove/solvers/formulas/syntax.hpp"

namespace reprove::burgers {

/// A part of an expression with no $ in it. It is evaluated node by node, with each variable, and
/// each operator with its argument, as an input.
class Formula {
 public:
  struct Source {
    std::string name;
    std::size_t offset;  ///< in the whole expression
    Scope scope;
    int depth = 0;  ///< of operators around it
  };

  /// Throws ExpressionError.
  static Formula read(std::string_view text, const Source& source);

  Column operator()(const History& history, std::size_t frame) const;

  [[nodiscard]] std::size_t offset() const { return source_.offset; }

 private:
  Formula(const formulas::Tree& tree, Source source);

  formulas::Expr lowered(const formulas::Tree& tree, formulas::Graph& graph);
  std::optional<formulas::Expr> meaning_of(const formulas::Tree& tree, formulas::Graph& graph);

  Source source_;
  std::vector<Quantity> inputs_;
  std::optional<formulas::Evaluator> evaluator_;
};

}  // namespace reprove::burgers
