// The one way in which a result becomes a baseline, for `accept` and for the matcher.
#pragma once

#include "reprove/harness/compare/compare.hpp"

namespace reprove {

/// A file that accepting would write.
struct Revision {
  Path file;
  Strings changes;
  std::string text;
  bool is_copy = false;  ///< of an output, with no heading to say that reprove wrote it
  Path original;         ///< if not empty, it is a copy of that file, and has no text
  std::shared_ptr<const ScratchFolder> scratch;  ///< keeps the original, if that is a private copy
  bool is_removed = false;
};

/// What a new baseline would mend or add. None if the old one passes, and lacks nothing.
Strings changes_in(const Comparison& against_old);

/// Throws Error unless the result would pass against itself, with no NaN or infinity that the old
/// baseline lacks. The options may allow those.
void require_acceptable(const Dataset& result, const CompareOptions& options,
                        const Comparison* against_old);

/// What a new baseline may replace, beyond what reprove wrote or git holds unchanged.
enum class Replacing {
  no_more,
  own_folder,  ///< the baseline's holds nothing else
  users_file   ///< as the user has asked
};

/// The files that keep all of the result. A user's own file becomes an exact copy of it, and so
/// does a new one that is to have no heading. Throws Error if the old one may not be replaced.
std::vector<Revision> as_baseline(const Path& golden, const Dataset& result,
                                  const std::optional<Strings>& heading, const Strings& changes,
                                  Replacing replacing);

/// Writes all of them, or none.
void write_revisions(const std::vector<Revision>& revisions);

/// For a file that lists its parts. Throws Error if a golden file in that place would share them.
void require_own_folder(const Path& golden, const Path& file);

}  // namespace reprove
