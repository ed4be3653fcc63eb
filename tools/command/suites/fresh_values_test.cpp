// A value is this run's: not an earlier run's, another check's, or one cached on unseen inputs.
#include <future>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class Fresh : public Program {
 protected:
  /// The solver is a shell's script, and gets 1 or 2.
  void declare(const std::string& solver, const std::string& keys = "",
               const std::string& value = R"('e = (\S+)')") {
    write("solver.sh", solver);
    write("s.toml", fmt::format("[table.t]\ncommand = ['sh', 'solver.sh', '{{n}}']\n"
                                "rows.n = [1, 2]\nvalue = {}\n{}\n",
                                value, keys));
  }
  void accept() { ASSERT_EQ(reprove({"accept", "s.toml"}).exit_status, 0); }
  int status(Strings options = {}, const Strings& environment = {}) {
    options.insert(options.begin(), {"check", "s.toml"});
    return reprove(options, environment).exit_status;
  }
  void shell(const std::string& script) {
    run_process({{"sh", "-ec", script}, folder_.path()}).require_success(script);
  }
};

TEST_F(Fresh, ARunIsReusedOnlyOnRequest) {
  write("included.txt", "0.5");
  declare("echo e = $(cat included.txt)", "inputs = ['solver.sh']");
  accept();
  write("included.txt", "0.7");
  EXPECT_EQ(status(), 1);
  EXPECT_EQ(status({"--resume"}), 1);  // a check that has ended leaves nothing to resume
  EXPECT_EQ(results()["jobs"]["cached"], 0);
}

TEST_F(Fresh, TheCacheCoversLibrariesFoldersModulesAndThreads) {
  write("main.c", "#include <stdio.h>\nint e(void);\nint main() { printf(\"e = %d\\n\", e()); }");
  shell(
      "echo 'int e(void) { return 1; }' | cc -shared -fPIC -x c - -o libe.so; mkdir data; "
      "cc main.c -o solver -L. -le -Wl,-rpath,$PWD; touch run.sh module.sh");
  write("s.toml",
        "[table.t]\ncommand = ['./solver', 'data', 'run.sh']\nvalue = 'e = (.+)'\ncache = true\n");
  accept();
  const auto cached_after = [&](const std::string& change, const Strings& environment = {}) {
    shell(change);
    status({}, environment);
    return results()["jobs"]["cached"];
  };
  EXPECT_EQ(cached_after("true"), 1);
  EXPECT_EQ(cached_after("echo 1 > data/mesh"), 0);
  EXPECT_EQ(cached_after("echo 1 > module.sh"), 0);
  EXPECT_EQ(cached_after("true", {"OMP_NUM_THREADS=7"}), 0);
  EXPECT_EQ(cached_after("echo 'int e(void) { return 2; }' | cc -shared -fPIC -x c - -o libe.so"),
            0);
  EXPECT_EQ(results()["exit_status"], 1);
}

TEST_F(Fresh, AnInterruptedCheckIsResumedOnRequest) {
  declare("echo >> runs; if [ $(wc -l < runs) = 2 ]; then kill -KILL $PPID; fi; echo e = 0.5",
          "require = ['value < 1']");
  for (const bool resumes : {true, false}) {
    write("runs", "");
    ASSERT_EQ(status({"--jobs", "1"}), -1);
    EXPECT_EQ(results()["exit_status"], 2);
    EXPECT_EQ(status(resumes ? Strings{"--resume"} : Strings{}), 0);
    EXPECT_EQ(results()["jobs"]["cached"], resumes ? 1 : 0);
  }
}

TEST_F(Fresh, ShardsOfAnotherSolverAreRefused) {
  declare(". ./module.sh; echo $1 > last.txt", "require = ['value < 1']");
  write("module.sh", "echo e = 0.5");
  for (const std::string shard : {"1/2", "2/2"})
    ASSERT_EQ(status({"--shard", shard, "--out", "shards"}), 0);
  EXPECT_EQ(status({"--merge", "shards"}), 0);
  write("module.sh", "echo e = 9.5");
  expect_refusal({"check", "s.toml", "--merge", "shards"}, "module.sh has changed since");
}

