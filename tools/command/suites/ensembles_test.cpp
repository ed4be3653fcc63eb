// Stochastic runs, judged by their statistics.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

// Noise about a level, after a transient that depends on `start`. The generator is Park and
// Miller's.
constexpr const char* noisy = R"(BEGIN {
  state = seed + 1000 * stream
  if (style == "table") print "step,u,mass"
  for (i = -20; i <= last; i++) {
    state = (state * 16807) % 2147483647
    u = (i <= 20 ? start : level) + width * (state / 2147483647 - 0.5)
    if (i == 5 && seed == 3 && wild != "") u = wild
    if (i == 50 && seed == 3 && late != "") u = late
    if (i >= 0 && style == "table") print i "," u "," mass
    if (i >= 0 && style == "text") print "At step " i ", we have u = " u " so far"
  }
  if (style == "value") print "u:", u
})";

class Ensembles : public Tree {
 protected:
  void declare_ensemble(const std::string& keys = "output = '-'",
                        const std::string& more = ", after = { step = 20 }") {
    write("t/noisy.awk", noisy);
    std::string command = "'awk', '-v', 'seed={seed}'";
    for (const char* name :
         {"stream", "level", "start", "width", "last", "mass", "style", "wild", "late"})
      command += fmt::format(", '-v', '{0}={{{0}}}'", name);
    write("t/reprove.toml", fmt::format(R"([variables]
stream = 0
level = 10
start = 0
width = 1
last = 120
mass = "0.3"
style = "table"
wild = ""
late = ""
[test.e]
command = [{}, '-f', 'noisy.awk']
ensemble = {{ vary = "seed", runs = 8{} }}
{}
)",
                                        command, more, keys));
  }

  std::string expect_with(int status, const std::string& assignment) {
    return expect_status(status, {"check", "t", "--set", "stream=1", "--set", assignment});
  }

  Json statistic(const std::string& name) {
    const Json all = results()["suites"][0]["ensemble"]["statistics"];
    return *std::ranges::find(all, Json(name), [](const Json& one) { return one["name"]; });
  }
};

TEST_F(Ensembles, PassOtherRandomNumbersAndCatchAShiftOfTheMeanOrOfTheSpread) {
  declare_ensemble();
  EXPECT_THAT(expect_status(1), HasSubstr("is missing; `reprove accept` makes it"));
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(read("t/reprove.baseline/e.csv"), HasSubstr("\nmean,step,,70.5,70.5,"));
  EXPECT_THAT(expect_with(0, "start=5"), HasSubstr("it would catch a change of 0."));
  // The mean of 100 uniform numbers has a deviation of 0.029.
  EXPECT_NEAR(statistic("mean of u")["smallest_change"].get<double>(), 0.09, 0.04);
  EXPECT_THAT(expect_with(1, "level=10.2"), HasSubstr("the mean of u has moved by +0."));
  EXPECT_THAT(read("reprove-out/figures/t/e/distributions-1.csv"),
              AllOf(HasSubstr("mean of u\nbaseline,0,"), HasSubstr("\nresult,8,10.2")));
  EXPECT_THAT(read("reprove-out/junit.xml"), HasSubstr("<failure"));
  EXPECT_THAT(expect_with(1, "width=1.4"), HasSubstr("the spread of u has moved"));
  EXPECT_EQ(statistic("mean of u")["passed"], true);
  EXPECT_THAT(expect_with(1, "last=119"), HasSubstr("count of values"));

  EXPECT_THAT(expect_status(0, {"accept", "t", "--set", "stream=1"}), HasSubstr("already agree"));
  expect_status(1, {"explain", "t", "--set", "level=11"});
  EXPECT_EQ(results()["suites"][0]["cause"]["kind"], "change");
  expect_status(0, {"accept", "t", "--set", "level=11"});
  expect_with(0, "level=11");
  expect_refusal({"calibrate", "t"}, "needs no calibration");
}

TEST_F(Ensembles, AConstantIsHeldToItsTolerance) {
  declare_ensemble();
  expect_status(0, {"accept", "t"});
  expect_with(0, "mass=0.30000000000001");
  expect_with(1, "mass=0.300001");
  declare_ensemble("output = '-'\ntolerance.columns.mass.rel = 1e-4");
  expect_with(0, "mass=0.300001");
  edit("t/reprove.toml", "columns.mass", "columns.masss");
  EXPECT_THAT(expect_status(2), HasSubstr("unknown column 'masss'"));
}

TEST_F(Ensembles, OneRunThatBlowsUpFailsThemAll) {
  declare_ensemble("output = '-'\nsame_nan = true");
  expect_status(0, {"accept", "t"});
  for (const char* value : {"wild=nan", "wild=inf", "wild=*****", "late=1e9"})
    EXPECT_THAT(expect_with(1, value), HasSubstr("seed = 3")) << value;
  EXPECT_THAT(expect_with(1, "last=20"), HasSubstr("before the window begins"));
  expect_status(2, {"accept", "t", "--set", "wild=nan"});
}

