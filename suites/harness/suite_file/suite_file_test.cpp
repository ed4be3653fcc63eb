#include "reprove/harness/suite_file/suite_file.hpp"

#include "reprove/harness/suite_file/programs/placeholders.hpp"
#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

const std::string sweep = R"(command = ["sh", "solver", "{n}"]
rows = { n = [1, 2, 3] }
)";
const std::string by_pattern = sweep + "value = 'e = (\\S+)'\n";

TEST(Placeholders, AreReplacedOnceAndOtherBracesStay) {
  EXPECT_EQ(suite_file::expand("{a} {{a}} \\d{3} { x } {{a} {b}}", {{"a", "{b}"}, {"b", "2"}}),
            "{b} {a} \\d{3} { x } {{b} 2}");
}

TEST_F(SuiteFiles, SweepsSeveralKeysInTheFilesOrderWithoutAShell) {
  const Results results = run(R"(command = ["echo", "$(exit 1); e = {z}{a}{p}"]
rows = { z = [1, 2], a = [3, 4] }
columns = [{ label = "first", p = 5 }, { label = "second", p = ".5" }]
value = '\$\(exit 1\); e = (\S+)')");
  const TableResult& table = results.suites[0].table.value();
  EXPECT_EQ(table.shape.cell_name(3), "z = 1, a = 4, column second");
  EXPECT_EQ(table.cells[3].computed, 14.5);
}

