#pragma once

#include <boost/array.hpp>
#include <boost/fusion/container/generation/make_vector.hpp>
#include <boost/numeric/odeint/stepper/explicit_generic_rk.hpp>

#include <cstddef>
#include <vector>

namespace reprove::stepping {

using Vector = std::vector<double>;

template <std::size_t Size>
using Row = boost::array<double, Size>;

/// An Odeint stepper made from the Butcher tableau of an explicit Runge-Kutta method: the weights
/// b, the nodes c and the rows of a below the diagonal. It keeps the size of its first state.
template <std::size_t Order, std::size_t Stages, class... Rows>
auto runge_kutta(const Row<Stages>& b, const Row<Stages>& c, const Rows&... a) {
  static_assert(sizeof...(Rows) == Stages - 1);
  using Stepper = boost::numeric::odeint::explicit_generic_rk<
      Stages, Order, Vector, double, Vector, double, boost::numeric::odeint::range_algebra,
      boost::numeric::odeint::default_operations, boost::numeric::odeint::initially_resizer>;
  return Stepper(boost::fusion::make_vector(a...), b, c);
}

}  // namespace reprove::stepping
