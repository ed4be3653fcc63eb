#include "reprove/harness/suite_file/columns/syntax.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"
#include "reprove/solvers/formulas/functions.hpp"

namespace reprove::suite_file {
namespace {

using formulas::Expr, formulas::Mistake, formulas::Tree;

constexpr std::size_t longest_text = 1000;

// NOLINTBEGIN(misc-no-recursion): the text is short
/// Makes each name, and each function of a column, an input of the formula.
class OperandFinder {
 public:
  explicit OperandFinder(const Text& whole) : whole_(whole), result_{whole} {}

  Syntax read(const Tree& tree) && {
    result_.value = tree.in(whole_.value);
    result_.formula = std::make_shared<const formulas::Evaluator>(
        lowered(tree, graph_, std::bind_front(&OperandFinder::meaning_of, this)),
        formulas::Evaluator::Undefined::spreads);
    return std::move(result_);
  }

 private:
  std::optional<Expr> meaning_of(const Tree& tree) {
    const std::string& name = tree.name;
    if (tree.kind == Tree::Kind::name) return add({{{whole_.place}, "", name}});
    if (is_among(name, {"<", "<=", ">", ">=", "==", "!=", "decreasing", "increasing"}))
      result_.compares = true;
    if (is_among(name, {"min", "max"}) && tree.arguments.size() < 2)
      throw Mistake(tree.at,
                    "min and max need two arguments; for a whole column write lowest or highest");
    const bool takes_window = is_among(name, {"mean", "spread"});
    if (!takes_window &&
        !is_among(name, {"previous", "finest", "lowest", "highest", "order", "decreasing",
                         "increasing", "limit", "gci", "apparent_order"}))
      return std::nullopt;
    tree.require_arguments(1, takes_window ? 2 : 1);
    Syntax inner = OperandFinder(whole_).read(tree.arguments[0]);
    if (tree.arguments.size() == 2) {
      inner.window = {OperandFinder(whole_).read(tree.arguments[1])};
      if (!inner.window[0].compares)
        throw Mistake(tree.at,
                      fmt::format("the window must be a condition, as in {}(x, t > 5)", name));
    }
    if (name != "decreasing" && name != "increasing") return add(inner, name);
    return formulas::call(name == "decreasing" ? "<" : ">", {add(inner), add(inner, "previous")});
  }

  Expr add(Syntax operand, const std::string& function = "") {
    operand.function = function;
    result_.operands.push_back(std::move(operand));
    return graph_.input(result_.operands.size() - 1);
  }

  const Text& whole_;
  formulas::Graph graph_{formulas::Graph::Form::as_written};
  Syntax result_;
};

}  // namespace

Strings Syntax::names() const {
  if (!formula) return {value};
  Strings all;
  for (const std::vector<Syntax>* parts : {&operands, &window}) {
    for (const Syntax& part : *parts) std::ranges::move(part.names(), std::back_inserter(all));
  }
  return all;
}
// NOLINTEND(misc-no-recursion)

void Syntax::require_condition(bool has_column) const {
  if (compares && has_column) return;
  throw error(
      fmt::format("'{}' must compare a column with something, as in energy <= 1", one_line(value)));
}

Syntax read_syntax(const Node& node) {
  const Text text = node.text();
  if (text.value.size() > longest_text)
    throw node.error(fmt::format("an expression may have {} characters", longest_text));
  try {
    return OperandFinder(text).read(formulas::parse(text.value, formulas::Brackets::name));
  } catch (const Mistake& mistake) {
    throw node.error(fmt::format("in '{}', character {}: {}", one_line(text.value),
                                 mistake.offset + 1, mistake.what()));
  }
}

}  // namespace reprove::suite_file
