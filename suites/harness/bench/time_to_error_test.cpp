#include "reprove/harness/bench/time_to_error.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace reprove::bench {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// With an error of 1/N² and a time of N³, an error of 10⁻⁴ takes 100³.
TEST(TimeToError, IsExactForPowersOfTheGrid) {
  EXPECT_NEAR(
      seconds_to(1e-4, {std::pow(64, -2), std::pow(64, 3)}, {std::pow(128, -2), std::pow(128, 3)}),
      1e6, 1e-6);
  EXPECT_THROW(seconds_to(1e-4, {1e-3, 1}, {0, 2}), Error);
}

TEST(TimeToError, TakesNoLuckyGridAndNeverExtrapolates) {
  EXPECT_EQ(grid_before({1e-2, 1e-5, 1e-3, 5e-5, 1e-5}, 1e-4), 2);
  EXPECT_EQ(grid_before({1e-4, 1e-5}, 1e-4), 0);
  EXPECT_EQ(grid_before({1e-3, 1e-4}, 1e-4), 0);
  for (const double finest : {2e-4, std::nan("")})
    EXPECT_THAT(
        [&] {
          grid_before({1e-5, finest}, 1e-4);
        },
        ThrowsMessage<Error>(HasSubstr("not reach")));
  EXPECT_THAT(
      [] {
        grid_before({1e-5, 1e-6}, 1e-4);
      },
      ThrowsMessage<Error>(HasSubstr("every grid")));
}

}  // namespace
}  // namespace reprove::bench
