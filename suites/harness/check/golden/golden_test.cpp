#include "reprove/harness/check/golden/golden.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

/// At h = 2, in the suite's one column.
std::string entry(const std::string& file, const std::string& column = "e",
                  bool is_published = false) {
  const ScratchFolder folder;
  write_file(folder / "g.csv", file);
  const TableSpec spec{
      .shape = {{"h"}, {{"2"}}, {column}}, .cells = {{}}, .published = folder / "g.csv"};
  const Golden golden =
      is_published ? read_published(spec) : read_baseline(spec.published, spec).value();
  return match(golden, spec).cells.at(0).value_or(GoldenValue{"none"}).text;
}

TEST(Golden, FindsAKeyByItsNameAndOnlyFailingThatByItsPlace) {
  EXPECT_EQ(entry("run,h,e\n2,1,0.4\n1,2,0.1\n"), "0.1");
  EXPECT_EQ(entry("step,e\n1,0.4\n2,0.1\n"), "0.1");
  EXPECT_THAT([] { entry("e,step\n2,1\n0.1,2\n"); }, refuses_with("'h'"));
}

TEST(Golden, FindsValuesByTheirPlaceOnlyWhereNothingNamesThem) {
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
