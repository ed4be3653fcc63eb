// Which words of a header belong to which of the aligned columns under it.
#pragma once

#include <optional>
#include <string_view>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"

namespace reprove {

/// A name for each column, or nothing if the line is a title or is ambiguous. `rows` are the first
/// few. A name over an error and its rates goes to the error, and the rates get "NAME (2)" and on.
std::optional<Strings> names_over(std::string_view line, const Extents& columns,
                                  const std::vector<Strings>& rows);

/// A line above names that repeat, as "Euler  Heun" above "N  error order  error order". Each of
/// its groups goes to the first column of its round.
std::optional<Strings> groups_over(std::string_view line, const Strings& names);

}  // namespace reprove
