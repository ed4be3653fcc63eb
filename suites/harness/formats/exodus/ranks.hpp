// The files NAME.4.0 to NAME.4.3, in which four ranks write what would be NAME.
#pragma once

#include "reprove/harness/base/files.hpp"

namespace reprove::fields {

/// NAME, for one of those; otherwise the path as it is.
Path without_rank(const Path& file);

/// For NAME where there is no such file, or for one of them: those that are there, in order.
std::vector<Path> rank_files(const Path& name);

/// Why they are not all the files of one run; empty if they are. Throws Error for a mixture.
std::string missing_ranks(const std::vector<Path>& files);

}  // namespace reprove::fields
