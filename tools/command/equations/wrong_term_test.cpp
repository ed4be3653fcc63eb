#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

// The theta method with central differences. The right end takes a flux through a ghost node.
constexpr const char* rod_solver = R"awk(
function source(x, t) { return {source_u} }
function exact(x, t) { return {exact_u} }
function flux(x, t) { return {flux} }
BEGIN {
  n = {n}; h = 1 / n; steps = {n}; dt = 1 / steps; theta = 0.5; nu = 0.3; speed = 1; mass = 1
  lower = -nu / h^2 - speed / (2 * h); upper = -nu / h^2 + speed / (2 * h); middle = 2 * nu / h^2
  for (i = 0; i <= n; i++) u[i] = exact(i * h, 0)
  for (s = 1; s <= steps; s++) {
    t = (s - 1 + theta) * dt
    for (i = 0; i <= n; i++) w[i] = u[i]
    for (pass = 0; pass < 4; pass++) {
      b[0] = theta * exact(0, s * dt) + (1 - theta) * u[0]; c[0] = 0
      for (i = 1; i <= n; i++) {
        below = lower + (i == n ? upper : 0)
        load = mass * u[i] / (theta * dt) + source(i * h, t) + 0.5 * w[i]^2
        if (i == n) load -= upper * 2 * h * flux(1, t)
        pivot = mass / (theta * dt) + middle + 2 * 0.5 * w[i] - below * c[i - 1]
        c[i] = upper / pivot; b[i] = (load - below * b[i - 1]) / pivot
      }
      for (i = n; i >= 0; i--) w[i] = b[i] - (i < n ? c[i] * w[i + 1] : 0)
    }
    for (i = 0; i <= n; i++) u[i] += (w[i] - u[i]) / theta
  }
  print "t,x,u"
  for (i = 0; i <= n; i++) printf "1,%.17g,%.17g\n", i * h, u[i]
}
)awk";

class WrongTerm : public Program {
 protected:
  using Edits = std::vector<std::pair<std::string, std::string>>;

  /// Each edit is made wherever it fits.
  Json cause_with(const Edits& edits, const Strings& options = {}) {
    std::string solver = rod_solver;
    std::string suite = R"toml([equation]
coordinates = ["x"]
solution = { u = "1 + exp(-t)*sin(3*x + 1) + cos(2*t + 5*x)/2" }
operator = { u = "dt(u) - 0.3*dxx(u) + dx(u) + u^2/2" }
formulas = { flux = "dx(u)" }
language = "muparser"
[table.t]
directory = "{scratch}"
templates = { "rod.awk" = "rod.in" }
command = ["awk", "-f", "rod.awk"]
rows = { n = [16, 32, 64] }
value = { exact = "u" }
order = 2
)toml";
    for (const auto& [from, to] : edits) {
      EXPECT_THAT(solver + suite, HasSubstr(from));
      for (std::string* text : {&solver, &suite}) *text = replace_all(*text, from, to);
    }
    write("rod.in", solver);
    write("s.toml", suite);
    Strings arguments{"explain", "s.toml"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const int status = reprove(arguments).exit_status;
    const Json cause = results()["suites"][0].value("cause", Json());
    EXPECT_EQ(status, cause.is_null() ? 0 : 1);
    return cause;
  }
};

