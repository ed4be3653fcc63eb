#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Comparison along_y(const std::string& expected, const std::string& actual, double tolerance = 1e-12,
                   const Strings& keys = {}) {
  return compare(DataFile(expected, "want"), DataFile(actual, "got"),
                 {.tolerances = {{.absolute = tolerance}}, .keys = keys, .interpolate = "y"});
}

TEST(Interpolation, ReadsAProfileInAnyOrderAtTheExpectedPoints) {
  const std::string line = "node,u,y\n1,8,4\n2,0,0\n3,2,1\n4,2,1\n5,4,2\n";
  const Comparison same = along_y("y,u\n4,8\n0.25,0.5\n1,2\n0,0\n", line);
  EXPECT_TRUE(same.passed()) << same.describe();
  EXPECT_EQ(same.compared, 4U);
  EXPECT_THAT(same.warnings, IsEmpty());
  EXPECT_EQ(along_y("y,u\n0.25,0.6\n3,6\n", line).failed, 1U);
  EXPECT_TRUE(along_y("y,u\n0.25,0.5\n3,6\n", "0 0\n1 2\n4 8\n").passed());
}

TEST(Interpolation, NeverGoesBeyondTheRangeOrAcrossAGap) {
  const Comparison beyond = along_y("y,u\n0.5,1\n2.01,4.02\n", "y,u\n0,0\n1,2\n2,4\n");
  EXPECT_FALSE(beyond.passed());
  EXPECT_THAT(texts_of(beyond.problems),
              Contains(AllOf(HasSubstr("1 point beyond"), HasSubstr("y = 2.01"))));
  EXPECT_THAT([] { along_y("y,u\n5,1\n6,1\n", "y,u\n0,0\n1,2\n"); },
              refuses_with("2 points beyond"));
  EXPECT_THAT(texts_of(along_y("y,u\n0,0\n2,4\n", "y,u\n0,0\n1,inf\n2,4\n").problems),
              ElementsAre(HasSubstr("got:3")));
  for (const std::string gap : {"nan", ""})
    EXPECT_EQ(along_y("y,u\n0,0\n0.5,1\n", "y,u\n0,0\n1," + gap + "\n2,4\n").failed, 1U) << gap;
}

TEST(Interpolation, WarnsIfItCostsARealShareOfTheTolerance) {
  const auto parabola = [](double tolerance) {
    return along_y("y,u\n1,1\n1.5,2.25\n", "y,u\n0,0\n1,1\n2,4\n3,9\n", tolerance);
  };
  EXPECT_TRUE(parabola(0.5).passed());
  EXPECT_THAT(parabola(0.5).warnings,
              ElementsAre(HasSubstr("about 0.25, or 50% of the tolerance, at y = 1.5")));
  EXPECT_THAT(parabola(3).warnings, IsEmpty());
  EXPECT_THAT(along_y("y,u\n0,0\n0.5,1\n", "y,u\n0,0\n1,2\n").warnings,
              ElementsAre(HasSubstr("unknown share")));
}

TEST(Interpolation, SeveralProfilesNeedTheirKey) {
  const std::string expected = "Re,y,u\n100,0.5,1\n400,0.5,2\n";
  const std::string actual = "Re,y,u\n100,0,0\n100,1,2\n400,0,0\n400,1,4\n";
  EXPECT_TRUE(along_y(expected, actual, 1e-12, {"Re"}).passed());
  EXPECT_THAT([&] { along_y(expected, actual); }, refuses_with("tell profiles apart"));
}

}  // namespace
}  // namespace reprove
