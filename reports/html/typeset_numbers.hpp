// The part of typeset() that knows how numbers are printed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace reprove::reports::html {

/// Takes the digits that the text starts with, and any power of ten: 7.5e-04, 1.5D-03, 1.2·10⁻³.
std::string take_number(std::string_view& text);

/// The same for 1.5(-3) and 0.25-104, which are numbers only if they are the whole text.
std::optional<std::string> terse_number(std::string_view text);

}  // namespace reprove::reports::html
