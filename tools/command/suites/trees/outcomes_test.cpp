// Skipped tests, expected failures, how a run must end, and tests that use each other's files.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

TEST_F(Tree, GivesEachTestOneOfFiveStatuses) {
  add_decks({"pass", "fail", "error", "skip", "known"});
  write("t/fail.in", "x,u\n1,0.51\n2,0.75\n");
  write("t/known.in", "x,u\n1,0.5\n2,0.3\n");
  declare(R"(expect_failure = { known = "an old reference" }
override.skip.needs = ["no-such-program"]
override.error.copy = ["lost.mesh"]
)");
  EXPECT_THAT(expect_status(2),
              AllOf(HasSubstr("1 passed, 1 failed, 1 skipped, 1 expected failure, 1 error."),
                    HasSubstr("t/cat/known: an old reference"), HasSubstr("[5/5] ")));
  EXPECT_EQ(statuses(), (Statuses{{"t/cat/pass", "passed"},
                                  {"t/cat/fail", "failed"},
                                  {"t/cat/error", "error"},
                                  {"t/cat/skip", "skipped"},
                                  {"t/cat/known", "expected-failure"}}));
  const Json tests = results()["suites"];
  EXPECT_THAT(tests[1].value("worst", ""), HasSubstr("0.75"));
  EXPECT_EQ(tests[4]["reason"], "needs no-such-program, which is not there");

  const std::string junit = read("reprove-out/junit.xml");
  for (const char* name : {"pass", "fail", "error", "skip", "known"})
    EXPECT_THAT(junit, testing::ContainsRegex(fmt::format("<testcase [^>]*t/cat/{}\"", name)));
  EXPECT_THAT(junit, testing::ContainsRegex("t/cat/pass\" time=\"0\\.0*[1-9]"));
  const std::string page = read("reprove-out/index.html");
  EXPECT_LT(page.find("t/cat/fail"), page.find("t/cat/pass"));
  EXPECT_THAT(read("reprove-out/summary.md"), HasSubstr("1 passed, 1 failed"));
  expect_status(0, {"check", "t", "--table", "pass", "--table", "skip", "--table", "known"});
}

TEST_F(Tree, SkipsATestOnlyWhileItsNeedIsNotMet) {
  add_decks({"a"});
  for (const char* met : {"'cp'", "'a.in'", "'{path}'", "['test', '-f', '{name}.in']"}) {
    declare(fmt::format("needs = [{}]", met));
    expect_status(0);
  }
  for (const char* unmet : {"'cp', 'no-such-program'", "'./cp'", "['false']", "['no-such']"}) {
    declare(fmt::format("needs = [{}]", unmet));
    expect_refusal({"check", "t"}, "every test was skipped, so nothing was checked");
    EXPECT_EQ(results()["exit_status"], 2);
    expect_refusal({"accept", "t"}, "nothing was accepted");
  }
}

TEST_F(Tree, SkipsByItsLogHoweverTheRunEnds) {
  add_decks({"a", "b", "c"});
  declare(R"(skip_if_log = "package \\w+ is missing"
override.a.command = ["sh", "-c", "echo ERROR: package meam is missing >&2; exit 1"]
disabled = { c = "it takes a day" }
)");
  EXPECT_THAT(
      expect_status(0),
      AllOf(HasSubstr("t/cat/a: its log says 'ERROR: package meam is missing'"),
            HasSubstr("t/cat/c: it takes a day"), HasSubstr("1 passed, 0 failed, 2 skipped")));
  declare("skip_if_log = 'x*'");
  expect_refusal({"check", "t"}, "fits any log");
}

TEST_F(Tree, FailsAnExpectedFailureThatPassesOrHasNoBaseline) {
  add_decks({"a", "b"});
  declare("expect_failure = { a = 'a bug' }");
  EXPECT_THAT(expect_status(1), HasSubstr("it passes, though it is expected to fail (a bug)"));
  write("t/a.in", "x,u\n1,7\n");
  expect_status(0);
  EXPECT_THAT(expect_status(0, {"accept", "t", "--replace"}), HasSubstr("expected to fail: a bug"));
  EXPECT_EQ(read("t/a.ref"), read("t/b.ref"));
  remove("t/a.ref");
  expect_status(1);
  declare("expect_failure = { a = 'a bug' }\noverride.a.command = ['./not-built']");
  expect_refusal({"check", "t"}, "could not be started");
  declare("expect_failure = { c = 'a bug' }");
  expect_refusal({"check", "t"}, "unknown test 'c'");
  declare("expect_failure = { a = ' ' }");
  expect_refusal({"check", "t"}, "a reason");
}

