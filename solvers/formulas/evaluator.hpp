#pragma once

#include "reprove/solvers/formulas/graph.hpp"

namespace reprove::formulas {

/// Computes formulas, each shared part once. It outlives their graph, and any thread may call it.
class Evaluator {
 public:
  enum class Undefined {
    as_in_c,
    spreads  ///< to NaN, even through a comparison; only a choice's other branch can hide it
  };

  explicit Evaluator(Arguments results, Undefined undefined = Undefined::as_in_c);
  explicit Evaluator(Expr result, Undefined undefined = Undefined::as_in_c)
      : Evaluator({&result, 1}, undefined) {}

  void operator()(std::span<const double> inputs, std::span<double> results) const;

  /// Of one that has a single result.
  double operator()(std::span<const double> inputs) const;

  [[nodiscard]] std::size_t size() const { return results_.size(); }
  [[nodiscard]] bool reads(std::size_t input) const;

 private:
  struct Step {
    const Function* function = nullptr;
    std::vector<std::size_t> arguments;  ///< earlier steps
    std::optional<std::size_t> input;
    double constant = 0;
  };

  std::vector<Step> steps_;
  std::vector<std::size_t> results_;
  Undefined undefined_;
};

}  // namespace reprove::formulas
