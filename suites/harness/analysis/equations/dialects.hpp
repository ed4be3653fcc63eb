// How each language spells a formula, and a function.
#pragma once

#include "reprove/harness/analysis/equations/languages.hpp"

namespace reprove::equations {

/// The texts with braces are formats.
struct Dialect {
  std::string_view whole = ".0";  ///< follows a number without a point
  std::string_view exponent = "e";
  std::string_view blank = " ";
  std::string_view power = "^";  ///< empty to call pow
  std::string_view choice = "({0} ? {1} : {2})";
  std::string_view truth = "({} ? 1.0 : 0.0)";  ///< as a number
  std::string_view continuation;                ///< of a line that must not be long
  std::size_t longest = std::size_t{1} << 20U;
  /// The signs and calls that are not ours. An empty one is missing.
  std::map<std::string_view, std::string_view> spellings;

  bool ignores_case = false;
  std::set<std::string_view> reserved;  ///< the likeliest names of formulas that it has a use for
  std::string_view underscore = "_";    ///< in the name of a function
  std::string_view opening = "# {}\n";
  std::string_view parameter = "{}";
  std::string_view head;  ///< with {name} and {parameters}
  std::string_view assignment = "    {} = {}\n";
  std::string_view ending;  ///< with {name} and {value}
  std::string_view closing;
};

const Dialect& dialect_of(Language language);

}  // namespace reprove::equations