TEST_F(Ensembles, AFewBrokenRunsFailThoughTheyMoveNoTStatistic) {
  declare_ensemble();
  edit("t/reprove.toml", "\"0.3\"", "0");
  edit("t/noisy.awk", "  state = seed",
       "  if (seed > 2) { mass = 0; last = 120; level = 10 }\n  state = seed");
  expect_status(0, {"accept", "t"});
  for (const char* broken : {"mass=1e30", "mass=1e-3", "last=60", "level=50"})
    EXPECT_THAT(expect_with(1, broken), HasSubstr("with seed = 1, the ")) << broken;
}

TEST_F(Ensembles, KeepDifferentQuantitiesApart) {
  const std::string vtk =
      "# vtk DataFile Version 3.0\nu\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 1 1 1\n"
      "ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 1\nVECTORS u double\n{} 0 {}\n";
  for (const std::string& form :
       Strings{"Fluid\nn T\n1 {0}\n2 {0}\n\nSolid\nn T\n1 {1}\n2 {1}\n",
               "n,species,T\n1,A,{}\n1,B,{}\n", "n,u\n1,\"({0} {1})\"\n2,\"({0} {1})\"\n",
               "bin,T\n1,{}\n2,{}\n", vtk}) {
    remove("t");
    write("t/reprove.toml",
          "[test.e]\ncommand = ['cat', 'out']\noutput = '-'\nensemble.runs = 5\n" +
              std::string(form.starts_with("bin") ? "key = 'bin'" : ""));
    write("t/out", fmt::format(fmt::runtime(form), 1.5, 4.5));
    expect_status(0, {"accept", "t"});
    expect_status(0);
    write("t/out", fmt::format(fmt::runtime(form), 4.5, 1.5));
    expect_status(1);
  }
  write("t/out", "converged\n");
  expect_refusal({"check", "t"}, "has no number");
  edit("t/reprove.toml", "ensemble.runs = 5", "ensemble = false\n[defaults]\nensemble.runs = 5");
  EXPECT_THAT(expect_status(1), HasSubstr("1 job computed"));
}

TEST_F(Ensembles, TakeATextSeveralOutputsAndARunForEachCell) {
  const std::array<std::array<std::string, 3>, 3> kinds{
      {{"output = '-'\ntext = true", "text", ", after = { step = 20 }"},
       {"outputs = ['-']", "table", ", after = { STEP = 20 }"},
       {"value = 'u: (\\S+)'", "value", ""}}};
  for (const auto& [keys, style, window] : kinds) {
    declare_ensemble(keys, window);
    edit("t/reprove.toml", "\"table\"", "'" + style + "'");
    expect_status(0, {"accept", "t"});
    expect_with(0, "start=5");
    expect_with(1, "level=12");
  }
}

TEST_F(Ensembles, RefuseBeforeRunningIfTheyCouldNeverFail) {
  declare_ensemble();
  edit("t/reprove.toml", "runs = 8", "runs = 4");
  expect_refusal({"check", "t"}, "4 runs could never fail; it takes at least 5");
  edit("t/reprove.toml", "runs = 4", "runs = 5");
  expect_status(0, {"accept", "t"});
  add_decks({"a", "b"});
  write("t/more.reprove.toml",
        "[test.m]\neach = '*.in'\ncommand = ['cat', '{path}']\noutput = '-'\nensemble.runs = 6");
  expect_refusal({"check", "t"},
                 "1% for 3 ensembles together, 5 runs could never fail; it takes at least 6");
  edit("t/reprove.toml", "runs = 5", "runs = 6");
  EXPECT_THAT(expect_status(1), HasSubstr("the baseline has 5 runs, and the test 6"));
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(expect_status(0),
              AllOf(HasSubstr("18 jobs computed"), HasSubstr("no statistic varies")));
  EXPECT_DOUBLE_EQ(results()["suites"][0]["ensemble"]["false_alarms"].get<double>(), 0.01 / 3);
}

TEST_F(Ensembles, NameAMistakeInTheirKeys) {
  const std::array<std::array<std::string, 3>, 7> mistakes{
      {{"{seed}", "1", "nothing uses {seed}"},
       {"{ step", "{ setp", "no output has a 'setp'"},
       {"step = 20", "step = 20, t = 1", "one column and its value"},
       {"output = '-'", "output = '-'\npublished = 'p.csv'",
        "'published' does not go with 'ensemble'"},
       {"output = '-'", "outputs = [{ file = '-', baseline = 'b' }]",
        "'baseline' does not go with 'ensemble'"},
       {"output = '-'", "output = '-'\ntolerance.abs = 1e9", "could fail nothing"},
       {"output = '-'", "value = '(.*)'", "'after' does not go with 'value'"}}};
  for (const auto& [from, to, cause] : mistakes) {
    declare_ensemble();
    edit("t/reprove.toml", from, to);
    expect_refusal({"check", "t"}, cause);
  }
}

TEST_F(Ensembles, HoldEachRunToWhatIsRequired) {
  declare_ensemble("output = '-'\nrequire = 'u < 11'");
  expect_status(0, {"accept", "t"});
  expect_status(0);
  EXPECT_THAT(expect_with(1, "wild=12"), HasSubstr("u < 11, with seed = 3"));
}

}  // namespace
}  // namespace reprove::cli
