#include "reprove/harness/compare/tolerance.hpp"

#include <gmock/gmock.h>

namespace reprove {
namespace {

TEST(Tolerance, TheAllowanceThatIsShownCountsUnitsInTheLastPlace) {
  EXPECT_EQ(Tolerance{.ulp = 4}.allowance(1.5, 0), 4 * 0x1p-52);
  EXPECT_EQ((Tolerance{.absolute = 0.5, .ulp = 4}.allowance(1.5, 0)), 0.5);
}

TEST(Tolerance, AColumnIsFoundByItsExactNameBeforeALikeOne) {
  const Tolerances all{{.absolute = 1}, {{"Error", {.absolute = 2}}, {"error", {.absolute = 3}}}};
  EXPECT_EQ(all.of("error").absolute, 3);
  EXPECT_EQ(all.of("ERROR").absolute, 2);
  EXPECT_EQ(all.of("time").absolute, 1);
}

}  // namespace
}  // namespace reprove
