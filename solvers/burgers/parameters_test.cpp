#include "reprove/solvers/burgers/parameters.hpp"

#include "reprove/solvers/burgers/solve.hpp"
#include "reprove/solvers/parameters_testing.hpp"

namespace reprove::burgers {
namespace {

TEST(BurgersParameters, ListEveryField) {
  Case run;
  EXPECT_EQ(fields_listed(parameters(run)), count_of_fields<Case>() - 1 + count_of_fields<Model>());
}

TEST(BurgersParameters, TwoRunsShareANameOnlyIfTheyShareTheirResult) {
  std::vector<Case> cases;
  for (std::size_t i = 0; i < scheme_names.size(); ++i)
    cases.push_back(
        {.scheme = static_cast<Scheme>(i), .domain = {-5, 5}, .cells = 40, .time = 0.2});
  expect_names_to_follow(cases, [](const Case& run) { return solve(run).history.frames.back().u; });
}

}  // namespace
}  // namespace reprove::burgers
