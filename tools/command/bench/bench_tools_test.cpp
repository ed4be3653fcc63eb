// With the real tools. No test depends on how long anything took.
#include "reprove/tools/command/bench/bench_testing.hpp"

namespace reprove::cli {
namespace {

using testing::ElementsAre;

class BenchTools : public InRepository {
 protected:
  /// "name: verdict" for each row.
  Strings rows(Strings arguments) {
    arguments.insert(arguments.begin(), "bench");
    arguments.emplace_back("--json");
    const ProcessResult run = reprove(arguments);
    EXPECT_NE(run.out, "") << run.err;
    outcome_ = Json::parse(run.out);
    Strings all;
    for (const Json& row : outcome_["benchmarks"])
      all.push_back(row["name"].get<std::string>() + ": " + row["verdict"].get<std::string>());
    return all;
  }

  void run(const std::string& line) {
    const ProcessResult result = shell(line);
    ASSERT_EQ(result.exit_status, 0) << result.log_tail();
  }

  Json outcome_;
};

TEST_F(BenchTools, ACommandsPeakMemoryIsItsOwnAndHasItsOwnThreshold) {
  for (const auto& [side, megabytes] : {std::pair{"a", 40}, {"b", 48}})
    write_script(Path(side) / "solver",
                 fmt::format("dd if=/dev/zero of=/dev/null count=1 bs={}M; true", megabytes));
  Strings arguments{"diff", "a",           "b",   "--command",   "./solver", "--command",
                    ":",    "--threshold", "1e6", "--max-pairs", "10"};
  EXPECT_THAT(rows(arguments), ElementsAre("./solver: same", "./solver peak memory: larger",
                                           ":: same", ": peak memory: same"));
  EXPECT_EQ(outcome_["exit_status"], 1);
  EXPECT_NEAR(outcome_["benchmarks"][1]["before"].get<double>() / mebibyte, 42, 2);
  EXPECT_LT(outcome_["benchmarks"][3]["before"].get<double>() / mebibyte, 6);
  arguments.insert(arguments.end(), {"--memory-threshold", "30"});
  EXPECT_THAT(rows(arguments), testing::Contains("./solver peak memory: same"));
  EXPECT_THAT(rows({"diff", "a/solver", "b/solver", "--command", "{program} && echo oh && exit 3"}),
              ElementsAre(testing::EndsWith("error")));
  EXPECT_THAT(outcome_["benchmarks"][0]["note"], HasSubstr("exited with status 3: oh"));
  expect_refusal({"bench", "diff", "a/solver", "b/solver", "--command", "true"}, "needs {program}");
}

TEST_F(BenchTools, ACommandsMemoryHasATrend) {
  for (const int megabytes : {10, 10, 10, 30, 30, 30}) {
    write_script("solver", fmt::format("dd if=/dev/zero of=/dev/null count=1 bs={}M", megabytes));
    commit("solver");
    run("reprove bench run --command ./solver --repetitions 2");
  }
  EXPECT_THAT(reprove({"bench", "history"}).out,
              AllOf(testing::ContainsRegex("./solver peak memory: [0-9.]+% larger"),
                    HasSubstr("--command ./solver --follow memory")));
  EXPECT_THAT(read("reprove-out/history.html"), HasSubstr("Memory on"));
}

TEST_F(BenchTools, ReadsHyperfine) {
  run("hyperfine -N --runs 6 --export-json h.json 'sleep 0.002'");
  EXPECT_EQ(rows({"compare", "h.json", "h.json", "--threshold", "1e6"}).at(0), "sleep 0.002: same");
  EXPECT_EQ(outcome_["benchmarks"][0]["samples"], 6);
  EXPECT_GT(outcome_["benchmarks"][0]["before"], 0.002);
  run("reprove bench run --import h.json");
}

TEST_F(BenchTools, ReadsPytestBenchmark) {
  write(
      "test_a.py",
      "import time\ndef test_nap(benchmark): benchmark.pedantic(time.sleep, (0.002,), rounds=9)\n");
  run("/usr/bin/python3 -m pytest --benchmark-json p.json");
  EXPECT_THAT(rows({"compare", "p.json", "p.json"}), ElementsAre("test_a.py::test_nap: same"));
  EXPECT_EQ(outcome_["benchmarks"][0]["samples"], 1);
  EXPECT_GT(outcome_["benchmarks"][0]["before"], 0.002);
  run("reprove bench run --import p.json && hyperfine -N --runs 2 --export-json h.json true");
  expect_refusal({"bench", "compare", "p.json", "h.json"},
                 "pytest-benchmark, and the other from hyperfine");
}

TEST_F(BenchTools, ReadsCatch2) {
  write("c.cpp", R"(#include <unistd.h>
#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/benchmark/catch_benchmark.hpp>
#include <catch2/catch_test_macros.hpp>
#else
#define CATCH_CONFIG_MAIN
#define CATCH_CONFIG_ENABLE_BENCHMARKING
#include <catch2/catch.hpp>
#endif
TEST_CASE("a") { SECTION("s") { BENCHMARK("nap") { return usleep(2000); }; } })");
  run("c++ c.cpp $(pkg-config --silence-errors --libs catch2-with-main || true) -o c && "
      "./c --reporter xml --benchmark-samples 5 --benchmark-resamples 10 >c.xml");
  EXPECT_THAT(rows({"compare", "c.xml", "c.xml"}), ElementsAre("a/s/nap: same"));
  EXPECT_GT(outcome_["benchmarks"][0]["before"], 0.002);
  run("reprove bench run --import c.xml");
}

}  // namespace
}  // namespace reprove::cli
