#include "reprove/harness/bench/recording.hpp"

#include <gmock/gmock.h>

namespace reprove::bench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

TEST(BenchRecording, TakesTheToolchainFromTheBuildFolderUnlessTheProgramSays) {
  const ScratchFolder build;
  write_file(build / "CMakeCache.txt",
             "CMAKE_BUILD_TYPE:STRING=Release\nCMAKE_CXX_COMPILER:FILEPATH=/bin/c++\n"
             "CMAKE_CXX_FLAGS:STRING=-march=native\nCMAKE_CXX_FLAGS_DEBUG:STRING=-g\n"
             "CMAKE_CXX_FLAGS_RELEASE:STRING=-O3\n");
  Context context;
  add_toolchain(build / "bin/kernels", context);
  EXPECT_THAT(context,
              ElementsAre(Pair("compiler", "/bin/c++"), Pair("flags", "-march=native -O3")));
  context = {{"compiler", "its own"}};
  add_toolchain(build / "kernels", context);
  EXPECT_EQ(context["compiler"], "its own");
}

TEST(BenchRecording, NamesAFailedBenchmarkAndAnUnknownCommit) {
  const Timings timings = parse_timings(
      R"({"benchmarks": [{"name": "good", "real_time": 2, "time_unit": "s"},
                         {"name": "bad", "real_time": 1, "error_occurred": true}]})",
      "a.json", Clock::real);
  const Recording made = record(timings, {.given = {{"commit", "no-such-commit"}}}, false);
  EXPECT_EQ(made.failed, 1);
  ASSERT_EQ(made.records.size(), 1U);
  EXPECT_EQ(made.records[0].origin.commit.id, "no-such-commit");
  EXPECT_FALSE(made.records[0].origin.dirty);
  EXPECT_THAT(made.warnings, ElementsAre(HasSubstr("no commit 'no-such-commit'"),
                                         HasSubstr("which machine"), HasSubstr("bad")));
  EXPECT_THAT(record(timings, {}, false).warnings.at(0), HasSubstr("the commit is unknown"));
}

}  // namespace
}  // namespace reprove::bench
