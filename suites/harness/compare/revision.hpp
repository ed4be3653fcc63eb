// The one way in which a result becomes a baseline, for `accept` and for the matcher.
#pragma once

#include "reprove/harness/compare/compare.hpp"

namespace reprove {

/// A file that accepting would write.
struct Revision {
  Path file;
  Strings changes;
  std::string text;
};

/// What a new baseline would mend or add. None if the old one passes, and lacks nothing.
Strings changes_in(const Comparison& against_old);

/// Throws Error unless the result would pass against itself, with no NaN or infinity that the old
/// baseline lacks. The options may allow those.
void require_acceptable(const Dataset& result, const CompareOptions& options,
                        const Comparison* against_old);

/// The files that keep all of the result. Throws Error if one would replace a text that reprove did
/// not write, or a file that is no part of the old baseline.
std::vector<Revision> as_baseline(const Path& golden, const Dataset& result,
                                  const Strings& comments, const Strings& changes,
                                  bool has_own_folder = false);

/// Writes all of them, or none.
void write_revisions(const std::vector<Revision>& revisions);

/// Throws Error if a golden file in that place would share its parts with the file itself.
void require_own_folder(const Path& golden, const Path& file);

}  // namespace reprove
