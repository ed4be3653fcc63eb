#pragma once

#include "reprove/harness/base/files.hpp"

namespace reprove::cli {

/// A file or folder of share/reprove. The build tree has the layout of an installation, so one rule
/// finds it in both, wherever they have been moved.
Path installed_data(const Path& name);

/// What `calibrate` preloads. Throws Error if it is missing.
Path rounding_library();

}  // namespace reprove::cli
