#pragma once

#include <cstddef>
#include <vector>

namespace reprove::reports {

/// A table that is wider than a sheet is set as several, of about equal width. Gives the columns of
/// each, and at least one to each.
std::vector<std::vector<std::size_t>> columns_that_fit(const std::vector<std::size_t>& widths,
                                                       std::size_t room);

}  // namespace reprove::reports
