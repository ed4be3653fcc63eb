// Verdicts that hang on one condition each.
#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

bool passes_with(const std::string& expected, const std::string& actual,
                 const CompareOptions& options = {}) {
  return compare(DataFile(expected, "want"), DataFile(actual, "got"), options).passed();
}

TEST(CornerCases, AWholeNumberIsExactIfEitherSidePrintsItAsOne) {
  const auto with = [](const std::string& count) { return "n,count\n1," + count + "\n"; };
  EXPECT_FALSE(passes_with(with("12000000001"), with("12000000000.0")));
  EXPECT_FALSE(passes_with(with("12000000000.0"), with("12000000001")));
  EXPECT_TRUE(passes_with(with("12000000001.0"), with("12000000000.0")));
}

TEST(CornerCases, TheLetterCaseOfAKeyIsFreeOnlyInAPaper) {
  const std::string paper = "scheme,e\nWENO,0.5\nupwind,0.75\n";
  const std::string ours = replace_all(paper, "WENO", "weno");
  EXPECT_FALSE(passes_with(paper, ours, {.keys = {"scheme"}}));
  EXPECT_TRUE(passes_with(paper, ours, {.keys = {"scheme"}, .is_published = true}));
}

TEST(CornerCases, AValueThatOneSideLacksSetsNoPeak) {
  const Comparison found =
      compare_contents("n,u\n1,1e9\n2,1.0\n3,2.0\n", "n,u\n1,-\n2,1.5\n3,2.0\n", {.peak = 1e-3});
  EXPECT_EQ(found.failed, 2U);
}

TEST(CornerCases, OnlyDatesThatDifferAreNoted) {
  const std::string log = "started 2026-01-02\ndrag 0.5\n";
  const auto notes = [&](const std::string& actual) {
    return compare(DataFile(log, "want"), DataFile(actual, "got"), {.as_text = true}).describe();
  };
  EXPECT_THAT(notes(log), testing::Not(testing::HasSubstr("dates")));
  EXPECT_THAT(notes(replace_all(log, "01-02", "03-04")), testing::HasSubstr("dates"));
}

TEST(CornerCases, ANameWithANumberIsMatchedOnlyWithAColumnThatIsFree) {
  EXPECT_TRUE(passes_with("x,t=0.5\n1,2.5\n2,3.5\n", "x,t=0.5000000000001\n1,2.5\n2,3.5\n"));
  EXPECT_FALSE(passes_with("t=0.5,t=0.5000000000001\n2.5,2.5\n3.5,3.5\n",
                           "other,t=0.5\n9.5,2.5\n9.5,3.5\n"));
}

TEST(CornerCases, ATableWithoutAPartnerCannotEscapeItsColumnsTolerance) {
  const std::string first = "first\n\nn,u\n1,1.0\n2,2.0\n\nthen\n\n";
  const CompareOptions strict{.tolerances = {{.absolute = 1}, {{"v", {.absolute = 1e-9}}}}};
  EXPECT_FALSE(passes_with(first + "k v\n1 5.0\n2 6.0\n", first + "k v 1 5.5 2 6.0\n", strict));
}

TEST(CornerCases, CommentsThatShareLittleAreNotTakenForOne) {
  const std::string table = "n,u\n1,1.0\n2,2.0\n";
  EXPECT_TRUE(passes_with("# largest error 0.004\n" + table, "# made with care\n" + table));
  EXPECT_FALSE(
      passes_with("# largest error 0.004\n" + table, "# largest error diverged\n" + table));
}

TEST(CornerCases, AChangedLineIsNotTakenForALostOne) {
  const Comparison found =
      compare(DataFile("e 1.5\ne 2.5\ne 3.5\ne 4.5\n", "want"),
              DataFile("e 2.5\ne 2.5\ne 3.5\ne 4.5\n", "got"), {.as_text = true});
  EXPECT_EQ(found.failed, 1U);
  EXPECT_THAT(found.problems, testing::IsEmpty());
}

TEST(CornerCases, AsManyProblemsAreListedAsWereAskedFor) {
  const Comparison found = compare(DataFile("n,a,b,c,d\n1,1,1,1,1\n", "want"),
                                   DataFile("n,a\n1,1\n", "got"), {.worst = 3});
  EXPECT_THAT(found.describe(), testing::Not(testing::HasSubstr("more such")));
}

TEST(CornerCases, ATableWithoutAHeaderGetsJustOneNote) {
  EXPECT_THAT(compare_contents("n,u\n1,1.5\n2,2.5\n", "1,1.5\n2,2.5\n").notes, testing::SizeIs(1));
}

TEST(CornerCases, AColumnOfTheProfileThatTheResultLacksFails) {
  EXPECT_FALSE(passes_with("y,u,v\n0.5,1.5,7.5\n", "y,u\n0,1\n1,2\n2,3\n", {.interpolate = "y"}));
  const Comparison found =
      compare(DataFile("y,u\n0.5,-\n1,1.0\n", "want"), DataFile("y,u\n0,0\n1,1\n2,4\n", "got"),
              {.interpolate = "y", .is_published = true});
  EXPECT_THAT(found.warnings, testing::IsEmpty());
}

}  // namespace
}  // namespace reprove
