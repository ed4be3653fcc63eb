#include <fmt/format.h>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

// The error of a sum that is 1/3 in the limit, worked out in a thread.
constexpr const char* quadrature = R"(
#include <pthread.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
static int n;
static double sum;
static void* integrate(void* unused) {
  for (int i = 0; i < n; ++i) sum += (i + 0.5) / n * ((i + 0.5) / n) / n;
  return unused;
}
int main(int argc, char** argv) {
  pthread_t thread;
  if (getenv("RESET")) fesetround(FE_TONEAREST);
#ifdef __x86_64__
  if (getenv("FLUSH")) __builtin_ia32_ldmxcsr(0x9fc0);
#else
  if (getenv("FLUSH")) fesetround(FE_TONEAREST);
#endif
  if (argc > 2) execl(argv[2], argv[2], argv[1], (char*)0);
  n = atoi(argv[1]);
  pthread_create(&thread, 0, integrate, 0);
  pthread_join(thread, 0);
  printf("error: %.17g\n", 1.0 / 3 - sum + SHIFT);
})";

class Calibrate : public Program {
 protected:
  void compile(const Strings& command) {
    const ProcessResult run = run_process({command, folder_.path()});
    ASSERT_EQ(run.failure, "") << run.err;
  }

  void build(const std::string& name, const std::string& shift = "0",
             const std::string& flag = "-O1") {
    write("q.c", quadrature);
    compile({"cc", "q.c", "-DSHIFT=" + shift, flag, "-pthread", "-lm", "-o", name});
  }

  void write_sweep(const std::string& command = "['{solver}', '{n}']",
                   const std::string& more = "") {
    write("s.toml", fmt::format(R"([variables]
solver = "./q"
[table.t]  # the errors
command = {}
rows = {{ n = [30, 300, 30000] }}
value = 'error: (\S+)'
{})",
                                command, more));
  }

  /// A suite whose one run is this Python program.
  void write_python(const std::string& program, const std::string& more = "output = '-'") {
    write("p.py",
          "import math, sys\nx = float(sys.argv[1])\n"
          "def noisy(n): return sum([0.1] * n) / n * 10 / 3\n" +
              program);
    write("s.toml",
          "variables.x = 0\n[table.t]\ncommand = ['/usr/bin/python3', '-S', 'p.py', '{x}']\n" +
              more + "\n");
  }

  ProcessResult calibrate(Strings options = {}) {
    options.insert(options.begin(), {"calibrate", "s.toml"});
    return reprove(options);
  }

  int check(const std::string& assignment) {
    return reprove({"check", "s.toml", "--set", assignment}).exit_status;
  }
  Json calibration() { return results()["suites"][0]["calibration"]; }
  Json tolerance(std::size_t index = 0) {
    return calibration()["proposals"].at(index)["tolerance"];
  }
};

TEST_F(Calibrate, AHarmlessChangeFailsByDefaultAndPassesAfterwardsAndABugStillFails) {
  build("q");
  build("harmless", "3e-16");
  build("bug", "1e-9");
  write_sweep("['{solver}', '{n}']", "cache = true\npublished_tolerance = { rel = 0.5 } # kept\n");
  const std::string before = read("s.toml");
  ASSERT_EQ(reprove({"accept", "s.toml"}).exit_status, 0);
  const ProcessResult harmless = reprove({"check", "s.toml", "--set", "solver=./harmless"});
  EXPECT_EQ(harmless.exit_status, 1);
  EXPECT_THAT(harmless.out,
              HasSubstr("`reprove explain s.toml --failed --set 'solver=./harmless'`"));
  EXPECT_THAT(read("reprove-out/summary.md"), HasSubstr("reprove explain"));

  const std::string cache = reprove({"cache", "list"}).out;
  EXPECT_THAT(calibrate().out,
              AllOf(HasSubstr("Smallest change caught"), HasSubstr("margin of 10")));
  EXPECT_EQ(read("s.toml"), before);
  EXPECT_EQ(reprove({"cache", "list"}).out.substr(0, 12), cache.substr(0, 12));
  EXPECT_THAT(read("reprove-out/index.html"), HasSubstr("stable digits"));
  EXPECT_TRUE(tolerance()["rel"].is_null());

  ASSERT_EQ(calibrate({"--write"}).exit_status, 0);
  EXPECT_THAT(read("s.toml"), testing::StartsWith(before + "tolerance.columns.value = { abs = "));
  EXPECT_THAT(calibrate({"--write"}).out, HasSubstr("needs no change"));
  EXPECT_EQ(check("solver=./q"), 0);
  EXPECT_EQ(results()["jobs"]["cached"], 3);
  EXPECT_EQ(results()["suites"][0]["cells"][2]["computed"],
            results()["suites"][0]["cells"][2]["baseline_value"]);
  EXPECT_EQ(check("solver=./harmless"), 0);
  EXPECT_EQ(check("solver=./bug"), 1);
  EXPECT_FALSE(results()["suites"][0].contains("advice"));
}

