// What the specification of a tabular's columns says about its cells.
#pragma once

#include <string_view>
#include <vector>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// In r@{.}l or r@{e}l, two columns are the halves of one number.
void join_halves_of_numbers(std::string_view columns, std::vector<MarkedRow>& rows,
                            const Input& input);

}  // namespace reprove
