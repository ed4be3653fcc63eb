#include "reprove/harness/base/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <map>
#include <mutex>
#include <thread>

namespace reprove {
namespace {

std::shared_mutex& guard_of(const Path& folder) {
  static std::mutex table_guard;
  static std::map<Path, std::shared_mutex> guards;
  const std::lock_guard table(table_guard);
  return guards[std::filesystem::weakly_canonical(folder)];
}

}  // namespace

FolderLock::FolderLock(const Path& folder, bool is_shared,
                       const std::function<void()>& while_waiting)
    : folder_(::open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (is_shared) {
    with_others_ = std::shared_lock(guard_of(folder));
  } else {
    alone_ = std::unique_lock(guard_of(folder));
  }
  const int operation = (is_shared ? LOCK_SH : LOCK_EX) | LOCK_NB;
  for (int tries = 1; ::flock(folder_.get(), operation) != 0 && errno == EWOULDBLOCK; ++tries) {
    if (tries == 500)
      fmt::print(stderr, "reprove: waiting for another check's run in {}\n", folder.string());
    while_waiting();
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

}  // namespace reprove
