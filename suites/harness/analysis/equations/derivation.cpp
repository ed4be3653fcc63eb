#include "reprove/harness/analysis/equations/derivation.hpp"

#include <cmath>

#include "reprove/harness/analysis/equations/operators.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

constexpr int deepest_definitions = 600;

}  // namespace

Derivation::Derivation(const Equation& equation)
    : equation_(equation), calculus_(equation.coordinates, graph_) {}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
Tensor Derivation::value_of(const Definition& definition, const Tree& part) try {
  return evaluate(part);
} catch (const formulas::Mistake& mistake) {
  throw definition.error(mistake);
} catch (const std::domain_error& error) {
  throw Error("{}: in '{}': {}", definition.place, one_line(definition.text), error.what());
}

Tensor Derivation::evaluate(const Tree& tree) {
  if (tree.kind == Tree::Kind::number) return Tensor::scalar(graph_.constant(tree.number));
  if (++depth_ > deepest_definitions) throw formulas::Mistake(tree.at, "this is nested too deeply");
  std::vector<Tensor> arguments;
  for (const Tree& argument : tree.arguments) arguments.push_back(evaluate(argument));
  Tensor value = tree.kind == Tree::Kind::name
                     ? named(tree)
                     : applied(tree, arguments, calculus_, equation_.coordinates, [](Tensor&) {});
  --depth_;
  return value;
}

Tensor Derivation::named(const Tree& tree) {
  const std::string& name = tree.name;
  if (const auto input = equation_.coordinates.input(name))
    return Tensor::scalar(graph_.input(*input));
  if (const Definition* own = equation_.find(name)) return defined(*own, tree);
  if (equation_.parameters.contains(name))
    return Tensor::scalar(graph_.constant(equation_.parameters.at(name)));
  if (const auto value = formulas::constant_named(name))
    return Tensor::scalar(graph_.constant(*value));
  if (name == "I" && calculus_.dimension() > 0) return calculus_.identity();
  const std::size_t bar = name.rfind('_');
  if (const Definition* whole = bar == npos ? nullptr : equation_.find(name.substr(0, bar))) {
    const Tensor value = defined(*whole, tree);
    const Strings suffixes = calculus_.suffixes(value.rank);
    if (const auto part = std::ranges::find(suffixes, name.substr(bar)); part != suffixes.end())
      return Tensor::scalar(value.parts[part - suffixes.begin()]);
    if (value.rank == 0 &&
        !partials_of({Tree::Kind::call, "d" + name.substr(bar + 1)}, equation_.coordinates).empty())
      throw formulas::Mistake(tree.at, fmt::format("write d{}({}) for a derivative",
                                                   name.substr(bar + 1), whole->name));
  }
  refuse_name(tree);
}

Tensor Derivation::defined(const Definition& definition, const Tree& use) {
  const auto [entry, is_new] = known_.try_emplace(&definition);
  if (is_new) entry->second = value_of(definition);
  if (!entry->second) throw formulas::Mistake(use.at, definition.name + " is defined by itself");
  return *entry->second;
}
// NOLINTEND(misc-no-recursion)

void Derivation::refuse_name(const Tree& tree) const {
  Strings valid = equation_.coordinates.names;
  valid.emplace_back("t");
  for (const Definition& one : equation_.definitions) {
    if (equation_.find(one.name) == &one) valid.push_back(one.name);
  }
  throw formulas::Mistake(tree.at, unknown_name("name", tree.name, valid));
}

double Derivation::number(const Definition& definition) {
  const Tensor value = value_of(definition);
  if (value.rank == 0 && std::isfinite(value.parts[0].constant().value_or(NAN)))
    return *value.parts[0].constant();
  throw Error("{}: '{}' must be one finite number", definition.place, one_line(definition.text));
}

std::vector<Formula> Derivation::formulas() {
  std::vector<Formula> all;
  for (const Section section : {Section::operators, Section::solution, Section::formulas}) {
    for (const Definition* definition : equation_.all_in(section)) {
      const Tensor value = value_of(*definition);
      const Strings suffixes = calculus_.suffixes(value.rank);
      for (std::size_t i = 0; i < suffixes.size(); ++i) {
        const std::string name = definition->placeholder() + suffixes[i];
        if (std::ranges::count(all, name, &Formula::name) > 0)
          throw Error("{}: there are two formulas called {}", definition->place, name);
        all.push_back({name, value.parts[i]});
      }
    }
  }
  return all;
}

}  // namespace reprove::equations
