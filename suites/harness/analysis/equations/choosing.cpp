#include "reprove/harness/analysis/equations/choosing.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "reprove/harness/analysis/equations/operators.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"

namespace reprove::equations {
namespace {

using Inputs = std::array<double, time_input + 1>;

Inputs in_domain(Inputs shares, const Equation& equation) {
  for (std::size_t k = 0; k < shares.size(); ++k)
    shares[k] = std::lerp(equation.range(k).first, equation.range(k).second, shares[k]);
  return shares;
}

std::vector<Inputs> scattered_points(const Equation& equation, double shift) {
  std::vector<Inputs> points;
  for (int i = 1; i <= 200; ++i) {
    Inputs shares{2, 3, 5, 7};
    for (double& share : shares) share = std::fmod(i * std::sqrt(share), 1) + shift;
    points.push_back(in_domain(shares, equation));
  }
  return points;
}

// A pole mostly lies at a round place. That of the coordinates themselves does no harm, and a run
// need not start at t = 0.
std::vector<Inputs> round_points(const Equation& equation) {
  const Coordinates& coordinates = equation.coordinates;
  const auto is_pole = [&](const Inputs& at, const char* name, double (*distance)(double)) {
    const auto input = coordinates.input(name);
    return input && std::abs(distance(at[*input])) < 1e-12;
  };
  const auto itself = [](double value) { return value; };
  std::vector<Inputs> points;
  for (int i = 0; i < 5 * 5 * 5 * 5; ++i) {
    Inputs shares{};
    for (int rest = i; double& share : shares) share = std::exchange(rest, rest / 5) % 5 / 4.0;
    const Inputs at = in_domain(shares, equation);
    if (!(coordinates.geometry != Geometry::cartesian && is_pole(at, "r", itself)) &&
        !(coordinates.geometry == Geometry::spherical &&
          is_pole(at, "theta", [](double theta) { return std::sin(theta); })) &&
        !(!equation.domain.contains(time_input) && is_pole(at, "t", itself)))
      points.push_back(at);
  }
  return points;
}

void require_finite(const Definition& definition, const Exprs& parts, const Equation& equation) {
  const formulas::Evaluator evaluate(parts);
  std::vector<double> values(parts.size());
  for (const auto& points : {round_points(equation), scattered_points(equation, 0)}) {
    for (const Inputs& point : points) {
      evaluate(point, values);
      if (std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) continue;
      Strings where;
      for (std::size_t k = 0; k < point.size(); ++k) {
        if (evaluate.reads(k))
          where.push_back(fmt::format("{} = {:g}", equation.coordinates.name_of(k), point[k]));
      }
      throw Error("{}: {} is not finite{}", definition.place, definition.placeholder(),
                  where.empty() ? ""
                                : fmt::format(" at {}; choose another solution, or give the "
                                              "'domain' if it does not hold that point",
                                              join(where)));
    }
  }
}

// NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth
bool takes_time_derivative(const Tree& tree, const Coordinates& coordinates) {
  return std::ranges::count(partials_of(tree, coordinates), time_input) > 0 ||
         std::ranges::any_of(tree.arguments, [&](const Tree& argument) {  // NOLINT
           return takes_time_derivative(argument, coordinates);
         });
}

/// Two waves of different lengths, so that no term is a multiple of another.
std::string suggested_scalar(const Equation& equation, int number) {
  Strings names = equation.coordinates.names;
  if (std::ranges::any_of(equation.definitions, [&](const Definition& one) {
        return takes_time_derivative(one.tree, equation.coordinates);
      }))
    names.emplace_back("t");
  std::string first = std::to_string(number + 1);
  std::string second = std::to_string(2 * number + 3);
  for (int k = 0; const std::string& name : names) {
    const bool is_curved = equation.coordinates.geometry != Geometry::cartesian;
    const auto [low, high] = equation.range(equation.coordinates.input(name).value());
    std::string scaled = high - low == 1 ? name : fmt::format("{}/{:.3g}", name, high - low);
    if (is_curved && name == "r") scaled = scaled == name ? "r^2" : "(" + scaled + ")^2";
    if (is_curved && (name == "theta" || name == "phi")) scaled = name;
    first += fmt::format(" + {}*{}", 2 + (k + number) % 2, scaled);
    second += fmt::format(" {} {}*{}", k % 2 == 0 ? '-' : '+', 5 - (k + number) % 3, scaled);
    ++k;
  }
  return fmt::format("2 + sin({})/2 + cos({})/4", first, second);
}

// NOLINTNEXTLINE(misc-no-recursion): once for each index
std::string suggested(const Equation& equation, int rank, int& number) {
  if (rank == 0) return suggested_scalar(equation, number++);
  Strings parts;
  for (const std::string& name : equation.coordinates.names) {
    const std::string part = suggested(equation, rank - 1, number);
    const bool is_radial = equation.coordinates.geometry != Geometry::cartesian && name == "r";
    parts.push_back(is_radial ? "r*(" + part + ")" : part);
  }
  return "[" + join(parts) + "]";
}

Equation with_unknowns(const Equation& equation, const std::vector<const Definition*>& unknowns,
                       const std::vector<int>& ranks) {
  Equation other = equation;
  std::erase_if(other.definitions,
                [](const Definition& one) { return one.section == Section::solution; });
  int number = 0;
  for (std::size_t i = 0; i < unknowns.size(); ++i)
    other.definitions.emplace_back(Section::solution, unknowns[i]->name,
                                   suggested(equation, ranks[i], number), unknowns[i]->place);
  return other;
}

std::vector<int> ranks_of(Section section, const Equation& equation) {
  Derivation derivation(equation);
  std::vector<int> ranks;
  for (const Definition* one : equation.all_in(section))
    ranks.push_back(derivation.value_of(*one).rank);
  return ranks;
}

}  // namespace

Equation with_suggested_solution(const Equation& equation) {
  if (const auto given = equation.all_in(Section::solution); !given.empty())
    return with_unknowns(equation, given, ranks_of(Section::solution, equation));
  // An unknown has the rank of its operator, so try each as a scalar and as a vector.
  const auto unknowns = equation.all_in(Section::operators);
  std::string first_mistake;
  for (unsigned vectors = 0; vectors < 1U << std::min<std::size_t>(unknowns.size(), 8); ++vectors) {
    std::vector<int> ranks;
    for (std::size_t i = 0; i < unknowns.size(); ++i)
      ranks.push_back(i < 8 ? vectors >> i & 1U : 0);
    try {
      Equation tried = with_unknowns(equation, unknowns, ranks);
      if (ranks_of(Section::operators, tried) == ranks) return tried;
    } catch (const Error& error) {
      if (first_mistake.empty()) first_mistake = fmt::format("{}. ", error.what());
    }
  }
  throw Error("{}To have a solution suggested, name each operator as its unknown", first_mistake);
}

std::string solution_line(const Equation& equation) {
  Strings entries;
  for (const Definition* one : equation.all_in(Section::solution))
    entries.push_back(fmt::format("{} = \"{}\"", one->name, one->text));
  return "solution = { " + join(entries) + " }";
}

std::vector<double> sampled(const Exprs& parts, const Equation& equation, double shift) {
  const formulas::Evaluator evaluate(parts);
  std::vector<double> values;
  for (const Inputs& point : scattered_points(equation, shift)) {
    values.resize(values.size() + parts.size());
    evaluate(point, std::span(values).last(parts.size()));
  }
  return values;
}

// Round-off is all that changes wholly within a tiny step.
bool vanishes(const Exprs& parts, const Equation& equation) {
  const std::vector<double> here = sampled(parts, equation);
  const std::vector<double> beside = sampled(parts, equation, 1e-9);
  double size = 0;
  double change = 0;
  for (std::size_t i = 0; i < here.size(); ++i) {
    size += std::abs(here[i]);
    change += std::abs(here[i] - beside[i]);
  }
  return change >= 0.01 * size;
}

void require_sound_solution(const Equation& equation) {
  Derivation derivation(equation);
  for (const Section section :
       {Section::define, Section::solution, Section::operators, Section::formulas}) {
    for (const Definition* one : equation.all_in(section)) {
      const Tensor value = derivation.value_of(*one);
      if (section != Section::define) require_finite(*one, value.parts, equation);
    }
  }
  const auto operators = equation.all_in(Section::operators);
  for (const Definition* one : operators) {
    for (const auto& [term, within] : terms_of(one->tree)) {
      const bool is_constraint = term == &one->tree && operators.size() > 1;  // as div(U) is
      if (within != nullptr || is_constraint ||
          !vanishes(derivation.value_of(*one, *term).parts, equation))
        continue;
      const Equation other = with_suggested_solution(equation);
      if (vanishes(Derivation(other).value_of(*one, *term).parts, other))
        continue;  // by a factor 0
      throw Error("{}: the term `{}` vanishes for this solution, so nothing would test it. Try {}",
                  one->place, one_line(term->in(one->text)), solution_line(other));
    }
  }
}

}  // namespace reprove::equations