TEST_F(Fresh, ARunThatWritesAGoldenFileFailsEveryTime) {
  for (const std::string keys :
       {"baseline = 'golden.csv'", "published = 'golden.csv'\ncache = true"}) {
    write("golden.csv", "n,value\n1,0.5\n2,0.5\n");
    declare(R"(printf 'n,value\n1,9\n2,9\n' > golden.csv; echo e = 9)", keys);
    for (int i = 0; i < 2; ++i)
      EXPECT_THAT(reprove({"check", "s.toml"}).out, HasSubstr("was written while the check ran"));
    EXPECT_EQ(results()["exit_status"], 1);
    EXPECT_EQ(reprove({"accept", "s.toml", "--replace"}).exit_status, 2);
  }
}

TEST_F(Fresh, NoEarlierLineStandsInForTheLast) {
  const auto status_after = [&](const std::string& last_line) {
    declare("echo 'e = 0.5 m'; echo '" + last_line + "'", "require = ['value < 1']",
            "'e = ([0-9.]+)'");
    return status();
  };
  for (const char* line :
       {"e = NaN", "e = -nan m", "e = Inf", "e = ******", "e = -7.5", "e = ", "e = None"})
    EXPECT_EQ(status_after(line), 1) << line;
  for (const char* line : {"e = the error", "the inf norm", "e = 0.25"})
    EXPECT_EQ(status_after(line), 0) << line;
  declare(R"(printf 'step e\n1 0.5\n2 0.25\n3 diverged at once\n')", "require = ['value < 1']",
          "{ csv = '-', column = 'e' }");
  EXPECT_EQ(status(), 1);
}

TEST_F(Fresh, OfALogThatGrowsOnlyThisRunsPartCounts) {
  for (const std::string value :
       {"{ regex = ',(.+)', file = 'log' }", "{ csv = 'log', column = 'e' }"}) {
    write("log", "n,e\n");
    declare("echo $1,0.5 >> log", "require = ['value < 1']", value);
    EXPECT_EQ(status(), 0);
    write("solver.sh", "echo STOP >> log");
    EXPECT_THAT(reprove({"check", "s.toml"}).out, HasSubstr("the run only added to log"));
    write("solver.sh",
          "if [ -e tried ]; then echo $1,0.5; else touch tried; echo $1,NaN; fi >> log");
    EXPECT_EQ(status(), 1);
    shell("rm tried");
  }
}

TEST_F(Fresh, AnOutputMayStartAsTheOldOneDidButNotBeAddedToIt) {
  write("s.toml",
        "[table.t]\ncommand = ['sh', 'solver.sh']\noutput = 'log#1'\nrequire = ['e < 1']");
  write("log", "n,e\n1,0.5\n");
  write("solver.sh", R"(printf 'n,e\n1,0.5\n2,0.25\n' > log)");
  EXPECT_EQ(status(), 0);
  write("solver.sh", "echo It failed >> log");
  EXPECT_EQ(status(), 1);
}

TEST_F(Fresh, AConditionNeedsItsValuesFromTheSecondRowOn) {
  write("s.toml",
        "[table.t]\ncommand = ['cat', 'given']\noutput = '-'\nderived.twice = '2 * drift'\nrequire "
        "= ['twice < 1']");
  write("given", "t,drift\n0,None\n1,0.25\n2,0.25\n");
  EXPECT_EQ(status(), 0);
  write("given", "t,drift\n0,None\n1,None\n2,0.25\n");
  EXPECT_EQ(status(), 1);
}

TEST_F(Fresh, RunsInOneFolderNeverOverlapUnasked) {
  declare("mkdir busy || exit 1; sleep 0.2; rmdir busy; echo e = 0.5", "require = ['value < 1']");
  auto other = std::async(std::launch::async, [&] {
    return status({"--jobs", "2", "--out", "other"});
  });
  EXPECT_EQ(status({"--jobs", "2"}), 0);
  EXPECT_EQ(other.get(), 0);
  declare("touch $1; until [ -e 1 ] && [ -e 2 ]; do sleep 0.01; done; echo e = 0.5",
          "require = ['value < 1']\nparallel = true\ntimeout = 20");
  EXPECT_EQ(status({"--jobs", "2"}), 0);
}

