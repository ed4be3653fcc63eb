// One run with several outputs, and what accept makes of them.
#include "reprove/harness/base/gzip.hpp"
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

class TreeOutputs : public Tree {
 protected:
  /// Its run writes each file of t/made.
  void declare_outputs(const std::string& keys) {
    write(
        "t/reprove.toml",
        "[test.e]\ndirectory = '{scratch}'\ncommand = ['cp', '-r', '{here}/made/.', '.']\n" + keys);
  }

  static std::string mesh_with(const std::string& values) {
    return "# vtk DataFile Version 3.0\nu\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 1\n"
           "ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 2\nSCALARS u double\nLOOKUP_TABLE default\n" +
           values + "\n";
  }
};

TEST_F(TreeOutputs, FailsOnAChangeInAnyKindOfOutput) {
  const std::vector<std::array<std::string, 3>> files{
      {"u.csv", "x,u\n1,0.5\n", "x,u\n1,0.6\n"},
      {"run.log", "Converged after 12 steps\n", "Diverged after 12 steps\n"},
      {"u.vtk", mesh_with("1 2"), mesh_with("1 3")},
      {"state.bin", std::string("\0\1\2\xff\0", 5), std::string("\0\1\3\xff\0", 5)},
      {"empty.dat", "", "1\n"},
      {"sub/deep.txt", "only words\n", "other words\n"}};
  for (const char* outputs :
       {"['**/*']", "['u.csv', 'run.log', 'u.vtk', 'state.bin', 'empty.dat', 'sub/deep.txt']",
        "[{ file = '**/*', baseline = 'gold/{file}' }]"}) {
    SCOPED_TRACE(outputs);
    remove("t");
    for (const auto& [name, right, wrong] : files) write("t/made/" + name, right);
    declare_outputs(std::string("outputs = ") + outputs);
    EXPECT_THAT(expect_status(0, {"accept", "t"}), HasSubstr("Wrote 6 files"));
    expect_status(0);
    EXPECT_EQ(results()["suites"][0]["outputs"].size(), files.size());
    for (const auto& [name, right, wrong] : files) {
      write("t/made/" + name, wrong);
      EXPECT_NE(reprove({"check", "t"}).exit_status, 0) << name;
      EXPECT_THAT(results()["suites"][0].value("worst", ""), HasSubstr(name));
      remove("t/made/" + name);
      EXPECT_THAT(expect_status(1), HasSubstr("did not write " + Path(name).filename().string()));
      write("t/made/" + name, right);
    }
  }
}

TEST_F(TreeOutputs, GivesEachOutputItsOwnRules) {
  for (const char* name : {"a.csv", "b.csv", "c.csv"})
    write(Path("t/made") / name, "x,u,seconds\n1,0.5,3\n");
  declare_outputs(R"(outputs = ["*.csv", { file = "a.csv", tolerance = { abs = 0.1 } }]
for_output."b.csv".ignore = ["seconds"]
)");
  expect_status(0, {"accept", "t"});
  edit("t/made/a.csv", "0.5", "0.55");
  edit("t/made/b.csv", ",3", ",4");
  expect_status(0);
  edit("t/made/b.csv", "0.5", "0.55");
  edit("t/made/c.csv", ",3", ",4");
  expect_status(1);
  const Json outputs = results()["suites"][0]["outputs"];
  for (const Json& output : outputs) EXPECT_EQ(output["passed"], output["id"] == "t/e: a.csv");
}

TEST_F(TreeOutputs, FailsOnAFileThatComesOrGoesUntilItIsAccepted) {
  write("t/made/a.csv", "u\n1.5\n");
  declare_outputs("outputs = ['*.csv']");
  expect_status(0, {"accept", "t"});
  write("t/made/b.csv", "u\n2.5\n");
  EXPECT_THAT(expect_status(1), HasSubstr("t/reprove.baseline/e/b.csv is missing"));
  expect_status(0, {"accept", "t"});
  remove("t/made/a.csv");
  expect_status(1);
  EXPECT_THAT(expect_status(0, {"accept", "t"}), HasSubstr("no longer writes"));
  expect_status(0);
}

TEST_F(TreeOutputs, NeverRemovesAReferenceOfTheUsers) {
  write("t/made/a.csv", "u\n1.5\n");
  for (const char* file : {"t/a.ref", "t/b.ref"}) write(file, "u\n1.5\n");
  declare_outputs("outputs = [{ file = '*.csv', baseline = '*.ref' }]");
  EXPECT_THAT(expect_status(1), HasSubstr("did not write b.csv, though t/b.ref is there for it"));
  expect_refusal({"accept", "t", "--replace"}, "did not write b.csv");
  EXPECT_TRUE(has("t/b.ref"));
}

