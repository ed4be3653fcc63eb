// The [equation] of a suite file, which may depend on a run's parameters.
#pragma once

#include "reprove/harness/analysis/equations/languages.hpp"
#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {

/// Everything throws Error.
class FileEquation {
 public:
  /// Without a description it has only the coordinates x, y and z.
  explicit FileEquation(std::optional<EquationDescription> described = std::nullopt)
      : described_(std::move(described)) {}

  [[nodiscard]] bool is_given() const { return described_.has_value(); }
  [[nodiscard]] bool lacks_solution() const {
    return described_ && described_->solution.empty() && !described_->operators.empty();
  }
  [[nodiscard]] std::optional<equations::Language> language() const;

  /// A placeholder for each of the bindings that it, or one of the further formulas, speaks of.
  [[nodiscard]] Texts parameters(const Bindings& bindings, const Texts& further = {}) const;

  /// With those parameters. It has a sound solution, which is a suggested one if it lacks its own.
  [[nodiscard]] std::shared_ptr<const equations::Equation> with(const Bindings& bindings,
                                                                const Texts& further = {}) const;

  /// Whether this name may be one of its placeholders, which it tells without deriving them.
  [[nodiscard]] bool may_define(const std::string& name) const;
  [[nodiscard]] Strings placeholders(const Bindings& bindings) const;

  /// The texts of some of those.
  [[nodiscard]] Bindings spelled(const Bindings& bindings, const Strings& names,
                                 const equations::Change& change) const;

  /// Throws Error, with one to try, if it lacks a solution.
  void require_solution(const Bindings& bindings) const;

 private:
  [[nodiscard]] equations::Equation built(const Bindings& bindings) const;

  std::optional<EquationDescription> described_;
  mutable std::map<Bindings, std::shared_ptr<const equations::Equation>> built_;
};

/// With its placeholders filled, each in parentheses.
equations::Definition definition_of(const Text& formula, const Bindings& bindings,
                                    equations::Section section = equations::Section::formulas);

}  // namespace reprove::suite_file
