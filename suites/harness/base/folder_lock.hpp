#pragma once

#include <functional>
#include <shared_mutex>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/files.hpp"

namespace reprove {

/// Has a folder to itself, among our threads and among all processes of reprove. It leaves no file
/// there. Where the file system has no locks, it holds only among our threads.
class FolderLock {
 public:
  /// Shared locks do not exclude each other. `while_waiting` is called often, and may throw.
  FolderLock(const Path& folder, bool is_shared, const std::function<void()>& while_waiting);

 private:
  std::unique_lock<std::shared_mutex> alone_;
  std::shared_lock<std::shared_mutex> with_others_;
  Descriptor folder_;
};

}  // namespace reprove
