// What LaTeX can set without packages.
#pragma once

#include <optional>
#include <string_view>

namespace reprove::reports {

/// A letter or a mark beyond ASCII that may stand in text as it is.
bool is_latex_text(char32_t character);

/// What stands for it in a formula.
std::optional<std::string_view> latex_math_for(char32_t character);

/// The character that a command stands for, such as α for \alpha.
std::optional<char32_t> sign_for_latex(std::string_view command);

/// The command, or the nearest that needs no package and no partner; that may be none.
std::string_view without_packages(std::string_view command);

/// Nothing unless the command, with its backslash, is one that only sets a part of a formula.
std::optional<int> arguments_of_math_command(std::string_view command);

}  // namespace reprove::reports
