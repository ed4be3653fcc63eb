#include "reprove/harness/check/trace.hpp"
#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

using testing::Each;

const std::string in_scratch = "directory = '{scratch}'\ncache = true\n";
const std::string by_deck = R"(command = ["cat", "beam.inp"]
templates = { "beam.inp" = "beam.inp.in" }
rows = { n = [1, 2, 3] }
value = 'tip (\S+)'
)";

class Decks : public SuiteFiles {
 protected:
  Decks() { write("beam.inp.in", "* {{n}} is kept\ntip {n}\n"); }

  void expect_refusal(const std::string& table, const std::string& cause) {
    EXPECT_THAT([&] { plan(table); }, refuses_with(cause));
  }

  /// What the folder that a failure names holds. It is then removed.
  static std::string kept_file(const std::string& failure, const std::string& file) {
    const std::size_t start = failure.find("kept as ") + 8;
    const Path folder = failure.substr(start, failure.find(';', start) - start);
    const std::string text = read_file(folder / file);
    std::filesystem::remove_all(folder);
    return text;
  }
};

TEST_F(Decks, EachRunHasItsOwnAndAChangedTemplateEndsTheCaching) {
  EXPECT_THAT(cells(by_deck + in_scratch), ElementsAre("1", "2", "3"));
  EXPECT_FALSE(std::filesystem::exists(folder_ / "beam.inp"));
  EXPECT_EQ(run(by_deck + in_scratch).jobs.cached, 3U);
  write("beam.inp.in", "tip {n}0\n*INCLUDE, INPUT={here}/steel.inp");
  write("steel.inp", "E = 1");
  EXPECT_THAT(cells(by_deck + in_scratch), ElementsAre("10", "20", "30"));
  write("steel.inp", "E = 9");
  EXPECT_EQ(run(by_deck + in_scratch).jobs.cached, 0U);
}

TEST_F(Decks, RunsThatShareAFolderTakeTurns) {
  const std::string slow = replace_all(by_deck, R"(["cat", "beam.inp"])",
                                       R"([["sleep", "0.05"], ["cat", "beam.inp"]])") +
                           "cache = true";
  EXPECT_THAT(cells(slow), ElementsAre("1", "2", "3"));
  EXPECT_EQ(run(slow).jobs.cached, 3U);
}

TEST_F(Decks, OneInTheSuitesFolderReplacesNothingAndDoesNotStay) {
  run(by_deck);
  EXPECT_FALSE(std::filesystem::exists(folder_ / "beam.inp"));
  write("beam.inp", "a day's work");
  EXPECT_THAT(cells(by_deck), Each(HasSubstr("would replace")));
  EXPECT_EQ(read_file(folder_ / "beam.inp"), "a day's work");
}

TEST_F(Decks, ACaseFolderIsCopiedAndSeveralCommandsWorkOnIt) {
  write("case/system/load", "4");
  write("case/result", "tip 0");
  write("mesh2", "5");
  write(
      "post",
      "#!/bin/sh\necho tip $(cat system/load mesh2 solved | tr -d '\\n') > result; rm system/load");
  std::filesystem::permissions(folder_ / "post", std::filesystem::perms::owner_all);
  const std::string table = in_scratch + R"(copy = { "." = "case", "mesh{n}" = "mesh{n}" }
command = [["cp", "{here}/solution", "solved"], ["./post"]]
rows = { n = [2] }
value = { regex = 'tip (\S+)', file = "result" })";
  write("solution", "6");
  EXPECT_THAT(cells(table), ElementsAre("456"));
  write("case/system/load", "7");
  EXPECT_THAT(cells(table), ElementsAre("756"));
  write("solution", "8");
  EXPECT_THAT(cells(table), ElementsAre("758"));
  write("post", "#!/bin/sh");
  const std::string stale = cells(table)[0];
  EXPECT_THAT(stale, HasSubstr("did not write result (an old file is there)"));
  EXPECT_EQ(kept_file(stale, "solved"), "8");
}

TEST_F(Decks, TheFolderOfARunThatFailsOrGivesNoValueIsKept) {
  const std::string one = in_scratch + replace_all(by_deck, "1, 2, 3", "7");
  const std::string failed =
      cells(replace_all(one, R"(["cat", "beam.inp"])", R"([["true"], ["false"], ["echo"]])"))[0];
  EXPECT_THAT(failed, HasSubstr("(n = 7): false exited with status 1"));
  EXPECT_EQ(kept_file(failed, "beam.inp"), "* {n} is kept\ntip 7\n");
  EXPECT_THAT(kept_file(cells(replace_all(one, "'tip", "'root"))[0], "beam.inp"),
              HasSubstr("tip 7"));
}

