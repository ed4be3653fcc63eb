#include "reprove/harness/analysis/equations/operators.hpp"

#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

using formulas::Mistake;

constexpr std::array<std::string_view, 3> rank_names{"a scalar", "a vector", "a tensor"};

/// One call. Each of its steps gives nothing if the ranks do not fit.
struct Application {
  const Tree& tree;
  const std::vector<Tensor>& a;
  const Calculus& calculus;
  const std::function<void(Tensor&)>& last_gradient;

  using Result = std::optional<Tensor>;

  [[nodiscard]] bool has(std::initializer_list<int> ranks) const {
    return std::ranges::equal(a, ranks, {}, &Tensor::rank);
  }

  [[nodiscard]] Tensor gradient(const Tensor& of) const {
    Tensor result = calculus.gradient(of);
    last_gradient(result);
    return result;
  }

  [[nodiscard]] Result differentiated() const {
    const std::string& name = tree.name;
    const std::size_t count = name == "advect" ? 2 : 1;
    tree.require_arguments(count, count);
    const std::size_t n = calculus.dimension();
    if (n == 0) throw Mistake(tree.at, name + " needs a coordinate of space");
    if (name == "grad") return a[0].rank < 2 ? Result(gradient(a[0])) : std::nullopt;
    if (name == "div") return a[0].rank > 0 ? Result(calculus.trace(gradient(a[0]))) : std::nullopt;
    if (name == "advect")
      return a[0].rank == 1 ? Result(calculus.contracted(gradient(a[1]), a[0])) : std::nullopt;
    if (name != "curl") return calculus.trace(gradient(calculus.gradient(a[0])));
    if ((has({1}) && n > 1) || (has({0}) && n == 2)) return calculus.curl(gradient(a[0]));
    return std::nullopt;
  }

  [[nodiscard]] Result product() const {
    tree.require_arguments(2, 2);
    if (a[0].rank == 0 || a[1].rank == 0) return outer(a[0], a[1]);
    if (has({1, 1}) && tree.name == "*")
      throw Mistake(tree.at, "write dot(a, b) or outer(a, b) for the product of two vectors");
    // Books differ on the order of a gradient's indices.
    if (has({1, 2}) && tree.arguments[1].name == "grad")
      throw Mistake(tree.at, "write advect(a, b) for the derivative of a vector b along a");
    return calculus.contracted(a[0], a[1]);
  }

  [[nodiscard]] Result part_by_part() const {
    const bool is_linear = is_among(tree.name, {"+", "-", "u-"});
    const auto fits = [&](const Tensor& one) { return one.rank == (is_linear ? a[0].rank : 0); };
    if (formulas::find_function(tree.name) != nullptr &&
        !std::all_of(a.begin() + (tree.name == "/" ? 1 : 0), a.end(), fits))
      return std::nullopt;
    Tensor result{a[0].rank};
    for (std::size_t i = 0; i < a[0].parts.size(); ++i) {
      Exprs parts;
      for (const Tensor& one : a) parts.push_back(one.parts[one.rank == 0 ? 0 : i]);
      result.parts.push_back(formulas::applied(tree, parts));
    }
    return result;
  }

  [[nodiscard]] Result result() const {
    const std::string& name = tree.name;
    if (gradients_in(tree) > 0) return differentiated();
    if (name == "*" || name == "dot") return product();
    if (!is_among(name, {"outer", "inner", "cross", "norm", "transpose", "sym", "trace"}))
      return part_by_part();
    const std::size_t count = is_among(name, {"outer", "inner", "cross"}) ? 2 : 1;
    tree.require_arguments(count, count);
    if (name == "outer" && has({1, 1})) return outer(a[0], a[1]);
    if (name == "inner" && a[0].rank == a[1].rank) return Tensor::scalar(inner(a[0], a[1]));
    if (name == "cross" && has({1, 1}) && calculus.dimension() > 1)
      return calculus.cross(a[0], a[1]);
    if (name == "norm") return Tensor::scalar(formulas::call("sqrt", {inner(a[0], a[0])}));
    if (!has({2})) return std::nullopt;
    if (name == "trace") return calculus.trace(a[0]);
    Tensor other = calculus.transposed(a[0]);
    for (std::size_t i = 0; name == "sym" && i < other.parts.size(); ++i)
      other.parts[i] = 0.5 * (a[0].parts[i] + other.parts[i]);
    return other;
  }
};

Tensor from_list(const Tree& list, const std::vector<Tensor>& items, const Calculus& calculus,
                 const Coordinates& coordinates) {
  if (items.size() != calculus.dimension() && items.size() != coordinates.names.size())
    throw Mistake(list.at, fmt::format("a vector has a component for each of {}",
                                       join(coordinates.directions())));
  Tensor result{items[0].rank + 1};
  for (const Tensor& item : items) {
    if (item.rank != items[0].rank || item.rank > 1)
      throw Mistake(list.at, "a list holds only scalars, or only the rows of a tensor");
    result.parts.insert(result.parts.end(), item.parts.begin(), item.parts.end());
  }
  result.parts.resize(calculus.dimension() * items[0].parts.size(),
                      result.parts[0].graph().constant(0));
  return result;
}

}  // namespace

std::vector<std::size_t> partials_of(const Tree& call, const Coordinates& coordinates) {
  std::vector<std::size_t> inputs;
  std::string_view rest = call.name;
  if (call.kind != Tree::Kind::call || !take(rest, "d") || is_among(call.name, {"div", "dot"}))
    return {};
  for (std::size_t length = rest.size(); length > 0;) {  // theta before t
    const auto input = coordinates.input(rest.substr(0, length));
    if (input) inputs.push_back(*input);
    if (input) rest.remove_prefix(length);
    length = input ? rest.size() : length - 1;
  }
  return rest.empty() ? inputs : std::vector<std::size_t>{};
}

int gradients_in(const Tree& call) {
  if (call.kind != Tree::Kind::call) return 0;
  if (is_among(call.name, {"laplacian", "laplace"})) return 2;
  return is_among(call.name, {"grad", "div", "curl", "advect"}) ? 1 : 0;
}

Tensor applied(const Tree& tree, const std::vector<Tensor>& arguments, const Calculus& calculus,
               const Coordinates& coordinates, const std::function<void(Tensor&)>& last_gradient) {
  if (tree.kind == Tree::Kind::list) return from_list(tree, arguments, calculus, coordinates);
  if (const auto inputs = partials_of(tree, coordinates); !inputs.empty()) {
    tree.require_arguments(1, 1);
    return arguments[0].each([&](Expr part) {
      for (const std::size_t input : inputs) part = part.graph().derivative(part, input);
      return part;
    });
  }
  if (auto result = Application{tree, arguments, calculus, last_gradient}.result()) return *result;
  Strings ranks;
  for (const Tensor& one : arguments) ranks.emplace_back(rank_names.at(one.rank));
  throw Mistake(tree.at, fmt::format("{} does not take {}", tree.name, join(ranks, " and ")));
}

}  // namespace reprove::equations