TEST_F(Calibrate, VariantsWidenItNarrowItOrShowThatNothingWillDo) {
  build("q");
  build("other", "1e-10");
  build("near", "4.1e-10");
  write_sweep();
  const ProcessResult run =
      calibrate({"--same", "solver=./other", "--differs", "solver=./near", "--write"});
  EXPECT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out, AllOf(HasSubstr("factor of 4.1"), HasSubstr("margin of 2 ")));
  reprove({"accept", "s.toml"});
  EXPECT_EQ(check("solver=./other"), 0);
  EXPECT_EQ(check("solver=./near"), 1);

  const std::string before = read("s.toml");
  const ProcessResult crossed =
      calibrate({"--same", "solver=./near", "--differs", "solver=./other", "--write"});
  EXPECT_EQ(crossed.exit_status, 1);
  EXPECT_THAT(crossed.out, HasSubstr("No tolerance separates --differs solver=./other"));
  EXPECT_EQ(read("s.toml"), before);

  EXPECT_THAT(calibrate({"--set", "solver=./near"}).out,
              HasSubstr("would still fail against the baseline"));
  expect_refusal({"calibrate", "s.toml", "--differs", "solver=./misspelt"}, "gives no value");
  expect_refusal({"calibrate", "s.toml", "--same", "solvr=./q"},
                 "--same solvr=./q: unknown variable");
  expect_refusal({"calibrate", "s.toml", "--set", "solver=false"}, "exited with status 1");
  expect_refusal({"calibrate", "wave1d"}, "is no FILE.toml");
}

TEST_F(Calibrate, NeverReportsZeroNoiseWhereTheModeDoesNotTakeHold) {
  build("q");
  build("static", "0", "-static");
  build("other", "1e-12", "-static");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"['./static', '{n}']", "in static, which may be linked statically"},
      {R"(['sh', '-c', './static {n} | awk "{ printf \"error: %.4e\", \$2 }"'])",
       "in static, which"},
      {R"(['sh', '-c', './static {n} | awk "{ printf \"error: %.17g\", \$2 / 3 / 7 }"'])",
       "in static, which"},
      {"['env', '-i', './q', '{n}']", "in q, which"},
      {"['/usr/bin/python3', '-c', 'import subprocess; subprocess.run([\"./static\", \"{n}\"])']",
       "in static"},
      {"['env', 'RESET=1', './q', '{n}']", "in q, which sets a mode of its own"},
      {"['env', 'FLUSH=1', './q', '{n}']", "in q, which sets a mode of its own"},
      {"['./q', '{n}', './static']", "in static, which"},
      {"['echo', '{n} error: 0.1234567890123456']", "not even the last digit"}};
  for (const auto& [command, cause] : cases) {
    write_sweep(command);
    expect_refusal({"calibrate", "s.toml", "--write"}, cause);
    EXPECT_THAT(read("s.toml"), Not(HasSubstr("tolerance"))) << command;
  }
  write_sweep();
  const ProcessResult run = calibrate({"--set", "solver=./static", "--same", "solver=./other"});
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_THAT(run.out, HasSubstr("did not take hold in static"));
}

