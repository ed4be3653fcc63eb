// Small text helpers. None depends on the locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reprove {

using Strings = std::vector<std::string>;

/// Without blanks at either end, no-break spaces included.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
std::string join(const Strings& parts, std::string_view separator = ", ");

/// Removes the first line from `text` and returns it without its line feed.
std::string_view take_line(std::string_view& text);

/// "1 cell", "2 cells".
std::string counted(std::size_t count, std::string_view noun);

/// As printf's %g gives it with so many significant digits, at most 17, but faster.
std::string to_digits(double value, int digits);

/// "0.4 s", "12 s", "3 min 05 s", "2 h 10 min".
std::string duration(double seconds);

/// On one line, free of control characters, and cut to about `limit` bytes.
std::string one_line(std::string_view text, std::size_t limit = 80);

/// The candidate that `name` could be a misspelling of.
std::optional<std::string> nearest(std::string_view name, const Strings& candidates);

/// "unknown KIND 'NAME' (did you mean ...?); valid: ..."
std::string unknown_name(std::string_view kind, std::string_view name, const Strings& valid);

}  // namespace reprove
