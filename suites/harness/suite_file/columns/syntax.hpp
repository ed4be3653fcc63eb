// An expression as it is written, before its names mean anything; see docs/formulas.md.
#pragma once

#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::formulas {
class Evaluator;
}

namespace reprove::suite_file {

struct Syntax : Text {
  /// Of the operands; null if the value is a name.
  std::shared_ptr<const formulas::Evaluator> formula;
  bool compares = false;
  std::vector<Syntax> operands;
  std::string function;        ///< of a column, such as "order", if one is applied to it
  std::vector<Syntax> window;  ///< the condition for the rows that such a function takes, if any

  [[nodiscard]] Strings names() const;

  /// Throws SuiteMistake unless it compares something, and has a column to compare.
  void require_condition(bool has_column) const;
};

/// Throws SuiteMistake.
Syntax read_syntax(const Node& node);

}  // namespace reprove::suite_file
