// The caption and the labels of a tabular.
#pragma once

#include <string_view>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// `tabular` is a part of the input's text. A subtable has its float's caption and then its own.
void add_caption(std::string_view tabular, const Input& input, Block& block);

}  // namespace reprove
