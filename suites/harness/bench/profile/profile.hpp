// Where a program's cost lies, by the user's own functions.
#pragma once

#include <compare>
#include <map>
#include <span>
#include <string>

#include "reprove/harness/base/text.hpp"

namespace reprove::bench {

struct Place {
  std::string file;  ///< empty without debugging information
  int line = 0;

  auto operator<=>(const Place&) const = default;
};

/// Whether the file came with the system, and so is nothing that a commit changes.
bool is_of_the_system(std::string_view file);

/// One call on a stack, whether or not it was inlined.
struct Frame {
  /// The `object` is the program or library.
  Frame(std::string_view symbol, Place where, std::string_view object);

  /// Without parameters, template arguments and the compiler's marks, so that it is the same on
  /// both sides of a change. Empty for an inlined lambda.
  std::string function;
  Place place;
  bool is_own = false;
};

/// What one function costs, with the libraries that it calls.
struct FunctionCost {
  double cost = 0;
  std::map<Place, double> places;
  std::map<std::string, double> callers;
  std::map<std::string, double> libraries;  ///< by the function that it calls there
};

struct Profile {
  /// The stack has its innermost frame first. The cost goes to the innermost that is the user's.
  void add(std::span<const Frame* const> stack, double cost);
  void add(const Profile& other, double weight);

  double total = 0;
  double samples = 0;  ///< 0 if the costs are counted exactly
  std::map<std::string, FunctionCost> functions;
  std::map<Strings, double> stacks;  ///< outermost first
};

}  // namespace reprove::bench
