#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/analysis/equations/languages.hpp"
#include "reprove/harness/analysis/equations/suspects.hpp"
#include "reprove/harness/base/testing.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"

namespace reprove::equations {
namespace {

using testing::HasSubstr;
using Named = std::vector<std::pair<std::string, std::string>>;

Equation equation_of(const Strings& names, std::optional<Geometry> geometry, const Named& solution,
                     const Named& operators = {}, const Named& defined = {}) {
  Equation equation{Coordinates::from(names, geometry)};
  for (const auto& [section, all] : {std::pair(Section::solution, solution),
                                     {Section::operators, operators},
                                     {Section::define, defined}}) {
    for (const auto& [name, text] : all)
      equation.definitions.emplace_back(section, name, text, "e");
  }
  return equation;
}

void expect_same(const Equation& equation, const Named& pairs) {
  Derivation derivation(equation);
  const auto values = [&](const std::string& text) {
    return sampled(derivation.value_of({Section::formulas, "f", text, "f"}).parts, equation);
  };
  for (const auto& [left, right] : pairs) {
    const std::vector<double> a = values(left);
    const std::vector<double> b = values(right);
    ASSERT_EQ(a.size(), b.size()) << left;
    for (std::size_t i = 0; i < a.size(); ++i)
      ASSERT_NEAR(a[i], b[i], 1e-9 * (1 + std::abs(b[i]))) << left;
  }
}

const Named identities{{"curl(curl(U))", "grad(div(U)) - laplacian(U)"},
                       {"advect(U, U)", "grad(dot(U, U)/2) - cross(U, curl(U))"},
                       {"div(outer(U, grad(f)))", "advect(grad(f), U) + U*laplace(f)"},
                       {"div(f*I)", "grad(f)"},
                       {"div(transpose(grad(U)))", "grad(trace(sym(grad(U))))"}};

TEST(Equations, CartesianOperatorsAreThoseOfTheBooks) {
  const Equation space = equation_of({"x", "y", "z"}, {},
                                     {{"f", "sin(x*y + z*t)"}, {"U", "[y*z^2, exp(x*z), x^3*y]"}});
  expect_same(space, identities);
  expect_same(space, {{"curl(U)", "[x^3 - x*exp(x*z), 2*y*z - 3*x^2*y, z*exp(x*z) - z^2]"},
                      {"grad(U)*[0, 0, 1]", "dz(U)"},
                      {"dxy(U_z) + dtt(f)", "3*x^2 - z^2*f"},
                      {"inner(grad(U), I) + norm([3, 4, 0])", "5"}});
  expect_same(equation_of({"y", "x"}, {}, {{"f", "x^2*y"}}),
              {{"curl(f)", "[-2*x*y, x^2]"}, {"curl(curl(f))", "-2*y"}});
}

TEST(Equations, CylindricalAndSphericalOperatorsAreThoseOfTheBooks) {
  const Equation cylinder =
      equation_of({"z", "r", "theta"}, {},
                  {{"f", "r^3*cos(theta + z)"}, {"U", "[r*z*sin(theta), z^2*cos(theta), r^2*f]"}});
  expect_same(cylinder, identities);
  expect_same(cylinder, {{"laplacian(f)", "dr(r*dr(f))/r + dthetatheta(f)/r^2 + dzz(f)"},
                         {"dot(curl(U), [1, 0, 0])", "(dr(r*U_theta) - dtheta(U_r))/r"}});
  const Equation sphere = equation_of(
      {"r", "theta", "phi"}, {},
      {{"f", "r^3*sin(theta)^2*cos(phi)"}, {"U", "[f + r, r*f*cos(theta), f*sin(2*phi)]"}});
  expect_same(sphere, identities);
  expect_same(sphere, {{"div(U)",
                        "dr(r^2*U_r)/r^2 + (dtheta(sin(theta)*U_theta) + dphi(U_phi))"
                        "/(r*sin(theta))"}});
  expect_same(equation_of({"r", "z"}, {}, {{"U", "[r^3*z, r^2]"}}),
              {{"laplacian(U)", "[8*r*z, 4, 0]"}, {"advect([0, 0, r], [0, 0, r])", "[-r, 0]"}});
  expect_same(equation_of({"r"}, Geometry::spherical, {{"f", "r^4"}}),
              {{"laplacian(f)", "20*r^2"}, {"div(grad(grad(f)))", "[40*r, 0, 0]"}});
  EXPECT_THAT([] { Coordinates::from({"r", "t"}, {}); }, refuses_with("what is r?"));
}

TEST(Equations, AMistakeGetsItsPlaceAndCause) {
  for (const auto& [text, cause] :
       Named{{"u + grad(u)", "character 3: + does not take a scalar and a vector"},
             {"U*U", "write dot(a, b)"},
             {"dot(U, grad(U))", "write advect(a, b)"},
             {"div(u)", "div does not take a scalar"},
             {"sin(U)", "sin does not take a vector"},
             {"dz(u)", "unknown function 'dz'"},
             {"u_xx", "write dxx(u)"},
             {"[1, 2, 3]", "a component for each of x, y"},
             {"kapa*u", "did you mean 'kappa'"},
             {"a", "is defined by itself"},
             {"dx(noh_p(x, 1, 1, 1, 2, 1))", "noh_p cannot be differentiated"}}) {
    const Equation equation = equation_of({"x", "y"}, {}, {{"u", "x*y"}, {"U", "[x, y]"}},
                                          {{"u", text}}, {{"kappa", "2"}, {"a", "b"}, {"b", "a"}});
    EXPECT_THAT([&] { Derivation(equation).formulas(); }, refuses_with(cause));
  }
}

TEST(Equations, ASolutionMustBeFiniteAndTestEveryTerm) {
  const auto check = [](const std::string& solution, const std::string& applied) {
    return [=] {
      require_sound_solution(equation_of({"x", "y"}, {}, {{"u", solution}}, {{"u", applied}}));
    };
  };
  EXPECT_THAT(check("exp(x)*sin(y)", "u - laplacian(u)"), refuses_with("`laplacian(u)` vanishes"));
  EXPECT_THAT(check("log(1 + x^2 + y^2 + 2*x)", "-div(grad(u))"), refuses_with("vanishes"));
  EXPECT_THAT(check("sin(x*y)", "dt(u) + u"), refuses_with("`dt(u)` vanishes"));
  EXPECT_THAT(check("1/(x - 0.5)", "u"), refuses_with("exact_u is not finite at x = 0.5"));
  EXPECT_THAT(check("sqrt(x)", "dx(u)"), refuses_with("source_u is not finite at x = 0"));
  EXPECT_NO_THROW(check("sin(x*y)", "1e-30*dxx(u) + 0*u + 1e30*u")());
  EXPECT_NO_THROW(
      require_sound_solution(equation_of({"x", "y"}, {}, {{"U", "curl(sin(x*y))"}, {"p", "x*y"}},
                                         {{"U", "grad(p) - laplacian(U)"}, {"p", "div(U)"}})));
}

TEST(Equations, ASuggestedSolutionIsSoundAndHasTheRightShape) {
  for (const Strings& names : {Strings{"x"}, {"x", "y", "z"}, {"r", "z"}}) {
    const Equation equation = with_suggested_solution(equation_of(
        names, {}, {}, {{"p", "dt(p) + div(U)"}, {"U", "dt(U) + advect(U, U) + grad(log(p))"}}));
    EXPECT_NO_THROW(require_sound_solution(equation));
    EXPECT_THAT(solution_line(equation), HasSubstr("U = \"["));
  }
}

TEST(Equations, ASuspectChangesJustItsOwnPartOfTheSource) {
  const Equation equation = equation_of({"x", "y"}, {}, {{"U", "[x^2*y + y^3, x^4]"}},
                                        {{"U", "div(sigma) + 3*U"}}, {{"sigma", "2*sym(grad(U))"}});
  std::map<std::string, std::vector<double>> changes;
  Derivation plain(equation);
  for (const Suspect& suspect : suspects_in(equation, {})) {
    Derivation doubled(equation, {suspect.what, 2});
    for (const std::size_t k : {0, 1}) {
      const std::array<double, 4> point{1, 2};
      changes[suspect.subject].push_back(formulas::Evaluator(doubled.formulas()[k].value)(point) -
                                         formulas::Evaluator(plain.formulas()[k].value)(point));
    }
  }
  using testing::ElementsAre;
  EXPECT_THAT(changes["`3*U`"], ElementsAre(30, 3));
  EXPECT_THAT(changes["the y component of `3*U`"], ElementsAre(0, 3));
  EXPECT_THAT(changes["the x part of `div(sigma)`"], ElementsAre(8, 14));
  EXPECT_THAT(changes["the xy and yx components of `sigma`"], ElementsAre(12, 14));
  EXPECT_THAT(changes["the diagonal of `sigma`"], ElementsAre(8, 0));
  EXPECT_FALSE(changes.contains("`sigma`")) << "it is the same as its term";
}

TEST(Equations, WhatALanguageCannotHoldIsRefused) {
  const auto spell = [](const std::string& text, Language language) {
    const Equation equation = equation_of({"x"}, {}, {{"u", text}});
    return as_expression(Derivation(equation).formulas()[0], equation.coordinates, language);
  };
  EXPECT_EQ(spell("x == 1 && x < 2 ? x^2 : 1/2", Language::moose), "if(((x=1)&(x<2)),x^2,0.5)");
  EXPECT_THAT([&] { spell("erf(x)", Language::muparser); }, refuses_with("needs erf"));
  EXPECT_THAT([&] { spell("noh_p(x, 1, 1, 1, 2, 1)", Language::c); }, refuses_with("needs noh_p"));
  EXPECT_THAT([&] { spell("dxxxxxxxxxxxxxxxx(tan(sin(x)))", Language::c); },
              refuses_with("{functions} is much shorter"));
}

}  // namespace
}  // namespace reprove::equations
