#include <fmt/format.h>
#include <gmock/gmock.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/gate.hpp"

namespace reprove::bench {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Timings parsed(const std::string& text) { return parse_timings(text, "a", Clock::real); }

Timings google(const Strings& rows, const std::string& context = "") {
  return parsed(
      fmt::format(R"({{"context": {{{}}}, "benchmarks": [{{{}}}]}})", context, join(rows, "}, {")));
}

Strings verdicts(const Timings& before, const Timings& after) {
  Strings all;
  for (const Change& change : compare(before, after, {}).changes)
    all.push_back(fmt::format("{}: {}", change.name,
                              verdict_names.at(static_cast<std::size_t>(change.verdict))));
  return all;
}

TEST(BenchFormats, ABenchmarkWithOnlyAggregatesIsTestedByThem) {
  const auto aggregated = [](double time) {
    const char* row =
        R"("name": "f_{0}", "run_name": "f", "run_type": "aggregate", "aggregate_name": "{0}", "repetitions": 10, "real_time": {1})";
    return google({fmt::format(fmt::runtime(row), "mean", time),
                   fmt::format(fmt::runtime(row), "stddev", 1),
                   R"("name": "f_BigO", "run_type": "aggregate", "aggregate_name": "BigO")"});
  };
  EXPECT_THAT(verdicts(aggregated(100), aggregated(110)), ElementsAre("f: slower"));
  EXPECT_THAT(verdicts(aggregated(100), aggregated(101)), ElementsAre("f: same"));
  EXPECT_THAT(compare(aggregated(1), aggregated(1), {}).notes, Contains(HasSubstr("f_BigO")));
}

TEST(BenchFormats, BenchmarksThatShareANameStayApartInAnyOrder) {
  const auto row = [](int family, int time) {
    return fmt::format(R"("name": "f", "family_index": {}, "real_time": {})", family, time);
  };
  EXPECT_THAT(verdicts(google({row(0, 100), row(1, 5)}), google({row(1, 10), row(0, 100)})),
              ElementsAre("f: same", "f #2: slower"));
}

TEST(BenchFormats, ThreadedTimesAreBroughtToOneMeaning) {
  const auto row = [](int time, int rate) {
    return fmt::format(
        R"("name": "f/threads:4", "threads": 4, "real_time": {}, "items_per_second": {})", time,
        rate);
  };
  for (const char* old_context : {"", R"("library_version": "v1.8.5")"}) {
    const Timings old = google({row(25, 400)}, old_context);
    const char* newer = R"("library_version": "v1.9.1")";
    EXPECT_THAT(verdicts(old, google({row(100, 100)}, newer)),
                ElementsAre("f/threads:4: same", "f/threads:4 items_per_second: unjudged"));
    EXPECT_EQ(compare(google({row(50, 100)}, newer), old, {}).exit_status(), 1);
    EXPECT_THAT(compare(old, google({row(100, 100)}, newer), {}).notes,
                Contains(HasSubstr("1.9.0")));
  }
}

TEST(BenchFormats, ASkipPassesOnlyIfItIsNothingNew) {
  const std::string runs = R"("name": "g", "real_time": 1)";
  const Timings skipped =
      google({runs, R"("name": "f", "skipped": true, "skip_message": "no gpu")"});
  const Timings timed = google({runs, R"("name": "f", "real_time": 1)"});
  EXPECT_THAT(verdicts(skipped, skipped), ElementsAre("g: same", "f: skipped"));
  EXPECT_EQ(compare(skipped, skipped, {}).exit_status(), 0);
  EXPECT_THAT(verdicts(timed, skipped), Contains("f: error"));
  EXPECT_THAT(verdicts(skipped, timed), Contains("f: new"));
  const Timings only = google({R"("name": "f", "skipped": true)"});
  EXPECT_EQ(compare(only, only, {}).exit_status(), 2);
}

TEST(BenchFormats, EveryCounterOfEitherSideGetsARow) {
  EXPECT_THAT(
      verdicts(
          google(
              {R"("name": "f", "real_time": 1, "misses": 1, "old": 1, "max_bytes_used": 100, "x/s": 9)"}),
          google(
              {R"("name": "f", "real_time": 1, "misses": 9, "fresh": 1, "max_bytes_used": 120, "x/s": 9)"})),
      ElementsAre("f: same", "f fresh: new", "f max_bytes_used: larger", "f misses: unjudged",
                  "f old: unjudged", "f x/s: same"));
}

TEST(BenchFormats, RepetitionsInOneProcessFakeNoNarrowInterval) {
  const auto repeated = [](int time) {
    return google(Strings(500, fmt::format(R"("name": "f", "real_time": {})", time)));
  };
  EXPECT_LT(compare(repeated(100), repeated(102), {}).changes[0].interval->at(0), 1);

  const auto rounds = [](double time) {
    return parsed(fmt::format(
        R"({{"machine_info": {{}}, "benchmarks": [{{"name": "t", "stats": {{"median": {}, "stddev": 1e-9, "rounds": 9999}}}}]}})",
        time));
  };
  const Change change = compare(rounds(1), rounds(1.08), {}).changes[0];
  EXPECT_EQ(change.verdict, Verdict::undecided);
  EXPECT_FALSE(change.interval);
  EXPECT_THAT(verdicts(rounds(1), rounds(1.3)), ElementsAre("t: slower"));
}

TEST(BenchFormats, AFolderHasOneSampleForEachOfItsRuns) {
  const ScratchFolder folder;
  for (int run = 0; run < 5; ++run) {
    for (const auto& [side, time] : {std::pair{"a", 100}, {"b", 110}})
      write_file(
          folder / side / std::to_string(run),
          fmt::format(
              R"([{{"BenchmarkTools": "1.6.0"}}, [["Trial", {{"times": [{0}, {0}, 999], "memory": 0, "allocs": 0}}]]])",
              time + run % 2));
  }
  const Change change =
      compare(read_timings(folder / "a", Clock::real), read_timings(folder / "b", Clock::real), {})
          .changes[0];
  EXPECT_EQ(change.verdict, Verdict::slower);
  EXPECT_EQ(change.samples, 5);
  EXPECT_DOUBLE_EQ(change.before, 100e-9);
  write_file(folder / "a/other", R"({"results": [{"command": "x", "mean": 1}]})");
  EXPECT_THAT([&] { read_timings(folder / "a", Clock::real); },
              ThrowsMessage<Error>(HasSubstr("another tool")));
}

TEST(BenchFormats, JuliasGroupsGiveTheirPathsAndAllocations) {
  const auto saved = [](int bytes) {
    return parsed(fmt::format(
        R"([{{"Julia": "1.10.0", "BenchmarkTools": {{"major": 1}}}}, [["BenchmarkGroup", {{"data":
        {{"fft": ["BenchmarkGroup", {{"data": {{"64": ["TrialEstimate", {{"time": 5.5, "memory": {}, "allocs": 1}}]}}}}]}}}}]]])",
        bytes));
  };
  EXPECT_THAT(verdicts(saved(0), saved(64)),
              ElementsAre("fft/64: same", "fft/64 allocated memory: larger",
                          "fft/64 allocations: unjudged"));
  EXPECT_THAT(verdicts(saved(0), saved(0)), Contains("fft/64 allocated memory: same"));
}

