// Chaotic series, from calibrate to check.
#include <fmt/format.h>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

// The Lorenz system by Euler's method. `form` is harmless, and `bug` changes rho.
constexpr const char* lorenz = R"(BEGIN {
  x = 1; y = 1; z = 1; h = 0.004; rho = 28 * (1 + bug)
  if (style == "table") print "t,x,z"
  for (i = 0; i <= 18000; i++) {
    if (i % every == 0 && style == "table") printf "%g,%.17g,%.17g\n", i / 250, x, z
    if (i % every == 0 && style == "text") printf "Step %d has x = %.17g (and so on)\n", i, x
    dx = form ? 10 * y - 10 * x : 10 * (y - x); dy = x * (rho - z) - y; dz = x * y - 8 * z / 3
    x += h * dx; y += h * dy; z += h * dz
    if (i == blow_up) x = 1e6
  }
})";

class Chaos : public Program {
 protected:
  void declare(const std::string& keys = "output = '-'") {
    write("lorenz.awk", lorenz);
    write("s.toml", R"(variables = { form = 0, bug = 0, every = 250, style = "table", blow_up = -1 }
[table.t]
command = ["awk", "-v", "form={form}", "-v", "bug={bug}", "-v", "every={every}",
           "-v", "style={style}", "-v", "blow_up={blow_up}", "-f", "lorenz.awk"]
)" + keys + "\n");
  }

  std::string expect_run(int status, const std::string& command, Strings more = {}) {
    more.insert(more.begin(), {command, "s.toml"});
    const ProcessResult run = reprove(more);
    EXPECT_EQ(run.exit_status, status) << join(more, " ") << "\n" << run.out << run.err;
    return run.out + run.err;
  }

  void expect_a_sharp_gate() {
    expect_run(0, "accept");
    expect_run(1, "check", {"--set", "form=1"});
    EXPECT_THAT(expect_run(0, "calibrate", {"--write", "--differs", "bug=1e-10"}),
                AllOf(HasSubstr("gets an envelope"), HasSubstr("are no evidence")));
    EXPECT_LT(read("s.toml").size(), 700);
    expect_run(0, "check", {"--set", "form=1"});
    expect_run(1, "check", {"--set", "bug=1e-10"});
    EXPECT_THAT(read("reprove-out/index.html"), HasSubstr("leaves its baseline"));
  }
};

TEST_F(Chaos, AnEnvelopePassesAHarmlessChangeAndCatchesATinyBugAtAnyLength) {
  for (const char* every : {"every = 250", "every = 3"}) {
    declare();
    edit("s.toml", "every = 250", every);
    expect_a_sharp_gate();
    EXPECT_THAT(read("s.baseline/t.csv.envelope"),
                testing::StartsWith("# reprove envelope, format 1\n"));
  }
}

TEST_F(Chaos, SoItDoesInATextAndInATreeWithAPattern) {
  declare("output = '-'\ntext = true");
  edit("s.toml", "\"table\"", "'text'");
  expect_a_sharp_gate();
  std::filesystem::remove_all(folder_ / "s.baseline");
  declare("each = '*.awk'\ndirectory = '{scratch}'\noutputs = ['*']");
  edit("s.toml", "\"lorenz.awk\"]", "'{path}']]");
  edit("s.toml", "[\"awk\"", "[['sh', '-c', '\"$@\" > u.csv', 'sh', 'awk'");
  expect_a_sharp_gate();
}

