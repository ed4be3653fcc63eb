#include "reprove/harness/bench/repository.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::bench {
namespace {

ProcessResult git(Strings arguments) {
  arguments.insert(arguments.begin(), {"git", "--no-optional-locks"});
  return run_process({.arguments = std::move(arguments)});
}

std::string answer(const Strings& arguments) {
  return std::string(trim(git(arguments).require_success("git " + arguments[0])));
}

}  // namespace

std::optional<Commit> find_commit(const std::string& revision) {
  const ProcessResult found =
      git({"rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}"});
  if (!found.failure.empty()) return std::nullopt;
  const std::string id(trim(found.out));
  const bool is_shallow = answer({"rev-parse", "--is-shallow-repository"}) == "true";
  return Commit{id, std::stoll(answer({"rev-list", "--max-count=1", "--timestamp", id})),
                is_shallow ? 0 : std::stoll(answer({"rev-list", "--count", id}))};
}

bool has_uncommitted_changes(const Path& ignored) {
  Strings status{"status", "--porcelain", "--untracked-files=no", "--", ":/"};
  status.push_back(":(exclude,literal)" + ignored.string());
  ProcessResult changes = git(status);
  status.pop_back();
  if (!changes.failure.empty()) changes = git(status);  // the ignored folder lies outside
  return !changes.out.empty();
}

Worktrees::Worktrees() {
  answer({"clone", "--quiet", "--bare", "--shared", answer({"rev-parse", "--show-toplevel"}),
          (scratch_ / "clone").string()});
}

// The trees' paths are equally long, because even that can change a program's speed.
Path Worktrees::add(const Commit& commit) {
  const Path tree = scratch_ / fmt::format("tree{}", count_++);
  git({"--git-dir", (scratch_ / "clone").string(), "worktree", "add", "--quiet", "--detach",
       tree.string(), commit.id})
      .require_success("git worktree");
  return tree / answer({"rev-parse", "--show-prefix"});
}

}  // namespace reprove::bench