TEST_F(Fresh, ACommandHasItsOwnFolderAndPathAndLeavesNoProcess) {
  write_script("case/bin/solver", "timeout 30 sleep 30 & echo $! > pid; sleep 0.2");
  write("case/s.toml",
        "[table.t]\ncommand = [['solver'], ['awk', 'BEGIN { print \"e =\", ENVIRON[\"PWD\"] ~ "
        "/case$/ }']]\n"
        "environment.PATH = 'bin:/usr/bin:/bin'\nvalue = 'e = (.+)'\nrequire = ['value == 1']");
  EXPECT_EQ(reprove({"check", "case/s.toml"}).exit_status, 0);
  EXPECT_THAT(start_of("/proc/" + std::string(trim(read("case/pid"))) + "/stat"),
              Not(HasSubstr(") S ")));
}

TEST_F(Fresh, ARenamedTableOrFileCannotSlipItsBaseline) {
  declare("echo e = 0.5", "require = ['value < 1']");
  accept();
  std::filesystem::rename(folder_ / "s.toml", folder_ / "new.toml");
  expect_refusal({"check", "new.toml"}, "rename it to new.baseline");
  std::filesystem::rename(folder_ / "new.toml", folder_ / "s.toml");
  edit("s.toml", "table.t", "table.errors");
  expect_refusal({"check", "s.toml"}, "t.csv is the baseline of no table");
  std::filesystem::rename(folder_ / "s.baseline/t.csv", folder_ / "s.baseline/errors.csv");
  EXPECT_EQ(status(), 0);
}

TEST_F(Fresh, AKnownDifferenceIsBoundedByItsBaseline) {
  write("paper.csv", "n,value\n1,1.0\n2,2.1\n");
  declare("echo e = $1",
          "published = 'paper.csv'\nknown_difference = [{ row = 2, reason = 'A slip.' }]");
  EXPECT_EQ(status(), 1);
  accept();
  EXPECT_EQ(status(), 0);
  write("solver.sh", "echo e = $(($1 * $1))");
  EXPECT_EQ(status(), 1);
}

TEST_F(Fresh, GoldenFilesTakeVariablesAndSkipTakesOnlyPatterns) {
  write("plate.ref", "n,value\n1,0.5\n2,0.5\n");
  declare("echo e = 0.5", "baseline = '{case}.ref'\n[variables]\ncase = 'plate'");
  EXPECT_EQ(status(), 0);
  edit("s.toml", "{case}.ref", "{n}.ref");
  expect_refusal({"check", "s.toml"}, "only a variable can stand");
  declare("echo e = 0.5", "skip = true");
  expect_refusal({"check", "s.toml"}, "a pattern of lines");
}

TEST_F(Fresh, OutputPastALimitCannotBeChecked) {
  for (const std::string keys :
       {"output = '-'\ncommand = ['head', '-c', '70000000', '/dev/zero']",
        "output = 'f'\ncommand = ['truncate', '-s', '70000000', 'f']",
        "output = '-'\ncommand = ['seq', '-s,', '100001']",
        "value = { csv = '-', column = '1' }\ncommand = ['seq', '-s,', '100001']"}) {
    write("s.toml", "[table.t]\n" + keys);
    expect_refusal({"check", "s.toml"}, "the limit of");
  }
  shell("yes 1,2,3,4,5,6,7,8,9,0 | head -n 6000000 > large.csv");
  EXPECT_THAT(
      run_process({{"sh", "-c", "ulimit -d 200000; exec \"$0\" table large.csv", REPROVE_PROGRAM},
                   folder_.path()})
          .err,
      HasSubstr("the limit of 50000000 cells"));
}

}  // namespace
}  // namespace reprove::cli
