#include "reprove/solvers/bbm/parameters.hpp"

#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/parameters_testing.hpp"

namespace reprove::bbm {
namespace {

TEST(BbmParameters, ListEveryField) {
  Case run;
  EXPECT_EQ(fields_listed(parameters(run)), count_of_fields<Case>());
}

TEST(BbmParameters, TwoRunsShareANameOnlyIfTheyShareTheirResult) {
  std::vector<Case> cases;
  for (std::size_t i = 0; i < scheme_names.size(); ++i)
    cases.push_back(
        {.scheme = static_cast<Scheme>(i), .domain = {-20, 20}, .cells = 20, .time = 0.2});
  expect_names_to_follow(cases, [](const Case& run) { return solve(run).h2; });
}

}  // namespace
}  // namespace reprove::bbm