TEST_F(Tree, HoldsARunToItsExitStatusAndItsLog) {
  const auto ending = [&](const std::string& script, const std::string& keys, int status) {
    write("t/reprove.toml",
          fmt::format("[test.e]\ncommand = ['sh', '-c', '{}']\n{}", script, keys));
    return expect_status(status);
  };
  ending("exit 3", "exit_status = 3", 0);
  ending("exit 3", "exit_status = [0, 3]", 0);
  EXPECT_THAT(ending("true", "exit_status = 3", 1), HasSubstr("status 0, and 3 was expected"));
  ending("kill -SEGV $$", "exit_status = [11, 139]", 1);
  ending("sleep 9", "exit_status = [0, 9, 137]\ntimeout = 0.05", 1);
  ending("echo one; echo two >&2", "log_has = ['^one$', 'two']", 0);
  ending("echo one", "log_has = ['one', 'two']", 1);
  ending("echo one; exit 1", "log_has = 'one'", 1);
  EXPECT_THAT(ending("echo NaN found >&2; seq 99999 >&2", "exit_status = 0\nlog_lacks = 'NaN'", 1),
              HasSubstr("printed 'NaN found'"));
  EXPECT_THAT(ending("true", "log_lacks = 'NaN'", 2), HasSubstr("`exit_status = 0`"));
}

TEST_F(Tree, DoesNotPassAProgramThatIsMissingForItsExitStatus) {
  write("t/reprove.toml", "[test.e]\ncommand = ['no-such-program']\nexit_status = [1, 127]");
  EXPECT_NE(reprove({"check", "t"}).exit_status, 0);
}

TEST_F(Tree, LetsATestUseAnothersOutput) {
  add_decks({"first", "second"});
  write("t/second.in", "");
  declare(R"([test.cat.override.second]
uses = { test = "cat/first", file = "u.csv", as = "start.csv" }
command = ["cp", "start.csv", "u.csv"]
)");
  EXPECT_THAT(expect_status(0), HasSubstr("2 jobs computed"));
  EXPECT_THAT(expect_status(0, {"check", "t/cat/second"}), HasSubstr("1 passed"));
  edit("t/first.in", "0.25", "0.5");
  expect_status(1, {"check", "t/cat/second"});

  const std::string declared = read("t/reprove.toml") + "[test.cat.override.first]\n";
  write("t/reprove.toml", declared + "command = ['false']");
  EXPECT_THAT(expect_status(1), HasSubstr("0 passed, 2 failed"));
  write("t/reprove.toml", declared + "needs = ['no-such-program']");
  EXPECT_THAT(expect_status(2), HasSubstr("2 skipped"));
  write("t/reprove.toml", declared + "uses = { test = 'cat/second', file = 'u.csv' }");
  expect_refusal({"check", "t"}, "in a circle");
  write("t/reprove.toml", replace_all(declared, "\"start.csv\" }", "\"../x\" }"));
  expect_refusal({"check", "t"}, "leads out of the run's own folder");
}

TEST_F(Tree, RenewsACachedRunWhenWhatItUsesChanges) {
  add_decks({"first", "second"});
  declare(R"(cache = true
[test.cat.override.second]
uses = { test = "cat/first", file = "u.csv", as = "start.csv" }
command = ["cp", "start.csv", "u.csv"]
)");
  expect_status(0);
  EXPECT_THAT(expect_status(0), HasSubstr("0 jobs computed"));
  edit("t/first.in", "0.25", "0.5");
  EXPECT_THAT(expect_status(1), HasSubstr("0 passed, 2 failed"));
}

}  // namespace
}  // namespace reprove::cli
