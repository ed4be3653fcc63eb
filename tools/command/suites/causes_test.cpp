// explain on tests that have left their baselines.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

class Causes : public Tree {
 protected:
  /// The test t/e/NAME runs that program of awk's.
  void add_test(const std::string& name, const std::string& program) {
    write("t/" + name + ".awk", "BEGIN {" + program + "}");
    write("t/reprove.toml", R"([test.e]
each = "*.awk"
command = ["awk", "-f", "{path}"]
outputs = ["-"]
tolerance = { abs = 0 }
)");
  }

  /// Partial sums of 1/i, in that format.
  static std::string sums(const std::string& format = "%.17g") {
    return R"(print "n,sum"; for (n = 100; n <= 900; n += 100) {
  s = 0; for (i = 1; i <= n; i++) s += 1 / i
  printf "%d,)" +
           format + R"(\n", n, s })";
  }

  void reorder(const std::string& name) {
    edit("t/" + name + ".awk", "i = 1; i <= n; i++", "i = n; i >= 1; i--");
  }

  Json cause(std::size_t test = 0) { return results()["suites"][test]["cause"]; }

  Json cause_after(const std::string& from, const std::string& to) {
    expect_status(0, {"accept", "t"});
    edit("t/a.awk", from, to);
    expect_status(1, {"explain", "t"});
    edit("t/a.awk", to, from);
    return cause();
  }
};

TEST_F(Causes, GroupsTheFailuresOfATreeAndStillFails) {
  for (const char* name : {"bug", "crash", "harmless", "same"}) add_test(name, sums());
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(expect_status(0, {"explain", "t"}), HasSubstr("All as expected: 4 passed"));
  reorder("harmless");
  edit("t/bug.awk", "1 / i", "(i > 350 ? 1.000001 : 1) / i");
  edit("t/crash.awk", "print ", "exit 3; print ");
  EXPECT_THAT(expect_status(1), HasSubstr("`reprove explain t --failed`"));

  const std::string printed = expect_status(1, {"explain", "t", "--failed"});
  EXPECT_THAT(printed, AllOf(HasSubstr("A real change (1 test):\n  t/e/bug"),
                             HasSubstr("Cannot tell (1 test):\n  t/e/crash"),
                             HasSubstr("Round-off (1 test):\n  t/e/harmless"),
                             HasSubstr("2 tests again, with rounding upward")));
  EXPECT_EQ(cause(0)["kind"], "change");
  EXPECT_GT(cause(0)["times_noise"], 1e5);
  EXPECT_EQ(cause(0)["start"], "stdout, line 5, column sum (n = 400)");
  EXPECT_EQ(cause(0)["circumstances"], Json{"bug.awk changed"});
  EXPECT_EQ(cause(1)["kind"], "unknown");
  EXPECT_EQ(cause(2)["kind"], "round-off");
  EXPECT_LT(cause(2)["times_noise"], 1);
  EXPECT_EQ(statuses().at("t/e/harmless"), "failed");
  for (const char* file : {"reprove-out/index.html", "reprove-out/summary.md"})
    EXPECT_THAT(read(file), HasSubstr("Round-off (1 test)"));

  EXPECT_THAT(printed, HasSubstr("`reprove calibrate t/reprove.toml --table e/harmless --write`"));
  expect_status(0, {"calibrate", "t/reprove.toml", "--table", "e/harmless", "--write"});
  expect_status(0, {"check", "t/e/harmless"});
}

TEST_F(Causes, AreRoundOffOnlyNearTheNoise) {
  add_test("a", sums());
  EXPECT_EQ(cause_after("n, s }", "n, s * (1 + 1e-15) }")["kind"], "round-off");
  EXPECT_EQ(cause_after("n, s }", "n, s * (1 + 2e-13) }")["kind"], "unknown");
  EXPECT_EQ(cause_after("n, s }", "n, s * (1 + 1e-11) }")["kind"], "change");
}

