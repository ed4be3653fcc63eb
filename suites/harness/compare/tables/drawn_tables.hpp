// What is different when the expected table was read from a plot.
#pragma once

#include <optional>
#include <vector>

#include "reprove/harness/compare/findings.hpp"

namespace reprove {

/// Nothing unless `expected` is a plot. The title of its x axis is no name that a program would
/// use, so it takes that of the actual table's first column, if no other fits.
std::optional<Dataset> plot_named_like(const Dataset& expected, const Dataset& actual,
                                       const CompareOptions& options);

/// Unless the options say otherwise, rows go by x, and the drawing's resolution is the tolerance.
CompareOptions options_for_plot(const Table& plot, CompareOptions options);

/// For each row of the plot, an actual one whose x is the same as far as the drawing tells. Adds
/// the rows that are missing. A plot need not show every point, so no row is extra.
std::vector<std::size_t> align_drawn_rows(const AlignedTables& tables, std::size_t actual_key,
                                          Findings& findings);

}  // namespace reprove
