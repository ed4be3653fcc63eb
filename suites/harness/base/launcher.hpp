// How the tarball's launcher marks the environment that it passes on. See tools/launcher/main.cpp.
#pragma once

#include <string_view>

namespace reprove::launcher {

/// Begins the first entry, which goes on with the launcher's path.
inline constexpr std::string_view path_entry = "REPROVE_LAUNCHER=";

/// Put before each entry that the bundled dynamic loader must not see.
inline constexpr std::string_view hiding_prefix = "REPROVE_HIDDEN_";

}  // namespace reprove::launcher
