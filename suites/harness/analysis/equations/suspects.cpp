#include "reprove/harness/analysis/equations/suspects.hpp"

#include <cmath>
#include <set>

#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/analysis/equations/operators.hpp"

namespace reprove::equations {
namespace {

std::string in_backticks(std::string_view text) { return "`" + one_line(text, 120) + "`"; }

/// Which unknowns a formula holds, and the most derivatives in space that it takes of them.
struct Reach {
  std::set<const Definition*> unknowns;
  int order = 0;
};

class Lineup {
 public:
  explicit Lineup(const Equation& equation)
      : equation_(equation), derivation_(equation), generic_(equation) {
    // The same definitions in the same places, but with a solution that hides no difference.
    const Equation suggested = with_suggested_solution(equation);
    for (Definition& one : generic_.definitions) {
      if (one.section == Section::solution) one = *suggested.find(one.name);
    }
    is_new({});
  }

  std::vector<Suspect> with(const std::vector<Side>& sides) && {
    for (const Section section : {Section::operators, Section::define, Section::formulas}) {
      for (const Definition* one : equation_.all_in(section)) add_terms(*one);
    }
    for (const Suspect& whole : wholes_) add_if_new(whole);
    for (const Suspect& whole : wholes_) add_parts(whole);
    for (const Definition& one : equation_.definitions) {
      if (one.section != Section::define) add_data(one, sides);
    }
    return std::move(all_);
  }

 private:
  [[nodiscard]] std::size_t number_of(const Definition& one) const {
    return &one - equation_.definitions.data();
  }

  // NOLINTNEXTLINE(misc-no-recursion): the derivation has limited the depth
  Reach reach_of(const Tree& tree) {
    if (tree.kind == Tree::Kind::name) {
      const Definition* own = equation_.find(tree.name);
      if (own == nullptr) own = equation_.find(tree.name.substr(0, tree.name.rfind('_')));
      if (own == nullptr) return {};
      if (own->section == Section::solution) return {{own}};
      if (reaches_.try_emplace(own).second) reaches_[own] = reach_of(own->tree);
      return reaches_[own];
    }
    Reach all;
    for (const Tree& argument : tree.arguments) {
      Reach one = reach_of(argument);
      all.unknowns.merge(one.unknowns);
      all.order = std::max(all.order, one.order);
    }
    const auto partials = partials_of(tree, equation_.coordinates);
    if (!all.unknowns.empty())
      all.order +=
          gradients_in(tree) + static_cast<int>(std::ranges::count_if(
                                   partials, [](std::size_t k) { return k != time_input; }));
    return all;
  }

  // In a weak form, a wrong term of the operator is wrong in the flux through the boundary too.
  std::map<std::size_t, std::vector<std::size_t>> fluxes_of(const Definition& in,
                                                            const Term& term) {
    const Reach own = reach_of(*term.tree);
    std::map<std::size_t, std::vector<std::size_t>> fluxes;
    for (const Definition* formula : equation_.all_in(Section::formulas)) {
      if (in.section == Section::formulas || reach_of(formula->tree).unknowns.empty()) continue;
      std::vector<std::size_t>& alike = fluxes[number_of(*formula)];
      const std::vector<Term> terms = terms_of(formula->tree);
      for (std::size_t i = 0; in.section == Section::operators && i < terms.size(); ++i) {
        const Reach its = reach_of(*terms[i].tree);
        if (terms[i].within == nullptr && !its.unknowns.empty() &&
            its.order == own.order - (term.within == nullptr ? 1 : 0) &&
            std::ranges::includes(own.unknowns, its.unknowns))
          alike.push_back(i);
      }
    }
    return fluxes;
  }

  /// Whether it changes the formulas otherwise than any before it.
  bool is_new(const Change& change) {
    Derivation derivation(generic_, change);
    Exprs parts;
    for (const Formula& formula : derivation.formulas()) parts.push_back(formula.value);
    const std::vector<double> values = sampled(parts, generic_);
    const auto is_same = [&](const std::vector<double>& other) {
      return std::ranges::equal(
          values, other, [](double a, double b) { return std::abs(a - b) <= 1e-10 * std::abs(a); });
    };
    if (std::ranges::any_of(seen_, is_same)) return false;
    seen_.push_back(values);
    return true;
  }

  void add_if_new(Suspect suspect) {
    if (is_new({suspect.what, 1.375})) all_.push_back(std::move(suspect));
  }

