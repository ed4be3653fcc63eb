#include "reprove/harness/analysis/convergence.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

TEST(Convergence, TakesCountsUnevenRefinementAndAnyRowOrder) {
  const Table table = Table::parse("N,e\n900,0.01\n100,0.09\n400,0.0225\n1600,-\n", "t");
  const Convergence study = convergence(table, {.column = 0, .is_count = true, .dimensions = 2}, 1);
  ASSERT_EQ(study.grids.size(), 3U);
  EXPECT_NEAR(study.grids[1].order.value(), 2, 1e-12);
  EXPECT_NEAR(study.orders.finest_order, 2, 1e-12);
  EXPECT_NEAR(study.orders.fitted_order, 2, 1e-12);
  EXPECT_TRUE(looks_like_count("steps", {10, 20}));
  EXPECT_FALSE(looks_like_count("$\\Delta t$", {10, 20}));
  EXPECT_FALSE(looks_like_count("N", {0.5, 1}));
}

TEST(Convergence, RefusesWhatGivesNoOrder) {
  const auto study = [](const char* text) {
    return [text] { convergence(Table::parse(text, "t"), {}, 1); };
  };
  EXPECT_THAT(study("h,e\n0.1,0.5\n"), refuses_with("needs two grids"));
  EXPECT_THAT(study("h,e\n0.1,0.5\n0.05,0\n"), refuses_with("t:3, column 'e': 0 is not positive"));
  EXPECT_THAT(study("h,e\n0.1,0.5\n0.10,0.4\n"), refuses_with("the same grid as on line 2"));
}

TEST(Convergence, PrintedOrdersMayDifferByRoundingOnly) {
  const auto consistent = [](const std::string& text) {
    return check_printed_orders(Table::parse(text, "t"), {}, 1, 2).at(0).consistent;
  };
  // 1.2e-2 and 3.1e-3 allow orders from 1.868 to 2.035.
  EXPECT_TRUE(consistent("h,e,p\n0.1,1.2e-2,\n0.05,3.1e-3,2.03\n"));
  EXPECT_FALSE(consistent("h,e,p\n0.1,1.2e-2,\n0.05,3.1e-3,2.05\n"));
  EXPECT_FALSE(consistent("h,e,p\n0.1,1.200e-2,\n0.05,3.100e-3,2.03\n"));
  EXPECT_TRUE(consistent("h,e,p\n0.1,1.2e-2,1.87\n0.05,3.1e-3,-\n"));
  EXPECT_TRUE(consistent("h,e,p\n0.063,4.0000e-2,\n0.031,1.0000e-2,2.00\n"));
}

TEST(ExpectedOrder, IncludesBothEndsOfItsRange) {
  const ExpectedOrder second{.order = 2, .within = 0.25};
  for (const double order : {1.75, 2.25}) EXPECT_TRUE(second.is_met_by({order, 0}));
  for (const double order : {1.74, 2.26}) EXPECT_FALSE(second.is_met_by({order, 2}));
}

}  // namespace
}  // namespace reprove
