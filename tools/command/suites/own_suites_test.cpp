// Stored files, init and explain, as a user meets them.
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

using Gate = Program;

TEST_F(Gate, AnAcceptedOutputIsHeldAsCompareHoldsIt) {
  struct Change {
    std::string accepted, now, keys;
    int status;
  };
  const std::vector<Change> changes{
      {"n,sum\n1,9007199254740993\n", "n,sum\n1,9007199254740992\n", "tolerance.abs = 0", 1},
      {"n,cells\n1,12000000000\n", "n,cells\n1,12000000007\n", "", 1},
      {"n  e\n8  0.4\n16  0.1 (2.00)\n", "n  e\n8  0.4\n16  0.1 (0.50)\n", "", 1},
      {"t,u\n0,1.5\n1,2.5\n", "t,u\n0,1.5\n1,2.5\nERROR: solver diverged\n", "", 1},
      {"t,P\n0,3.5 mW\n", "t,P\n0,3.5 MW\n", "", 1},
      {"case,u\nwall,1.5\n", "case,u\nwall,1.5\n", "", 0},
      {"t,u\n0.1,1.5\n0.27,2.5\n", "t,u\n0.1,1.5\n0.27000000000001,2.5\n", "", 0},
      {"element,point,s\n1,1,0.5\n1,2,0.7\n", "element,point,s\n1,1,0.5\n1,2,0.7\n", "", 0},
      {"t,u\n0,1.5\ntook 3 s\n", "t,u\n0,1.5\ntook 4 s\n", "skip = ['^took']", 0}};
  for (const Change& change : changes) {
    std::filesystem::remove_all(folder_ / "s.baseline");
    write("s.toml", "[table.t]\ncommand = ['cat', 'given']\noutput = '-'\n" + change.keys);
    write("given", change.accepted);
    ASSERT_EQ(reprove({"accept", "s.toml"}).exit_status, 0) << change.accepted;
    write("given", change.now);
    EXPECT_EQ(reprove({"check", "s.toml"}).exit_status, change.status) << change.now;
  }
}

using Stored = Program;

TEST_F(Stored, SuitesAndBaselinesOfFormatOneStillPass) {
  std::filesystem::copy(Path(REPROVE_SOURCE) / "tools/command/suites/stored/format-1",
                        folder_.path(), std::filesystem::copy_options::recursive);
  EXPECT_THAT(reprove({"check", "tables.toml"}).out,
              HasSubstr("All as expected: 17 of 17 cells computed; baseline same."));
}

TEST_F(Stored, BaselinesOfTextAndFieldsOfFormatOneStillGate) {
  std::filesystem::copy(Path(REPROVE_SOURCE) / "tools/command/suites/stored/format-1",
                        folder_.path(), std::filesystem::copy_options::recursive);
  const ProcessResult run = reprove({"check", "outputs.toml"});
  EXPECT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out, HasSubstr("only a new `reprove accept` would add"));
  const std::string suite = read("outputs.toml");
  const auto status_with = [&](const std::string& from, const std::string& to) {
    write("outputs.toml", suite);
    edit("outputs.toml", from, to);
    return reprove({"check", "outputs.toml"}).exit_status;
  };
  EXPECT_EQ(status_with("residual: 0.25", "residual: 0.26"), 0);  // by its own tolerance
  EXPECT_EQ(status_with("residual: 0.25", "residual: 0.29"), 1);
  EXPECT_EQ(status_with("energy: 1.5", "energy: 1.51"), 1);
  EXPECT_EQ(status_with("converged", "stalled"), 1);
  EXPECT_EQ(status_with("0.125 0.375", "0.125 0.376"), 1);
  EXPECT_EQ(status_with("2,7.5", "2,7.6"), 1);

  EXPECT_EQ(status_with("Sum: 10", "Sum: 11"), 0);
  ASSERT_EQ(reprove({"accept", "outputs.toml"}).exit_status, 0);
  EXPECT_EQ(status_with("Sum: 10", "Sum: 12"), 1);
}

