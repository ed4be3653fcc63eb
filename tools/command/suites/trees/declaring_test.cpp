// How tests are found and named, and which settings hold for each.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;

TEST_F(Tree, ReadsATestExactlyAsATable) {
  const std::string keys = R"(
command = ["echo", "e: {n}"]
rows = { n = [1, 2] }
value = 'e: (\S+)'
)";
  write("s.toml", "[table.a]" + keys);
  expect_status(0, {"accept", "s.toml"});
  write("s.toml", "[test.a]" + keys);
  expect_status(0, {"check", "s.toml"});
  edit("s.toml", "e: {n}", "e: {n}1");
  expect_status(1, {"check", "s.toml"});
  write("s.toml", "[test.a]" + keys + "[table.a]" + keys);
  expect_refusal({"check", "s.toml"}, "is already that of the test at s.toml:");
}

TEST_F(Tree, NamesEachTestAfterItsMatch) {
  for (const char* file : {"t/a.in", "t/b.1.in", "t/in.melt", "t/x/one/config", "t/y/one/config",
                           "t/y/two/deep/c.in", "t/.hidden.in", "t/with space.in"})
    write(file, "");
  const auto found_by = [&](const std::string& each) {
    write("t/reprove.toml", "[test.e]\ncommand = ['true']\nexit_status = 0\neach = " + each);
    return ids();
  };
  EXPECT_THAT(found_by("'*.in'"), ElementsAre("t/e/a", "t/e/b.1", "t/e/with space"));
  EXPECT_THAT(found_by("'in.*'"), ElementsAre("t/e/in.melt"));
  EXPECT_THAT(found_by("'*/'"), ElementsAre("t/e/x", "t/e/y"));
  EXPECT_THAT(found_by("'*/*/config'"), ElementsAre("t/e/x/one", "t/e/y/one"));
  EXPECT_THAT(found_by("'y/**/*.in'"), ElementsAre("t/e/two/deep/c"));
  EXPECT_THAT(found_by("['a.*', '?.1.in']"), ElementsAre("t/e/a.in", "t/e/b"));
  EXPECT_THAT(found_by("'*.in'\nexclude = ['b*', 'with space']"), ElementsAre("t/e/a"));
}

TEST_F(Tree, RefusesAPatternThatFindsNothingOrOneNameTwice) {
  write("t/a.in", "");
  write("t/a.deck", "");
  write("t/reprove.toml", "[test.e]\ncommand = ['true']\nexit_status = 0\neach = '*.inp'");
  expect_refusal({"check", "t"}, "t/reprove.toml:4: no file or folder in t fits '*.inp'");
  edit("t/reprove.toml", "'*.inp'", "['*.in', '*.dek']");
  expect_refusal({"check", "t"}, "fits '*.dek'");
  edit("t/reprove.toml", "dek", "deck");
  expect_refusal({"check", "t"}, "a.in and a.deck would both be the test 'a'");
}

TEST_F(Tree, TakesAnyCharacterInADecksNameAsText) {
  add_decks({"a b", "c[1]", "d*", "{name}", "$(touch x)", "é", "-n"});
  declare();
  EXPECT_THAT(expect_status(0), HasSubstr("7 passed, 0 failed"));
  write("t/d*.in", "x,u\n1,0.5\n2,0.26\n");
  EXPECT_THAT(expect_status(1), HasSubstr("6 passed, 1 failed"));
  EXPECT_THAT(ids({"t/cat/c[1]"}), ElementsAre("t/cat/c[1]"));
}

TEST_F(Tree, KeepsTheBaselinesOfNamesThatLookAlikeApart) {
  for (const char* name : {"a b", "a_b", "a-b", "A b"})
    write(fmt::format("t/{}.in", name), fmt::format("u\n{}\n", 100 * name[0] + name[1]));
  write("t/reprove.toml", "[test.e]\neach = '*.in'\ncommand = ['cat', '{path}']\noutput = '-'");
  EXPECT_THAT(expect_status(0, {"accept", "t"}), HasSubstr("Wrote 4 files"));
  expect_status(0);
}

TEST_F(Tree, OverridesAnyKeyOfSingleTests) {
  add_decks({"a", "b1", "b2"});
  for (const char* name : {"a", "b1", "b2"})
    write(fmt::format("t/{}.in", name), "x,u\n1,0.5\n2,0.251\n");
  declare("override.b2.tolerance = { abs = 1e-9 }\noverride.'b*'.tolerance = { abs = 0.01 }\n");
  expect_status(1);
  EXPECT_EQ(statuses(),
            (Statuses{{"t/cat/a", "failed"}, {"t/cat/b1", "passed"}, {"t/cat/b2", "failed"}}));
  declare("override.b3.timeout = 1\n");
  expect_refusal({"check", "t"}, "t/reprove.toml:6: unknown test 'b3'");
  declare("override.a.timeot = 1\n");
  expect_refusal({"check", "t", "--table", "b1"}, "timeot");
}

