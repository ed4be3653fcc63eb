#pragma once

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// Compares any two texts word by word, with the tolerance on their numbers, which count as its
/// cells. Blanks and line breaks do not matter. Comments are not compared, but named if they
/// differ. Keeps the `worst` numbers, and as many differences in the words.
Comparison compare_text(const Input& expected, const Input& actual, const Tolerance& tolerance,
                        std::size_t worst);

}  // namespace reprove