TEST_F(Stored, AnEnvelopeAndAnEnsembleOfFormatOneStillGate) {
  std::filesystem::copy(Path(REPROVE_SOURCE) / "tools/command/suites/stored/format-1",
                        folder_.path(), std::filesystem::copy_options::recursive);
  EXPECT_EQ(reprove({"check", "chaos.toml", "--set", "form=2"}).exit_status, 0);
  EXPECT_THAT(reprove({"check", "chaos.toml", "--set", "r=2.5"}).out,
              HasSubstr("0 passed, 2 failed"));
}

using Init = Program;

TEST_F(Init, WritesASuiteThatRunsAndNeverOverwrites) {
  ASSERT_EQ(reprove({"init"}).exit_status, 0);
  EXPECT_THAT(reprove({"check", "reprove.toml"}).out, HasSubstr("2 of 2 claims hold; no baseline"));
  EXPECT_EQ(reprove({"accept", "reprove.toml"}).exit_status, 0);
  EXPECT_THAT(reprove({"check", "reprove.toml"}).out, HasSubstr("baseline same"));
  edit("reprove.toml", "h * h / 2", "h * h / 2.0001");
  EXPECT_EQ(reprove({"check", "reprove.toml"}).exit_status, 1);
  expect_refusal({"init"}, "exists already");
  expect_refusal({"check", "reprove.toml", "--table", "convergance"}, "did you mean 'convergence'");
  EXPECT_THAT(read("reprove-out/summary.md"), HasSubstr("Could not check"));
}

TEST_F(Init, AReportNeverWritesOverAGoldenTable) {
  reprove({"init"});
  edit("reprove.toml", "# baseline = \"golden/", "baseline = \"tables/reprove/");
  reprove({"accept", "reprove.toml"});
  expect_refusal({"check", "reprove.toml", "--out", "."}, "would write over");
}

class Explain : public Program {
 protected:
  Json conclusions(const std::string& suite) {
    const ProcessResult run =
        reprove({"explain", suite, "--cache", REPROVE_CACHE, "--budget", "600"});
    EXPECT_EQ(run.exit_status, 0) << run.out << run.err;
    return results()["suites"][0]["explanation"]["conclusions"];
  }
};

TEST_F(Explain, FindsEachDepartureFromThePrintedReading) {
  EXPECT_EQ(conclusions("wave1d/table-3.1")[0], "sequential-u = on is needed for column (2.6).");
  EXPECT_EQ(conclusions("wave1d/table-3.9")[0], "half-step-leapfrog = on is needed for column lf.");
  EXPECT_THAT(conclusions("wave1d/table-3.5").get<Strings>(),
              testing::IsSupersetOf(
                  {"unscaled-step = on is needed for columns (2.4), (2.16).",
                   "constant-viscosity = 0.1 is needed for columns (2.6), (2.12).",
                   "swapped-columns: (2.6) and (2.12) seem to hold each other's values."}));
  EXPECT_THAT(read("reprove-out/index.html"), HasSubstr("constant-viscosity = 0.1 is needed"));
}

TEST_F(Explain, WorksOnAUsersSuite) {
  std::filesystem::copy(Path(REPROVE_SOURCE) / "tools/examples/python", folder_.path(),
                        std::filesystem::copy_options::recursive);
  edit("heat.toml", R"(["l2", "max"], steps_per_cell = [1, 2, 4])",
       R"(["max", "l2"], steps_per_cell = [4, 2, 1])");
  EXPECT_EQ(conclusions("heat.toml"),
            Json({"norm = l2 is needed for columns euler, crank-nicolson.",
                  "steps_per_cell = 1 is needed for columns euler, crank-nicolson."}));
  edit("heat.toml", "published =", "# published =");
  EXPECT_THAT(reprove({"explain", "heat.toml"}).out, Not(HasSubstr("Searched")));
  expect_refusal({"explain", "burgers/smooth-wave"}, "no published table");
}

}  // namespace
}  // namespace reprove::cli
