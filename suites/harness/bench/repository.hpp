// The user's git repository: the one around the working directory. It is only ever read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "reprove/harness/base/files.hpp"

namespace reprove::bench {

struct Commit {
  std::string id;
  std::int64_t time = 0;       ///< when it was committed
  std::int64_t ancestors = 0;  ///< itself included; 0 if unknown, as in a shallow clone
};

/// Nothing if there is no such revision, or no repository.
std::optional<Commit> find_commit(const std::string& revision);

/// Whether tracked files have changed, those in `ignored` aside.
bool has_uncommitted_changes(const Path& ignored);

/// Worktrees of a scratch clone, which borrows the repository's objects. The repository itself gets
/// no entry that could be left behind.
class Worktrees {
 public:
  Worktrees();

  /// Returns the place in the new tree that matches the working directory.
  Path add(const Commit& commit);

 private:
  ScratchFolder scratch_;
  int count_ = 0;
};

}  // namespace reprove::bench
