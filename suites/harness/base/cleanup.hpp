// Nothing that we start should outlive us, however we end. A small second process waits for our
// end, which not even SIGKILL can hide from it, and then does whatever is still registered.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

#include "reprove/harness/base/text.hpp"

namespace reprove {

/// Starts that process. Call it first in main(), while there is one thread. Without it, a Cleanup
/// does nothing.
void watch_for_our_end();

/// Printed if SIGINT, SIGTERM or SIGHUP ends us. It must be a literal.
void say_if_interrupted(const char* message);

/// An action that is taken only if this process ends while the object lives.
class Cleanup {
 public:
  static Cleanup kill_session(int leader);
  static Cleanup remove(const std::filesystem::path& file_or_folder);
  static Cleanup run(const Strings& command);

  Cleanup() = default;
  Cleanup(Cleanup&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
  Cleanup& operator=(Cleanup&& other) noexcept;
  ~Cleanup();

 private:
  Cleanup(char action, const Strings& words);

  std::uint64_t id_ = 0;
};

}  // namespace reprove
