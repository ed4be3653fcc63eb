// A suite's `output` is judged whole, and its cells show only a part of that.
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class WholeOutputs : public Program {
 protected:
  void declare(const std::string& output, const std::string& keys = "") {
    write("out.txt", output);
    write("s.toml", "[table.t]\ncommand = ['cat', 'out.txt']\noutput = '-'\n" + keys);
  }
  void accept() { ASSERT_EQ(reprove({"accept", "s.toml"}).exit_status, 0); }

  /// What a check prints, which must fail.
  std::string failure() {
    const ProcessResult run = reprove({"check", "s.toml"});
    EXPECT_EQ(run.exit_status, 1);
    return run.out;
  }
};

TEST_F(WholeOutputs, ADerivedColumnIsHeldToTheBaseline) {
  declare("n,u\n1,1.0\n2,2.0\n",
          "derived.gap = 'u - 1'\ntolerance.columns = { u.abs = 0.5, gap.abs = 1e-9 }");
  accept();
  write("out.txt", "n,u\n1,1.0\n2,2.1\n");
  EXPECT_THAT(failure(), HasSubstr("column gap: changed from the baseline 1 to 1.1"));
}

TEST_F(WholeOutputs, ATableFailsAgainstATextWithoutOne) {
  write("paper.txt", "the drag is 1.5 here\n");
  declare("n,u\n1,1.0\n2,2.0\n", "published = 'paper.txt'");
  EXPECT_THAT(failure(), HasSubstr("'1,1.0' is extra"));
}

TEST_F(WholeOutputs, ANumberBesideTheTableIsNoCellOfIt) {
  const std::string rows = "\n\nn,u\n1,1.0\n2,2.0\n3,3.0\n";
  declare("after 7 steps" + rows);
  accept();
  write("out.txt", "after 8 steps" + rows);
  EXPECT_THAT(failure(), AllOf(HasSubstr("expected '7', got '8'"),
                               Not(HasSubstr("changed from the baseline"))));
}

TEST_F(WholeOutputs, APublishedCellThatIsNoNumberIsNotTakenForOne) {
  write("paper.csv", "n,u\n1,nan\n2,2.5\n");
  declare("n,u\n1,1.0\n2,2.5\n", "published = 'paper.csv'");
  EXPECT_THAT(failure(), HasSubstr("the expected value is not a finite number"));
}

TEST_F(WholeOutputs, WithoutAGoldenFileItMustStillBeFinite) {
  declare("n,u,v\n1,1.0,2\n2,2.0,3\n", "require = ['u < 5']");
  EXPECT_EQ(reprove({"check", "s.toml"}).exit_status, 0);
  write("out.txt", "n,u,v\n1,1.0,2\n2,2.0,NaN\n");
  EXPECT_THAT(failure(), HasSubstr("NaN"));
}

}  // namespace
}  // namespace reprove::cli
