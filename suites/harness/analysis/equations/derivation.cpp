#include "reprove/harness/analysis/equations/derivation.hpp"

#include <cmath>
#include <utility>

#include "reprove/harness/analysis/equations/operators.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

constexpr int deepest_definitions = 600;

// NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth
bool differentiates(const Tree& tree, const Coordinates& coordinates) {
  bool found = gradients_in(tree) > 0 || !partials_of(tree, coordinates).empty();
  for (const Tree& argument : tree.arguments)
    found = found || differentiates(argument, coordinates);
  return found;
}

/// All its parts, or those whose index leaves this remainder.
void scale(Expr factor, std::optional<std::size_t> remainder, std::size_t period, Tensor& tensor) {
  for (std::size_t i = 0; i < tensor.parts.size(); ++i) {
    if (!remainder || i % period == *remainder) tensor.parts[i] = factor * tensor.parts[i];
  }
}

}  // namespace

Derivation::Derivation(const Equation& equation, Change change)
    : equation_(equation), calculus_(equation.coordinates, graph_), change_(std::move(change)) {
  if (term_ == nullptr) return;
  const Tree& whole = equation.definitions.at(term_->definition).tree;
  changed_ = term_->term ? terms_of(whole).at(*term_->term).tree : &whole;
  for (const auto& [formula, terms] : term_->fluxes) {
    for (const std::size_t term : terms)
      fluxes_.insert(terms_of(equation.definitions.at(formula).tree).at(term).tree);
  }
}

Tensor Derivation::value_of(const Definition& definition, const Tree& part) {
  return value_for(Purpose::plain, definition, part);
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
Tensor Derivation::value_for(Purpose purpose, const Definition& definition, const Tree& part) try {
  const Purpose outer = std::exchange(
      purpose_, definition.section == Section::solution ? Purpose::solution : purpose);
  const bool was_awaiting = std::exchange(awaits_gradient_, false);
  Tensor value = evaluate(part);
  purpose_ = outer;
  awaits_gradient_ = was_awaiting;
  return value;
} catch (const formulas::Mistake& mistake) {
  throw definition.error(mistake);
} catch (const std::domain_error& error) {
  throw Error("{}: in '{}': {}", definition.place, one_line(definition.text), error.what());
}

Tensor Derivation::evaluate(const Tree& tree) {
  if (++depth_ > deepest_definitions) throw formulas::Mistake(tree.at, "this is nested too deeply");
  const Expr factor = graph_.constant(change_.factor);
  const bool is_changed =
      purpose_ == Purpose::changed && (&tree == changed_ || fluxes_.contains(&tree));
  const bool is_split = is_changed && term_->direction &&
                        (&tree == changed_ || differentiates(tree, equation_.coordinates));
  const bool awaits = awaits_gradient_ || is_split;
  const auto partials = partials_of(tree, equation_.coordinates);
  const bool was_awaiting =
      std::exchange(awaits_gradient_, awaits && gradients_in(tree) == 0 && partials.empty());
  std::vector<Tensor> arguments;
  for (const Tree& argument : tree.arguments) arguments.push_back(evaluate(argument));
  awaits_gradient_ = was_awaiting;
  const auto stretch = [&](Tensor& gradient) {
    if (awaits) scale(factor, term_->direction, calculus_.dimension(), gradient);
  };
  Tensor value = tree.kind == Tree::Kind::number ? Tensor::scalar(graph_.constant(tree.number))
                 : tree.kind == Tree::Kind::name
                     ? named(tree)
                     : applied(tree, arguments, calculus_, equation_.coordinates, stretch);
  if (awaits && std::ranges::count(partials, term_->direction) > 0) scale(factor, {}, 1, value);
  if (is_changed && !is_split) {
    const bool is_whole = term_->components.empty() || value.rank == 0;
    if (is_whole) scale(factor, {}, 1, value);
    for (std::size_t k = 0; !is_whole && k < term_->components.size(); ++k)
      scale(factor, term_->components[k], value.parts.size(), value);
  }
  --depth_;
  return value;
}

Tensor Derivation::named(const Tree& tree) {
  const std::string& name = tree.name;
  if (name == "t" && purpose_ == Purpose::solution) {
    const auto [a, b, c] = change_.clock;
    const Expr t = graph_.input(time_input);
    return Tensor::scalar(a + (b + c * t) * t);
  }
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
  const auto [entry, is_new] = known_.try_emplace({purpose_, &definition});
  if (is_new) entry->second = value_for(purpose_, definition, definition.tree);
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

Tensor Derivation::handed_over(const Definition& definition) {
  const std::size_t number = &definition - equation_.definitions.data();
  const bool is_changed =
      term_ != nullptr &&
      (definition.section == Section::operators
           ? equation_.definitions[term_->definition].section != Section::formulas
           : number == term_->definition || term_->fluxes.contains(number));
  Tensor value =
      value_for(is_changed ? Purpose::changed : Purpose::plain, definition, definition.tree);
  const auto* data = std::get_if<DataChange>(&change_.what);
  if (data == nullptr || data->definition != number) return value;
  Expr factor = graph_.constant(change_.factor);
  if (const auto& side = data->side)
    factor = 1 + (change_.factor - 1) *
                     formulas::call(side->is_below ? "<" : ">",
                                    {graph_.input(side->input), graph_.constant(side->bound)});
  scale(factor, data->component, value.parts.size(), value);
  return value;
}

std::vector<Formula> Derivation::formulas() {
  std::vector<Formula> all;
  for (const Section section : {Section::operators, Section::solution, Section::formulas}) {
    for (const Definition* definition : equation_.all_in(section)) {
      const Tensor value = handed_over(*definition);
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
