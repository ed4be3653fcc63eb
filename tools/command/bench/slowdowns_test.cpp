// --explain, --instructions and --error, on real programs.
#include "reprove/harness/bench/profile/perf.hpp"
#include "reprove/tools/command/bench/bench_testing.hpp"

namespace reprove::cli {
namespace {

class Slowdowns : public InRepository {
 protected:
  /// Builds ./solver in the folders a and b, where EXTRA is 0 and 1.
  void build_both(const std::string& compiler, const std::string& file, const std::string& source) {
    for (const std::string side : {"a", "b"}) {
      write(Path(side) / file, replace_all(source, "EXTRA", side == "a" ? "0" : "1"));
      shell(fmt::format("cd {} && {} -O2 -g {} -o solver -lm", side, compiler, file))
          .require_success(compiler);
    }
  }

  Json first_row(Strings arguments, int status) {
    arguments.insert(arguments.begin(), {"bench", "diff", "--json"});
    const ProcessResult run = reprove(arguments);
    EXPECT_EQ(run.exit_status, status) << run.out << run.err;
    return Json::parse(run.out)["benchmarks"].at(0);
  }

  Json first_function() {
    return first_row({"a", "b", "--command", "exec ./solver", "--instructions", "--explain",
                      "--summary", "summary.md"},
                     1)["profile"]["functions"]
        .at(0);
  }

