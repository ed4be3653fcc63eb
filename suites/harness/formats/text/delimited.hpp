#pragma once

#include <array>
#include <string>
#include <string_view>

#include "reprove/harness/data/rows.hpp"

namespace reprove {

// The names by which users settle what a file leaves open.
inline constexpr std::array<std::string_view, 5> delimiter_names{"comma", "semicolon", "tab", "bar",
                                                                 "blank"};
inline constexpr std::array<char, 5> delimiters{',', ';', '\t', '|', ' '};
inline constexpr std::array<std::string_view, 2> decimal_names{"point", "comma"};

/// Splits lines at a delimiter, or at blanks for ' '.
class Splitter {
 public:
  explicit Splitter(char delimiter) : delimiter_(delimiter) {}

  /// The cells are trimmed, and last until the next call. Beyond the limit on columns it stops.
  const Cells& operator()(std::string_view line);

  /// What is wrong with the last line's quotes, if anything. They were then taken as text.
  [[nodiscard]] std::string_view fault() const { return fault_; }

 private:
  bool split_quoted(std::string_view line);

  char delimiter_;
  Cells cells_;
  std::string unquoted_;
  std::string_view fault_;
};

/// The number of cells without the empty ones at the end.
std::size_t used_width(const Cells& cells);

}  // namespace reprove
