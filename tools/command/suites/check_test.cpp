#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class Check : public Program {
 protected:
  Check() {
    std::filesystem::copy(Path(REPROVE_SOURCE) / "reference", folder_ / "data",
                          std::filesystem::copy_options::recursive);
  }

  ProcessResult on_copy(Strings arguments, const Strings& environment = {}) {
    arguments.insert(arguments.end(), {"--reference", "data", "--cache", REPROVE_CACHE});
    return reprove(arguments, environment);
  }

  ProcessResult check_table(const Strings& environment = {}) {
    return on_copy({"check", "wave1d/table-3.3"}, environment);
  }

  const Path published_ = "data/wave1d/published/table-3.3.csv";
  const Path baseline_ = "data/wave1d/baseline/table-3.3.csv";
};

TEST_F(Check, JudgesATableAndSaysWhatItReadAndLeftOut) {
  const ProcessResult run = check_table();
  EXPECT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out, AllOf(HasSubstr("30 of 40 cells reproduced, 10 not run"),
                             HasSubstr("from stored files"), HasSubstr("reprove-out/index.html")));
  const Json cell = results()["suites"][0]["cells"][1];
  EXPECT_EQ(cell["row"], "2^-2");
  EXPECT_EQ(cell["column"], "(2.6)");
  EXPECT_EQ(cell["published"], "95.6001");
  EXPECT_EQ(cell["paper"], "reproduced");
  EXPECT_EQ(cell["baseline"], "same");
  EXPECT_EQ(cell["departures"], Json({"sequential-u", "initial-speed-step"}));
}

TEST_F(Check, EveryExportedTableCompiles) {
  ASSERT_EQ(on_copy({"check"}).exit_status, 0);
  Strings inputs;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(folder_ / "reprove-out/tables")) {
    if (entry.path().extension() == ".tex")
      inputs.push_back(read_file(entry.path()) + "\\clearpage\n");
  }
  EXPECT_EQ(inputs.size(), 22U);
  const std::string body = join(inputs, "");
  EXPECT_THAT(body, testing::Not(HasSubstr("U+")));
  write("all.tex", "\\documentclass{article}\\begin{document}\n" + body + "\\end{document}\n");
  run_process(
      {.arguments = {"pdflatex", "-interaction=batchmode", "all.tex"}, .folder = folder_.path()})
      .require_success("pdflatex");
}

TEST_F(Check, ExplainFindsTheStepOfTheInitialSpeed) {
  const ProcessResult run = on_copy({"explain", "wave1d/table-3.3"});
  EXPECT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out, HasSubstr("initial-speed-step = on is needed for column (2.6)."));
}

TEST_F(Check, OneChangedDigitFailsAndAcceptDoesNotMendIt) {
  edit(published_, "49.9592", "49.9593");
  const std::string edited = read(published_);
  EXPECT_THAT(on_copy({"accept", "wave1d/table-3.3"}).err, HasSubstr("will still fail"));
  EXPECT_EQ(read(published_), edited);
  const ProcessResult run = check_table();
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("dx = 2^-2, column (2.4): published 49.9593"));
  EXPECT_THAT(read("reprove-out/junit.xml"), HasSubstr(R"(failures="1")"));
}

TEST_F(Check, AChangedBaselineFailsUntilItIsAccepted) {
  edit(baseline_, ",49.959", ",49.958");
  EXPECT_EQ(check_table().exit_status, 1);
  EXPECT_EQ(results()["suites"][0]["cells"][0]["baseline"], "changed");
  EXPECT_THAT(on_copy({"accept", "wave1d/table-3.3", "--dry-run"}).out,
              HasSubstr("column (2.4): 49.958"));
  EXPECT_EQ(check_table().exit_status, 1);
  EXPECT_EQ(on_copy({"accept", "wave1d/table-3.3"}).exit_status, 0);
  EXPECT_EQ(check_table().exit_status, 0);
}