TEST_F(Calibrate, ReachesChildrenSanitizedProgramsAndThreadsThatALibraryStartsEarly) {
  build("q");
  build("sanitized", "0", "-fsanitize=address");
  write("pool.c", R"(#include <pthread.h>
double sum;
static void* add(void* unused) { for (int i = 1; i < 1000; ++i) sum += 1.0 / i; return unused; }
__attribute__((constructor)) static void start(void) {
  pthread_t thread; pthread_create(&thread, 0, add, 0); pthread_join(thread, 0); })");
  write("main.c",
        "#include <stdio.h>\nextern double sum;\nint main(void) { printf(\"error: %.14f\\n\", "
        "sum); }");
  compile({"cc", "-shared", "-fPIC", "pool.c", "-pthread", "-o", "pool.so"});
  compile({"cc", "main.c", "./pool.so", "-o", "early"});
  for (const char* command :
       {"['sh', '-c', './q {n}; true']", "['./sanitized', '{n}']", "['./early', '{n}']"}) {
    write_sweep(command, "environment = { LD_PRELOAD = '', ASAN_OPTIONS = 'detect_leaks=0' }");
    const ProcessResult run = calibrate();
    ASSERT_EQ(run.exit_status, 0) << command << run.out;
    EXPECT_EQ(calibration()["findings"], Json::array()) << command;
    EXPECT_GT(calibration()["proposals"][0]["spread"]["abs"], 1e-13) << command;
  }
}

TEST_F(Calibrate, FortranThatPrintsItsKeysUnderTheModeKeepsItsRows) {
  write("f.f90", R"(program f
  integer :: i
  real(8) :: t
  print *, 't y steps'
  do i = 1, 4
    t = 0.1d0 * i
    print '(f6.3, es14.5, i4)', t, exp(-20 * t), i
  end do
end)");
  compile({"gfortran", "f.f90", "-o", "f"});
  write("s.toml", "[table.t]\ncommand = ['./f']\noutput = '-'\n");
  ASSERT_EQ(calibrate().exit_status, 0);
  EXPECT_EQ(calibration()["findings"], Json::array());
  EXPECT_EQ(tolerance(0), (Json{{"abs", nullptr}, {"rel", 7.5e-6}}));  // 1e-6 in 1.35335e-1
  EXPECT_EQ(tolerance(1), (Json{{"abs", 0}, {"rel", nullptr}}));
}

TEST_F(Calibrate, AChaoticCellIsNamedAndGetsAToleranceOfItsOwnIfOneGuardsIt) {
  write_python(
      R"(print('r,last')
for r in (2.8, 2.9, 3.2, 3.9):
    y = 0.3 + x
    for i in range(100): y = r * y * (1 - y)
    print(r, repr(y), sep=',')
)",
      "output = '-'\n[table.t.tolerance]\nrel = 1e-9 # for new columns\ncolumns.LAST.ulp = 1");
  EXPECT_EQ(calibrate({"--write"}).exit_status, 1)
      << "no tolerance guards a cell that has decorrelated";
  EXPECT_THAT(read("s.toml"), Not(HasSubstr("row =")));
  edit("p.py", "range(100)", "range(50)");
  const ProcessResult run = calibrate({"--write"});
  EXPECT_THAT(run.out, HasSubstr("Fragile: r = 3.9, column last"));
  EXPECT_THAT(read("s.toml"),
              AllOf(HasSubstr("# for new columns\ncolumns.LAST."), Not(HasSubstr("ulp")),
                    HasSubstr(R"({ row = { r = "3.9" }, column = "last", abs = )")));
  reprove({"accept", "s.toml"});
  EXPECT_EQ(check("x=1e-16"), 0);
  EXPECT_EQ(check("x=1e-6"), 1);
}

TEST_F(Calibrate, ACountOfStepsThatFlipsEverywhereIsAFindingAndWidensNothing) {
  write_python(R"(print('n,y')
for n in (10, 100):
    t, y = 0, 1
    while t < 1: t, y = t + 1 / n, y - y / n
    print(n, repr(y * noisy(99)), sep=',')
)");
  EXPECT_THAT(calibrate().out, HasSubstr("A count of steps or iterations may flip"));
  EXPECT_EQ(results()["exit_status"], 1);
  EXPECT_THAT(calibration()["proposals"], testing::SizeIs(1));
  EXPECT_LT(tolerance()["abs"].is_null() ? tolerance()["rel"] : tolerance()["abs"], 1e-11);
}

TEST_F(Calibrate, ARunThatFailsUnderOneModeIsAFinding) {
  write_python("assert 1 + (x + 1e-30) == 1\nprint('n,y\\n1,' + repr(noisy(99)))");
  const ProcessResult run = calibrate();
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_THAT(run.out,
              AllOf(HasSubstr("With rounding upward, the run fails"), HasSubstr("AssertionError")));
}

