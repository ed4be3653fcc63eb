#pragma once

#include "reprove/solvers/burgers/vocabulary.hpp"

namespace reprove::burgers {

/// A part of an expression with no $ in it. muparser evaluates it node by node, once each operator
/// and its argument have been replaced by a variable.
class Formula {
 public:
  struct Source {
    std::string name;
    std::string text;
    std::size_t offset;  ///< in the whole expression
    Scope scope;
    int depth = 0;  ///< of operators around it
  };

  /// Throws ExpressionError.
  explicit Formula(const Source& source);

  Column operator()(const History& history, std::size_t frame) const;

  [[nodiscard]] std::size_t offset() const;

 private:
  class Compiled;
  std::shared_ptr<Compiled> compiled_;
};

}  // namespace reprove::burgers
