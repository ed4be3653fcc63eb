#include "reprove/solvers/wave1d/parameters.hpp"

#include "reprove/solvers/parameters_testing.hpp"
#include "reprove/solvers/wave1d/solve.hpp"

namespace reprove::wave1d {
namespace {

TEST(Wave1dParameters, ListEveryField) {
  Case run;
  EXPECT_EQ(fields_listed(parameters(run)), count_of_fields<Case>());
}

TEST(Wave1dParameters, TwoRunsShareANameOnlyIfTheyShareTheirResult) {
  std::vector<Case> cases;
  for (std::size_t i = 0; i < scheme_names.size(); ++i)
    cases.push_back({.scheme = static_cast<Scheme>(i), .cells = 60});
  cases.push_back({.cells = 60, .steps = 20});
  expect_names_to_follow(cases, [](const Case& run) { return solve(run).u; });
}

TEST(Wave1dParameters, KeepTheNamesThatStoredSolutionsHave) {
  EXPECT_EQ(describe({.scheme = Scheme::vw_dissipative, .cells = 61440, .sequential_u = true}),
            "wave1d vw-dissipative pulse ssprk3 alpha=0.5 beta=4.5 domain=[-15,15] cells=61440 "
            "time=1 steps=86890 kappa=1 sequential-u");
}

TEST(Wave1dParameters, AreNamedByWhatRefusesThem) {
  for (const auto& [name, run] :
       std::map<std::string, Case>{{"kappa", {.kappa = -1}},
                                   {"cfl", {.cfl = NAN}},
                                   {"cells", {.cells = 10'000'000, .time = 1e5}},
                                   {"steps", {.steps = 0}},
                                   {"domain", {.domain = Interval{1, 1}}},
                                   {"stepper", {.stepper = Stepper::verlet}}}) {
    const auto complete = [refused = run] { completed(refused); };
    EXPECT_THAT(complete,
                testing::Throws<BadParameter>(testing::Property(&BadParameter::parameter, name)));
  }
}

}  // namespace
}  // namespace reprove::wave1d
