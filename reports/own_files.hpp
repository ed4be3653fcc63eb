// A report replaces only what an earlier one wrote. Its main files say that in themselves, and its
// tables and figures are named in a list beside them.
#pragma once

#include "reprove/harness/base/files.hpp"

namespace reprove::reports {

/// Whether this main file of a report, such as index.html, is there and ours.
bool is_own_page(const Path& file);

/// Commits the files. Throws Error, and changes nothing, if one would replace a user's.
void commit_report(FileBatch& files, const Path& folder);

/// The same for a report that is one page. Returns the line that says where it is.
[[nodiscard]] std::string commit_page(const Path& page, std::string_view html);

}  // namespace reprove::reports