TEST_F(Chaos, FieldsInTimeGetOneToo) {
  write("p.py", R"(import sys
form, bug = map(float, sys.argv[1:])
u = [0.1 + i / 17 for i in range(12)]
with open('u.pvd', 'w') as series:
    print('<VTKFile type="Collection"><Collection>', file=series)
    for t in range(30):
        print(f'<DataSet timestep="{t + 10**8}" file="u{t}.vti"/>', file=series)
        open(f'u{t}.vti', 'w').write(
            '<VTKFile type="ImageData"><ImageData WholeExtent="0 11 0 0 0 0" Origin="0 0 0" '
            'Spacing="1 1 1"><Piece Extent="0 11 0 0 0 0"><PointData><DataArray type="Float64" '
            f'Name="u" format="ascii">{" ".join(map(repr, u))}</DataArray></PointData></Piece>'
            '</ImageData></VTKFile>')
        r = 3.9 * (1 + bug)
        for _ in range(4): u = [r * (v - v * v) if form else r * v * (1 - v) for v in u]
    print('</Collection></VTKFile>', file=series)
)");
  write("s.toml",
        "variables = { form = 0, bug = 0 }\n[table.t]\ndirectory = '{scratch}'\noutput = 'u.pvd'\n"
        "command = ['/usr/bin/python3', '-S', '{here}/p.py', '{form}', '{bug}']\n");
  expect_a_sharp_gate();
  expect_run(0, "check");
  EXPECT_THAT(results()["suites"][0]["fields"]["baseline"]["compared"].get<int>(),
              AllOf(testing::Gt(12 * 10), testing::Lt(12 * 25)));
  expect_run(0, "calibrate");
  EXPECT_NEAR(results()["grades"][0]["times_noise"].get<double>(), 10, 2);  // the margin
}

TEST_F(Chaos, BlindRowsAreNoEvidenceButStillFailOnABlowUp) {
  declare();
  expect_run(0, "calibrate", {"--write"});
  expect_run(0, "accept");
  EXPECT_THAT(expect_run(0, "check"), HasSubstr("no evidence, as runs have decorrelated there"));
  const Json cells = results()["suites"][0]["cells"];
  EXPECT_EQ(cells.front()["baseline"], "same");
  EXPECT_EQ(cells.back()["baseline"], "not-run");
  expect_run(1, "check", {"--set", "blow_up=17900"});

  write("s.baseline/t.csv.envelope",
        "# reprove envelope, format 1\nseries,from row,from time,allowed,evidence\n"
        "t,1,,100,no\nx,1,,100,no\nz,1,,100,no\n");
  EXPECT_THAT(expect_run(1, "check"), HasSubstr("can catch nothing"));
}

TEST_F(Chaos, TheReportDrawsTheSeriesThatFailsFirstAndMarksWhere) {
  declare();
  expect_run(0, "calibrate", {"--write"});
  expect_run(0, "accept");
  expect_run(0, "check");
  EXPECT_THAT(read("reprove-out/index.html"), Not(HasSubstr("leaves its baseline")));
  expect_run(1, "check", {"--set", "blow_up=1249"});
  EXPECT_THAT(read("reprove-out/index.html"),
              HasSubstr("It first fails at t = 5, by 1×10<sup>6</sup>"));
  EXPECT_THAT(read("reprove-out/figures/s/t/departure-1.csv"),
              AllOf(HasSubstr("series,t,x\nbaseline,0,1\n"), HasSubstr("\nresult,5,1000000\n"),
                    HasSubstr("\nfirst departure,5,")));
  EXPECT_THAT(read("reprove-out/figures/s/t/departure-2.csv"),
              AllOf(HasSubstr("\nenvelope,72,"), Not(HasSubstr("\ndifference,4,"))));
}

TEST_F(Chaos, ARunThatPrintsMoreOftenGetsNoWideStepEarly) {
  declare();
  expect_run(0, "calibrate", {"--write"});
  edit("s.toml", "every = 250", "every = 2");
  edit("lorenz.awk", "18000", "2000");
  expect_run(0, "accept");
  write("s.baseline/t.csv.envelope",
        "# reprove envelope, format 1\nseries,from row,from time,allowed,evidence\n"
        "x,2,50,100,yes\nz,2,50,100,yes\n");
  expect_run(1, "check", {"--set", "bug=1e-6"});
}

