#include "reprove/tools/command/bench/bench_testing.hpp"

namespace reprove::cli {
namespace {

using Bench = InRepository;

TEST_F(Bench, DiffBuildsRevisionsAndLeavesTheTreeAlone) {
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

TEST_F(Bench, DiffInAHookLeavesTheCommitWhole) {
  commit_benchmark(100);
  commit_benchmark(100);
  write_script(".git/hooks/pre-commit",
               "exec reprove bench diff HEAD~ HEAD --program made --build 'git checkout . && cp "
               "source made && git add made'");
  write_benchmark("source", 7);
  const ProcessResult run = shell(
      "git -c user.name=t -c user.email=t@example.invalid -c commit.gpgsign=false commit -am "
      "hooked");
  ASSERT_EQ(run.exit_status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("No slowdown"));
  EXPECT_EQ(git({"show", "--format=", "--name-only"}), "source");
  EXPECT_EQ(git({"status", "--porcelain"}), "");
}

TEST_F(Bench, DiffWorksInShallowPartialAndLinkedTreesAndChangesNone) {
  commit_benchmark(90);
  commit_benchmark(100);
  git({"tag", "v1"});
  git({"checkout", "--quiet", "-b", "feature"});
  commit_benchmark(110);
  git({"config", "uploadpack.allowFilter", "true"});
  const std::string url = "file://" + folder_.path().string();
  git({"clone", "--quiet", "--depth=1", "--no-single-branch", url, "shallow"});
  git({"clone", "--quiet", "--filter=blob:none", url, "partial"});
  git({"-C", "partial", "worktree", "add", "--quiet", "--detach", "../linked"});
  for (const std::string clone : {"shallow", "partial", "linked"}) {
    const std::string listing = "find shallow partial linked -type f | sort | xargs cksum";
    const std::string before = shell(listing).out;
    const ProcessResult run = shell(
        "cd " + clone +
        " && reprove bench diff origin/main HEAD --program source --build 'git rev-parse v1'");
    EXPECT_EQ(run.exit_status, 1) << clone << run.err;
    EXPECT_THAT(run.out, HasSubstr("1.100"));
    EXPECT_EQ(shell(listing).out, before) << clone;
  }
}

TEST_F(Bench, GitsDistrustIsPassedOn) {
  commit_benchmark(100);
  const Strings distrust{"GIT_TEST_ASSUME_DIFFERENT_OWNER=1", "GIT_CONFIG_GLOBAL=/dev/null",
                         "GIT_CONFIG_NOSYSTEM=1"};
  EXPECT_THAT(reprove({"bench", "diff", "main", "HEAD"}, distrust).err,
              HasSubstr("dubious ownership"));
  const ProcessResult recorded = reprove({"bench", "run", "source"}, distrust);
  EXPECT_EQ(recorded.exit_status, 0);
  EXPECT_THAT(recorded.err, HasSubstr("dubious ownership"));
}

TEST_F(Bench, WritesASummaryAndJUnitThatNeverKeepAnEarlierPass) {
  write_benchmark("a", 100);
  write_benchmark("b", 110);
  const auto diff = [&](const std::string& other) {
    return reprove({"bench", "diff", "a", other, "--summary", "out/s.md", "--junit", "out/j.xml"})
        .exit_status;
  };
  EXPECT_EQ(diff("b"), 1);
  EXPECT_THAT(read("out/s.md"), AllOf(HasSubstr("| **slower** | f"), Not(HasSubstr("f<x>"))));
  EXPECT_THAT(read("out/j.xml"), AllOf(HasSubstr("name=\"f&lt;x>("), HasSubstr("<failure")));
  EXPECT_EQ(diff("a"), 0);
  EXPECT_THAT(read("out/j.xml"), Not(HasSubstr("<failure")));
  EXPECT_EQ(diff("missing"), 2);
  EXPECT_THAT(read("out/j.xml"), HasSubstr("<error"));
  EXPECT_THAT(read("out/s.md"), HasSubstr("is not a program"));
  expect_refusal({"bench", "diff", "a", "b", "--junit", "b"}, "would be written over");
}

TEST_F(Bench, HistoryNamesTheCommitsAtWhichATimeAndACellMoved) {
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
  EXPECT_THAT(reprove({"cache", "list"}).out, HasSubstr("\n2 files"));  // the images
  reprove({"cache", "prune", "--all"});
  EXPECT_EQ(reprove({"bench", "history", "--no-cache"}).exit_status, 0);
  EXPECT_THAT(reprove({"cache", "list"}).out, testing::StartsWith("0 files"));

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
