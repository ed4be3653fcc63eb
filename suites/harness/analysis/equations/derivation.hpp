// Applies an equation's operators to its solution.
#pragma once

#include <set>

#include "reprove/harness/analysis/equations/change.hpp"
#include "reprove/harness/analysis/equations/equation.hpp"
#include "reprove/harness/analysis/equations/tensors.hpp"

namespace reprove::equations {

struct Formula {
  std::string name;  ///< of its placeholder, such as "source_U_x"
  Expr value;
};

/// The equation must outlive it, and it must outlive what it gives. Everything throws Error.
class Derivation {
 public:
  explicit Derivation(const Equation& equation, Change change = {});

  /// Of one of the equation's definitions, or of any other in its terms, or of a part of one.
  Tensor value_of(const Definition& definition, const Tree& part);
  Tensor value_of(const Definition& definition) { return value_of(definition, definition.tree); }

  /// Of a formula that depends on no coordinate.
  double number(const Definition& definition);

  /// The sources, the solutions and the formulas, component by component.
  std::vector<Formula> formulas();

  [[nodiscard]] const Calculus& calculus() const { return calculus_; }

 private:
  /// What a name means may differ with what it is needed for.
  enum class Purpose { plain, solution, changed };

  Tensor value_for(Purpose purpose, const Definition& definition, const Tree& part);
  Tensor handed_over(const Definition& definition);
  Tensor evaluate(const Tree& tree);
  Tensor named(const Tree& tree);
  Tensor defined(const Definition& definition, const Tree& use);
  [[noreturn]] void refuse_name(const Tree& tree) const;

  const Equation& equation_;
  formulas::Graph graph_;
  Calculus calculus_;
  Change change_;
  const TermChange* term_ = std::get_if<TermChange>(&change_.what);
  const Tree* changed_ = nullptr;
  std::set<const Tree*> fluxes_;

  /// Empty while it is worked out.
  std::map<std::pair<Purpose, const Definition*>, std::optional<Tensor>> known_;
  Purpose purpose_ = Purpose::plain;
  bool awaits_gradient_ = false;  ///< within the changed term, and outside all of its gradients
  int depth_ = 0;
};

}  // namespace reprove::equations
