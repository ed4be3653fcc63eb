// How numbers are printed, for the pages and the LaTeX files to set them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace reprove::reports {

/// Both have "-" for a minus.
struct PrintedNumber {
  std::string digits;
  std::string power;  ///< of ten; may be empty
};

/// Takes the digits that the text starts with, and any power of ten: 7.5e-04, 1.5D-03, 1.2·10⁻³.
PrintedNumber take_number(std::string_view& text);

/// The same for 1.5(-3) and 0.25-104, which are numbers only if they are the whole text.
std::optional<PrintedNumber> terse_number(std::string_view text);

}  // namespace reprove::reports
