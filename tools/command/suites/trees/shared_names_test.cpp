// Names of columns and outputs in rules that many tests share.
#include "reprove/tools/command/suites/trees/testing.hpp"

namespace reprove::cli {
namespace {

class TreeNames : public Tree {
 protected:
  /// Only the test b has a column p, and it is a little off.
  TreeNames() {
    add_decks({"a"});
    write("t/b.ref", "x,p\n1,0.5\n");
    write("t/b.in", "x,p\n1,0.6\n");
  }
};

TEST_F(TreeNames, RefusesANameThatNoTestHas) {
  for (const char* keys :
       {"tolerance = { abs = 1, columns.q = { abs = 1e-9 } }",
        "tolerance = { abs = 1, columns.'q*' = { abs = 1e-9 } }",
        "tolerance = { abs = 1, cells = [{ row.x = 1, column = 'q', abs = 0 }] }",
        "tolerance.abs = 1\nkey = 'q'",
        "tolerance.abs = 1\n[defaults]\nfor_output.'q.csv'.tolerance.abs = 0"}) {
    SCOPED_TRACE(keys);
    declare(keys);
    for (const char* chosen : {"t", "t/cat/a", "t/cat/b"})
      EXPECT_THAT(expect_status(2, {"check", chosen}),
                  AllOf(HasSubstr("reprove.toml:"), HasSubstr(" 'q")));
  }
}

TEST_F(TreeNames, TakesANameThatAnotherTestHasThoughThatIsNotRun) {
  const std::string keys = "tolerance = { abs = 1, columns.p = { abs = 1e-9 } }\n";
  declare(keys);
  expect_status(1);
  EXPECT_EQ(statuses(), (Statuses{{"t/cat/a", "passed"}, {"t/cat/b", "failed"}}));
  expect_status(0, {"check", "t/cat/a"});
  for (const char* more : {"disabled.b = 'slow'", "override.b.needs = 'no-such-program'"}) {
    declare(keys + more);
    expect_status(0);
  }
}

TEST_F(TreeNames, HoldsANameToTheTestsThatShareItsLine) {
  declare("tolerance.columns.p.abs = 1\noverride.a.tolerance.columns.p.abs = 0");
  EXPECT_THAT(expect_status(2), HasSubstr("reprove.toml:7: unknown column 'p'"));
}

TEST_F(TreeNames, LooksInOtherFilesForAnInheritedName) {
  write("t/reprove.toml", "[defaults]\ntolerance.columns.w.abs = 1\n");
  for (const auto& [folder, column] : {std::pair("one", "u"), std::pair("two", "w")}) {
    const Path own = Path("t") / folder;
    write(own / "a.in", fmt::format("x,{}\n1,0.5\n", column));
    write(own / "reprove.toml",
          "[test.e]\neach = '*.in'\ncommand = ['cat', '{path}']\noutput = '-'");
  }
  expect_status(0, {"accept", "t"});
  expect_status(0, {"check", "t/one"});
  remove("t/two");
  expect_refusal({"check", "t/one"}, "unknown column 'w'");
}

TEST_F(TreeNames, FindsAFieldInAnotherTestsOwnBaseline) {
  write("t/b.in",
        "# vtk DataFile Version 3.0\nu\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 1\n"
        "ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 2\nSCALARS p double\nLOOKUP_TABLE default\n1 2\n");
  for (const char* output : {"output = 'u.out'", "outputs = ['u.out']"}) {
    remove("t/reprove.baseline");
    write("t/reprove.toml", fmt::format("[test.e]\neach = '*.in'\ndirectory = '{{scratch}}'\n"
                                        "command = ['cp', '{{path}}', 'u.out']\n{}\n"
                                        "tolerance.columns.p.abs = 1\n",
                                        output));
    expect_status(0, {"accept", "t"});
    expect_status(0, {"check", "t/e/a"});
  }
}

}  // namespace
}  // namespace reprove::cli
