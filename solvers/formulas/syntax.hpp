// The grammar of every formula that a user writes; see docs/formulas.md.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace reprove::formulas {

class Mistake : public std::runtime_error {
 public:
  Mistake(std::size_t where, const std::string& problem)
      : std::runtime_error(problem), offset(where) {}

  std::size_t offset;  ///< in the text, counted from 0
};

/// A formula before its names mean anything. An operator is a call of its sign, in the spelling of
/// C, but for `^`, for "u-" in front of one operand, and for "?" with three.
struct Tree {
  enum class Kind { number, name, call, list };

  Kind kind = Kind::number;
  std::string name;
  double number = 0;
  std::vector<Tree> arguments;
  std::size_t at = 0;     ///< its own word or sign in the text
  std::size_t begin = 0;  ///< all of it, with any parentheses around it
  std::size_t end = 0;
  int height = 0;

  [[nodiscard]] std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }

  /// Throws Mistake unless the call has so many.
  void require_arguments(std::size_t least, std::size_t most) const;
};

/// What square brackets hold.
enum class Brackets { name, list };

/// Throws Mistake, also for what could be read but a person would not mean, such as 0 < x < 1.
Tree parse(std::string_view text, Brackets brackets = Brackets::list);

}  // namespace reprove::formulas
