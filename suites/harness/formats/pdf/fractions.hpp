// Words that make one number, though they stand on different baselines.
#pragma once

#include <vector>

#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::pdf {

/// Replaces each numerator that is drawn over its denominator or raised before a slash, and that
/// denominator, by "1/32". A root sign joins what is under it.
std::vector<Word> with_fractions_joined(const std::vector<Word>& drawn);

}  // namespace reprove::pdf
