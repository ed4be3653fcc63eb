// Shards, CTest, calibrate, explain and bisect on a tree.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

TEST_F(Tree, GivesTheSameStatusesFromShards) {
  add_decks({"pass", "fail", "skip", "known", "second"});
  edit("t/fail.in", "0.25", "0.5");
  declare(R"(expect_failure = { known = "it crashes" }
same.again = {}
override.known.command = ["false"]
override.skip.needs = ["no-such-program"]
override.second.uses = { test = "cat/pass", file = "u.csv", as = "start.csv" }
override.second.command = ["cp", "start.csv", "u.csv"]
)");
  expect_status(1);
  const Statuses in_one_run = statuses();
  for (const std::string shard : {"1", "2", "3"})
    expect_status(0, {"check", "t", "--shard", shard + "/3", "--out", "shards/" + shard});
  expect_status(1, {"check", "t", "--merge", "shards"});
  EXPECT_EQ(statuses(), in_one_run);
}

TEST_F(Tree, HasACaseInCTestForEachTest) {
  add_decks({"pass", "fail", "skip"});
  declare(R"(override.skip.needs = ["no-such-program"]
override.fail.command = ["sh", "-c", "echo reprove: every test was skipped, so nothing was checked; false"]
)");
  write("CMakeLists.txt", fmt::format(R"(cmake_minimum_required(VERSION 3.25)
project(outside NONE)
enable_testing()
add_executable(reprove::reprove IMPORTED)
set_property(TARGET reprove::reprove PROPERTY IMPORTED_LOCATION "{}")
include("{}/tools/cmake/reprove_add_suite.cmake")
reprove_add_suite(t/)
)",
                                      REPROVE_PROGRAM, REPROVE_SOURCE));
  const ProcessResult run =
      run_process({{"sh", "-c", "cmake -G Ninja -B b && ctest --test-dir b -j 2"}, folder_.path()});
  for (const char* line :
       {"t/cat/pass \\.+ +Passed", "t/cat/fail \\.+\\*+Failed", "t/cat/skip \\.+\\*+Skipped"})
    EXPECT_THAT(run.out, testing::ContainsRegex(line));
}

TEST_F(Tree, CalibratesEachOutputOfEachTest) {
  write("t/a.in", "BEGIN { for (i = 1; i < 999; i++) s += 1 / i; printf \"x,s\\n1,%.17g\\n\", s }");
  write("t/b.in", replace_all(read("t/a.in"), "1 / i", "1e6 / i"));
  write("t/c.in", "");
  write("t/reprove.toml", R"([test.e] # the sums
each = "*.in"
command = ["awk", "-f", "{path}"]
outputs = ["-"]
override.c.needs = ["no-such-program"]
)");
  expect_status(0, {"accept", "t"});
  expect_status(0, {"calibrate", "t", "--write"});
  EXPECT_THAT(read("t/reprove.toml"),
              AllOf(HasSubstr("# the sums"), HasSubstr("override.a.for_output.stdout.tolerance"),
                    HasSubstr("override.b.for_output.stdout.tolerance")));
  edit("t/a.in", "for (i = 1; i < 999; i++)", "for (i = 998; i > 0; i--)");
  expect_status(0);
  edit("t/a.in", "1 / i", "1.000000001 / i");
  expect_status(1);
}

TEST_F(Tree, ExplainsTheTestsThatHaveAPublishedTable) {
  add_decks({"a"});
  declare(R"([test.paper]
command = ["echo", "e: {n}.{digit}"]
conventions = { digit = [1, 5] }
rows = { n = [1, 2] }
value = 'e: (\S+)'
published = "paper.csv"
)");
  write("t/paper.csv", "n,value\n1,1.5\n2,2.5\n");
  EXPECT_THAT(reprove({"explain", "t"}).out, HasSubstr("digit = 5"));
}

TEST_F(Tree, BisectsToTheCommitThatChangedAnOutput) {
  add_decks({"a", "b"});
  declare();
  const auto commit = [&](const std::string& subject) {
    const std::string script =
        "git init -q && git add t && git -c user.name=t -c user.email=t commit -qm " + subject;
    ASSERT_EQ(run_process({{"sh", "-c", script}, folder_.path()}).failure, "");
  };
  commit("Start");
  write("t/notes", "1");
  commit("Harmless");
  edit("t/b.in", "0.25", "0.5");
  commit("Culprit");
  write("t/notes", "2");
  commit("Later");
  EXPECT_THAT(expect_status(0, {"bisect", "HEAD~3", "HEAD", "t"}),
              AllOf(HasSubstr("t/cat/b"), testing::ContainsRegex("first commit.* Culprit")));
}

TEST_F(Tree, CalibrateRanksTheTestsByHowLooseTheyAreAndTightensThem) {
  for (const char* name : {"blunt", "loose", "sharp"})
    write(fmt::format("t/{}.in", name), "n,u\n1,0.51234\n2,0.71234\n");
  write("t/reprove.toml", R"([test.e]
each = "*.in"
command = ["cat", "{path}"]
outputs = ["-"]
tolerance = { rel_peak = 0.01 }
override.blunt.tolerance = { abs = 1 }
override.sharp.tolerance = { abs = 2e-5 }
[test.starts]
command = ["true"]
exit_status = 0
)");
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(
      expect_status(0, {"calibrate", "t", "--write"}),
      AllOf(HasSubstr("t/e/blunt: it would pass if all its results were zero"),
            HasSubstr("t/starts: it judges no number"),
            HasSubstr("2 over 100 times looser than the noise, 0 tighter than it, and 2 that")));
  const Json grades = results()["grades"];
  ASSERT_EQ(grades.size(), 4);
  const std::array<std::pair<const char*, double>, 3> expected{
      {{"t/e/blunt", 1}, {"t/e/loose", 0.0071234}, {"t/e/sharp", 2e-5}}};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const Json& grade = grades[i == 0 ? 0 : i + 1];
    EXPECT_EQ(grade["id"], expected.at(i).first);
    EXPECT_NEAR(grade["times_noise"].get<double>() * 1.01e-5 / expected.at(i).second, 1, 1e-9);
    EXPECT_EQ(grade["catches_nothing"], i == 0);
  }
  EXPECT_THAT(read("reprove-out/index.html"), HasSubstr("loosest first"));
  EXPECT_THAT(expect_status(0, {"calibrate", "t"}), HasSubstr("0 over 100 times looser"));
  for (const char* name : {"t/blunt.in", "t/loose.in"}) edit(name, "0.51234", "0.5124");
  EXPECT_THAT(expect_status(1), HasSubstr("2 passed, 2 failed"));

  write("t/counts.in", "n,steps\n1,120\n2,234\n");
  edit("t/reprove.toml", "[test.starts]", "override.counts.tolerance.abs = 500\n[test.starts]");
  EXPECT_THAT(expect_status(0, {"calibrate", "t/e/counts"}),
              HasSubstr("counts: it would pass if all"));
}

}  // namespace
}  // namespace reprove::cli
