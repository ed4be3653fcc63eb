// What stands in the margins, and would otherwise pass for a row or a column.
#pragma once

#include <vector>

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

/// Each page's lines, without page numbers, running heads and a manuscript's line numbers.
std::vector<Lines> lines_within_margins(const std::vector<Page>& pages);

}  // namespace reprove::pdf
