// Whether a file, or anything in a folder, has changed.
#pragma once

#include <chrono>
#include <optional>

#include "reprove/harness/base/files.hpp"

namespace reprove {

/// A folder that has a file of this name is a report's.
inline constexpr const char* report_mark = ".reprove-files";

/// There it notes how each test last fared.
inline constexpr const char* last_runs_name = ".reprove-tests";

/// And what each suite was found to be, for `explain` to add to.
inline constexpr const char* findings_name = ".reprove-findings";

/// When a file last changed in any way; unlike its modification time, no program can set that.
std::optional<std::chrono::system_clock::time_point> changed_at(const Path& file);

// Of a file, or of all the files below a folder but those of git and of our own reports.

/// It changes with every write, even of the same bytes, and when the file comes or goes.
std::string stamp_of(const Path& path);
std::string hash_of_content(const Path& path);

}  // namespace reprove
