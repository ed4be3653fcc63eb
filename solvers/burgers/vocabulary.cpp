#include "reprove/solvers/burgers/vocabulary.hpp"

#include <algorithm>
#include <numbers>

namespace reprove::burgers {
namespace {

Quantity parameter(double (*value)(const Model&)) {
  return [value](const History& history, std::size_t /*frame*/) {
    return Column{{value(history.model)}};
  };
}

enum class Of { solution, wave, difference };

Quantity field(Of source, double (*value)(const Model&, Point)) {
  return [=](const History& history, std::size_t frame) {
    const Frame& solution = history.frames[frame];
    const Frame wave = source == Of::solution ? Frame{} : history.wave_at(solution.time);
    const auto at = [&](const Frame& f, std::size_t i) {
      return value(history.model, {f.u[i], f.s[i]});
    };
    Column column{State(history.x.size())};
    for (std::size_t i = 0; i < history.x.size(); ++i)
      column.values[i] = at(source == Of::wave ? wave : solution, i) -
                         (source == Of::difference ? at(wave, i) : 0);
    return column;
  };
}

/// The weights for a derivative, at point `at` of `count`, of the parabola through the nearest
/// three.
struct Stencil {
  std::size_t first;
  std::array<double, 3> weights{};

  template <class Place>
  Stencil(int order, std::size_t at, std::size_t count, Place place)
      : first(std::clamp<std::size_t>(at, 1, count - 2) - 1) {
    for (std::size_t k = 0; k < 3; ++k) {
      const double own = place(first + k);
      const double p = place(first + (k + 1) % 3);
      const double q = place(first + (k + 2) % 3);
      weights[k] = (order == 1 ? (place(at) - p) + (place(at) - q) : 2) / ((own - p) * (own - q));
    }
  }
};

template <int order>
Column by_x(const Quantity& argument, const History& history, std::size_t frame) {
  const Column f = argument(history, frame);
  if (!f.varies()) return {{0}};
  Column result{State(history.x.size())};
  for (std::size_t i = 0; i < history.x.size(); ++i) {
    const Stencil stencil(order, i, history.x.size(), [&](std::size_t j) { return history.x[j]; });
    for (std::size_t k = 0; k < 3; ++k)
      result.values[i] += stencil.weights[k] * (f[stencil.first + k] - f[i]);
  }
  return result;
}

template <int order>
Column by_time(const Quantity& argument, const History& history, std::size_t frame) {
  if (history.frames.size() < 3)
    throw std::invalid_argument("dt and dtt need at least three frames");
  const Stencil stencil(order, frame, history.frames.size(),
                        [&](std::size_t j) { return history.frames[j].time; });
  Column result;
  for (std::size_t k = 0; k < 3; ++k) {
    const Column f = argument(history, stencil.first + k);
    result.values.resize(f.values.size());
    for (std::size_t i = 0; i < f.values.size(); ++i) result.values[i] += stencil.weights[k] * f[i];
  }
  return result;
}

Column integral(const Quantity& argument, const History& history, std::size_t frame) {
  const Column f = argument(history, frame);
  return {
      {f.varies() ? history.integral(f.values) : f[0] * (history.x.back() - history.x.front())}};
}

double blob(const double* given) {
  const auto [x, start, finish] = std::array{given[0], given[1], given[2]};
  const double part = (x - start) / (finish - start);
  if (!(start < finish)) return std::nan("");
  return part > 0 && part < 1 ? std::pow(std::sin(std::numbers::pi * part), 2) : 0;
}

template <double Point::*component>
double any_wave(const double* given) {
  const auto [x, u_right, u_left, alpha, beta, centre] =
      std::array{given[0], given[1], given[2], given[3], given[4], given[5]};
  if (!(u_left >= u_right && alpha > 0 && beta > 0))
    throw std::invalid_argument(
        "waveu and waves take (uR, uL, a, b, centre), and there is no such wave unless uL >= uR, a "
        "> 0 and b > 0");
  return TravellingWave({u_left, u_right, alpha, beta})(x - centre).*component;
}

}  // namespace

std::span<const formulas::Function> shapes() {
  static constexpr std::array<formulas::Function, 3> all{
      {{"blob", 3, blob}, {"waveu", 6, any_wave<&Point::u>}, {"waves", 6, any_wave<&Point::s>}}};
  return all;
}

std::span<const Variable> variables() {
  using enum Scope;
  constexpr auto u = [](const Model& /*model*/, Point q) { return q.u; };
  constexpr auto s = [](const Model& /*model*/, Point q) { return q.s; };
  constexpr auto L = [](const Model& model, Point q) { return model.L(q); };
  constexpr auto R = [](const Model& model, Point q) { return model.R(q); };
  static const std::vector<Variable> all{
      {"x", initial_data, [](const History& history, std::size_t) { return Column{history.x}; }},
      {"a", initial_data, parameter([](const Model& m) { return m.alpha; })},
      {"b", initial_data, parameter([](const Model& m) { return m.beta; })},
      {"c", initial_data, parameter([](const Model& m) { return m.c(); })},
      {"d", initial_data, parameter([](const Model& m) { return 2 * std::abs(m.h()); })},
      {"uL", initial_data, parameter([](const Model& m) { return m.u_left; })},
      {"uR", initial_data, parameter([](const Model& m) { return m.u_right; })},
      {"uw_", initial_data, field(Of::wave, u)},
      {"sw_", initial_data, field(Of::wave, s)},
      {"Lw_", initial_data, field(Of::wave, L)},
      {"Rw_", initial_data, field(Of::wave, R)},
      {"t", solution,
       [](const History& history, std::size_t k) { return Column{{history.frames[k].time}}; }},
      {"u_", solution, field(Of::solution, u)},
      {"s_", solution, field(Of::solution, s)},
      {"L", solution, field(Of::solution, L)},
      {"R", solution, field(Of::solution, R)},
      {"e_", solution, field(Of::difference, u)},
      {"d_", solution, field(Of::difference, s)}};
  return all;
}

std::span<const Operator> operators() {
  using enum Scope;
  // The thesis prints dtf where dtt seems to be meant.
  static constexpr std::array<Operator, 6> all{{{"dx", initial_data, by_x<1>},
                                                {"dxx", initial_data, by_x<2>},
                                                {"int", initial_data, integral},
                                                {"dt", solution, by_time<1>},
                                                {"dtt", solution, by_time<2>},
                                                {"dtf", solution, by_time<2>}}};
  return all;
}

}  // namespace reprove::burgers