TEST_F(Check, AMissingOrEmptyGoldenFileNeverPasses) {
  for (const Path& file :
       {published_, baseline_, Path("data/wave1d/solutions/vw-conservative-t10.csv")}) {
    const std::string whole = read(file);
    write(file, "");
    const ProcessResult empty = check_table();
    std::filesystem::remove(folder_ / file);
    for (const ProcessResult& run : {empty, check_table()}) {
      EXPECT_GT(run.exit_status, 0) << file;
      EXPECT_THAT(run.out, HasSubstr(file.string()));
    }
    write(file, whole);
  }
}

TEST_F(Check, ThePrintedReadingDiffersExactlyWhereADepartureIsDropped) {
  EXPECT_EQ(on_copy({"check", "wave1d/table-3.1", "--reading", "printed"}).exit_status, 0);
  const Json cells = results()["suites"][0]["cells"];
  EXPECT_NEAR(cells[1]["computed"].get<double>(), 8.5471, 0.5e-4);
  for (const Json& cell : cells)
    EXPECT_EQ(cell["paper"], cell["column"] == "(2.6)" ? "differs" : "reproduced");
}

TEST_F(Check, ThePrintedResidualIsGatedAndItsBlowUpsAreDeclared) {
  const ProcessResult run = on_copy({"check", "wave2d/orders", "--reading", "printed"});
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_THAT(run.out, HasSubstr("blown up as declared; baseline same"));
  const Json cell = results()["suites"][0]["cells"][36];
  EXPECT_EQ(cell["column"], "diss s=2");
  EXPECT_NEAR(cell["computed"].get<double>(), 0.88, 0.01);
}

TEST_F(Check, AnotherSimdTargetDoesNotReuseTheCache) {
  const auto computed_on = [&](const std::string& target) {
    EXPECT_EQ(reprove({"check", "wave1d/table-3.5", "--simd", target}).exit_status, 0);
    return results()["jobs"]["computed"].get<int>();
  };
  check_table();
  const std::string best = results()["provenance"]["simd"];
  EXPECT_EQ(computed_on(best), 40);
  EXPECT_EQ(computed_on(best), 0);
  if (best != "portable") {
    EXPECT_EQ(computed_on(best == "avx512" ? "avx2" : "portable"), 40);
  }
}

TEST_F(Check, VerdictsComeWithoutAWorkingGnuplot) {
  on_copy({"check", "wave1d/table-3.3", "--reading", "printed"});  // leaves an image of other data
  for (const char* behaviour : {"", "echo no terminal >&2; exit 1", "exit 0"}) {
    if (*behaviour != '\0') write_script("bin/gnuplot", behaviour);
    const ProcessResult run = check_table({"PATH=" + (folder_ / "bin").string()});
    EXPECT_EQ(run.exit_status, 0);
    EXPECT_THAT(run.out, HasSubstr("30 of 40"));
    EXPECT_THAT(run.err, HasSubstr("could not be drawn, because gnuplot"));
    EXPECT_THAT(read("reprove-out/index.html"),
                AllOf(HasSubstr("Not drawn"), Not(HasSubstr("<img"))));
    EXPECT_FALSE(
        std::filesystem::exists(folder_ / "reprove-out/figures/wave1d/table-3.3/convergence.svg"));
  }
}

TEST_F(Check, RefusesBadInputBeforeComputing) {
  write("file", "");
  expect_refusal({"check", "wave1d/table-3.10"}, "wave1d/table-3.9");
  expect_refusal({"check", "--tier", "slow"}, "quick, full, paper");
  expect_refusal({"check", "--jobs", "0"}, "from 1 to");
  expect_refusal({"check", "--reference", "nowhere"}, "nowhere does not exist");
  expect_refusal({"check", "--out", "file/out"}, "file/out");
}

TEST_F(Check, ListShowsEverySuite) {
  EXPECT_THAT(reprove({"list"}).out,
              AllOf(HasSubstr("wave1d/table-3.9"), HasSubstr("84 of 84 cells"),
                    HasSubstr("wave1d/claims")));
}

TEST_F(Program, ListsOnlyThePapersThatAreAskedFor) {
  EXPECT_THAT(reprove({"list", "bbm"}).out, AllOf(HasSubstr("bbm: "), Not(HasSubstr("burgers: "))));
}

}  // namespace
}  // namespace reprove::cli