  /// Its error is `factor`/n², and it takes n times `seconds`.
  std::string commit_solver(double factor, double seconds) {
    write_script("case/solver",
                 fmt::format(R"(sleep $(($1 * {}))e-6; awk "BEGIN {{ print {} / $1 ^ 2 }}")",
                             1e6 * seconds, factor));
    write("case/s.toml",
          "[table.t]\ncommand = ['./solver', '{n}']\nrows = { n = [2, 4, 8, 16] }\n"
          "value = '(.+)'\norder = 2\n");
    return commit("case/solver");
  }
};

const std::string in_c = R"(#include <math.h>
#include <stdio.h>
#include <stdlib.h>
static double flux(double u) {
  double f = u * u / 2;
  if (EXTRA) f += pow(u, 2.5);
  return f;
}
__attribute__((noinline)) double sweep(int n) {
  double sum = 0;
  for (int i = 0; i < n; ++i) sum += flux(1.0 / (i + 1)) + sin(i);
  return sum;
}
int main(int count, char** words) { printf("%g\n", sweep(count > 1 ? atoi(words[1]) : 20000)); }
)";

TEST_F(Slowdowns, NameAnInlinedFunctionWithItsLineAndWhatItCalls) {
  build_both("cc", "heat.c", in_c);
  const Json first = first_function();
  EXPECT_EQ(first["name"], "flux");
  EXPECT_EQ(first["file"], "heat.c");
  EXPECT_EQ(first["line"], 6);
  EXPECT_EQ(first["caller"], "sweep");
  EXPECT_THAT(first["library"].get<std::string>(), HasSubstr("pow"));
  EXPECT_GT(first["share"].get<double>(), 0.9);
  EXPECT_THAT(read("summary.md"), HasSubstr("| flux | heat.c:6"));
  EXPECT_THAT(read("reprove-out/bench.html"), AllOf(HasSubstr("flames"), HasSubstr(">sweep<")));
  EXPECT_EQ(reprove({"bench", "diff", "a", "c", "--explain"}).exit_status, 2);
  EXPECT_THAT(read("reprove-out/bench.html"), Not(HasSubstr("sweep")));
}

TEST_F(Slowdowns, BlameTheCallerOfATemplate) {
  build_both("c++", "mesh.cpp", R"(#include <algorithm>
#include <vector>
namespace mesh {
template <class T> __attribute__((noinline)) T least(std::vector<T> all) {
  if (EXTRA) std::sort(all.begin(), all.end(), [](T a, T b) { return a < b; });
  return *std::min_element(all.begin(), all.end());
}
}
int main() {
  std::vector<long> all;
  for (long i = 0; i < 50000; ++i) all.push_back(i * i % 1009);
  return mesh::least(all);
})");
  EXPECT_EQ(first_function()["name"], "mesh::least");
}

TEST_F(Slowdowns, NameAFortranProcedure) {
  build_both("gfortran", "heat.f90", R"(module heat
contains
  subroutine relax(u)
    real(8) :: u(:)
    u = u / 2 + 1
    if (EXTRA > 0) u = exp(log(u))
  end subroutine
end module
program main
  use heat
  real(8) :: u(20000)
  call random_number(u)
  call relax(u)
  print *, sum(u) > 0
end program
)");
  const Json first = first_function();
  EXPECT_EQ(first["name"], "relax");
  EXPECT_EQ(first["line"], 6);
}

TEST_F(Slowdowns, AreSampledByPerfWhereItIsAllowed) {
  if (const std::string obstacle = bench::obstacle_to_perf(); !obstacle.empty())
    GTEST_SKIP() << obstacle;
  build_both("cc -no-pie", "heat.c", in_c);  // whose addresses are not those in its file
  const std::string command = "./solver 3000000 | cat";
  const bench::Profile profile = sampled_profile(
      bench::BenchmarkProgram{.commands = {command}, .folder = folder_ / "b"}, command, 0.1);
  const bench::FunctionCost& flux = profile.functions.at("flux");
  EXPECT_TRUE(flux.callers.contains("sweep"));
  EXPECT_TRUE(flux.places.contains({canonical(folder_ / "b/heat.c"), 6}));
}

TEST_F(Slowdowns, BlameNothingForWaiting) {
  write("a/pause", "0");
  write("b/pause", "0.2");
  const Json profile = first_row({"a", "b", "--command", "read t <pause; exec sleep $t",
                                  "--explain", "--profiler", "callgrind"},
                                 1)["profile"];
  EXPECT_TRUE(profile["functions"].empty());
  EXPECT_THAT(profile["doubt"].get<std::string>(), HasSubstr("waiting"));
}

TEST_F(Slowdowns, CountEachProcessOnceThroughForkAndExec) {
  build_both("cc", "family.c", R"(#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
volatile long sum;
__attribute__((noinline)) void work(void) { for (long i = 0; i < 5000000; ++i) sum += i; }
int main(int count, char** words) {
  work();
  if (!EXTRA || count > 2) return 0;
  if (count == 1) execl(words[0], words[0], "again", NULL);
  if (fork() == 0) return work(), 0;
  wait(NULL);
  return system("exec ./solver a b");
})");
  const Json row = first_row({"a", "b", "--command", "exec ./solver", "--instructions"}, 1);
  EXPECT_NEAR(row["ratio"].get<double>(), 4, 0.05);
}

TEST_F(Slowdowns, AreExplainedAtTheCommitThatBisectFinds) {
  Strings commits;
  for (const char* extra : {"0", "0", "1"}) {
    write("heat.c", replace_all(in_c, "EXTRA", extra));
    commits.push_back(commit("heat.c"));
  }
  const ProcessResult run =
      reprove({"bisect", commits[0], "HEAD", "--build", "cc -O2 -g heat.c -lm", "--command",
               "exec ./a.out", "--instructions", "--explain"});
  EXPECT_EQ(run.exit_status, 0) << run.err;
  EXPECT_THAT(run.out, testing::ContainsRegex(
                           "flux  heat.c:6.*\nThe first commit with the change is " + commits[2]));
}

TEST_F(Slowdowns, AreNotHiddenByASharedSolverWithABlankInItsPath) {
  for (const Path side : {"old", "new (2)"}) write_script(side / "my solver", "echo $1");
  const std::string solver = (folder_ / "new (2)/my solver").string();
  write("s.toml", fmt::format("[table.t]\ncommand = ['{}', '{{h}}']\nrows = {{ h = [0.5, 0.25] }}\n"
                              "value = '(.+)'\norder = 1\n",
                              solver));
  expect_refusal({"bench", "diff", "old", "new (2)", "s.toml", "--error", "0.3"}, "same code");
  expect_refusal({"bench", "diff", "old", "new (2)", "--command", "'" + solver + "' 1"},
                 "same code");
}

TEST_F(Slowdowns, IncludeAFasterSolverThatIsLessAccurate) {
  const std::string first = commit_solver(1, 0.01);
  commit_solver(16, 0.008);
  const Json row = first_row({first, "HEAD", "case/s.toml", "--error", "0.1"}, 1);
  EXPECT_EQ(row["verdict"], "slower");
  EXPECT_THAT(row["note"].get<std::string>(),
              AllOf(HasSubstr("n = 2 and n = 4, and now n = 8 and n = 16"), HasSubstr("+1500.0%")));
  EXPECT_THAT(
      first_row({first, "HEAD", "case/s.toml", "--error", "0.01"}, 2)["note"].get<std::string>(),
      HasSubstr("does not reach 0.01: its finest grid gives 0.0625 (after)"));
  const std::string suite = read("case/s.toml");
  const std::string own = (folder_ / "case").string();
  for (const std::string& leaking : {replace_all(suite, "./solver", own + "/solver"),
                                     fmt::format("{}directory = '{}'", suite, own),
                                     fmt::format("{}environment.S = '{}/solver'", suite, own)}) {
    write("case/s.toml", leaking);
    expect_refusal({"bench", "diff", first, "HEAD", "case/s.toml", "--error", "0.1"}, "same code");
  }
  expect_refusal({"bench", "diff", first, "HEAD", "case/s.toml"}, "go together");
}

}  // namespace
}  // namespace reprove::cli
