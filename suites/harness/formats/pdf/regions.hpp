// Where on a page the tables may be.
#pragma once

#include <vector>

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

/// The runs of lines that are set in columns, each with its headings. Captions must be marked.
std::vector<Range> find_regions(const Lines& lines);

/// The region's lines, and whatever else is drawn within its area.
Lines lines_in_area(const Lines& lines, Range region);

}  // namespace reprove::pdf
