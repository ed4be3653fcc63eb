#include "reprove/harness/check/results/figure.hpp"

#include <gmock/gmock.h>

namespace reprove {
namespace {

using testing::ElementsAre;

TEST(Thinning, KeepsTheExtremesInOrder) {
  const Series series = thinned({"", {0, 1, 2, 3, 4, 5, 6, 7}, {0, 9, -9, 0, 1, -5, 2, 5}}, 2);
  EXPECT_THAT(series.x, ElementsAre(1, 2, 5, 7));
  EXPECT_THAT(series.y, ElementsAre(9, -9, -5, 5));
}

}  // namespace
}  // namespace reprove
