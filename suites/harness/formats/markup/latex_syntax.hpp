// The steps of reading LaTeX. Each shortens the text by what it takes.
#pragma once

#include <optional>
#include <string_view>

namespace reprove {

void skip_blanks_and_comments(std::string_view& text);

/// Takes what follows a backslash: some letters, or one other character.
std::string_view take_command_name(std::string_view& text);

/// Takes a bracketed argument, if one comes next, and returns what is inside.
std::string_view take_argument(std::string_view& text, char open = '{', char close = '}');

/// Takes an argument as TeX does: a group without its braces, a command or one character.
std::optional<std::string_view> take_token(std::string_view& text);

/// Takes a length such as "-1.5ex", if one comes next.
bool take_length(std::string_view& text);

/// Takes "\begin{tabular}" or its like with its arguments, and returns the environment's name.
std::string_view take_table_opening(std::string_view& text, std::string_view* columns = nullptr);

}  // namespace reprove
