#pragma once

#include <string>
#include <string_view>

namespace reprove {

/// What made a result.
struct Provenance {
  std::string version;
  std::string commit;  ///< of reprove; "unknown" if it was not built from a git checkout
  bool dirty = false;  ///< built with uncommitted changes
  std::string compiler;
  std::string flags;
  std::string cpu;
  std::string simd;  ///< the harness has no kernels, so whoever runs them fills this in
  std::string system;
  std::string date;  ///< UTC

  [[nodiscard]] std::string short_commit() const;
  [[nodiscard]] std::string summary() const;
};

Provenance this_build();

/// The processor's name, from the text of /proc/cpuinfo; "unknown" if it has none.
std::string cpu_model(std::string_view cpuinfo);

/// The compiler, its flags and the C library: what a cache key needs besides the source.
std::string toolchain();

}  // namespace reprove
