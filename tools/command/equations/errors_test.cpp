#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

// The program prints the exact solution, plus an error that each test chooses.
class OwnErrors : public Program {
 protected:
  ProcessResult check(const std::string& error, const std::string& keys) {
    write("s.toml", R"toml([equation]
coordinates = ["x"]
solution = { u = "exp(x)" }
language = "c"
[table.t]
command = ["awk", 'BEGIN { print "x,u"; for (i = 0; i <= {n}; i++) { x = i / {n}; printf "%.17g,%.17g\n", x, {exact_u} + )toml" +
                        error + " } }']\n" + keys);
    return reprove({"check", "s.toml"});
  }

  double cell(int i) { return results()["suites"][0]["cells"][i]["computed"]; }

  const std::string study_ = "rows = { n = [4, 8] }\norder = 2\n";
};

TEST_F(OwnErrors, EachNormIsACellAndTheReportDrawsTheError) {
  EXPECT_EQ(check("16 * x / {n}^2", study_ + "columns = { norm = ['L1', 'max'] }\n"
                                             "value = { exact = 'u', norm = '{norm}' }")
                .exit_status,
            0);
  EXPECT_NEAR(cell(0), 0.5, 1e-14);
  EXPECT_NEAR(cell(3), 0.25, 1e-14);
  EXPECT_THAT(read("reprove-out/index.html"), HasSubstr("Where the error lies"));
  EXPECT_EQ(check("1 / {n}", study_ + "value = { exact = 'u' }").exit_status, 1);
  EXPECT_EQ(
      check("7 + x / {n}^2", study_ + "value = { exact = 'u', up_to_constant = 'u' }").exit_status,
      0);
  EXPECT_EQ(check("x + 1 / {n}^2", study_ + "value = { field = 'u', exact = 'u + x' }").exit_status,
            0);
}

TEST_F(OwnErrors, ASlopeThroughRoundOffIsNoOrder) {
  const ProcessResult run = check("1e-12 / {n}^2", study_ + "value = { exact = 'u' }");
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("holds this solution exactly"));
  edit("s.toml", "{exact_u} +", "0 * {exact_u} +");
  edit("s.toml", "{ exact = 'u' }", "'^1,(.+)'");
  EXPECT_THAT(reprove({"check", "s.toml"}).out, HasSubstr("holds this solution exactly"));
}

TEST_F(OwnErrors, TheTimeStepCanBeStudiedApartFromTheMesh) {
  const std::string study = "rows = { dt = [0.02, 0.01], n = [4] }\nstep = 'dt'\norder = 2\n";
  EXPECT_EQ(check("x / {n} + {dt}^2", study + "value = { exact = 'u' }").exit_status, 1);
  EXPECT_EQ(check("x / {n} + {dt}^2", study + "value = { exact = 'u', minus = { dt = 1e-3 } }")
                .exit_status,
            0);
  EXPECT_NEAR(cell(1), 1e-4 - 1e-6, 1e-14);
  EXPECT_THAT(check("{dt}", study + "value = { exact = 'u', minus = { n = 8 } }").out,
              HasSubstr("another mesh"));
  EXPECT_THAT(check("{dt}", study + "value = { exact = 'u', minus = { dt = 0.01 } }").err,
              HasSubstr("from itself"));
}

TEST_F(OwnErrors, RunsThatEndAtDifferentTimesGiveNoOrder) {
  write("s.toml", R"toml([table.t]
command = ["awk", 'BEGIN { t = 1 / {n}; print "t,x,u\n" t ",0," t + t^2 "\n" t ",1," t + t^2 }']
value = { field = "u", exact = "t" }
)toml" + study_);
  EXPECT_THAT(reprove({"check", "s.toml"}).out, HasSubstr("one run ends at t = 0.25"));
}

TEST_F(OwnErrors, CompareTakesAFormulaUnlessThereIsSuchAFile) {
  write("u.csv", "x,u\n0,1\n2,5\n");
  EXPECT_EQ(reprove({"compare", "u = 1 + x^2", "u.csv"}).exit_status, 0);
  const ProcessResult run = reprove({"compare", "u=x^2/t", "u.csv", "--time", "1"});
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("1 in max"));
  expect_refusal({"compare", "u = 1 + q", "u.csv"}, "unknown name 'q'");
  write("u=1", read("u.csv"));
  EXPECT_EQ(reprove({"compare", "u=1", "u.csv"}).exit_status, 0);
}

}  // namespace
}  // namespace reprove::cli