TEST_F(Causes, AreNotRoundOffBecauseFewDigitsArePrinted) {
  add_test("a", sums("%.6f"));
  for (const char* small : {"n, s + 1e-6 }", "n, s + 5e-6 }"}) {
    const Json found = cause_after("n, s }", small);
    EXPECT_EQ(found["kind"], "unknown");
    EXPECT_THAT(found.value("reason", ""), HasSubstr("last printed digits"));
  }
  EXPECT_EQ(cause_after("n, s }", "n, s + 1e-4 }")["kind"], "change");
}

TEST_F(Causes, IncludeAChangeOfWordsOrRows) {
  add_test("a", sums());
  EXPECT_EQ(cause_after("n <= 900", "n <= 800")["kind"], "change");
  const Json found = cause_after("n, s }", "n, s * (1 + 1e-15) }; print \"ERROR: diverged\"");
  EXPECT_EQ(found["kind"], "change");
  EXPECT_THAT(found.value("start", ""), HasSubstr("ERROR"));
  EXPECT_NE(cause_after("n, s }", "n, n == 900 ? log(-1) : s }")["kind"], "round-off");
}

TEST_F(Causes, OfAChaoticSeriesAreToldByItsFirstRows) {
  const std::string map = R"(print "n,x"; x = 0.3; for (n = 1; n <= 200; n++) {
  x = 3.9 * x * (1 - x); if (n > 0) printf "%d,%.17g\n", n, x })";
  add_test("a", map);
  EXPECT_EQ(cause_after("3.9 * x * (1 - x)", "3.9 * (x - x * x)")["kind"], "round-off");
  const Json bug = cause_after("3.9 *", "3.90000000001 *");
  EXPECT_EQ(bug["kind"], "change");
  EXPECT_THAT(bug.value("start", ""), HasSubstr("(n = 1)"));

  add_test("a", replace_all(map, "n > 0", "n > 150"));
  const Json late = cause_after("3.9 *", "3.90000000001 *");
  EXPECT_EQ(late["kind"], "unknown");
  EXPECT_THAT(late.value("reason", ""), HasSubstr("would hide a change"));
}

TEST_F(Causes, AreNotRoundOffBecauseAModeTipsABranch) {
  add_test("a", R"(print "n,u"; for (i = 1; i <= 100; i++) one += 0.01
for (n = 0; n < 9; n++) printf "%d,%.17g\n", n, one + n * (one > 1 ? 0.3 : 0.7))");
  const Json found = cause_after("+ n *", "+ 1.0001 * n *");
  EXPECT_EQ(found["kind"], "unknown");
  EXPECT_THAT(found.value("reason", ""), HasSubstr("the noise leaps at line 3"));
  EXPECT_EQ(cause_after("one + n *", "one + 1e-15 + n *")["kind"], "round-off");
  EXPECT_EQ(cause_after("one + n *", "one + 1e-6 + n *")["kind"], "change");
}

TEST_F(Causes, AreUnknownWhereTheRoundingModeDoesNotReach) {
  add_test("a", sums());
  edit("t/reprove.toml", R"(["awk")", R"(["env", "-i", "awk")");
  const Json found = cause_after("n, s }", "n, s * (1 + 1e-15) }");
  EXPECT_EQ(found["kind"], "unknown");
  EXPECT_TRUE(found["times_noise"].is_null());
}

TEST_F(Causes, AreNotRoundOffIfTheTestAlsoFailsOtherwise) {
  add_test("a", sums());
  expect_status(0, {"accept", "t"});
  reorder("a");
  write("t/reprove.toml", read("t/reprove.toml") + "require = 'sum < 7'");
  expect_status(1, {"explain", "t"});
  EXPECT_EQ(cause()["kind"], "unknown");
  EXPECT_THAT(cause().value("reason", ""), HasSubstr("also fails otherwise"));
}

TEST_F(Causes, NameTheFieldThatHasChanged) {
  add_test("a", R"(print "# vtk DataFile Version 3.0\nu\nASCII\nDATASET STRUCTURED_POINTS"
print "DIMENSIONS 20 1 1\nORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 20"
print "SCALARS u double\nLOOKUP_TABLE default"
for (n = 101; n <= 120; n++) { s = 0; for (i = 1; i <= n; i++) s += 1 / i; printf "%.17g\n", s })");
  EXPECT_EQ(cause_after("i = 1; i <= n; i++", "i = n; i >= 1; i--")["kind"], "round-off");
  const Json bug = cause_after("1 / i", "1.000001 / i");
  EXPECT_EQ(bug["kind"], "change");
  EXPECT_THAT(bug.value("start", ""), HasSubstr("field u"));
}

