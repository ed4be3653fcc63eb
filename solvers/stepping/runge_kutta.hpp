#pragma once

#include <boost/array.hpp>
#include <boost/fusion/container/generation/make_vector.hpp>
#include <boost/numeric/odeint/stepper/explicit_generic_rk.hpp>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

using Vector = std::vector<double>;

/// The Odeint stepper for a tableau. It keeps the size of its first state.
template <std::size_t Stages, std::size_t Order>
auto runge_kutta(const Tableau<Stages, Order>& tableau) {
  namespace odeint = boost::numeric::odeint;
  using Stepper = odeint::explicit_generic_rk<Stages, Order, Vector, double, Vector, double,
                                              odeint::range_algebra, odeint::default_operations,
                                              odeint::initially_resizer>;
  const auto first = []<std::size_t Count>(const auto& row, std::index_sequence<Count> /*count*/) {
    boost::array<double, Count> entries{};
    std::copy_n(row.begin(), Count, entries.begin());
    return entries;
  };
  boost::array<double, Stages> c{};
  for (std::size_t i = 0; i < Stages; ++i)
    c[i] = std::accumulate(tableau.a[i].begin(), tableau.a[i].end(), 0.0);
  return [&]<std::size_t... Row>(std::index_sequence<Row...> /*rows*/) {
    return Stepper(
        boost::fusion::make_vector(first(tableau.a[Row + 1], std::index_sequence<Row + 1>())...),
        first(tableau.b, std::index_sequence<Stages>()), c);
  }
  (std::make_index_sequence<Stages - 1>());
}

}  // namespace reprove::stepping
