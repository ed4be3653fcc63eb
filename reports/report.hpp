#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// Writes index.html, results.json, junit.xml, summary.md, tables/ and figures/, and referee.html
/// if there is a published table. Returns warnings:
/// without gnuplot there are no images, and everything else is still written. Throws Error if the
/// folder cannot be written. The cache, if any, keeps the images.
Strings write_report(const Results& results, const Path& folder,
                     const std::optional<Path>& cache = {});

bool has_report(const Path& folder);
std::optional<Path> referee_page_in(const Path& folder);

/// Makes each file of the folder that gives a verdict say that there is none, and why. A
/// referee's page is removed, since it might be attached unread. Throws Error.
void mark_unfinished(const std::string& cause, const Path& folder);

}  // namespace reprove::reports
