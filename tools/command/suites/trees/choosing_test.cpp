// Which tests run, in what order, and what a check remembers of the last one.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

using testing::ElementsAre;

TEST_F(Tree, ChoosesByTagPatternAndId) {
  add_decks({"beam", "beam2", "shell"});
  declare(
      "tags = ['all']\noverride.'beam*'.tags = ['beams']\noverride.beam2.tags = ['beams', 'slow']");
  EXPECT_THAT(ids({"t", "--tag", "slow", "--tag", "all"}),
              ElementsAre("t/cat/beam2", "t/cat/shell"));
  EXPECT_THAT(ids({"t", "--tag", "beams", "--without-tag", "slow"}), ElementsAre("t/cat/beam"));
  EXPECT_THAT(ids({"t", "--table", "b*"}), ElementsAre("t/cat/beam", "t/cat/beam2"));
  for (const char* name : {"beam", "cat/beam", "t/cat/beam", "t/cat/beam: u.csv"})
    EXPECT_THAT(ids({"t", "--table", name}), ElementsAre("t/cat/beam")) << name;
  for (const char* id : {"t/cat/beam", "t/cat/beam:", "t/cat/beam: u.csv"})
    EXPECT_THAT(ids({id}), ElementsAre("t/cat/beam")) << id;
  EXPECT_EQ(ids({"t/cat"}).size(), 3);
}

TEST_F(Tree, ChoosesTheTestsOfAFolderWhereverTheyAreDeclared) {
  add_decks({"a", "sub/b", "sub2/c", "sub3/d"});
  write("t/none/notes", "");
  declare();
  edit("t/reprove.toml", "*.in", "**/*.in");
  write("t/sub/reprove.toml", "[test.x]\ncommand = ['true']\nexit_status = 0");
  EXPECT_THAT(ids({"t/sub"}), ElementsAre("t/cat/sub/b", "t/sub/x"));
  EXPECT_THAT(ids({"t/sub2", "t/sub3/"}), ElementsAre("t/cat/sub2/c", "t/cat/sub3/d"));
  EXPECT_EQ(ids({"t/sub2", "t"}).size(), 5);
  expect_refusal({"check", "t/none"}, "there is no test in or below t/none");
}

TEST_F(Tree, TakesAnIdThatIsAFolderToo) {
  add_decks({"a", "b"});
  write("t/cat/a/notes", "");
  declare();
  EXPECT_THAT(ids({"t/cat/a"}), ElementsAre("t/cat/a"));
  EXPECT_THAT(ids({"t/cat/a", "t/cat/b"}), ElementsAre("t/cat/a", "t/cat/b"));
  expect_refusal({"check", "t", "t/cat/b"}, "t does not go with a test's id");
}

TEST_F(Tree, TakesANameFromTheSuiteFileOfTheWorkingDirectory) {
  write("reprove.toml", "[defaults]\ncommand = ['true']\nexit_status = 0\n[test.a]\n[test.b]");
  for (const char* name : {"reprove/a", "reprove/a/", "a"})
    EXPECT_THAT(ids({name}), ElementsAre("reprove/a")) << name;
}

TEST_F(Tree, RefusesASelectionOfNothing) {
  add_decks({"beam", "shell"});
  declare("override.beam.tags = ['slow']");
  expect_refusal({"check", "t", "--tag", "slw"}, "unknown tag 'slw'");
  expect_refusal({"check", "t", "--table", "x*"}, "unknown test 'x*'");
  expect_refusal({"check", "t/cat/bean"}, "unknown test");
  expect_refusal({"check", "t", "--tag", "slow", "--table", "shell"}, "no test is chosen");
  expect_refusal({"check", "--tag", "slow"}, "a tag needs a FILE.toml or a FOLDER");
  expect_refusal({"check", "--failed"}, "no test is chosen");
  expect_status(0);
  expect_refusal({"check", "t", "--failed"}, "no test is chosen");
}

TEST_F(Tree, RerunsWhatFailedAndTellsNewFailures) {
  add_decks({"a", "b", "c"});
  declare();
  edit("t/a.in", "0.25", "0.5");
  EXPECT_THAT(expect_status(1), Not(HasSubstr("new")));
  edit("t/b.in", "0.25", "0.5");
  EXPECT_THAT(expect_status(1), AllOf(HasSubstr("t/cat/a: "), HasSubstr("t/cat/b (new): "),
                                      HasSubstr("1 failure is new since the last check")));
  EXPECT_EQ(results()["new_failures"], Json{"t/cat/b"});

  expect_status(0, {"check", "t/cat/c"});
  expect_refusal({"check", "t", "--table", "d"}, "unknown test");
  edit("t/a.in", "2,0.5", "2,0.25");
  expect_status(1, {"check", "--failed"});
  EXPECT_EQ(statuses(), (Statuses{{"t/cat/a", "passed"}, {"t/cat/b", "failed"}}));
  expect_status(1, {"check", "t", "--failed"});
  EXPECT_EQ(statuses(), (Statuses{{"t/cat/b", "failed"}}));
}

TEST_F(Tree, ForgetsADamagedRecordOfTheLastCheck) {
  add_decks({"a"});
  declare();
  expect_status(0);
  for (const char* record :
       {"{", "[]", R"({"format": 1, "files": {"../t/reprove.toml": {"a": 1}}})"}) {
    write("reprove-out/.reprove-tests", record);
    expect_status(0);
  }
}

TEST_F(Tree, StartsWithTheTestThatTookLongest) {
  write("t/reprove.toml", R"([test.e]
each = "*.in"
directory = "{scratch}"
command = ["sh", "-c", "echo {name} >> $ORDER"]
environment = { ORDER = "{here}/../order" }
exit_status = 0
)");
  add_decks({"a", "b", "c"});
  expect_status(0);
  Json record = Json::parse(read("reprove-out/.reprove-tests"));
  Json& tests = record["files"]["../t/reprove.toml"];
  EXPECT_GT(tests["e/a"]["seconds"], 0);
  for (const auto& [name, seconds] : {std::pair("e/a", 20), {"e/b", 300}, {"e/c", 50}})
    tests[name]["seconds"] = seconds;
  write("reprove-out/.reprove-tests", record.dump());
  remove("order");
  expect_status(0, {"check", "t", "--jobs", "1"});
  EXPECT_EQ(read("order"), "b\nc\na\n");
}

}  // namespace
}  // namespace reprove::cli
