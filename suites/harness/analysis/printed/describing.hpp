// Cells and interpretations in words.
#pragma once

#include "reprove/harness/analysis/printed/fit.hpp"

namespace reprove::printed {

/// "the L2 error", or "the order of the L2 error"
std::string column_in_words(const Panel& panel, const Interpretation& by, std::size_t column);

/// "the L2 error at N = 32 (p = 2)"
std::string cell_in_words(const Panel& panel, const Interpretation& by, const Trial& trial,
                          std::size_t row, std::size_t column);

/// A sentence for each interpretation; columns that share one are named together.
Strings readings_of(const Panel& panel, const std::vector<Fit>& fits);

}  // namespace reprove::printed