TEST_F(WrongTerm, IsNamedWithItsFactor) {
  EXPECT_TRUE(cause_with({}).is_null());
  for (const auto& [from, to, term, factor] :
       std::vector<std::tuple<std::string, std::string, std::string, double>>{
           {"nu = 0.3", "nu = 0.297", "0.3*dxx(u)", 0.99},
           {"mass = 1", "mass = 1.05", "dt(u)", 1.05},
           {"speed = 1", "speed = -1", "dx(u)", -1},
           {"0.5 * w", "0 * w", "u^2/2", 0},
           {"0.5 * w", "1.5 * w", "u^2/2", 3},
           {"{source_u}", "-{source_u}", "source_u", -1},
           {"{flux}", "{flux} / 2", "flux", 0.5},
           {"{flux}", "0", "flux", 0},
           {"exact(0, s * dt)", "0", "exact_u", 0},
           {"exact(0, s * dt)", "exact(0, 0)", "exact_u", 0},
           {"source(i * h, t)", "source(i * h, 0)", "source_u", 0},
           {"exact(0, s", "1.1 * exact(0, s", "exact_u", 1.1}}) {
    const Json cause = cause_with({{from, to}});
    ASSERT_EQ(cause["kind"], "term") << to << cause;
    EXPECT_EQ(cause["term"], term);
    EXPECT_THAT(cause["where"], HasSubstr("`" + term + "`"));
    EXPECT_NEAR(cause["factor"].get<double>(), factor, 0.02 * std::abs(factor - 1)) << to;
  }
}

TEST_F(WrongTerm, NoneIsBlamedForASchemesOwnError) {
  const Edits::value_type backward{"theta = 0.5", "theta = 1"};
  const Edits::value_type decaying{"1 + exp(-t)*sin(3*x + 1) + cos(2*t + 5*x)/2",
                                   "exp(-t)*sin(3*x + 1)"};
  for (const auto& [edits, where] : std::vector<std::pair<Edits, std::string>>{
           {{backward}, "time"},
           {{backward, decaying, {"steps = {n}", "steps = 100"}}, "time"},
           {{backward, {decaying.first, "t^2*x*(2 - x)"}, {"steps = {n}", "steps = 100"}}, "time"},
           {{{"middle = 2", "lower -= 1 / (2 * h); upper -= 1 / (2 * h); middle = 1 / h + 2"}},
            "interior"},
           {{{"exact(0, s", "exact(h, s"}}, "boundary"},
           {{{"order = 2", "order = 1"}}, ""},
           {{{"n = {n}; h", "n = 16; h"}, {"[16, 32, 64]", "[64, 128, 256]"}}, ""}}) {
    const Json cause = cause_with(edits);
    EXPECT_EQ(cause["kind"], "unknown") << cause;
    EXPECT_EQ(cause.value("where", ""), where) << cause;
  }
}

// Backward Euler with a fixed step damps one mode, just as smaller initial data would.
TEST_F(WrongTerm, NoneIsBlamedIfTheSolutionCannotBeVaried) {
  write("s.toml", R"toml([equation]
coordinates = ["x"]
formulas = { initial = "sin(x)" }
language = "muparser"
[table.t]
command = ["awk", 'BEGIN { print "x,u"; for (i = 0; i <= {n}; i++) { x = i / {n}; printf "%.17g,%.17g\n", x, {initial} / 1.1^10 } }']
rows = { n = [8, 16, 32] }
value = { field = "u", exact = "exp(-t)*sin(x)", time = 1 }
order = 2
)toml");
  EXPECT_THAT(reprove({"explain", "s.toml"}).out, HasSubstr("cannot be told from a wrong term"));
}

TEST_F(WrongTerm, NoneIsNamedUnlessItAloneCuresTheError) {
  EXPECT_THAT(cause_with({{"nu = 0.3", "nu = 0.33"}, {"speed = 1", "speed = 1.1"}})["reason"],
              HasSubstr("no single term fits"));
  EXPECT_THAT(cause_with({{"1 + exp(-t)*sin(3*x + 1) + cos(2*t + 5*x)/2", "exp(x)"},
                          {"dt(u) - 0.3", "-0.3"},
                          {"speed = 1", "speed = 1.1"}})["reason"],
              HasSubstr("several terms fit"));
  EXPECT_THAT(cause_with({{"{flux}", "{flux} + 1"},
                          {"formulas = {", "formulas = { other = 'u + dx(u)',"}})["reason"],
              HasSubstr("no single term fits the error; the output does not depend on `other`"));
  EXPECT_THAT(cause_with({{"speed = 1", "speed = 2"}}, {"--budget", "1e-6"})["next"],
              HasSubstr("--budget"));
}

}  // namespace
}  // namespace reprove::cli
