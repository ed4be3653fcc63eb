// The lines that the user leaves out. They become blank, so that the others keep their numbers.
#pragma once

#include <functional>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// Without the lines that its format skips or does not keep. Adds notes that name them. Throws
/// Error for a bad pattern.
Input without_skipped_lines(Input input, Strings& notes);

/// Empties the rows that the format leaves out. Each counts as a line, with a blank between cells.
/// Adds notes only if it leaves out any.
void skip_rows(std::vector<MarkedRow>& rows, Input input, Strings& notes);

/// With only the lines that `is_kept` takes, which is asked about each in turn.
Input with_only_lines(Input input,
                      const std::function<bool(std::size_t, std::string_view)>& is_kept);

}  // namespace reprove
