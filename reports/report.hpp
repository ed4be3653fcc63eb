#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// Writes index.html, results.json, junit.xml, summary.md, tables/ and figures/. Returns warnings:
/// without gnuplot there are no images, and everything else is still written. Throws Error if the
/// folder cannot be written. The cache, if any, keeps the images.
Strings write_report(const Results& results, const Path& folder,
                     const std::optional<Path>& cache = {});

/// If the folder has an earlier report, makes the files that CI publishes say that this run failed.
void write_refusal(const std::string& cause, const Path& folder);

}  // namespace reprove::reports
