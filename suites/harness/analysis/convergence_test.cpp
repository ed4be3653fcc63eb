#include "reprove/harness/analysis/convergence.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

TEST(Convergence, TakesCountsUnevenRefinementAndAnyRowOrder) {
  const Table table = Table::parse("N,e\n900,0.01\n100,0.09\n400,0.0225\n1600,-\n", "t");
  const Convergence study =
      convergence(table, {0, 1, 2, 3}, {.column = 0, .is_count = true, .dimensions = 2}, 1);
  ASSERT_EQ(study.grids.size(), 3U);
  EXPECT_NEAR(study.grids[1].order.value(), 2, 1e-12);
  EXPECT_NEAR(study.orders.finest_order, 2, 1e-12);
  EXPECT_NEAR(study.orders.fitted_order, 2, 1e-12);
  EXPECT_TRUE(looks_like_count("steps", {10, 20}));
  EXPECT_FALSE(looks_like_count("$\\Delta t$", {10, 20}));
  EXPECT_FALSE(looks_like_count("N", {0.5, 1}));
}

TEST(Convergence, RefusesWhatGivesNoOrder) {
  const auto study = [](const char* text, const RowList& rows = {0, 1}) {
    return [=] { convergence(Table::parse(text, "t"), rows, {}, 1); };
  };
  EXPECT_THAT(study("h,e\n0.1,0.5\n", {0}), refuses_with("needs two grids"));
  EXPECT_THAT(study("h,e\n0.1,0.5\n0.05,0\n"), refuses_with("t:3, column 'e': 0 is not positive"));
  EXPECT_THAT(study("h,e\n0.1,0.5\n0.10,0.4\n"), refuses_with("the same grid as on line 2"));
}

TEST(ExpectedOrder, IncludesBothEndsOfItsRange) {
  const ExpectedOrder second{.order = 2, .within = 0.25};
  for (const double order : {1.75, 2.25}) EXPECT_TRUE(second.is_met_by({order, 0}));
  for (const double order : {1.74, 2.26}) EXPECT_FALSE(second.is_met_by({order, 2}));
}

}  // namespace
}  // namespace reprove
