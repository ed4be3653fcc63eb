#include "reprove/harness/bench/repository.hpp"

#include <unistd.h>

#include <cstdlib>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/leaks.hpp"

namespace reprove::bench {
namespace {

namespace fs = std::filesystem;

ProcessResult git(Strings arguments) {
  arguments.insert(arguments.begin(), {"git", "--no-optional-locks"});
  return run_process({.arguments = std::move(arguments),
                      .environment = {"LC_ALL=C", "GIT_DEFAULT_REF_FORMAT=files"},
                      .time_limit = 3600});
}

std::string answer(const Strings& arguments) {
  return std::string(trim(git(arguments).require_success("git " + arguments[0])));
}

Path git_path(const std::string& name) {
  return fs::absolute(answer({"rev-parse", "--git-path", name}));
}

// How to reach the remotes, for a partial clone and for submodules, and how to write files.
std::vector<Strings> shared_settings(const Path& top) {
  const std::string listing =
      git({"config", "--local", "--includes", "--null", "--get-regexp",
           R"(^(remote|http|credential|url|filter|lfs|protocol)\.|^core\.(sshcommand|autocrlf|eol)$|^extensions\.partialclone$)"})
          .out;
  std::vector<Strings> settings;
  for (std::string_view rest = listing; !rest.empty();) {
    std::string_view entry = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(rest.size(), entry.size() + 1));
    const bool has_value = contains(entry, "\n");
    const std::string key(take_line(entry));
    const bool is_relative =
        key.ends_with(".url") && (entry.starts_with("./") || entry.starts_with("../"));
    settings.push_back({key, is_relative ? (top / entry).string()
                             : has_value ? std::string(entry)
                                         : "true"});
  }
  return settings;
}

// Settings that come by the environment stay, as they do when git itself enters a submodule.
void forget_the_users_repository() {
  const std::string names = answer({"rev-parse", "--local-env-vars"});
  for (std::string_view rest = names; !rest.empty();) {
    const std::string name(take_line(rest));
    if (name != "GIT_CONFIG_PARAMETERS" && name != "GIT_CONFIG_COUNT") ::unsetenv(name.c_str());
  }
}

}  // namespace

std::optional<Commit> find_commit(const std::string& revision) {
  ProcessResult found =
      git({"rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}"});
  if (found.exit_status == 1 || contains(found.err, "not a git repository")) return std::nullopt;
  const std::string id(trim(std::move(found).require_success("git")));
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

std::string place_in_tree() { return std::string(trim(git({"rev-parse", "--show-prefix"}).out)); }

// `git clone` would lose what only a remote's branch reaches in a shallow clone.
ScratchClone::ScratchClone() : top_(trim(git({"rev-parse", "--show-toplevel"}).out)) {
  const Path objects = git_path("objects");
  const Path shallow = git_path("shallow");
  const std::string references = git({"for-each-ref", "--format=%(objectname) %(refname)"})
                                     .require_success("git for-each-ref");
  const bool is_sha256 = answer({"rev-parse", "--show-object-format"}) == "sha256";
  const std::vector<Strings> settings = shared_settings(top_);
  forget_the_users_repository();

  Strings init{"init", "--quiet", "--bare", "--template=", folder().string()};
  if (is_sha256) init.emplace_back("--object-format=sha256");
  answer(init);
  write_file(folder() / "objects/info/alternates", objects.string() + "\n");
  write_file(folder() / "packed-refs", references);
  if (fs::exists(shallow)) write_file(folder() / "shallow", read_file(shallow));
  std::ignore = ask({"config", "core.hooksPath", "/dev/null"});
  for (const Strings& setting : settings)
    std::ignore = ask({"config", "--add", setting[0], setting[1]});
}

Strings ScratchClone::ask(const Strings& arguments) const {
  Strings all{"--git-dir", folder().string()};
  all.insert(all.end(), arguments.begin(), arguments.end());
  const std::string text = git(all).require_success("git " + arguments[0]);
  Strings lines;
  for (std::string_view rest = text; !rest.empty();) lines.emplace_back(take_line(rest));
  return lines;
}

Path ScratchClone::from_top(const Path& place) const {
  if (top_.empty()) return place;
  Path relative =
      fs::weakly_canonical(fs::absolute(place)).lexically_relative(fs::weakly_canonical(top_));
  if (relative.empty() || *relative.begin() == "..")
    throw Error("{} lies outside the repository {}", place.string(), top_.string());
  return relative;
}

Path ScratchClone::counterpart(const Path& folder, const Path& place) const {
  const Path way = from_top(fs::absolute(folder / ".")).lexically_relative(from_top("."));
  return (place / way).lexically_normal();
}

void ScratchClone::require_no_leak(const std::string& commands, const std::string& commit) const {
  if (top_.empty()) return;
  std::set<Path> tracked;
  for (const std::string& name :
       ask({"-c", "core.quotePath=false", "ls-tree", "-r", "--full-tree", "--name-only", commit}))
    tracked.insert(name);
  require_no_way_into(top_, commands, [&](const Path& file) { return tracked.contains(file); });
}

// The trees' paths are equally long, because even that can change a program's speed.
Path ScratchClone::check_out(const std::string& commit) {
  const Path tree = scratch_ / fmt::format("tree{:04}", count_++);
  std::ignore = ask({"worktree", "add", "--quiet", "--detach", tree.string(), commit});
  const Path there = (tree / from_top(".")).lexically_normal();
  fs::create_directories(there);
  return there;
}

}  // namespace reprove::bench
