#pragma once

#include "reprove/harness/check/results.hpp"

namespace reprove::reports {

/// Writes index.html, results.json, junit.xml, summary.md, tables/ and figures/. Returns warnings:
/// without gnuplot there are no images, and everything else is still written. Throws Error if the
/// folder cannot be written.
Strings write_report(const Results& results, const Path& folder);

}  // namespace reprove::reports
