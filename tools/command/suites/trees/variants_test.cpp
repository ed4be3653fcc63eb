// Runs that must agree with each other.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

class Variants : public Tree {
 protected:
  /// The main run writes each file of t/main, and the variant each of t/other.
  void declare_variant(const std::string& keys = "") {
    write("t/reprove.toml", R"([test.e]
directory = "{scratch}"
command = ["cp", "-r", "{here}/main/.", "."]
outputs = ["*.csv"]
[test.e.same.other]
command = ["cp", "-r", "{here}/other/.", "."]
)" + keys);
  }

  const std::string history_ = "t,e\n1,0.5\n2,0.25\n3,0.125\n";
};

TEST_F(Variants, NeedNoBaselineButMustAgree) {
  for (const char* file : {"t/main/h.csv", "t/other/h.csv"}) write(file, history_);
  declare_variant();
  expect_status(0);
  edit("t/other/h.csv", "0.25", "0.26");
  EXPECT_THAT(expect_status(1),
              AllOf(HasSubstr("same.other against the main run"), HasSubstr("0.26")));
  declare_variant("tolerance = { abs = 0.1 }");
  expect_status(0);
  write("t/other/more.csv", history_);
  EXPECT_THAT(expect_status(1), HasSubstr("it gave more.csv, which the main run did not"));
  remove("t/other/more.csv");
  write("t/main/more.csv", history_);
  EXPECT_THAT(expect_status(1), HasSubstr("more.csv: same.other: it gave no such output"));
}

TEST_F(Variants, LeaveTheMainRunToItsBaseline) {
  for (const char* file : {"t/main/h.csv", "t/other/h.csv"}) write(file, history_);
  declare_variant();
  EXPECT_THAT(expect_status(0, {"accept", "t"}), HasSubstr("Wrote 1 file"));
  for (const char* file : {"t/main/h.csv", "t/other/h.csv"}) edit(file, "0.25", "0.26");
  EXPECT_THAT(expect_status(1), HasSubstr("baseline"));
}

TEST_F(Variants, FailIfTheyBreakDownOrBothGiveNaN) {
  write("t/main/h.csv", history_);
  declare_variant();
  EXPECT_THAT(expect_status(1), HasSubstr("same.other: cp"));
  for (const char* file : {"t/main/h.csv", "t/other/h.csv"}) write(file, history_ + "4,nan\n");
  expect_status(1);
}

TEST_F(Variants, RunEvenIfTheirCommandIsTheSame) {
  write("t/reprove.toml", R"([test.e]
command = ["sh", "-c", "echo u; echo $$"]
output = "-"
same.again = {}
)");
  EXPECT_THAT(expect_status(1), HasSubstr("2 jobs computed"));
}

TEST_F(Variants, AreHeldToCommonRowsOnlyIfTheSuiteSaysSo) {
  write("t/main/h.csv", history_);
  write("t/other/h.csv", "t,e\n2,0.25\n3,0.125\n");
  declare_variant();
  expect_status(1);
  declare_variant("common_rows = true");
  EXPECT_THAT(expect_status(0), HasSubstr("only the 2 rows that both have were compared"));
  for (const char* wrong :
       {"t,e\n2,0.25\n3,0.126\n", "t,e\n4,0.25\n5,0.125\n", "t,e\n", "t,e\n3,0.125\n4,nan\n",
        "t,e\n3,0.125\n3,0.2\n", "t,e\n2,0.25\n3,0.125\nERROR: diverged\n"}) {
    write("t/other/h.csv", wrong);
    SCOPED_TRACE(wrong);
    expect_status(1);
  }
}

TEST_F(Variants, HaveRowsInCommonWhoseTimesHaveDrifted) {
  write("t/main/h.csv", "t,e\n0.1,5\n0.2,1\n0.3,2\n0.4,3\n");
  write("t/other/h.csv", "t,e\n0.2,1\n0.30000000000000004,2\n0.35,7\n0.3999999999999,3\n0.5,4\n");
  declare_variant("common_rows = true");
  EXPECT_THAT(expect_status(0), HasSubstr("only the 3 rows"));
  edit("t/other/h.csv", "4,2", "4,99");
  expect_status(1);
}

TEST_F(Variants, CanHoldASingleOutputToCommonRows) {
  for (const char* file : {"t/main/h.csv", "t/main/u.csv", "t/other/u.csv"}) write(file, history_);
  write("t/other/h.csv", "t,e\n2,0.25\n3,0.125\n");
  declare_variant("for_output.'h.csv'.common_rows = true");
  expect_status(0);
  write("t/other/u.csv", read("t/other/h.csv"));
  expect_status(1);
}

TEST_F(Variants, CanRestartFromTheMainRun) {
  write("t/reprove.toml", R"([test.e]
directory = "{scratch}"
command = ["sh", "-c", "printf 'u\n%s\n' $$ | tee state"]
output = "-"
same.restarted = { uses = { file = "state" }, command = ["cat", "state"] }
)");
  expect_status(0);
}

TEST_F(Variants, CompareTheCellsOfASweep) {
  write("t/reprove.toml", R"([test.e]
command = ["sh", "-c", "echo e: {n}.$DIGIT"]
environment = { DIGIT = 5 }
rows = { n = [1, 2] }
value = 'e: (\S+)'
same.other.environment.DIGIT = 50
)");
  expect_status(0);
  edit("t/reprove.toml", "50", "51");
  EXPECT_THAT(expect_status(1), HasSubstr("1.51"));
}

TEST_F(Variants, ThatAreSkippedProveNothing) {
  write("t/main/h.csv", history_);
  declare_variant("needs = ['no-such-program']");
  expect_refusal({"check", "t"}, "every test was skipped");
  expect_status(0, {"accept", "t"});
  EXPECT_THAT(expect_status(0), HasSubstr("same.other was skipped"));
}

}  // namespace
}  // namespace reprove::cli
