#pragma once

#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/suite_file/grounds.hpp"

namespace reprove::reports {

/// With this, the folder keeps a record of the findings.
struct Sequel {
  Grounds grounds;
  bool joins_earlier = false;  ///< the pages also speak of the suites in the earlier record
};

/// Writes index.html, results.json, junit.xml, summary.md, tables/ and figures/, and referee.html
/// if there is a published table. Returns warnings:
/// without gnuplot there are no images, and everything else is still written. Throws Error if the
/// folder cannot be written. The cache, if any, keeps the images.
Strings write_report(const Results& results, const Path& folder,
                     const std::optional<Path>& cache = {},
                     const std::optional<Sequel>& sequel = {});

bool has_report(const Path& folder);
std::optional<Path> referee_page_in(const Path& folder);

/// Makes each file of the folder that gives a verdict say that there is none, and why. A
/// referee's page is removed, since it might be attached unread. Throws Error.
void mark_unfinished(const std::string& cause, const Path& folder);

}  // namespace reprove::reports
