#include "reprove/solvers/burgers/formula.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/formulas/functions.hpp"

namespace reprove::burgers {
namespace {

using formulas::Expr, formulas::Mistake, formulas::Tree;

constexpr int deepest_operators = 3;  // each derivative in time triples the work

std::string variable_names(Scope scope) {
  std::string names;
  for (const Variable& variable : variables()) {
    if (variable.scope <= scope) names.append(names.empty() ? "" : ", ").append(variable.name);
  }
  return names;
}

}  // namespace

Formula Formula::read(std::string_view text, const Source& source) try {
  return {formulas::parse(text), source};
} catch (const Mistake& mistake) {
  throw ExpressionError(source.name, source.offset + mistake.offset, mistake.what());
}

// NOLINTBEGIN(misc-no-recursion): the parser limits the depth
Formula::Formula(const Tree& tree, Source source) : source_(std::move(source)) {
  formulas::Graph graph;
  evaluator_.emplace(lowered(tree, graph));
}

Expr Formula::lowered(const Tree& tree, formulas::Graph& graph) {
  return formulas::lowered(tree, graph, [&](const Tree& part) { return meaning_of(part, graph); });
}

std::optional<Expr> Formula::meaning_of(const Tree& tree, formulas::Graph& graph) {
  const auto input = [&](Scope scope, Quantity quantity) {
    if (scope > source_.scope)
      throw Mistake(tree.at, tree.name + " is not known before a run starts");
    inputs_.push_back(std::move(quantity));
    return graph.input(inputs_.size() - 1);
  };
  if (tree.kind == Tree::Kind::name) {
    const auto variable = std::ranges::find(variables(), tree.name, &Variable::name);
    if (variable != variables().end()) return input(variable->scope, variable->value);
    if (formulas::constant_named(tree.name)) return std::nullopt;
    throw Mistake(tree.at, fmt::format("unknown name '{}'; the variables are {}",
                                       tree.name.substr(0, 30), variable_names(source_.scope)));
  }
  if (const auto shape = std::ranges::find(shapes(), tree.name, &formulas::Function::name);
      shape != shapes().end()) {
    tree.require_arguments(shape->arity - 1, shape->arity - 1);
    formulas::Exprs arguments{lowered({Tree::Kind::name, "x"}, graph)};
    for (const Tree& argument : tree.arguments) arguments.push_back(lowered(argument, graph));
    return graph.apply(*shape, arguments);
  }
  const auto op = std::ranges::find(operators(), tree.name, &Operator::name);
  if (op == operators().end()) return std::nullopt;
  tree.require_arguments(1, 1);
  if (source_.depth == deepest_operators)
    throw Mistake(tree.at, fmt::format("derivatives and integrals may be nested {} deep at most",
                                       deepest_operators));
  const Formula argument(tree.arguments[0],
                         {source_.name, source_.offset, source_.scope, source_.depth + 1});
  return input(op->scope, std::bind_front(op->apply, Quantity(argument)));
}
// NOLINTEND(misc-no-recursion)

Column Formula::operator()(const History& history, std::size_t frame) const try {
  std::vector<Column> columns;
  for (const Quantity& input : inputs_) columns.push_back(input(history, frame));
  Column result{State(std::ranges::any_of(columns, &Column::varies) ? history.x.size() : 1)};
  std::vector<double> at_node(columns.size());
  for (std::size_t i = 0; i < result.values.size(); ++i) {
    for (std::size_t k = 0; k < columns.size(); ++k) at_node[k] = columns[k][i];
    result.values[i] = (*evaluator_)(at_node);
  }
  return result;
} catch (const ExpressionError&) {
  throw;
} catch (const std::invalid_argument& error) {
  throw ExpressionError(source_.name, source_.offset, error.what());
}

}  // namespace reprove::burgers
