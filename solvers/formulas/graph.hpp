// Formulas as a graph in which equal parts are one node, so that derivatives stay small.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace reprove::formulas {

class Graph;
struct Function;

/// A node, which lives as long as its graph. It is a constant, an input or a function of others.
class Expr {
 public:
  [[nodiscard]] Graph& graph() const { return *graph_; }

  [[nodiscard]] std::optional<double> constant() const;
  [[nodiscard]] std::optional<std::size_t> input() const;
  [[nodiscard]] const Function* function() const;
  [[nodiscard]] std::span<const Expr> arguments() const;

  [[nodiscard]] bool is(double value) const { return constant() == value; }
  [[nodiscard]] bool calls(std::string_view name) const;

  auto operator<=>(const Expr&) const = default;

 private:
  friend Graph;
  Expr(Graph* graph, std::uint32_t id) : graph_(graph), id_(id) {}

  Graph* graph_;
  std::uint32_t id_;  ///< above those of its arguments
};

using Exprs = std::vector<Expr>;
using Arguments = std::span<const Expr>;

struct Function {
  static constexpr std::size_t most_arguments = 9;

  std::string_view name;
  std::size_t arity = 1;
  double (*value)(const double* arguments) = nullptr;

  /// From its result, its arguments and their derivatives. Null if it has none.
  Expr (*derivative)(Expr result, Arguments a, Arguments d) = nullptr;

  /// A simpler form, if these arguments have one. A function without a value always has.
  std::optional<Expr> (*rewritten)(Arguments a) = nullptr;
};

class Graph {
 public:
  static constexpr std::size_t most_nodes = 200'000;

  /// Simplifying takes 0*log(0) for 0, so it would hide what is undefined.
  enum class Form { simplified, as_written };

  explicit Graph(Form form = Form::simplified) : form_(form) {}
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  // These throw std::domain_error past the limit, or for a function that has no derivative.
  Expr constant(double value);
  Expr input(std::size_t index);
  Expr apply(const Function& function, Exprs arguments);
  Expr derivative(Expr of, std::size_t input);

 private:
  friend Expr;
  struct Node {
    const Function* function = nullptr;
    Exprs arguments;
    std::optional<std::uint64_t> bits;  ///< of a constant
    std::optional<std::size_t> input;

    auto operator<=>(const Node&) const = default;
  };

  Expr interned(Node node);

  Form form_;
  std::map<Node, std::uint32_t> ids_;
  std::vector<const Node*> nodes_;
};

/// All that the results are made from, with themselves, and each after its arguments.
Exprs parts_of(Arguments results);

bool depends_on(Expr expr, std::size_t input);

}  // namespace reprove::formulas
