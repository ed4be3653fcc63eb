#pragma once

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// That of the block's rows from `first_row` on. Where two readings are possible, it throws Error
/// with the option that settles it.
DecimalMark detect_decimal_mark(const Block& block, std::size_t first_row, const Input& input);

}  // namespace reprove
