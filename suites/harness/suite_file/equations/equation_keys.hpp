#pragma once

#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/toml/rules.hpp"

namespace reprove::suite_file::rules {

Rule<EquationDescription> equation();

/// A text or a number. A list of those becomes the text of a vector.
Rule<Text> formula();

}  // namespace reprove::suite_file::rules
