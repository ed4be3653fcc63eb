// The single mistakes that a solver could make with an equation.
#pragma once

#include "reprove/harness/analysis/equations/change.hpp"
#include "reprove/harness/analysis/equations/equation.hpp"

namespace reprove::equations {

struct Suspect {
  std::variant<std::monostate, TermChange, DataChange> what;
  const Definition* definition = nullptr;
  std::string term;     ///< as it is written, or a placeholder's name
  std::string subject;  ///< "the y part of `div(k*grad(u))`"

  [[nodiscard]] const DataChange* data() const { return std::get_if<DataChange>(&what); }
};

/// Terms before data, and wholes before their parts. Data may be wrong on just one of the `sides`.
std::vector<Suspect> suspects_in(const Equation& equation, const std::vector<Side>& sides);

}  // namespace reprove::equations
