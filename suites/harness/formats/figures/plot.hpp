// One plot as numbers.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/data/table.hpp"
#include "reprove/harness/formats/figures/axes.hpp"

namespace reprove::figures {

/// A column for x, and one for each curve. `region` is that of the whole figure, where its legends
/// are. Throws Error with the cause.
Table read_plot(const Sheet& sheet, const Frame& frame, const Box& region,
                const std::string& source);

}  // namespace reprove::figures
