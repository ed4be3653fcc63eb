// A comparison of two versions says nothing if both sides run the same one.
#pragma once

#include <functional>

#include "reprove/harness/base/files.hpp"

namespace reprove::bench {

/// Throws Error if the commands would reach a program, a library or a source in this tree wherever
/// they run: by an absolute path, or through PATH, PYTHONPATH or LD_LIBRARY_PATH. `is_source` takes
/// a file's path from the tree.
void require_no_way_into(const Path& tree, const std::string& commands,
                         const std::function<bool(const Path&)>& is_source);

}  // namespace reprove::bench
