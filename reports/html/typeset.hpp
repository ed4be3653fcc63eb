#pragma once

#include <string>
#include <string_view>

namespace reprove::reports::html {

/// A cell, a label, a caption or a sentence as safe HTML, from any bytes.
///
/// Numbers keep their printed digits, and get a true minus and a raised power of ten. Formulas are
/// set with or without their dollars, which the reader of LaTeX drops. What only resembles one
/// stays as it is: `t_end`, a path, a pattern, and anything between backticks.
std::string typeset(std::string_view text);

}  // namespace reprove::reports::html
