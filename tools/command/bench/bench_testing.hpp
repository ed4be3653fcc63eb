// A repository, and a stand-in benchmark that reports the cost that it is given, so that no test
// depends on a timing.
#pragma once

#include <fmt/format.h>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {

class InRepository : public Program {
 protected:
  void write_benchmark(const Path& file, int nanoseconds) {
    write_script(file, fmt::format(R"sh(echo chatter; echo "process $$"
for word; do case $word in --benchmark_out=*) out=${{word#*=}};; *'=^$') exit;; esac; done
[ -n "$out" ] || exec echo 'f<x>(1)'
echo '{{"context": {{"num_cpus": 2}}, "benchmarks": [{{"name": "f<x>(1)", "real_time": {}}}]}}' >"$out")sh",
                                   nanoseconds));
  }

  std::string git(Strings arguments) {
    arguments.insert(arguments.begin(),
                     {"git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c",
                      "commit.gpgsign=false", "-c", "protocol.file.allow=always"});
    return std::string(trim(
        run_process({.arguments = arguments, .folder = folder_.path()}).require_success("git")));
  }

  /// Returns the short id.
  std::string commit(const Path& file) {
    if (!std::filesystem::exists(folder_ / ".git"))
      git({"init", "--quiet", "--initial-branch=main"});
    git({"add", file});
    git({"commit", "--quiet", "--allow-empty", "--message", "change"});
    return git({"rev-parse", "--short=10", "HEAD"});
  }

  std::string commit_benchmark(int nanoseconds) {
    write_benchmark("source", nanoseconds);
    return commit("source");
  }

  /// A line for a shell, in which `reprove` is ours.
  ProcessResult shell(const std::string& line) {
    return run_process({{"sh", "-c", "PATH=$0:$PATH; " + line, Path(REPROVE_PROGRAM).parent_path()},
                        folder_.path()});
  }
};

}  // namespace reprove::cli
