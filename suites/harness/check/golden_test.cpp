#include "reprove/harness/check/golden.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

/// At h = 2, in the suite's one column.
std::string entry(const std::string& file, const std::string& column = "e", bool lone = false) {
  const GoldenTable golden(Table::parse(file, "g.csv"), {"h"}, {column}, {lone});
  return golden.find({"2"}, 0).value_or(GoldenTable::Entry{"none"}).text;
}

TEST(GoldenTable, FindsAKeyByItsNameAndOnlyFailingThatByItsPlace) {
  EXPECT_EQ(entry("run,h,e\n2,1,0.4\n1,2,0.1\n"), "0.1");
  EXPECT_EQ(entry("step,e\n1,0.4\n2,0.1\n"), "0.1");
  EXPECT_THAT([] { entry("e,step\n2,1\n0.1,2\n"); }, refuses_with("'h'"));
}

TEST(GoldenTable, FindsValuesByTheirPlaceOnlyWhereNothingNamesThem) {
  EXPECT_EQ(entry("1,0.4\n2,0.1\n"), "0.1");
  EXPECT_EQ(entry("1,0.4,7\n2,0.1,8\n"), "none");
  EXPECT_EQ(entry("h,time\n1,0.4\n2,0.1\n", "e", true), "none");
  EXPECT_EQ(entry("h,error\n1,0.4\n2,0.1\n", "value", true), "0.1");
  EXPECT_EQ(entry("h,error\n1,0.4\n2,0.1\n", "value", false), "none");
  EXPECT_EQ(entry("h,error,time\n1,0.4,7\n2,0.1,8\n", "value", true), "none");
  EXPECT_EQ(entry("error,h\n0.4,1\n0.1,2\n", "value", true), "none");
}

}  // namespace
}  // namespace reprove
