#include "reprove/harness/data/table.hpp"
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

using Solve = Program;

TEST_F(Solve, PrintsMeasuresAndWritesFieldsAndAPlot) {
  const ProcessResult run =
      reprove({"solve", "wave1d", "--scheme", "vw-dissipative", "--cells", "240", "--time", "1",
               "--domain", "-15", "15", "--json", "--out", "u.csv", "--plot", "u.svg"});
  ASSERT_EQ(run.exit_status, 0) << run.err;
  const Json measures = Json::parse(run.out);
  EXPECT_NEAR(measures["norm_u"].get<double>(), 4.6142350170, 1e-10);
  EXPECT_NEAR(measures["energy_ratio"].get<double>(), 0.5091047408, 1e-10);
  EXPECT_EQ(measures["steps"].dump(), "340");
  const Table fields = Table::read(folder_ / "u.csv");
  EXPECT_EQ(fields.columns(), (Strings{"x", "u", "v", "w"}));
  EXPECT_EQ(fields.row_count(), 240U);
  EXPECT_THAT(read("u.svg"), HasSubstr("</svg>"));
}

TEST_F(Solve, RefusesBadInputAndSaysWhatIsValid) {
  expect_refusal({"solve"}, "wave1d");
  expect_refusal({"solve", "wave3d"}, "valid: wave1d");
  expect_refusal({"solv"}, "did you mean 'solve'");
  expect_refusal({"solve", "wave1d", "--scheme", "upwind"}, "vw-conservative, vw-dissipative");
  expect_refusal({"solve", "wave1d", "--cels", "9"}, "did you mean '--cells'");
  expect_refusal({"solve", "wave1d", "--simd", "mmx"}, "portable");
  expect_refusal({"solve", "wave1d", "--cfl", "nan"}, "--cfl: 'nan' is not a finite number");
  expect_refusal({"solve", "wave1d", "--cfl", "1,500"}, "not a finite number");
  expect_refusal({"solve", "wave1d", "--time", "-1"}, "time must be between");
  expect_refusal({"solve", "wave1d", "--cells", "2.5"}, "whole number");
  expect_refusal({"solve", "wave1d", "--cells", "1e7", "--time", "1000"}, "limit");
  expect_refusal({"solve", "wave1d", "--plot", "u.bmp"}, ".svg");
}

TEST_F(Solve, RunsInTwoDimensionsAndRefusesAGridThatCannotFit) {
  const ProcessResult run = reprove({"solve", "wave2d", "--scheme", "dg-dissipative", "--json",
                                     "--out", "u.csv", "--plot", "u.png"});
  ASSERT_EQ(run.exit_status, 0) << run.err;
  EXPECT_NEAR(Json::parse(run.out)["norm_u"].get<double>(), 0.1976284985, 1e-10);
  EXPECT_EQ(Table::read(folder_ / "u.csv").row_count(), 32U * 32 * 9);
  EXPECT_THAT(read("u.png"), HasSubstr("PNG"));
  expect_refusal({"solve", "wave2d", "--cells", "1000000", "--time", "0"}, "GB of memory");
}

TEST_F(Solve, AddsBbmWavesAndHasNoErrorsForTheirSum) {
  const ProcessResult run =
      reprove({"solve", "bbm", "--scheme", "dg2mm", "--wave", "2", "-150", "--wave", "1.5", "-105",
               "--time", "1", "--json", "--out", "u.csv"});
  ASSERT_EQ(run.exit_status, 0) << run.err;
  const Json measures = Json::parse(run.out);
  EXPECT_NEAR(measures["peak_position"].get<double>(), -148, 0.05);
  EXPECT_NEAR(measures["mass"].get<double>(), 12 * std::sqrt(2) + 6 * std::sqrt(3), 0.02);
  EXPECT_TRUE(measures["phase_error"].is_null());
  EXPECT_EQ(Table::read(folder_ / "u.csv").row_count(), 601U);
  expect_refusal({"solve", "bbm", "--wave", "2"}, "--wave");
  expect_refusal({"solve", "bbm", "--wave", "1", "0"}, "above 1");
  expect_refusal({"solve", "bbm", "--cells", "6"}, "between 7 and");
  EXPECT_EQ(reprove({"solve", "bbm", "--dt", "5"}).exit_status, 1);
}

TEST_F(Solve, TakesBurgersExpressionsAndMakesAMovie) {
  const ProcessResult run = reprove({"solve",     "burgers",
                                     "--scheme",  "fv",
                                     "--u0",      "-tanh(x - 1)",
                                     "--s0",      "0",
                                     "--cells",   "300",
                                     "--time",    "1",
                                     "--measure", "int(u_)",
                                     "--plot-y",  "dt(u_)",
                                     "--frames",  "4",
                                     "--json",    "--out",
                                     "u.csv",     "--movie",
                                     "u.gif",     "--plot",
                                     "paths.svg", "--characteristics",
                                     "2"});
  ASSERT_EQ(run.exit_status, 0) << run.err;
  EXPECT_NEAR(Json::parse(run.out)["int(u_)"].get<double>(), 2, 1e-9);
  EXPECT_NEAR(Json::parse(run.out)["centre"].get<double>(), 1, 1e-9);
  EXPECT_EQ(Table::read(folder_ / "u.csv").columns(), (Strings{"x", "u", "s"}));
  EXPECT_THAT(read("u.gif"), AllOf(testing::StartsWith("GIF89a"), HasSubstr("NETSCAPE2.0")));
  EXPECT_THAT(read("paths.svg"), HasSubstr("moving left"));
  expect_refusal({"solve", "burgers", "--u0", "sin(y)"}, "u0, character 5: unknown name 'y'");
  expect_refusal({"solve", "burgers", "--measure", "u_"}, "try int(");
  expect_refusal({"solve", "burgers", "--movie", "u.avi"}, ".gif");
  EXPECT_EQ(reprove({"solve", "burgers", "--alpha", "0.3"}).exit_status, 1);
}

TEST_F(Solve, ABlowUpGivesItsTimeAndNoResult) {
  const ProcessResult run =
      reprove({"solve", "wave1d", "--cfl", "3", "--time", "20", "--json", "--out", "u.csv"});
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.err, HasSubstr("blew up at t = "));
  EXPECT_EQ(run.out, "");
  EXPECT_FALSE(std::filesystem::exists(folder_ / "u.csv"));
}

TEST_F(Solve, WarnsOfASettingThatTheSchemeIgnores) {
  const auto warning = [&](const std::string& scheme, const std::string& option,
                           const std::string& value) {
    return reprove({"solve", "wave2d", "--time", "0.01", "--scheme", scheme, option, value}).err;
  };
  EXPECT_THAT(warning("dg-conservative", "--kappa", "2"), HasSubstr("--kappa has no effect"));
  EXPECT_THAT(warning("dg-conservative", "--residual", "printed"),
              HasSubstr("--residual has no effect"));
  EXPECT_THAT(warning("dg-dissipative", "--residual", "printed"), Not(HasSubstr("no effect")));
}

}  // namespace
}  // namespace reprove::cli