TEST_F(Causes, AreFoundForASweepBesideTheSearchForConventions) {
  write("sum.awk", R"(BEGIN { for (i = 1; i <= n; i++) s += 1 / i; printf "s: %.17g\n", s })");
  write("paper.csv", "n,value\n100,5.187\n900,7.380\n");
  write("s.toml", R"([table.sums]
command = ["awk", "-v", "n={n}", "-f", "sum.awk"]
rows = { n = [100, 900] }
value = 's: (\S+)'
published = "paper.csv"
)");
  expect_status(0, {"accept", "s.toml"});
  expect_status(0, {"explain", "s.toml"});
  edit("sum.awk", "1 / i", "1.000001 / i");
  EXPECT_THAT(expect_status(1, {"explain", "s.toml"}), HasSubstr("A real change"));
  EXPECT_THAT(cause().value("start", ""), HasSubstr("n = 100"));
  EXPECT_TRUE(results()["suites"][0].contains("explanation"));
}

TEST_F(Causes, NameOnlyWhatAnOlderHeadingShowsToHaveChanged) {
  add_test("a", sums());
  expect_status(0, {"accept", "t"});
  const Path baseline = "t/reprove.baseline/e/a/stdout";
  edit(baseline, "# reprove 0.1.0; ", "# reprove 0.1.0; GNU 12.2.0; ");
  edit(baseline, "# reads: awk", "# input: awk");
  edit(baseline, "# reads: ", "# ");
  edit(baseline, "\n900,7.3", "\n900,7.4");
  expect_status(1, {"explain", "t"});
  EXPECT_EQ(cause()["circumstances"], Json::array());
}

TEST_F(Causes, SuggestBisectingOnceThereIsAnotherCommit) {
  const auto commit = [&] {
    const std::string script =
        "git init -q; git add t; git -c user.name=t -c user.email=t commit -qm t";
    ASSERT_EQ(run_process({{"sh", "-ec", script}, folder_.path()}).failure, "");
  };
  add_test("a", sums());
  commit();
  expect_status(0, {"accept", "t"});
  edit("t/a.awk", "1 / i", "2 / i");
  EXPECT_THAT(expect_status(1, {"explain", "t"}), Not(HasSubstr("reprove bisect")));
  commit();
  EXPECT_THAT(expect_status(1, {"explain", "t"}), HasSubstr("reprove bisect"));
}

TEST_F(Causes, NameWhatIsNotAsItWasForTheBaseline) {
  add_test("a", sums());
  expect_status(0, {"accept", "t"});
  const Path baseline = "t/reprove.baseline/e/a/stdout";
  edit(baseline, "# reprove 0.1.0; ", "# reprove 0.1.0; Other ");
  edit(baseline, "# reads: its shared libraries (XXH3 ", "# reads: its shared libraries (XXH3 0");
  edit(baseline, "\n900,7.3", "\n900,7.4");
  expect_status(1, {"explain", "t"});
  EXPECT_THAT(cause()["circumstances"].dump(),
              AllOf(HasSubstr("its shared libraries changed"),
                    HasSubstr("the processor was Other "), Not(HasSubstr("a.awk"))));
}

TEST_F(Causes, ALossOfPrecisionIsNotCalledRoundOff) {
  // Adding 2^30 and taking it off again leaves the sum about a float's bits.
  add_test("a", sums());
  for (const char* coarse : {"s = (s + 1 / i + 2^30) - 2^30",
                             "s = (s + 1 / i + (i == 450) * 2^28) - (i == 450) * 2^28"}) {
    const Json found = cause_after("s += 1 / i", coarse);
    EXPECT_EQ(found["kind"], "unknown") << coarse;
    EXPECT_THAT(found["reason"].get<std::string>(), HasSubstr("may have lost precision"));
  }
}

}  // namespace
}  // namespace reprove::cli