TEST_F(Chaos, StableRowsAfterAChaoticSeriesKeepATightTolerance) {
  declare();
  edit("lorenz.awk", "\n  }\n}", R"(
  }
  for (i = 1; i <= 4; i++) printf "%d,%.17g,%.17g\n", 72 + i, 1700 / 3 + blow_up / 1e6, 50 / 3
})");
  expect_run(0, "accept");
  EXPECT_THAT(expect_run(0, "calibrate", {"--write"}), HasSubstr("are no evidence"));
  expect_run(0, "check", {"--set", "form=1"});
  EXPECT_THAT(expect_run(1, "check", {"--set", "blow_up=-2"}), HasSubstr("t = 73, column x"));
}

TEST_F(Chaos, AnEnvelopeServesOnlyTheValuesThatItWasMadeFor) {
  declare();
  expect_run(0, "accept");
  expect_run(0, "calibrate", {"--write"});
  expect_run(0, "accept", {"--set", "form=1"});
  expect_run(0, "check", {"--set", "form=1"});
  EXPECT_THAT(expect_run(0, "accept", {"--set", "bug=-0.9"}), HasSubstr("made for the old values"));
  expect_run(1, "check", {"--set", "bug=-0.9", "--set", "blow_up=17990"});
  EXPECT_FALSE(exists(folder_ / "s.baseline/t.csv.envelope"));

  declare("output = '-'\nbaseline = 'both.csv'");
  const std::string first = read("s.toml");
  write("s.toml", first + replace_all(replace_all(first.substr(first.find("[table")), ".t]", ".u]"),
                                      "{form}", "1"));
  std::filesystem::remove_all(folder_ / "s.baseline");
  EXPECT_THAT(expect_run(2, "calibrate", {"--write"}), HasSubstr("the envelope of two tests"));
}

TEST_F(Chaos, NoiseThatLeapsOrStandsInBlocksGetsNoEnvelope) {
  write("s.toml", "[table.t]\ncommand = ['awk', '-f', 'p.awk']\noutput = '-'\n");
  for (const auto& [label, power, has_envelope] :
       {std::tuple("i", "i", true), std::tuple("i", "(i > 5) * 11", false),
        std::tuple("i % 6", "i", false)}) {
    write("p.awk", fmt::format(R"(BEGIN {{
      for (i = 0; i < 10; i++) sum += 0.1
      for (i = 0; i < 12; i++) printf "%d %.17g\n", {}, 2 + (sum - 1) * 10 ^ ({}) }})",
                               label, power));
    const ProcessResult run = reprove({"calibrate", "s.toml"});
    EXPECT_EQ(run.out.find("gets an envelope") != std::string::npos, has_envelope)
        << run.out << run.err;
  }
}

TEST_F(Chaos, AnEnvelopeThatIsMissingOrDamagedNeverWidensTheGate) {
  declare();
  expect_run(0, "calibrate", {"--write"});
  expect_run(0, "accept");
  const Path file = "s.baseline/t.csv.envelope";
  const std::string sound = read(file);
  for (const auto& [from, to] :
       {std::pair("format 1", "format 2"), std::pair("# reprove", "#"),
        std::pair(",no", ",perhaps"), std::pair(",no", ",no\nx,1,0,1,no")}) {
    write(file, replace_all(sound, from, to));
    EXPECT_THAT(expect_run(2, "check"), HasSubstr("t.csv.envelope"));
    expect_run(2, "calibrate", {"--write"});
  }
  std::filesystem::remove(folder_ / file);
  EXPECT_THAT(expect_run(1, "check", {"--set", "form=1"}), HasSubstr("There is no envelope"));

  write(file, sound);
  edit("lorenz.awk", "18000", "1000");
  EXPECT_THAT(expect_run(0, "calibrate", {"--write"}), HasSubstr("Removed the envelope"));
  EXPECT_THAT(read("s.toml"), Not(HasSubstr("envelope")));
}

}  // namespace
}  // namespace reprove::cli
