#pragma once

#include <optional>
#include <string>

#include "reprove/harness/jobs/job.hpp"

namespace reprove {

/// Outputs by job key, one checksummed file each. Processes may share a cache.
class Cache {
 public:
  explicit Cache(Path folder) : folder_(std::move(folder)) {}

  /// $XDG_CACHE_HOME/reprove, or ~/.cache/reprove.
  static Path default_folder();

  /// Nothing if the entry is absent, damaged or of another format.
  [[nodiscard]] std::optional<Output> load(const std::string& key) const;

  /// Throws Error.
  void save(const std::string& key, const Output& output) const;

 private:
  [[nodiscard]] Path entry(const std::string& key) const;

  Path folder_;
};

}  // namespace reprove