TEST_F(Calibrate, AColumnWithoutAStableDigitGetsNoToleranceThatWouldGuardNothing) {
  write_python(
      "import "
      "random\nprint(f'n,y,seconds\\n1,{noisy(99)},{random.random()}\\n2,{noisy(50)},{random."
      "random()}')");
  const ProcessResult run = calibrate({"--write", "--repeats", "8"});
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.out, HasSubstr("no digit of 'seconds' is stable"));
  edit("s.toml", "output", "record = ['seconds']\noutput");
  EXPECT_EQ(calibrate().exit_status, 0);
}

TEST_F(Calibrate, SmallValuesGetNoToleranceThatWouldPassZeros) {
  write_python("import random\nprint(f'n,y\\n1,{1e-6 * (1 + random.random())}')");
  EXPECT_EQ(calibrate({"--write", "--repeats", "8"}).exit_status, 1);
  EXPECT_THAT(read("s.toml"), Not(HasSubstr("tolerance")));
}

TEST_F(Calibrate, ADerivedColumnInheritsTheFloorOfItsIngredient) {
  write_python(
      "print('n,e')\nfor n in (10, 20, 40): print(n, f'{1.2345 / n**2 * noisy(9) + x / n**3:.3e}', "
      "sep=',')",
      "output = '-'\nderived = { rate = 'order(e)' }\ntolerance = { columns = { e = { abs = 1 } } "
      "}");
  const ProcessResult run = calibrate({"--write"});
  ASSERT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out, HasSubstr("in place of:\n  tolerance = { columns = { e = { abs = 1 } } }"));
  reprove({"accept", "s.toml"});
  EXPECT_EQ(check("x=0.001"), 0);
  EXPECT_NE(results()["suites"][0]["cells"][0]["computed"],
            results()["suites"][0]["cells"][0]["baseline_value"]);
  EXPECT_EQ(check("x=0.1"), 1);
}

TEST_F(Calibrate, AnArchiveCanBeComparedWithItself) {
  write("p.py",
        "import numpy\nnumpy.savez_compressed('u.npz', **{f'u{i}': numpy.arange(1, 9999) / 7 for i "
        "in range(40)})");
  write("s.toml", "[table.t]\ncommand = ['/usr/bin/python3', 'p.py']\noutput = 'u.npz'\n");
  const ProcessResult run = calibrate({"--repeats", "1"});
  EXPECT_EQ(run.exit_status, 0) << run.err;
}

TEST_F(Calibrate, EachKindOfNumberInATextHasItsOwnTolerance) {
  write_python(
      "for n in (50, 99): print(f'Step {n} done: residual {noisy(n):.2e}; mass {noisy(n) + x!r}')",
      "output = '-'\ntext = true");
  ASSERT_EQ(calibrate({"--write"}).exit_status, 0);
  EXPECT_THAT(calibration()["proposals"], testing::SizeIs(3));
  reprove({"accept", "s.toml"});
  EXPECT_EQ(check("x=1e-15"), 0);
  EXPECT_EQ(check("x=1e-11"), 1);
}

TEST_F(Calibrate, EachFieldHasItsOwnTolerance) {
  write_python(R"(out = open('u.vtk', 'w')
print('# vtk DataFile Version 3.0\nu\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 20 1 1\n'
      'ORIGIN 0 0 0\nSPACING', noisy(99) > 1 / 3 and '0.100001' or '0.1', '1 1\nPOINT_DATA 20', file=out)
for name, form in (('full', '{!r}'), ('short', '{:.5f}')):
    print(f'SCALARS {name} double\nLOOKUP_TABLE default', file=out)
    for i in range(20): print(form.format(math.sin(i) * noisy(99) * (1 + x)), file=out)
)",
               "output = 'u.vtk'");
  reprove({"accept", "s.toml"});
  EXPECT_THAT(reprove({"check", "s.toml", "--set", "x=5e-9"}).out, HasSubstr("reprove explain"));
  const ProcessResult run = calibrate({"--write", "--differs", "x=1e-11"});
  ASSERT_EQ(run.exit_status, 0) << run.out << run.err;
  EXPECT_EQ(calibration()["findings"], Json::array());
  EXPECT_THAT(run.out, HasSubstr("fails, as it must: field full"));
  EXPECT_EQ(tolerance(1)["abs"], 1.1e-5);
  EXPECT_EQ(check("x=1e-15"), 0);
  EXPECT_EQ(check("x=1e-11"), 1);
}

}  // namespace
}  // namespace reprove::cli