TEST_F(Decks, AFileThatAShellNamesIsAnInputUnlessTheShellWritesIt) {
  const std::string table = R"(command = ["sh", "-ec", "A=1 sh './my solver'<load>log; cat log"]
cache = true
value = 'tip (\S+)')";
  write("my solver", "echo tip $(cat)");
  write("load", "1");
  run(table);
  EXPECT_EQ(run(table).jobs.cached, 1U);
  write("load", "2");
  EXPECT_THAT(cells(table), ElementsAre("2"));
  write("my solver", "echo tip 999");
  EXPECT_THAT(cells(table), ElementsAre("999"));
}

TEST_F(Decks, MistakesAreRefusedBeforeAnythingIsWritten) {
  expect_refusal(by_deck + "copy = 'beam.inp.in'", "add directory");
  expect_refusal(by_deck + in_scratch + "copy = 'mesh{n}'", "mesh1 does not exist");
  expect_refusal(replace_all(by_deck, R"("beam.inp" =)", "beam.inp ="), "in quotes");
  expect_refusal(replace_all(by_deck, R"("beam.inp" =)", R"("../x" =)") + in_scratch, "leads out");
  expect_refusal(by_deck + "published = 'beam.inp'", "golden table");
  expect_refusal(by_deck + "ranks = 1.5", "whole number");
  expect_refusal("command = [['a'], ['b']]\nranks = 2\noutput = '-'", "{mpi}");
  write("beam.inp.in", "{n}\n{lod}");
  expect_refusal(by_deck, "beam.inp.in:2: unknown placeholder 'lod'");
}

TEST_F(Decks, AFileNamedLateInALongTemplateEntersTheCacheKey) {
  std::string deck;
  for (int i = 0; i < 2000; ++i) deck += fmt::format("# notes/{}\n", i);
  write("run.in", deck + "cat {here}/tip\n");
  const std::string table =
      in_scratch + "command = ['sh', 'run']\ntemplates = { run = 'run.in' }\nvalue = '(.+)'";
  for (const char* tip : {"1", "2"}) {
    write("tip", tip);
    EXPECT_THAT(cells(table), ElementsAre(tip));
  }
}

TEST_F(Decks, SoDoesOneWhosePathIsOnlyDigits) {
  write("run.in", "cat 0/1\n");
  const std::string table =
      "cache = true\ncommand = ['sh', 'run']\ntemplates = { run = 'run.in' }\nvalue = '(.+)'";
  for (const char* tip : {"1", "2"}) {
    write("0/1", tip);
    EXPECT_THAT(cells(table), ElementsAre(tip));
  }
}

TEST_F(Decks, AKeyOfTheUsersOwnMayBeCalledHere) {
  EXPECT_THAT(cells("command = ['echo', '{here}']\nrows = { here = [5] }\nvalue = '(.+)'"),
              Each("5"));
}

TEST_F(Decks, ATraceGivesEachCommandAndTheLineOfEachValue) {
  const Plan all = plan(by_deck + in_scratch);
  Runner runner({});
  check(all, runner);
  EXPECT_THAT(trace(as_declared(all.suites[0]), jobs_of(all), runner),
              HasSubstr("  in {scratch} (n = 2)\n  $ cat beam.inp\n    n = 2, column value: 2, "
                        "from the output:2: tip 2\n"));
}

TEST_F(SuiteFiles, ALongLogWaitsOnTheDisk) {
  const Plan all = plan(R"(command = ["sh", "-c", "seq 100000; echo e: 0.5"]
value = 'e: (\S+)')");
  Runner runner({});
  const Results results = check(all, runner);
  EXPECT_EQ(results.suites[0].table.value().cells[0].computed, 0.5);
  for (const auto& [name, text] : runner.outputs(jobs_of(all))[0]->texts)
    EXPECT_LT(text.size(), 2000);
}

TEST_F(SuiteFiles, ACopyMayBeAPatternOrPacked) {
  write("in/a.txt", "1");
  write("in/b.txt", "2");
  write("c.txt", "3");
  run_process({{"gzip", "c.txt"}, folder_.path()}).require_success("gzip");
  EXPECT_THAT(cells(R"(directory = "{scratch}"
copy = ["in/*.txt", "c.txt"]
command = ["cat", "a.txt", "b.txt", "c.txt"]
value = '^(\d+)')"),
              ElementsAre("123"));
}

}  // namespace
}  // namespace reprove