TEST_F(Tree, FindsEachSuiteFileBelowAFolder) {
  const std::string test = "[test.e]\ncommand = ['true']\nexit_status = 0\n";
  for (const char* file : {"t/reprove.toml", "t/a/reprove.toml", "t/a/more.reprove.toml",
                           "t/b/c/reprove.toml", "t/pyproject.toml", "t/.git/reprove.toml"})
    write(file, test);
  EXPECT_THAT(ids(), ElementsAre("t/e", "t/a/more/e", "t/a/e", "t/b/c/e"));
  EXPECT_THAT(ids({"t/b/", "t/b/c"}), ElementsAre("t/b/c/e"));
  write("empty/a.in", "");
  expect_refusal({"check", "empty"}, "no reprove.toml or *.reprove.toml in or below empty");
}

TEST_F(Tree, HandsDefaultsDownButNotSideways) {
  write("t/reprove.toml", R"([variables]
data = "{here}/data.txt"
[defaults]
command = ["sh", "-c", "echo $A $B; cat {data}"]
environment = { A = "top", B = "top" }
log_has = "^top top$"
)");
  write("t/data.txt", "");
  write("t/a/reprove.toml",
        "[defaults]\nenvironment = { B = 'a' }\nlog_has = '^top a$'\n[test.e]\n");
  write("t/a/deep/reprove.toml", "[test.e]\n");
  write("t/b/own.reprove.toml",
        "[defaults]\nenvironment = { A = 'own' }\nlog_has = '^own top$'\n[test.e]\n");
  write("t/b/reprove.toml", "[test.e]\n");
  EXPECT_THAT(expect_status(0), HasSubstr("4 passed"));
  expect_status(0, {"check", "t/a/deep"});
  expect_status(0, {"check", "t/a/deep/reprove.toml"});
  EXPECT_THAT(expect_status(0, {"list", "t/a/deep"}),
              AllOf(ContainsRegex("environment.A = \"top\" +# t/reprove.toml:5"),
                    ContainsRegex("environment.B = \"a\" +# t/a/reprove.toml:2")));
}

TEST_F(Tree, TakesNoDefaultsFromAboveItsRepository) {
  add_decks({"a"});
  write("t/a.in", "x,u\n1,0.5\n2,0.26\n");
  declare();
  write("reprove.toml", "[defaults]\ntolerance = { abs = 0.1 }\n");
  expect_status(0);
  write("t/.git", "");
  expect_status(1);
}

TEST_F(Tree, LetsATestsToleranceReplaceALooserDefault) {
  add_decks({"a"});
  write("t/a.in", "x,u\n1,0.5\n2,0.26\n");
  const std::string loose = "[defaults]\ntolerance = { abs = 0.1 }\n";
  declare("tolerance = { rel = 1e-6 }\n" + loose);
  expect_status(1);
  declare("tolerance.columns.x = { abs = 0 }\n" + loose);
  expect_status(0);
}

TEST_F(Tree, DropsADefaultThatDoesNotGoWithATest) {
  write("t/reprove.toml", R"([defaults]
ignore = ["seconds"]
output = "-"
[test.swept]
command = ["echo", "e: {n}"]
rows = { n = [1, 2] }
value = 'e: (\S+)'
[test.whole]
command = ["sh", "-c", "echo u,seconds; echo 1.5,$$"]
)");
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(expect_status(0), HasSubstr("2 passed"));
}

TEST_F(Tree, RenewsCachedScriptsWhenOneBesideThemChanges) {
  for (const char* script : {"t/a.sh", "t/b.sh"}) write(script, ". ./common.sh");
  write("t/common.sh", "true");
  write("t/reprove.toml",
        "[test.e]\neach = '?.sh'\ncommand = ['sh', '{path}']\nexit_status = 0\ncache = true");
  expect_status(0);
  EXPECT_THAT(expect_status(0), HasSubstr("2 from the cache"));
  expect_status(0, {"check", "t", "--shard", "1/1", "--out", "shards"});
  write("t/common.sh", "false");
  expect_refusal({"check", "t", "--merge", "shards"}, "common.sh");
  EXPECT_THAT(expect_status(1), HasSubstr("0 passed, 2 failed"));
}

TEST_F(Tree, RefusesTheBaselineOfADeckThatIsGone) {
  add_decks({"a", "b"});
  write("t/reprove.toml", "[test.e]\neach = '*.in'\ncommand = ['cat', '{path}']\noutputs = ['-']");
  expect_status(0, {"accept", "t"});
  expect_status(0, {"check", "t/e/a"});
  remove("t/b.in");
  expect_refusal({"check", "t"}, "t/reprove.baseline/e/b is the baseline of no table");
}

}  // namespace
}  // namespace reprove::cli
