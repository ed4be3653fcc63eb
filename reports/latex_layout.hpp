#pragma once

#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove::reports {

/// A table that fits the page of a plain article. One that is too wide is set in pieces, one under
/// the other, and one that is too long goes on in further floats. Each piece repeats the first
/// line, and the first `keys` columns. All the texts are LaTeX already.
std::string latex_floats(const std::vector<Strings>& lines, std::size_t keys,
                         const std::string& caption);

}  // namespace reprove::reports
