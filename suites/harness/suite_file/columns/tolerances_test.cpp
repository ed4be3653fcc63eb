#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

class CellTolerances : public SuiteFiles {
 protected:
  CellTolerances() {
    write("out.csv", "n,t,x,y\n8,0.5,1.0,1.0\n8,1,1.0,1.0\n16,0.5,1.0,1.0\n");
    run(table(""), true);
    write("out.csv", "n,t,x,y\n8,0.5,1.25,1.0\n8,1,1.25,1.0\n16,0.5,1.25,1.0\n");
  }

  static std::string table(const std::string& cells) {
    return "command = ['cat', 'out.csv']\noutput = '-'\nkey = ['n', 't']\ntolerance.cells = [" +
           cells + "]";
  }
};

TEST_F(CellTolerances, ReplaceTheColumnsInTheRowsThatFit) {
  EXPECT_THAT(failures(table("{ row = { t = '1/2' }, column = 'x', abs = 0.3 }")),
              ElementsAre(HasSubstr("n = 8, t = 1, column x: changed")));
  EXPECT_THAT(failures(table("{ row = { n = 8, t = 1 }, column = 'x', abs = 0.3 }")),
              testing::SizeIs(2));
  EXPECT_THAT(failures(table("{ row = { n = 8 }, column = 'y', abs = 0.3 }")), testing::SizeIs(3));
}

TEST_F(CellTolerances, TheLastThatFitsCountsAndAllAreNamed) {
  const SuiteResult result = run(table("{ row = { n = 8 }, column = 'x', abs = 0.3 },"
                                       "{ row = { n = 16 }, column = 'x', abs = 0.3 },"
                                       "{ row = { t = 1 }, column = 'x', rel = 0.1 },"
                                       "{ row = { n = 32 }, column = 'x', abs = 9 }"))
                                 .suites[0];
  EXPECT_THAT(result.failures(), ElementsAre(HasSubstr("0.1 is allowed")));
  EXPECT_THAT(result.notes,
              ElementsAre(HasSubstr("No row fits the tolerance for n = 32"),
                          "With a tolerance of their own: n = 8, t = 0.5, column x, and 1 more in "
                          "that column (0.3 absolute); n = 8, t = 1, column x (0.1 relative)."));
}

TEST_F(CellTolerances, ThoseThatAreTooManyToNameAreCounted) {
  std::string rows = "n,t,x\n";
  Strings cells;
  for (int n = 1; n <= 12; ++n) {
    rows += fmt::format("{},0,1.0\n", n);
    cells.push_back(fmt::format("{{ row = {{ n = {0} }}, column = 'x', abs = {0} }}", n));
  }
  write("out.csv", rows);
  run(table(""), true);
  EXPECT_THAT(run(table(join(cells))).suites[0].notes,
              ElementsAre(testing::EndsWith("column x (10 absolute); and 2 other cells.")));
}

TEST_F(CellTolerances, AcceptLeavesABaselineThatPassesByThem) {
  run(table("{ row = { n = 8 }, column = 'x', abs = 0.3 }, { row = { n = 16 }, column = 'x', abs = "
            "0.3 }"),
      true);
  EXPECT_THAT(failures(table("")), testing::SizeIs(3));
}

TEST_F(CellTolerances, MistakesNameTheirLine) {
  EXPECT_THAT(mistakes(table("{ row = { m = 8 }, column = 'x', abs = 1 }")),
              ElementsAre(HasSubstr("s.toml:5: unknown row key 'm'")));
  EXPECT_THAT(mistakes(table("{ row = { n = 8 }, column = 'z', abs = 1 }")),
              ElementsAre(HasSubstr("s.toml:5: unknown column 'z'")));
  EXPECT_THROW(plan(table("{ row = { n = 8 }, column = 'x' }")), Error);
}

}  // namespace
}  // namespace reprove
