// Users' formulas for initial data, plot axes and measures, in the language of section 7.1. They
// can only compute. docs/solvers.md describes them.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "reprove/solvers/burgers/history.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {

enum class Scope {
  initial_data,  ///< x, the parameters and the travelling wave
  solution,      ///< also the time, the fields and their derivatives in time
};

class ExpressionError : public BadParameter {
 public:
  /// "NAME, character N: PROBLEM"
  ExpressionError(const std::string& name, std::size_t offset, const std::string& problem);

  /// Counted from 0.
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

class Expression {
 public:
  static constexpr std::size_t longest = 1000;

  /// The name is for messages. Throws ExpressionError.
  Expression(const std::string& name, const std::string& text, Scope scope);

  /// The value at every node of a frame. Derivatives in time are differences between frames.
  [[nodiscard]] std::vector<double> field(const History& history, std::size_t frame) const;

  /// Throws ExpressionError if the value depends on x.
  [[nodiscard]] double number(const History& history, std::size_t frame) const;

 private:
  struct Piece;
  std::string name_;
  std::vector<std::shared_ptr<const Piece>> pieces_;
};

}  // namespace reprove::burgers