TEST_F(SuiteFiles, TakesValuesByPatternJsonOrCsv) {
  write(
      "solver",
      R"(echo "e = 9"; echo "e = $1.5D0"; echo "{\"a\": {\"b\": [0, $1]}}"; printf 'x;y\n0;7,5\n1;%s,25\n' $1 > out.csv)");
  EXPECT_THAT(cells(by_pattern), ElementsAre("1.5", "2.5", "3.5"));
  EXPECT_THAT(cells(sweep + "value = { json = 'a.b.1' }"), ElementsAre("1", "2", "3"));
  EXPECT_THAT(cells(sweep + "value = { csv = 'out.csv', column = 'y' }"),
              ElementsAre("1.25", "2.25", "3.25"));
  EXPECT_THAT(cells(sweep + "value = { csv = 'out.csv', column = 'y', row = { x = 0 } }"),
              testing::Each("7.5"));
  EXPECT_THAT(cells(sweep + "value = { json = 'c' }"),
              testing::Each(HasSubstr("unknown JSON field 'c'")));
}

TEST_F(SuiteFiles, ColumnsShareARunAndRunsHaveTheirOwnScratch) {
  write("solver", R"(echo "{\"l1\": $1, \"l2\": -$1}" > "$2")");
  const std::string table = R"(command = ["sh", "solver", "{n}", "{scratch}/o.json"]
rows = { n = [1, 2] }
columns = { norm = ["l1", "l2"] }
value = { json = "{norm}", file = "{scratch}/o.json" })";
  EXPECT_THAT(cells(table), ElementsAre("1", "-1", "2", "-2"));
  EXPECT_EQ(run(table).jobs.computed, 2U);
}

TEST_F(SuiteFiles, AnOldOutputFileIsNeitherUsedNorLost) {
  write("solver", "true");
  write("out.csv", "y\n1.5\n");
  EXPECT_THAT(cells(sweep + "value = { csv = 'out.csv', column = 'y' }"),
              testing::Each(HasSubstr("did not write out.csv")));
  EXPECT_EQ(read_file(folder_ / "out.csv"), "y\n1.5\n");
}

TEST_F(SuiteFiles, ABadRunFailsItsCellWithItsLogAndTheOthersGoOn) {
  write("solver",
        "echo step $1; case $1 in 1) kill -SEGV $$;; 2) yes;; 3) echo e = NaN;; 4) ;; *) echo e = "
        "1;; esac");
  EXPECT_THAT(cells(replace_all(by_pattern, "3]", "3, 4, 5]")),
              ElementsAre(AllOf(HasSubstr("signal 11"), HasSubstr("step 1")),
                          HasSubstr("printed more than"), HasSubstr("'NaN' is not a finite number"),
                          AllOf(HasSubstr("nothing matches"), HasSubstr("step 4")), "1"));
  write("solver", "sleep 60");
  EXPECT_THAT(cells(by_pattern + "timeout = 0.2"), testing::Each(HasSubstr("time limit of 0.2 s")));
}

TEST_F(SuiteFiles, OnlyARequestAllowsCachingAndAnyChangeEndsIt) {
  write("solver", "echo e = $(cat data/value)");
  write("data/value", "1");
  run(by_pattern);
  EXPECT_EQ(run(by_pattern).jobs.cached, 0U);
  const std::string table = by_pattern + "inputs = ['data']\ncache = true\n";
  run(table);
  EXPECT_EQ(run(replace_all(table, "'e = ", "'= ")).jobs.cached, 3U)
      << "a new pattern needs no new run";
  write("data/value", "2");
  EXPECT_THAT(cells(table), testing::Each("2"));
  write("solver", "echo e = 3");
  EXPECT_THAT(cells(table), testing::Each("3"));
  EXPECT_EQ(run(table + "environment = { A = 1 }").jobs.cached, 0U);
}

TEST_F(SuiteFiles, FilesInOptionsCountAsInputsAndOneEditedDuringARunIsNotCached) {
  write("solver", "test -e edit && sleep 0.05 && echo 9 > p; echo e = $(cat p)");
  const std::string table =
      "command = ['sh', 'solver', '--config=p']\ncache = true\nvalue = 'e = (.*)'";
  write("p", "1");
  run(table);
  write("p", "2");
  write("edit", "");
  EXPECT_THAT(cells(table), ElementsAre("9"));
  std::filesystem::remove(folder_ / "edit");
  write("p", "2");
  EXPECT_THAT(cells(table), ElementsAre("2"));
}

TEST_F(SuiteFiles, TheProgramItselfCountsAsAnInput) {
  for (const std::string value : {"1", "2"}) {
    write("solver", "#!/bin/sh\necho " + value);
    std::filesystem::permissions(folder_ / "solver", std::filesystem::perms::owner_all);
    EXPECT_THAT(cells("command = ['./solver']\ncache = true\nvalue = '(\\d)'"), ElementsAre(value));
  }
}

TEST_F(SuiteFiles, AValueThatIsNotThereFailsItsCellAndSaysWhy) {
  const auto from = [&](const std::string& output, const std::string& value) {
    write("made", output);
    return cells("command = ['cat', 'made']\nvalue = " + value).at(0);
  };
  EXPECT_THAT(from("{\"e\": NaN}", "{ json = 'e' }"), HasSubstr("not JSON"));
  EXPECT_THAT(from("{\"e\": [1]}", "{ json = 'e' }"), HasSubstr("an array, not a number"));
  EXPECT_EQ(from("e = 0.5", "{ regex = 'e = (\\S+)' }"), "0.5");
}

TEST_F(SuiteFiles, APublishedTableIsReadAsTheSuiteSays) {
  write("solver", "echo e = 1.02$1");
  write("paper.txt", "n\te\n1\t1,021\n2\t1,022\n3\t1,023\n");
  const std::string table = by_pattern + "published = 'paper.txt'\ndelimiter = 'tab'\n";
  EXPECT_EQ(run(table + "decimal = 'comma'").tally().reproduced, 3U);
  EXPECT_EQ(run(table + "decimal = 'point'").tally().differ, 3U);
}

TEST_F(SuiteFiles, AWholeOutputAccountsForWhatThePaperLacks) {
  write("made", "N,e,time\n8,0.4,1\n16,0.1,2\n");
  write("paper.csv", "N,e\n8,0.4\n");
  const SuiteResult result =
      run("command = ['cat', 'made']\noutput = '-'\npublished = 'paper.csv'").suites[0];
  EXPECT_THAT(result.failures(), Contains(HasSubstr("1 extra row in the output: N = 16")));
  EXPECT_THAT(result.notes, Contains(HasSubstr("only in the output: 'time'")));
}

TEST_F(SuiteFiles, APatternMayNotCutANumberOrGuessAtAComma) {
  write("solver", "case $1 in 1) echo e = 1.5D-03;; 2) echo e = 12,345;; 3) echo e = 0,125;; esac");
  EXPECT_THAT(cells(sweep + "value = 'e = ([0-9.,]+)'"),
              ElementsAre(HasSubstr("only part of a number"), HasSubstr("'decimal'"), "0.125"));
}

TEST_F(SuiteFiles, AnAnchorNeverMatchesWhereTheLastMatchEnded) {
  write("solver", "echo 10 0.5 0.25; echo 20 0.125 0.0625");
  EXPECT_THAT(cells(sweep + R"(value = '^\s*(\S+)')"), testing::Each("20"));
  EXPECT_THAT(cells(sweep + R"(value = '\A\s*(\S+)')"), testing::Each("10"));
  EXPECT_THAT(cells(sweep + R"(value = '(\S*)$')"), testing::Each("0.0625"));
}

TEST_F(SuiteFiles, AKeyOfVeryManyPartsIsRefused) {
  for (const std::string part : {"a.", "'a' . ", R"("\"".)"}) {
    std::string key;
    for (int i = 0; i < 200'000; ++i) key += part;
    for (const std::string& line : {key + "z = 1", "[" + key + "z]", "x = { " + key + "z = 1 }"})
      EXPECT_THAT([&] { plan(line); }, refuses_with("s.toml:2: nested too deeply"));
  }
}

TEST_F(SuiteFiles, RunsThatShareASideFileCanTakeTurns) {
  write("solver", "echo $1 > side; sleep 0.05; echo e = $(cat side)");
  EXPECT_THAT(cells(by_pattern + "parallel = false"), ElementsAre("1", "2", "3"));
}

TEST_F(SuiteFiles, AcceptTakesAHeaderlessTableAndSparesAnotherFile) {
  const std::string table = "command = ['printf', '16 0.5\\n32 0.25\\n']\noutput = '-'\n";
  run(table, true);
  EXPECT_EQ(run(table).exit_status(), 0);
  write("mesh.csv", "x,y\n1,2.5\n");
  EXPECT_THAT([&] { run(table + "baseline = 'mesh.csv'", true); }, refuses_with("left as it is"));
}

TEST_F(SuiteFiles, ARunThatGaveNoValueIsRunAgain) {
  write("solver", "test -e mended && echo e = 1; true");
  const std::string table = by_pattern + "inputs = ['solver']";
  run(table);
  write("mended", "");
  EXPECT_THAT(cells(table), testing::Each("1"));
}

TEST_F(SuiteFiles, WithNothingToCompareItFailsUntilABaselineIsAccepted) {
  write("solver", "echo e = $1");
  const std::string table = by_pattern + "inputs = ['solver']\n";
  EXPECT_THAT(failures(table), ElementsAre(HasSubstr("`reprove accept` makes it")));
  run(table, true);
  EXPECT_THAT(read_file(folder_ / "s.baseline/t.csv"),
              AllOf(HasSubstr("format 1"), HasSubstr("# suite: s.toml"),
                    HasSubstr("# command: sh solver {n}"), HasSubstr("# input: solver (")));
  EXPECT_EQ(run(table).exit_status(), 0);
  write("solver", "echo e = $1.001");
  EXPECT_EQ(failures(table).size(), 3U);
  EXPECT_EQ(run(table + "tolerance = { columns = { value = { abs = 0.01 } } }").exit_status(), 0);
}

TEST_F(SuiteFiles, JudgesPublishedValuesKnownDifferencesAndOrders) {
  write("solver", "case $1 in 1) echo e = 0.9;; 2) echo e = 0.225;; 3) echo e = 0.1;; esac");
  write("paper.csv", "N,L2 error\n1,0.90\n2,0.32\n3,0.10\n4,0.06\n");
  const std::string table = by_pattern + "published = 'paper.csv'\n";
  EXPECT_THAT(failures(table), ElementsAre(HasSubstr("published 0.32")));
  const std::string known = table + "known_difference = [{ row = 2, reason = 'transposed' }]\n";
  run(known, true);
  EXPECT_EQ(run(known + "cells = 'n'\norder = 2").exit_status(), 0);
  EXPECT_EQ(run(known).tally().not_run, 1U);
  EXPECT_THAT(failures(known + "cells = 'n'\norder = 3"),
              ElementsAre(HasSubstr("order of value: refuted (finest pair: 2")));
}

TEST_F(SuiteFiles, AWholeTableMustKeepEveryRowColumnAndValue) {
  const std::string table = "command = ['cat', 'made']\noutput = '-'\nignore = 'time'\n";
  const std::string made = "N,e,order,time\n8,0.4,-,1\n16,0.1,2,2\n";
  write("made", made);
  run(table, true);
  EXPECT_EQ(run(table + "order = { e = 2 }").exit_status(), 0);
  EXPECT_EQ(run(table).tally().cells, 3U);
  for (const auto& [changed, cause] : std::vector<std::pair<std::string, std::string>>{
           {"N,e,order,time\n8,0.4,-,1\n", "1 row missing"},
           {"N,e,time\n8,0.4,1\n16,0.1,2\n", "the column 'order' is missing"},
           {replace_all(made, "0.1,2", "0.1,-"), "the value is missing"},
           {replace_all(made, "0.1", "*****"), "the output:3, column 'e'"},
           {made + "16,0.1,2,3\n", "1 extra row"},
           {made + "32,0.1,2,3\n", "1 extra row"},
           {"", "empty"}}) {
    write("made", changed);
    EXPECT_THAT(failures(table), Contains(HasSubstr(cause))) << changed;
  }
}

TEST_F(SuiteFiles, PicksTablesFromOutputsAndPapers) {
  write("made", "Times\nN t\n8 1.5\n\nErrors\nN e\n8 0.4\n16 0.1\n");
  write("paper.md",
        "| N | t |\n|-|-|\n| 8 | 9 |\n\nTable 2: errors\n| N | e |\n|-|-|\n| 8×8 | 0.40 |\n| 16×16 "
        "| 0.10 |\n| mean | 0.25 |\n");
  const std::string printing = "command = ['cat', 'made']\n";
  const std::string picking =
      printing + "output = '-#errors'\npublished = 'paper.md#Table 2'\norder = 2\n";
  EXPECT_THAT(failures(picking), ElementsAre(HasSubstr("paper.md:10")));
  const Results results = run(picking + "skip = 'mean'");
  EXPECT_EQ(results.tally().reproduced, 2U);
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_THAT(results.suites[0].notes, Contains(HasSubstr("paper.md: skipped line 10")));
  const std::string copying = "command = ['cp', 'made', 'log']\n";
  EXPECT_THAT(cells(copying + "value = { csv = 'log#1', column = 't' }"), ElementsAre("1.5"));
  EXPECT_THAT(cells(copying + "value = { csv = 'log', column = 't' }"),
              ElementsAre(HasSubstr("it has 2 tables")));
  write("other", "t\n7.5\n");
  EXPECT_THAT(cells("command = ['cp', 'other', 'log#1']\nvalue = { csv = 'log#1', column = 't' }"),
              ElementsAre("7.5"));
  EXPECT_THAT([&] { plan(copying + "output = 'log#1'\npublished = 'log#2'"); },
              refuses_with("would write over"));
  write("made", "N e\n8 0.5\n");
  EXPECT_THAT([&] { run(printing + "output = '-'\nbaseline = 'paper.md#2'", true); },
              refuses_with("holds more than the baseline"));
}

TEST_F(SuiteFiles, AKeyMustSayWhichOfTwoColumnsItMeans) {
  const std::string table =
      "command = ['printf', 'h,e,e\\n0.5,0.4,0.4\\n0.25,0.1,0.4\\n']\noutput = '-'\n";
  EXPECT_THAT(mistakes(table + "order = { e = 2 }"),
              Contains(HasSubstr("2 columns are named 'e'")));
  EXPECT_EQ(run(table + "order = { 'e#1' = 2 }").exit_status(), 0);
  EXPECT_EQ(run(table + "order = { 'e#2' = 2 }").exit_status(), 1);
}

TEST_F(SuiteFiles, GatesOnEveryWordOfAnOutputThatIsNoTable) {
  const std::string table =
      "command = ['cat', 'made']\noutput = '-'\nskip = '^took'\ntolerance = { rel = 1e-3 }\n";
  const std::string made = "run:\n  drag: 0.31\n  u: [1.5, 2.5]\n  state: converged\ntook: 3 s\n";
  write("made", made);
  run(table, true);
  write("made", replace_all(replace_all(made, "0.31", "0.3101"), "3 s", "9 s"));
  const Results results = run(table);
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_GE(results.suites[0].outputs.at(0).comparison.compared, 3U);
  EXPECT_THAT(results.suites[0].notes, ElementsAre(HasSubstr("skipped line 5")));
  for (const std::string& changed :
       {replace_all(made, "2.5", "2.6"), replace_all(made, "converged", "stalled"),
        replace_all(made, "0.31", "nan"), made + "warning\n", std::string("N,e\n1,0.5\n")}) {
    write("made", changed);
    EXPECT_EQ(run(table).exit_status(), 1) << changed;
  }
  write("made", made + "warning\n");
  run(table, true);
  EXPECT_EQ(run(table).exit_status(), 0);
}

TEST_F(SuiteFiles, AUsersOwnTextServesAsAGoldenFileAndIsNeverRewritten) {
  const std::string table = "command = ['cat', 'made']\noutput = '-'\n";
  write("kept", "drag = 0.3, lift = 0.12345\n");
  write("made", "drag = 0.31, lift = 0.123451\n");
  EXPECT_EQ(run(table + "published = 'kept'").tally().values.match, 2U);
  EXPECT_EQ(failures(table + "baseline = 'kept'").size(), 2U);
  EXPECT_THAT([&] { run(table + "baseline = 'kept'", true); }, refuses_with("left as it is"));
}

TEST_F(SuiteFiles, AcceptStoresAllThatACheckJudges) {
  const std::string table = "command = ['cat', 'made']\noutput = '-'\n";
  const std::string made = "t = 0.5\nN,e,u,state\n1,0.25 (2.0),(1.5 2.5),ok\n# sum 7\n";
  write("made", made);
  run(table, true);
  EXPECT_EQ(run(table).exit_status(), 0);
  for (const auto& [from, to] :
       {std::pair{"0.5", "0.6"}, {"2.0", "0.5"}, {"1.5", "1.6"}, {"ok", "OK"}, {"7", "8"}}) {
    write("made", replace_all(made, from, to));
    EXPECT_EQ(run(table).exit_status(), 1) << from;
  }
}

TEST_F(SuiteFiles, AcceptStoresNoNewNanOrInfinityUnasked) {
  const std::string table = "command = ['cat', 'made']\noutput = '-'\n";
  for (const std::string value : {"nan", "inf"}) {
    write("made", "N,e\n1,0.5\n2," + value + "\n3,0.1\n");
    EXPECT_THAT([&] { run(table, true); }, refuses_with("same_nan = true")) << value;
    run(table + "same_nan = true", true);
    EXPECT_EQ(run(table + "same_nan = true").exit_status(), 0);
    EXPECT_EQ(run(table).exit_status(), value == "nan" ? 1 : 0);
    EXPECT_EQ(run(table + "same_nan = true\nrequire = 'e < 1'").exit_status(), 1);
  }
}

TEST_F(SuiteFiles, ConditionsAndOrdersReachBlocksAndText) {
  const std::string table = "command = ['cat', 'made']\noutput = '-'\n";
  write("made",
        "cells: 8\nL2 error = 0.4\nrefining\ncells: 16\nL2 error = 0.1\ndone, mass drift 1e-14\n");
  EXPECT_EQ(run(table + "cells = 'cells'\norder = { 'L2 error' = 2 }").exit_status(), 0);
  EXPECT_EQ(run(table + "cells = 'cells'\norder = { 'L2 error' = 3 }").exit_status(), 1);
  EXPECT_EQ(run(table + "require = 'drift < 1e-12'").exit_status(), 0);
  EXPECT_EQ(run(table + "require = 'drift < 1e-15'").exit_status(), 1);
  write("made", "Step 1\nid u\n1 0.5\n2 0.6\n\nStep 2\nid u\n1 0.7\n2 1.5\n");
  EXPECT_EQ(run(table + "derived = { v = '2 * u' }\nrequire = 'v <= 3'").exit_status(), 0);
  EXPECT_EQ(run(table + "require = 'u < 1'").exit_status(), 1);
  write("made", "N e\n8 0.4\n16 0.1\n32 solver diverged\n");
  EXPECT_THAT(failures(table + "order = 2"), Contains(HasSubstr("the output:4")));
}

TEST_F(SuiteFiles, AMistakeGetsItsLineAndTheNearestValidName) {
  for (const auto& [table, message] : std::vector<std::pair<std::string, std::string>>{
           {by_pattern + "basline = 'a'",
            "s.toml:5: unknown key 'basline' (did you mean 'baseline'?)"},
           {by_pattern + "tolerance = { rell = 1 }",
            "s.toml:5: unknown key 'rell' (did you mean 'rel'?)"},
           {by_pattern + "tolerance = { rel = -1 }", "s.toml:5: 'rel' must be a number from 0"},
           {by_pattern + "timeout = 'long'", "s.toml:5: 'timeout' must be a number"},
           {by_pattern + "order = 2", "s.toml:5: 'n' looks like levels"},
           {by_pattern + "cells = 'n'\norder = { valu = 2 }",
            "s.toml:6: unknown column 'valu' (did you mean 'value'?)"},
           {by_pattern + "inputs = ['absent']", "s.toml:5: the input"},
           {by_pattern + "columns = { m = [1, 2] }", "s.toml:5: 'm' has no effect"},
           {by_pattern + "conventions = { m = [1, 2] }",
            "s.toml:5: the convention 'm' has no effect"},
           {by_pattern + "output = '-'", "s.toml:3: 'rows' does not go with 'output'"},
           {by_pattern + "skip = '('", "s.toml:5: cannot skip '('"},
           {by_pattern + "title = 2026-01-01", "s.toml:5: put a date or a time in quotes"},
           {by_pattern + "plot = { log = 'z' }", "s.toml:5: unknown"},
           {by_pattern + "published = 'p'\nknown_difference = [{ row = 4, reason = 'r' }]",
            "s.toml:6: unknown row '4'"},
           {by_pattern + "columns = { n = [4] }", "s.toml:1: 'n' is defined twice"},
           {by_pattern + "columns = { scratch = [4] }", "s.toml:5: the name 'scratch' is taken"},
           {by_pattern + "columns = { 'a b' = [4] }", "s.toml:5: 'a b' cannot be a placeholder"},
           {replace_all(by_pattern, ", 2, 3", "") + "cells = 'n'\norder = 2",
            "s.toml:6: an order needs two grids"},
           {sweep + "value = {}", "s.toml:4: 'value' needs one of"},
           {by_pattern + "oops", "s.toml:5:"},
           {replace_all(by_pattern, "{n}", "{nn}"),
            "s.toml:2: unknown placeholder 'nn' (did you mean 'n'?)"},
           {replace_all(by_pattern, "3]", "2.0]"), "s.toml:3: 'rows' has '2.0' twice"},
           {sweep + "value = 'e = (\\S+'", "s.toml:4: bad regular expression"},
           {sweep + "value = 'e = \\S+'",
            "s.toml:4: the regular expression needs exactly one group"},
           {sweep + "value = { csv = 'p.csv', column = 'e' }\npublished = 'p.csv'",
            "would write over the golden table"},
           {sweep, "s.toml:1: 't' needs 'value'"},
           {"command = 'sh solver'\nvalue = '(.)'", "s.toml:2: 'command' must be a list"}}) {
    const std::string& text = table;
    EXPECT_THAT([&] { plan(text); }, refuses_with(message)) << table;
  }
  write("new.toml", "format = 2\nfuture = true");
  EXPECT_THAT(
      [&] {
        Plan all;
        add_suite_files({{folder_ / "new.toml", "new"}}, all);
      },
      refuses_with("upgrade reprove"));
}

}  // namespace
}  // namespace reprove
