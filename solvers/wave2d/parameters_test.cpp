#include "reprove/solvers/wave2d/parameters.hpp"

#include "reprove/solvers/parameters_testing.hpp"
#include "reprove/solvers/wave2d/solve.hpp"

namespace reprove::wave2d {
namespace {

TEST(Wave2dParameters, ListEveryField) {
  Case run;
  EXPECT_EQ(fields_listed(parameters(run)), count_of_fields<Case>());
}

TEST(Wave2dParameters, TwoRunsShareANameOnlyIfTheyShareTheirResult) {
  std::vector<Case> cases;
  for (std::size_t i = 0; i < scheme_names.size(); ++i)
    cases.push_back({.scheme = static_cast<Scheme>(i), .cells = 8, .time = 0.1});
  expect_names_to_follow(cases, [](const Case& run) { return solve(run).values; });
}

}  // namespace
}  // namespace reprove::wave2d
