// The macros that a paper defines for itself.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reprove {

struct LatexMacro {
  std::string body;  ///< on one line, without comments
  int arguments = 0;
  std::optional<std::string> first_by_default;  ///< if the first argument is optional
  bool is_simple = true;  ///< it only puts its arguments into a text, so it can be expanded
  std::size_t from = 0;   ///< where in the source it holds
  std::size_t to = std::string_view::npos;
};

class LatexMacros {
 public:
  /// If `command`, which has just been taken, defines a macro: takes the rest of the definition,
  /// and returns the macro's name. It holds from `place` on. As in LaTeX, the start of an
  /// environment is a macro of its name.
  std::string_view take_definition(std::string_view command, std::string_view& text,
                                   std::size_t place);

  /// The group ends that holds the last definition of this name that is still open.
  void end_definition(std::string_view name, std::size_t place);

  /// Null unless a simple macro of this name holds at that place.
  [[nodiscard]] const LatexMacro* find(std::string_view name, std::size_t place) const;

  /// The text with the macros that hold at `place` expanded, on the same lines. Nothing if they go
  /// on for too long.
  [[nodiscard]] std::optional<std::string> expand(std::string_view text, std::size_t place) const;

 private:
  std::map<std::string, std::vector<LatexMacro>, std::less<>> all_;
};

/// Takes the macro's arguments, and returns its body with them. Nothing if they are not there.
std::optional<std::string> take_expansion(const LatexMacro& macro, std::string_view& text);

}  // namespace reprove
