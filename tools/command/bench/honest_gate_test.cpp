// The speed gate passes only what it has compared, and found within the threshold.
#include "reprove/tools/command/bench/bench_testing.hpp"

namespace reprove::cli {
namespace {

using SpeedGate = InRepository;

TEST_F(SpeedGate, ASlowdownThatTheSamplesCannotDecideDoesNotPass) {
  const auto compared = [&](const std::string& before, const std::string& after) {
    for (const auto& [file, times] : {std::pair("a.json", before), {"b.json", after}})
      write(file, R"({"results": [{"command": "s", "mean": 1, "times": [)" + times + "]}]}");
    return reprove({"bench", "compare", "a.json", "b.json", "--junit", "junit.xml"});
  };
  const ProcessResult few = compared("2.01, 1.99, 2", "2.41, 2.39, 2.4");
  EXPECT_EQ(few.exit_status, 2);
  EXPECT_THAT(few.out, AllOf(HasSubstr("about 5 samples"), HasSubstr("Could not decide")));
  EXPECT_THAT(read("junit.xml"), HasSubstr(R"(errors="1")"));
  EXPECT_EQ(compared("0.2, 0.5, 1, 3, 5", "0.4, 1, 2, 6, 10").exit_status, 2);
  EXPECT_EQ(compared("1, 1, 1, 1, 2, 2, 2", "1, 1, 1, 2, 2, 2, 1.1, 2, 2").exit_status, 2);
  EXPECT_EQ(compared("2.01, 1.99, 2", "2.05, 2.03, 2.04").exit_status, 0);
}

TEST_F(SpeedGate, RefusesSidesThatWouldRunTheSameCode) {
  write_script("bin/solve", "true");
  write("lib/scheme.py", "");
  commit(".");
  commit(".");
  const std::string diff =
      " reprove bench diff HEAD~ HEAD --max-pairs 10 --threshold 900 --command ";
  for (const std::string& line :
       {"PATH=$PWD/bin:$PATH" + diff + "solve", "PYTHONPATH=$PWD/lib" + diff + "true",
        diff + "\"cd $PWD && bin/solve\"", diff + "\"sh $PWD/bin/solve\""})
    EXPECT_THAT(shell(line).err, HasSubstr("both sides would run the same code")) << line;
  EXPECT_EQ(shell("PATH=$PWD/bin:$PATH" + diff + "bin/solve").exit_status, 0);
  write_script("bin/solve", "sleep 1");
  expect_refusal({"bench", "diff", "main", "HEAD", "--command", "bin/solve"}, "are one commit");
}

TEST_F(SpeedGate, ACrashInAPipeIsAnError) {
  write("a/solver.sh", "true");
  write("b/solver.sh", "exit 3");
  const ProcessResult run =
      reprove({"bench", "diff", "a/", "b/", "--command", "sh solver.sh | cat"});
  EXPECT_EQ(run.exit_status, 2);
  EXPECT_THAT(run.out, HasSubstr("exited with status 3"));
}

}  // namespace
}  // namespace reprove::cli
