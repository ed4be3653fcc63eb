#include "reprove/harness/analysis/equations/equation.hpp"

namespace reprove::equations {
namespace {

constexpr std::size_t longest_formula = 10'000;

bool is_sum(const Tree& tree) {
  return tree.kind == Tree::Kind::call && (tree.name == "+" || tree.name == "-");
}

// NOLINTBEGIN(misc-no-recursion): the parser limits the depth
void add_summands(const Tree& tree, const Tree* within, std::vector<Term>& terms) {
  if (tree.kind == Tree::Kind::list) {
    for (const Tree& component : tree.arguments) add_summands(component, within, terms);
  } else if (is_sum(tree)) {
    add_summands(tree.arguments[0], within, terms);
    terms.push_back({&tree.arguments[1], within});
  } else {
    terms.push_back({&tree, within});
  }
}

void add_inner_sums(const Tree& tree, const Tree* within, std::vector<Term>& terms) {
  if (is_sum(tree)) return add_summands(tree, within, terms);
  for (const Tree& argument : tree.arguments) add_inner_sums(argument, within, terms);
}
// NOLINTEND(misc-no-recursion)

}  // namespace

Definition::Definition(Section in, std::string called, std::string formula, std::string where)
    : section(in), name(std::move(called)), text(std::move(formula)), place(std::move(where)) {
  if (text.size() > longest_formula)
    throw Error("{}: a formula may have {} characters", place, longest_formula);
  try {
    tree = formulas::parse(text);
  } catch (const formulas::Mistake& mistake) {
    throw error(mistake);
  }
}

Error Definition::error(const formulas::Mistake& mistake) const {
  return Error("{}: in '{}', character {}: {}", place, one_line(text), mistake.offset + 1,
               mistake.what());
}

std::string Definition::placeholder() const {
  if (section == Section::define) return "";
  return (section == Section::solution    ? "exact_"
          : section == Section::operators ? "source_"
                                          : "") +
         name;
}

std::vector<Term> terms_of(const Tree& tree) {
  std::vector<Term> terms;
  add_summands(tree, nullptr, terms);
  for (std::size_t i = 0; i < terms.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    const Term term = terms[i];
    add_inner_sums(*term.tree, term.within != nullptr ? term.within : term.tree, terms);
  }
  return terms;
}

const Definition* Equation::find(std::string_view name) const {
  const Definition* found = nullptr;
  for (const Definition& one : definitions) {
    if (one.name == name && one.section < (found != nullptr ? found->section : Section::operators))
      found = &one;
  }
  return found;
}

std::vector<const Definition*> Equation::all_in(Section section) const {
  std::vector<const Definition*> all;
  for (const Definition& one : definitions) {
    if (one.section == section) all.push_back(&one);
  }
  return all;
}

std::pair<double, double> Equation::range(std::size_t input) const {
  return domain.contains(input) ? domain.at(input) : std::pair(0.0, 1.0);
}

}  // namespace reprove::equations
