#pragma once

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// The columns of a word table that tell its rows apart.
inline const Strings word_table_keys{"text line", "word", "after"};

/// Any text as a table, for a suite to judge: a row for each number, with the words before it, and
/// one without a value for the words that end a line. Lines count from 1 without blank ones and
/// comments. Throws Error beyond `most_rows`, or if there is no number.
Table word_table(const Input& input, std::size_t most_rows);

}  // namespace reprove