  void add_terms(const Definition& one) {
    const auto add = [&](std::optional<std::size_t> number, const Term& term,
                         const std::string& text, const std::string& around) {
      TermChange change{number_of(one), number};
      wholes_.push_back({change, &one, text, in_backticks(text) + around});
      change.fluxes = fluxes_of(one, term);
      if (!change.fluxes.empty())
        wholes_.push_back({change, &one, text, in_backticks(text) + around});
    };
    if (one.section == Section::define) add(std::nullopt, {&one.tree, nullptr}, one.name, "");
    const std::vector<Term> terms = terms_of(one.tree);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const auto& [tree, within] = terms[i];
      if (one.section == Section::formulas &&
          (tree == &one.tree || reach_of(*tree).unknowns.empty()))
        continue;  // that is data, and not the solver's side of a condition
      std::string around = within != nullptr ? " in " + in_backticks(within->in(one.text)) : "";
      if (one.section != Section::operators) around = " in " + in_backticks(one.name);
      if (one.section == Section::operators && equation_.all_in(Section::operators).size() > 1)
        around += " in the equation " + in_backticks(one.name);
      add(i, terms[i], std::string(tree->in(one.text)), around);
    }
  }

  void add_parts(const Suspect& whole) {
    const auto& change = std::get<TermChange>(whole.what);
    const Definition& one = *whole.definition;
    const Tree& tree = change.term ? *terms_of(one.tree)[*change.term].tree : one.tree;
    const int rank = derivation_.value_of(one, tree).rank;
    const Strings directions = equation_.coordinates.directions();
    const std::size_t n = directions.size();
    const auto add = [&](std::optional<std::size_t> direction, std::vector<std::size_t> components,
                         const std::string& name) {
      TermChange part = change;
      part.direction = direction;
      part.components = std::move(components);
      add_if_new({part, &one, whole.term, fmt::format("the {} of {}", name, whole.subject)});
    };
    for (std::size_t i = 0; i < n; ++i) {
      if (rank == 1) add({}, {i}, directions[i] + " component");
      if (rank == 2) add({}, {i * n + i}, directions[i] + directions[i] + " component");
      for (std::size_t j = i + 1; rank == 2 && j < n; ++j)
        add({}, {i * n + j, j * n + i},
            fmt::format("{0}{1} and {1}{0} components", directions[i], directions[j]));
    }
    std::vector<std::size_t> diagonal;
    for (std::size_t i = 0; i < n; ++i) diagonal.push_back(i * n + i);
    if (rank == 2) add({}, diagonal, "diagonal");
    for (std::size_t i = 0; i < n; ++i) add(i, {}, directions[i] + " part");
  }

  void add_data(const Definition& one, const std::vector<Side>& sides) {
    const std::string name = one.placeholder();
    const int rank = derivation_.value_of(one).rank;
    all_.push_back({DataChange{number_of(one)}, &one, name, in_backticks(name)});
    const Strings suffixes = derivation_.calculus().suffixes(rank);
    for (std::size_t k = 0; rank > 0 && k < suffixes.size(); ++k)
      all_.push_back({DataChange{number_of(one), k}, &one, name + suffixes[k],
                      in_backticks(name + suffixes[k])});
    if (one.section == Section::formulas && reach_of(one.tree).unknowns.empty()) return;
    for (const Side& side : sides) {
      if (one.section == Section::operators && (side.input != time_input || side.is_below))
        continue;
      const std::string where =
          side.input == time_input
              ? (side.is_below ? " at the start" : " after the start")
              : fmt::format(" at the {} end of {}", side.is_below ? "lower" : "upper",
                            equation_.coordinates.name_of(side.input));
      all_.push_back(
          {DataChange{number_of(one), std::nullopt, side}, &one, name, in_backticks(name) + where});
    }
  }

  const Equation& equation_;
  Derivation derivation_;
  Equation generic_;
  std::map<const Definition*, Reach> reaches_;
  std::vector<std::vector<double>> seen_;
  std::vector<Suspect> wholes_;  ///< of which two may be the same, and still have different parts
  std::vector<Suspect> all_;
};

}  // namespace

std::vector<Suspect> suspects_in(const Equation& equation, const std::vector<Side>& sides) {
  return Lineup(equation).with(sides);
}

}  // namespace reprove::equations
