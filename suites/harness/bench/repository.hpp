// The user's git repository: the one around the working directory. It is only ever read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::bench {

struct Commit {
  std::string id;
  std::int64_t time = 0;       ///< when it was committed
  std::int64_t ancestors = 0;  ///< itself included; 0 if unknown, as in a shallow clone
};

/// Nothing if there is no such revision, or no repository. Throws Error if git cannot tell, as when
/// it distrusts the repository's owner.
std::optional<Commit> find_commit(const std::string& revision);

/// Whether tracked files have changed, those in `ignored` aside.
bool has_uncommitted_changes(const Path& ignored);

/// The working directory from the top of the tree, such as "sub/"; empty if git cannot say.
std::string place_in_tree();

/// A repository of our own that borrows the user's objects, and its worktrees. The user's gets no
/// entry that could be left behind, and what a partial clone lacks is fetched into ours.
///
/// A hook's GIT_DIR and GIT_INDEX_FILE would lead any git in a worktree back to the user's. So from
/// here on this process has no such variables, and the functions above must not be called.
class ScratchClone {
 public:
  ScratchClone();

  /// Returns the place in a new tree that matches this one in the user's.
  Path check_out(const std::string& commit);

  /// What git prints, in this clone. Throws Error.
  [[nodiscard]] Strings ask(const Strings& arguments) const;

  /// The same place from the top of the user's tree. Throws Error if it lies outside.
  [[nodiscard]] Path from_top(const Path& place) const;

  /// What stands for a folder of the user's, where check_out() has given `place`. Throws Error.
  [[nodiscard]] Path counterpart(const Path& folder, const Path& place) const;

  /// Throws Error if these commands would reach the user's own tree, whichever commit is meant.
  void require_no_leak(const std::string& commands, const std::string& commit) const;

 private:
  [[nodiscard]] Path folder() const { return scratch_ / "clone"; }

  ScratchFolder scratch_;
  Path top_;  ///< of the user's tree; empty if it has none
  int count_ = 0;
};

}  // namespace reprove::bench
