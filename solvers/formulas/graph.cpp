#include "reprove/solvers/formulas/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <set>

namespace reprove::formulas {

std::optional<double> Expr::constant() const {
  const auto& bits = graph_->nodes_[id_]->bits;
  return bits ? std::optional(std::bit_cast<double>(*bits)) : std::nullopt;
}
std::optional<std::size_t> Expr::input() const { return graph_->nodes_[id_]->input; }
const Function* Expr::function() const { return graph_->nodes_[id_]->function; }
std::span<const Expr> Expr::arguments() const { return graph_->nodes_[id_]->arguments; }

bool Expr::calls(std::string_view name) const {
  return function() != nullptr && function()->name == name;
}

Expr Graph::interned(Node node) {
  if (nodes_.size() == most_nodes)
    throw std::domain_error(fmt::format("this takes more than {} operations", most_nodes));
  const auto [entry, is_new] = ids_.try_emplace(std::move(node), nodes_.size());
  if (is_new) nodes_.push_back(&entry->first);
  return {this, entry->second};
}

Expr Graph::constant(double value) {
  return interned({.bits = std::bit_cast<std::uint64_t>(value)});
}

Expr Graph::input(std::size_t index) { return interned({.input = index}); }

Expr Graph::apply(const Function& function, Exprs arguments) {
  if (form_ == Form::as_written && function.value != nullptr)
    return interned({&function, std::move(arguments)});
  const auto is_constant = [](Expr one) { return one.constant().has_value(); };
  if (function.value != nullptr && std::ranges::all_of(arguments, is_constant)) {
    std::array<double, Function::most_arguments> values{};
    std::ranges::transform(arguments, values.begin(), [](Expr one) { return *one.constant(); });
    return constant(function.value(values.data()));
  }
  if (function.rewritten != nullptr) {
    if (const std::optional<Expr> simpler = function.rewritten(arguments)) return *simpler;
  }
  return interned({&function, std::move(arguments)});
}

Expr Graph::derivative(Expr of, std::size_t input) {
  std::map<Expr, Expr> found;
  for (const Expr part : parts_of({&of, 1})) {
    Exprs slopes;
    for (const Expr argument : part.arguments()) slopes.push_back(found.at(argument));
    if (std::ranges::all_of(slopes, [](Expr slope) { return slope.is(0); })) {
      found.emplace(part, constant(part.input() == input ? 1 : 0));
    } else if (part.function()->derivative != nullptr) {
      found.emplace(part, part.function()->derivative(part, part.arguments(), slopes));
    } else {
      throw std::domain_error(fmt::format("{} cannot be differentiated", part.function()->name));
    }
  }
  return found.at(of);
}

Exprs parts_of(Arguments results) {
  std::set<Expr> all;
  for (Exprs waiting(results.begin(), results.end()); !waiting.empty();) {
    const Expr part = waiting.back();
    waiting.pop_back();
    if (all.insert(part).second) std::ranges::copy(part.arguments(), std::back_inserter(waiting));
  }
  return {all.begin(), all.end()};
}

bool depends_on(Expr expr, std::size_t input) {
  return std::ranges::any_of(parts_of({&expr, 1}),
                             [&](Expr part) { return part.input() == input; });
}

}  // namespace reprove::formulas