TEST(BenchFormats, HyperfinesMemoryMayBeThatOfAnEarlierCommand) {
  const auto peaks = [](int first, int second) {
    return parsed(
        fmt::format(R"({{"results": [{{"command": "a", "mean": 1, "memory_usage_byte": [{}e6]}},
        {{"command": "b", "mean": 1, "memory_usage_byte": [{}e6]}}]}})",
                    first, second));
  };
  EXPECT_THAT(
      verdicts(peaks(50, 50), peaks(90, 90)),
      ElementsAre("a: same", "a peak memory: larger", "b: same", "b peak memory: unjudged"));
  EXPECT_THAT(verdicts(peaks(5, 50), peaks(5, 90)), Contains("b peak memory: larger"));
}

TEST(BenchFormats, AFailedCommandOrTestIsNoSpeedUp) {
  EXPECT_EQ(parsed(R"({"results": [{"command": "x", "times": [1, 1], "exit_codes": [0, 3]}]})")
                .benchmarks[0]
                .error,
            "exited with status 3");
  const Timings tests = parsed(R"(chatter
<?xml version="1.0"?><Catch2TestRun>
<TestCase name="a"><Section name="s"><BenchmarkResults name="f"><mean value="7.5"/></BenchmarkResults></Section><OverallResult success="true"/></TestCase>
<TestCase name="b"><OverallResult success="false"/></TestCase>
<TestCase name="c"><Skip>no gpu</Skip><OverallResult success="true"/></TestCase></Catch2TestRun>)");
  EXPECT_THAT(verdicts(tests, tests), ElementsAre("a/s/f: same", "b: error", "c: skipped"));
  EXPECT_DOUBLE_EQ(tests.benchmarks[0].seconds.at(0), 7.5e-9);
}

TEST(BenchFormats, WhatIsCutShortOrForeignIsRefusedByName) {
  for (const char* text :
       {"<?xml version='1.0'?><Catch><Group><TestCase", "<?xml version='1.0'?><Catch/>",
        R"({"results": 3})", R"({"results": [{}]})", R"({"machine_info": {}})",
        R"([{"BenchmarkTools": 1}, [[1]]])", R"({"x": 1})", "name,time\nf,1"})
    EXPECT_THAT([&] { parse_timings(text, "a.json", Clock::real); },
                ThrowsMessage<Error>(HasSubstr("a.json")))
        << text;
}

}  // namespace
}  // namespace reprove::bench
