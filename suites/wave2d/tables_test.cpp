#include <gmock/gmock.h>

#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

TEST(Wave2dTables, OnlyTheLateDifferencesOnFineGridsHaveTheirOwnTolerance) {
  for (const auto& [tier, expected] :
       {std::pair{Tier::quick, 0}, {Tier::full, 4}, {Tier::paper, 7}}) {
    int count = 0;
    for (const Suite& suite : family().suites({.tier = tier, .reference = REPROVE_REFERENCE})) {
      for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
        const Cell& cell = suite.table->cells[i];
        if (!cell.recipe || !cell.baseline_tolerance) continue;
        ++count;
        EXPECT_EQ(suite.id, "wave2d/difference-limits");
        EXPECT_THAT(suite.table->shape.cell_name(i),
                    testing::ContainsRegex("N = (512|1024|2048), .*(T=4|E.4.)"));
      }
    }
    EXPECT_EQ(count, expected) << name(tier);
  }
}

}  // namespace
}  // namespace reprove::wave2d
