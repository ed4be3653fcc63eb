#include "reprove/harness/gtest.hpp"

#include <cstdlib>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;

TEST(Matcher, ExplainsFailuresAndWritesOnlyItsOwnGoldenFiles) {
  const std::string errors = "N,error,order\n32,0.04,-\n64,0.01,2\n";
  const ScratchFolder folder;
  const Path golden = folder / "golden.csv";
  const auto why_not = [&](const std::string& actual) {
    testing::StringMatchResultListener listener;
    return testing::ExplainMatchResult(MatchesGolden(golden), actual, &listener) ? ""
                                                                                 : listener.str();
  };
  EXPECT_THAT(why_not(errors), HasSubstr("REPROVE_ACCEPT=1"));
  ::setenv("REPROVE_ACCEPT", "1", 1);
  EXPECT_THAT(why_not("N,e\n1,nan\n"), HasSubstr("not a finite number"));
  EXPECT_EQ(why_not(errors), "");
  write_file(folder / "published.csv", errors);
  EXPECT_THAT("N,e\n1,2.5\n", testing::Not(MatchesGolden(folder / "published.csv")));
  ::unsetenv("REPROVE_ACCEPT");
  EXPECT_THAT(folder / "published.csv", MatchesGoldenWith(golden, {.keys = {"N"}}));
  EXPECT_THAT(why_not(replace_all(errors, "0.04", "0.05")),
              HasSubstr("expected '0.04', got '0.05'"));
}

}  // namespace
}  // namespace reprove