TEST_F(TreeOutputs, PassesOverOutputsWithoutAReferenceOnlyIfToldTo) {
  for (const char* file : {"t/made/a", "t/made/junk", "t/a.reference"}) write(file, "u\n1.5\n");
  declare_outputs("outputs = [{ file = '*', baseline = '*.reference' }]");
  expect_status(1);
  edit("t/reprove.toml", " }]", ", only_with_baseline = true }]");
  expect_status(0);
  remove("t/a.reference");
  EXPECT_THAT(expect_status(1), HasSubstr("no number was compared"));
}

TEST_F(TreeOutputs, NeedsMoreThanEmptyFilesToPass) {
  for (const char* file : {"t/made/a.dat", "t/a.ref"}) write(file, "");
  declare_outputs("outputs = [{ file = 'a.dat', baseline = 'a.ref' }]\n");
  EXPECT_THAT(expect_status(1), HasSubstr("no number was compared"));
  write("t/reprove.toml", read("t/reprove.toml") + "exit_status = 0\n");
  expect_status(0);
}

TEST_F(TreeOutputs, DoesNotTakeACopiedFileForAnOutput) {
  for (const char* file : {"t/a/u.csv", "t/a/u.csv.ref"}) write(file, "u\n1.5\n");
  write("t/reprove.toml", R"([test.e]
each = "*/"
directory = "{scratch}"
copy = ["{folder}/*"]
command = ["true"]
outputs = [{ file = "*", baseline = "{folder}/*.ref", only_with_baseline = true }]
)");
  EXPECT_THAT(expect_status(1), HasSubstr("did not write u.csv"));
  edit("t/reprove.toml", R"(["true"])", R"(["cp", "u.csv.ref", "u.csv"])");
  EXPECT_THAT(expect_status(1), HasSubstr("exited with status 1"));
}

TEST_F(TreeOutputs, CanHoldBlankLinesToTheirPlaces) {
  write("t/made/a.dat", "\n1 0.5\n\n2 0.25\n");
  write("t/made/u.vtk", mesh_with("1 2"));
  declare_outputs("outputs = ['*']\nsame_lines = true\n");
  expect_status(0, {"accept", "t"});
  expect_status(0);
  edit("t/made/a.dat", "\n\n", "\n");
  EXPECT_THAT(expect_status(1), HasSubstr("a.dat:3: expected a blank line"));
  expect_status(0, {"accept", "t"});
  expect_status(0);
}

TEST_F(TreeOutputs, RefusesRulesThatFitNoOutput) {
  for (const char* name : {"a.csv", "v.csv", "a.dat", "b.dat"})
    write(Path("t/made") / name, "x,u\n1,0.5\n");
  declare_outputs("outputs = ['a.csv']\nfor_output.'b.csv'.same_nan = true");
  expect_refusal({"check", "t"}, "unknown output 'b.csv'");
  add_decks({"a", "b"});
  declare_outputs(
      "each = '*.in'\noutputs = ['*.csv', '{name}.dat']\nfor_output.'b.dat'.same_nan = "
      "true\nfor_output.'v.csv'.same_nan = true");
  EXPECT_EQ(ids().size(), 2);
  expect_status(1);  // for want of baselines
  edit("t/reprove.toml", "v.csv", "w.csv");
  expect_refusal({"check", "t"}, "unknown output 'w.csv'");
  declare_outputs("output = 'a.csv'\nfor_output.'a.csv'.same_nan = true");
  expect_refusal({"check", "t"}, "'for_output' does not go with 'output'");
  declare_outputs("outputs = ['a.csv']\n[defaults]\nfor_output.'b.csv'.same_nan = true");
  EXPECT_EQ(ids().size(), 1);
  declare_outputs("outputs = [{ file = '*.csv', baseline = 'a.ref' }]");
  expect_refusal({"check", "t"}, "must have {file}, or just the wildcards of '*.csv'");
}

TEST_F(Tree, UsesPackedReferencesAndDecksAsTheyAre) {
  write("t/a.in.gz", with_gzip("x,u\n1,0.5\n"));
  write("t/a.ref.gz", with_gzip("x,u\n1,0.75\n"));
  write("t/reprove.toml", R"([test.e]
each = "*.in.gz"
directory = "{scratch}"
copy = ["{name}.in"]
command = ["cat", "{name}.in"]
outputs = [{ file = "-", baseline = "{name}.ref" }]
)");
  EXPECT_THAT(expect_status(1), HasSubstr("0.75"));
  expect_refusal({"accept", "t"}, "git does not hold it");
  expect_status(0, {"accept", "t", "--replace"});
  EXPECT_EQ(read("t/a.ref.gz"), with_gzip("x,u\n1,0.5\n"));
  EXPECT_FALSE(has("t/a.ref"));
  expect_status(0);
}

