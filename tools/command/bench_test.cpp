// The stand-in benchmark reports a cost that it is given, so that no test depends on a timing.
#include <fmt/format.h>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class Bench : public Program {
 protected:
  void write_benchmark(const Path& file, int nanoseconds) {
    write_script(file, fmt::format(R"sh(echo chatter
for word; do case $word in --benchmark_out=*) out=${{word#*=}};; *'=^$') exit;; esac; done
[ -n "$out" ] || exec echo 'f<x>(1)'
echo '{{"context": {{"num_cpus": 2}}, "benchmarks": [{{"name": "f<x>(1)", "real_time": {}}}]}}' >"$out")sh",
                                   nanoseconds));
  }

  std::string git(Strings arguments) {
    arguments.insert(arguments.begin(),
                     {"git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c",
                      "commit.gpgsign=false"});
    return std::string(trim(
        run_process({.arguments = arguments, .folder = folder_.path()}).require_success("git")));
  }

  std::string commit_benchmark(int nanoseconds) {
    write_benchmark("source", nanoseconds);
    git({"add", "source"});
    git({"commit", "--quiet", "--allow-empty", "--message", "change"});
    return git({"rev-parse", "--short=10", "HEAD"});
  }
};

TEST_F(Bench, DiffBuildsRevisionsAndLeavesTheTreeAlone) {
  git({"init", "--quiet"});
  commit_benchmark(100);
  commit_benchmark(110);
  write_benchmark("source", 1);
  const std::string before = git({"status", "--porcelain"}) + git({"worktree", "list"});
  const ProcessResult run = reprove({"bench", "diff", "HEAD~", "HEAD", "--build", "cp source made",
                                     "--program", "made", "--json"});
  ASSERT_EQ(run.exit_status, 1) << run.out << run.err;
  const Json change = Json::parse(run.out)["benchmarks"].at(0);
  EXPECT_NEAR(change["ratio"].get<double>(), 1.1, 1e-12);
  EXPECT_EQ(change["samples"], 10);
  EXPECT_EQ(git({"status", "--porcelain"}) + git({"worktree", "list"}), before);
  EXPECT_EQ(reprove({"bench", "diff", "source", "source"}).exit_status, 0);
  expect_refusal({"bench", "diff", "HEAD~", "HEAD", "--build", "echo broken; false"}, "broken");
  expect_refusal({"bench", "diff", "HEAD~5", "HEAD"}, "no revision");
  expect_refusal({"bench", "diff", "source", "source", "--threshold", "0.1"}, "write 0.1% or 10%");
}

TEST_F(Bench, HistoryNamesTheCommitsAtWhichATimeAndACellMoved) {
  git({"init", "--quiet"});
  Strings commits;
  for (int i = 0; i < 6; ++i) {
    commits.push_back(commit_benchmark(i < 3 ? 100 : 130));
    ASSERT_EQ(reprove({"bench", "run", "source"}).exit_status, 0);
    write(
        "results.json",
        fmt::format(
            R"({{"format": 1, "tier": "quick", "suites": [{{"id": "t", "cells": [{{"row": "8", "column": "e", "computed": {}}}]}}]}})",
            i < 5 ? 1 : 2));
    ASSERT_EQ(reprove({"bench", "run", "--import", "results.json"}).exit_status, 0);
  }
  const ProcessResult run = reprove({"bench", "history"});
  EXPECT_THAT(run.out,
              AllOf(HasSubstr(commits[2] + ".." + commits[3] + "  f<x>(1): 30.0% slower"),
                    HasSubstr(commits[4] + ".." + commits[5] + "  t: 8, e: moved from 1 to 2")));
  EXPECT_THAT(read("reprove-out/history.html"),
              AllOf(HasSubstr("<img"), HasSubstr("f&lt;x&gt;"), Not(HasSubstr("f<x>"))));

  write_benchmark("source", 200);
  reprove({"bench", "run", "source"});
  EXPECT_THAT(reprove({"bench", "history"}).out,
              HasSubstr(commits[5] + "+  f<x>(1): 53.8% slower"));
}

TEST_F(Bench, CompareRefusesDifferentMachines) {
  for (const std::string host : {"a", "b"})
    write(host + ".json", R"({"context": {"host_name": ")" + host +
                              R"("}, "benchmarks": [{"name": "f", "real_time": 1}]})");
  expect_refusal({"bench", "compare", "a.json", "b.json"}, "not comparable");
  EXPECT_THAT(reprove({"bench", "compare", "a.json", "b.json", "--same-machine"}).out,
              HasSubstr("Too few repetitions"));
}

TEST_F(Bench, CountsTheInstructionsOfARealProgram) {
  const ProcessResult run =
      reprove({"bench", "diff", REPROVE_EXAMPLE_BENCHMARK "100", REPROVE_EXAMPLE_BENCHMARK "110",
               "--instructions", "--filter", "stencil", "--json"});
  ASSERT_EQ(run.exit_status, 1) << run.out << run.err;
  EXPECT_NEAR(Json::parse(run.out)["benchmarks"].at(0)["ratio"].get<double>(), 1.1, 0.005);
}

}  // namespace
}  // namespace reprove::cli
