#include "reprove/tools/command/bench/bench_testing.hpp"

namespace reprove::cli {
namespace {

class Bisection : public InRepository {
 protected:
  /// A cost of 0 does not build.
  Strings commit_costs(const std::vector<int>& costs) {
    Strings commits;
    for (const int cost : costs) {
      if (cost == 0) write("source", "broken");
      commits.push_back(cost == 0 ? commit("source") : commit_benchmark(cost));
    }
    return commits;
  }

  ProcessResult bisect_speed(const Strings& commits) {
    return reprove({"bisect", commits[0], "HEAD", "--build",
                    "! grep -x broken source && cp source made", "--program", "made"});
  }

  /// A solver whose error is `factor` / n^`order`; one that fails if there is no factor.
  std::string commit_solver(const std::string& factor, int order = 2) {
    write_script(
        "case/solver",
        factor.empty()
            ? "exit 3"
            : fmt::format(R"(awk "BEGIN {{ printf \"e: %.15g\", {} / $1 ^ {} }}")", factor, order));
    write("case/s.toml",
          "[table.t]\ncommand = ['./solver', '{n}']\nrows = { n = [2, 4] }\nvalue = 'e: "
          "(.*)'\norder = 2\n");
    return commit("case/solver");
  }

  static std::string last_line(const ProcessResult& run) {
    const std::string_view text = trim(run.out);
    return std::string(text.substr(text.rfind('\n') + 1));
  }
};

TEST_F(Bisection, NamesTheCommitInItsLastLineAndLeavesTheRepositoryAlone) {
  const Strings commits = commit_costs({100, 100, 0, 0, 100, 110, 110, 110});
  const std::string before = shell("find .git -type f | sort | xargs cksum").out;
  const ProcessResult run = bisect_speed(commits);
  EXPECT_EQ(run.exit_status, 0) << run.err;
  EXPECT_THAT(last_line(run), HasSubstr("is " + commits[5]));
  EXPECT_THAT(run.out, AllOf(HasSubstr("stepped around: the build of"),
                             HasSubstr("factor of 1.100"), Not(HasSubstr("several"))));
  EXPECT_EQ(shell("find .git -type f | sort | xargs cksum").out, before);
  expect_refusal({"bisect", "HEAD", commits[0]}, "no ancestor");
  expect_refusal({"bisect", "HEAD~2", "HEAD", "--program", "source"}, "nothing differs");
}

TEST_F(Bisection, SaysWhenTheChangeCameInSeveralSteps) {
  const Strings commits = commit_costs({100, 100, 120, 120, 120, 200});
  const ProcessResult run = bisect_speed(commits);
  EXPECT_THAT(run.out, HasSubstr("came in several steps"));
  EXPECT_THAT(last_line(run), HasSubstr(commits[2]));
}

TEST_F(Bisection, GivesARangeIfItCannotDoBetter) {
  const Strings commits = commit_costs({100, 100, 0, 80, 80});
  const ProcessResult run = bisect_speed(commits);
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("factor of 0.800"));
  EXPECT_THAT(last_line(run), testing::ContainsRegex(commits[1] + ".*\\.\\." + commits[3]));
  const ProcessResult creep =
      bisect_speed(commit_costs({100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112}));
  EXPECT_EQ(creep.exit_status, 1);
  EXPECT_THAT(creep.out, HasSubstr("several small steps"));
}

TEST_F(Bisection, FollowsAChangeIntoTheBranchThatBroughtIt) {
  const Strings commits = commit_costs({100});
  git({"checkout", "--quiet", "-b", "feature"});
  const Strings branch = commit_costs({100, 130, 130});
  git({"checkout", "--quiet", "main"});
  commit_costs({100, 100});
  git({"merge", "--quiet", "--no-ff", "--message", "Merge", "feature"});
  const ProcessResult run = bisect_speed(commits);
  EXPECT_THAT(run.out, HasSubstr("It was merged by"));
  EXPECT_THAT(last_line(run), HasSubstr(branch[1]));
}

TEST_F(Bisection, FollowsThePeakMemoryOfACommand) {
  Strings commits;
  for (const int megabytes : {20, 20, 20, 60, 60}) {
    write_script("solver", fmt::format("dd if=/dev/zero of=/dev/null count=1 bs={}M", megabytes));
    commits.push_back(commit("solver"));
  }
  const ProcessResult run = reprove({"bisect", commits[0], "HEAD", "--command", "./solver",
                                     "--follow", "memory", "--max-pairs", "10"});
  EXPECT_THAT(last_line(run), HasSubstr(commits[3])) << run.err;
}

TEST_F(Bisection, FollowsTheCellsAndOrdersOfASuiteThatNoCommitHas) {
  const Strings commits{commit_solver("1"),       commit_solver("1.0000000000001"),
                        commit_solver(""),        commit_solver("1"),
                        commit_solver("1.001"),   commit_solver("1.001"),
                        commit_solver("1.001", 1)};
  const ProcessResult run = reprove({"bisect", commits[0], "HEAD", "case/s.toml"});
  EXPECT_THAT(last_line(run), HasSubstr(commits[4])) << run.err;
  EXPECT_THAT(run.out, AllOf(HasSubstr("s/t: 2, value moves from 0.25 to 0.25025"),
                             HasSubstr("several steps")));
  EXPECT_THAT(
      last_line(reprove({"bisect", commits[0], "HEAD", "case/s.toml", "--filter", "order"})),
      HasSubstr(commits[6]));
  EXPECT_THAT(last_line(reprove({"bisect", commits[0], commits[2], "case/s.toml"})),
              HasSubstr(commits[2]));
  EXPECT_THAT(reprove({"bisect", commits[1], commits[4], "case/s.toml"}).out,
              HasSubstr(commits[2] + " stepped around"));
  EXPECT_EQ(git({"status", "--porcelain"}), "?? case/s.toml");
}

TEST_F(Bisection, AFailureOfAnotherKindIsNotTheOneAtTheBadEnd) {
  Strings commits{commit_solver("1"), commit_solver("1"), commit_solver(""), commit_solver("1")};
  write_script("case/solver", "kill -SEGV $$");
  commits.push_back(commit("case/solver"));
  EXPECT_THAT(last_line(reprove({"bisect", commits[0], "HEAD", "case/s.toml"})),
              HasSubstr("is " + commits[4]));
  expect_refusal({"bisect", commits[2], "HEAD", "case/s.toml"}, "the good end");
}

TEST_F(Bisection, WarnsOfAPathThatLeadsBackIntoTheUsersTree) {
  commit_solver("1");
  commit_solver("2");
  const std::string command = std::filesystem::canonical(folder_ / "case/solver").string() + " 2";
  expect_refusal({"bench", "diff", "HEAD~", "HEAD", "--command", command}, "the same code");
}

TEST_F(Bisection, RefusesASuiteThatDiffersFromItself) {
  commit_solver("$$");
  commit_solver("2");
  expect_refusal({"bisect", "HEAD~", "HEAD", "case/s.toml"}, "reprove calibrate");
}

TEST_F(Bisection, TheCommandsThatHistoryPrintsWork) {
  Strings culprits;
  for (int i = 0; i < 12; ++i) {
    const Strings made{commit_benchmark(i < 6 ? 100 : 130), commit_solver(i < 8 ? "1" : "2")};
    if (i == 6 || i == 8) culprits.push_back(made[i == 6 ? 0 : 1]);
    if (i % 2 == 1)
      shell(
          "reprove bench run source; cd case; reprove check s.toml --no-cache; reprove bench run "
          "--import reprove-out/results.json --history ../bench-history");
  }
  const Json changes = Json::parse(reprove({"bench", "history", "--json"}).out)["changes"];
  EXPECT_THAT(last_line(shell(changes.at(0)["bisect"])), HasSubstr(culprits[0]));
  EXPECT_THAT(last_line(shell(changes.at(1)["bisect"])), HasSubstr(culprits[1]));
  EXPECT_THAT(reprove({"bench", "history"}).out,
              HasSubstr(changes[0]["bisect"].get<std::string>()));
}

}  // namespace
}  // namespace reprove::cli
