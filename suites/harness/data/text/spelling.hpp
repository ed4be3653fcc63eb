// TeX and typography, in the one spelling that the readers of numbers take.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

/// Stands for a narrow blank between digits. It cannot occur in decoded text.
inline constexpr char thin_space = '\x1f';

/// False if to_ascii() can make no number of the text, which is quicker to tell.
bool is_typeset(std::string_view text);

/// "$1.2 \times 10^{-3}$" and "1.2 × 10⁻³" become "1.2*10^-3".
std::string to_ascii(std::string_view text);

/// Takes one of ⁰¹²...⁻⁺, and returns it as ASCII; zero if the text starts with none.
char take_superscript(std::string_view& text);

}  // namespace reprove
