#pragma once

#include <filesystem>

namespace reprove {

/// The top of the git repository that holds the folder; empty if there is none.
inline std::filesystem::path repository_of(const std::filesystem::path& folder) {
  for (auto top = std::filesystem::canonical(folder / ".");; top = top.parent_path()) {
    if (std::error_code unreadable; exists(top / ".git", unreadable)) return top;
    if (!top.has_relative_path()) return {};
  }
}

}  // namespace reprove