TEST_F(Tree, AcceptsTheTestsThatRanAndNamesTheRest) {
  for (const char* name : {"good", "broken", "absent", "nan"})
    write(fmt::format("t/{}.in", name), "x,u\r\n1,0.5\r\n");
  write("t/nan.in", "x,u\n1,nan\n");
  declare("override.broken.command = ['false']\noverride.absent.needs = ['no-such-program']\n");
  EXPECT_THAT(expect_status(2, {"accept", "t"}),
              AllOf(HasSubstr("Wrote 1 file"), HasSubstr("3 of 4 tests could not be accepted"),
                    HasSubstr("t/cat/broken: false"), HasSubstr("t/cat/nan: "),
                    HasSubstr("t/cat/absent: skipped: needs no-such-program")));
  EXPECT_EQ(read("t/good.ref"), read("t/good.in"));
  EXPECT_FALSE(has("t/broken.ref") || has("t/absent.ref") || has("t/nan.ref"));
  remove("t/nan.in");
  expect_status(1, {"accept", "t"});
  remove("t/broken.in");
  edit("t/reprove.toml", "override.broken.command = ['false']", "");
  expect_status(0, {"accept", "t"});
}

TEST_F(Tree, LeavesASharedReferenceAloneAndAcceptsTheRest) {
  add_decks({"a", "b", "c"});
  remove("t/b.ref");
  std::filesystem::create_symlink("a.ref", folder_ / "t/b.ref");
  declare();
  expect_status(0, {"accept", "t"});
  for (const char* deck : {"t/b.in", "t/c.in"}) edit(deck, "0.25", "0.75");
  EXPECT_THAT(expect_status(2, {"accept", "t", "--replace"}),
              HasSubstr("t/b.ref is the baseline of two tables"));
  EXPECT_EQ(read("t/a.ref"), read("t/a.in"));
  EXPECT_EQ(read("t/c.ref"), read("t/c.in"));
}

TEST_F(Tree, AcceptsNeitherAnEmptyResultNorADeckAsABaseline) {
  add_decks({"a"});
  declare();
  write("t/a.in", "");
  expect_refusal({"accept", "t", "--replace"}, "no output has a number");
  add_decks({"a"});
  declare("override.a.command = ['sh', '-c', 'sed s/0.5/7/ $0 > u.csv', '{path}']");
  edit("t/reprove.toml", "{name}.ref", "{name}.in");
  expect_refusal({"accept", "t", "--replace"}, "an input, and is never rewritten");
}

TEST_F(TreeOutputs, JudgesAPackedReferenceOfFieldsAsFields) {
  write("t/u.vtk.gz", with_gzip(mesh_with("1 1e-6")));
  write("t/made/u.vtk", mesh_with("1 9e-6"));
  declare_outputs(
      "outputs = [{ file = 'u.vtk', baseline = 'u.vtk' }]\ntolerance = { abs = 0.1, columns = { u "
      "= { abs = 1e-9 } } }");
  EXPECT_THAT(expect_status(1), HasSubstr("point field 'u'"));
  EXPECT_THAT(expect_status(1, {"compare", "t/u.vtk.gz", "t/made/u.vtk"}),
              HasSubstr("point field 'u'"));
  expect_status(0, {"accept", "t", "--replace"});
  EXPECT_EQ(read("t/u.vtk.gz"), with_gzip(read("t/made/u.vtk")));
  expect_status(0);
}

TEST_F(TreeOutputs, JudgesOutputsThatTheRunPacks) {
  declare_outputs("outputs = ['*.gz']");
  for (const char* value : {"2", "3"}) {
    write("t/made/u.vtk.gz", with_gzip(mesh_with(std::string("1 ") + value)));
    write("t/made/u.csv.gz", with_gzip(std::string("u\n") + value));
    expect_status(1);
    EXPECT_THAT(expect_status(0, {"accept", "t"}), HasSubstr("Wrote 2 files"));
    expect_status(0);
  }
}

TEST_F(Tree, FailsATestWhoseReferenceAnotherRewrites) {
  add_decks({"a", "b"});
  write("t/a.in", "x,u\n1,9\n");
  declare(R"(override.b.command = ["sh", "-c", "cp {here}/a.in {here}/a.ref; cp {path} u.csv"])");
  expect_status(1);
  EXPECT_EQ(statuses().at("t/cat/a"), "failed");
}

}  // namespace
}  // namespace reprove::cli
