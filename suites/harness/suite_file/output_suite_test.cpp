#include <cstdlib>

#include "reprove/harness/compare/fields/testing.hpp"
#include "reprove/harness/gtest.hpp"
#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

using fields::legacy_square;
using testing::IsEmpty;

class FieldSuites : public SuiteFiles {
 protected:
  FieldSuites() { give("1 2 3 4"); }

  void give(const std::string& u, const std::string& more = "") {
    write("made.vtk", legacy_square("POINT_DATA 4\nSCALARS u double\n" + u + "\n" + more));
  }

  const std::string table_ = "command = ['cp', 'made.vtk', 'out.vtk']\noutput = 'out.vtk'\n";
};

TEST_F(SuiteFiles, TheFirstOfSomeNamesAndValuesIsNoHeader) {
  write("out.txt", "mass 1.5\nenergy 2.5\ndrag 0.3\n");
  const std::string table = "command = ['cat', 'out.txt']\noutput = '-'\n";
  EXPECT_THAT(cells(table + "derived = { sum = 'mass + energy' }"), Contains("4"));
}

TEST_F(FieldSuites, AcceptStoresTheFileAndThenANewField) {
  run(table_, true);
  EXPECT_EQ(read_file(folder_ / "s.baseline/t/out.vtk"), read_file(folder_ / "made.vtk"));
  give("1 2 3 4", "SCALARS p double\n1 1 1 1");
  EXPECT_THAT(run(table_, true).suites[0].notes, Contains(HasSubstr("only in out.vtk: 'p'")));
  give("1 2 3 4", "SCALARS p double\n1 1 1 2");
  const SuiteResult result = run(table_).suites[0];
  EXPECT_THAT(result.failures(), ElementsAre(HasSubstr("p: 1 of 4 values")));
  EXPECT_EQ(std::ranges::count(result.figures.at(0).panels.at(0).heat_map.value().values, 1),
            75 * 75);
  EXPECT_THAT(failures(table_ + "ignore = ['p']"), IsEmpty());
}

TEST_F(FieldSuites, NothingUndefinedPublishedOrForeignIsAcceptedOver) {
  write("paper.vtk", legacy_square());
  const std::string published = table_ + "published = 'paper.vtk'\n";
  give("1 2 3 4.001");
  EXPECT_THAT(failures(published), ElementsAre(HasSubstr("against the published file")));
  EXPECT_THAT(failures(published + "published_tolerance = { l2 = 1e-3 }"), IsEmpty());
  EXPECT_THAT([&] { run(published + "baseline = 'paper.vtk'", true); },
              refuses_with("never rewritten"));
  give("1 2 3 nan");
  EXPECT_THAT([&] { run(table_, true); }, refuses_with("not a finite number"));
}

TEST_F(FieldSuites, ABaselineOfWordsGoesOnBeingJudgedSo) {
  run(table_ + "text = true", true);
  give("1 2 3 5");
  const SuiteResult result = run(table_).suites[0];
  EXPECT_FALSE(result.outputs.at(0).is_of_fields());
  EXPECT_THAT(result.failures(), ElementsAre(HasSubstr("expected '4', got '5'")));
}

TEST_F(FieldSuites, AnOldPieceIsNoResultAndABaselineSharesNone) {
  write("list",
        "<VTKFile type='PImageData'><PImageData><Piece Source='0.vti'/></PImageData></VTKFile>");
  write("piece",
        "<VTKFile type='ImageData'><ImageData><Piece Extent='0 1 0 0 0 0'/></ImageData></VTKFile>");
  const std::string whole =
      "output = 'out.pvti'\ncommand = [['cp', 'list', 'out.pvti'], ['cp', 'piece', '0.vti']]\n";
  run(whole, true);
  EXPECT_THAT(failures(whole), IsEmpty());
  write("golden/0.vti", "another baseline's");
  EXPECT_THAT([&] { run(whole + "baseline = 'golden/out.pvti'", true); },
              refuses_with("is no part of"));
  EXPECT_THAT(failures(whole + "baseline = 'golden.pvti'"),
              ElementsAre(HasSubstr("a folder of its own")));
  EXPECT_THAT(failures("output = 'out.pvti'\ncommand = ['cp', 'list', 'out.pvti']"),
              ElementsAre(HasSubstr("did not write 0.vti")));
}

TEST_F(FieldSuites, ATablesColumnMayBeJudgedByItsPeakOrNorm) {
  const std::string table = "command = ['cat', 'out']\noutput = '-'\n";
  write("out", "x,u\n1,0\n2,3\n3,4\n");
  run(table, true);
  write("out", "x,u\n1,0.05\n2,3\n3,4\n");
  for (const char* wide : {"l2 = 0.011", "rel_peak = 0.013"})
    EXPECT_THAT(failures(table + "tolerance = {" + wide + "}"), IsEmpty());
  for (const char* narrow : {"l2 = 0.009", "rel_peak = 0.012", "rel = 1"})
    EXPECT_THAT(failures(table + "tolerance = {" + narrow + "}"), ElementsAre(HasSubstr("x = 1")));
}

TEST_F(FieldSuites, TheMatcherTakesAndAcceptsThem) {
  const Path made = folder_ / "made.vtk";
  const Path golden = folder_ / "golden/u.vtk";
  EXPECT_THAT(made, testing::Not(MatchesGolden(golden)));
  ::setenv("REPROVE_ACCEPT", "1", 1);
  EXPECT_THAT(made, MatchesGolden(golden));
  ::unsetenv("REPROVE_ACCEPT");
  give("1 2 3 4.001");
  EXPECT_THAT(made, testing::Not(MatchesGolden(golden)));
  EXPECT_THAT(made, MatchesGolden(golden, {.peak = 1e-3}));
}

}  // namespace
}  // namespace reprove
