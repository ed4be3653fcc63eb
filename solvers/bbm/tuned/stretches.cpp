#include "reprove/solvers/bbm/tuned/stretches.hpp"

#include "reprove/solvers/bbm/case.hpp"

namespace reprove::bbm::tuned {
namespace {

// A shorter one would cost more in joints than it saves. Below three, its head and tail would
// overlap.
constexpr Index shortest_stretch = 7;
static_assert(shortest_stretch <= min_cells);

}  // namespace

Stretches::Stretches(const Space& space, Index lanes)
    : lanes_(lanes),
      stride_(space.stride()),
      elements_(space.mesh().elements()),
      count_(std::min(lanes, elements_ / shortest_stretch)),
      element_rows_((elements_ + count_ - 1) / count_) {
  for (Index lane = 0; lane < count_; ++lane) {
    const Index before = (lane + count_ - 1) % count_;
    for (Index k = 0; k < 4 - stride_; ++k)
      joints_.push_back({k * lanes + lane, (stride_ * elements(before) + k) * lanes + before});
  }
}

template <class Visit>
void Stretches::for_each_unknown(Visit visit) const {
  for (Index lane = 0; lane < count_; ++lane) {
    const Index first = stride_ * first_element(lane);
    const Index length = stride_ * elements(lane);
    for (Index row = 0; row < length; ++row) visit(first + row, row * lanes_ + lane);
  }
}

Vector Stretches::arranged(const Vector& coefficients) const {
  Vector result(rows() * lanes_);
  for_each_unknown([&](Index unknown, Index place) { result[place] = coefficients[unknown]; });
  return result;
}

Vector Stretches::coefficients(const Vector& arranged) const {
  Vector result(stride_ * elements_);
  for_each_unknown([&](Index unknown, Index place) { result[unknown] = arranged[place]; });
  return result;
}

}  // namespace reprove::bbm::tuned
