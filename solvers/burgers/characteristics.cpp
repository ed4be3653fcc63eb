// Forward Euler along both families, with a = (L - R) / 4:
//
//     dx/dt = (L + 3R) / 4,  dL/dt = -beta (a - alpha / a);
//     dx/dt = (3L + R) / 4,  dR/dt = +beta (a - alpha / a).
#include "reprove/solvers/burgers/characteristics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {
namespace {

/// Linear interpolation in a set, at places that only increase: one walk serves them all.
class Walk {
 public:
  explicit Walk(const Characteristics::Set& set) : particles_(set.particles) {}

  double operator()(double x) {
    while (next_ + 1 < particles_.size() && particles_[next_].x < x) ++next_;
    const auto& left = particles_[next_ - 1];
    const auto& right = particles_[next_];
    return left.value +
           std::clamp((x - left.x) / (right.x - left.x), 0.0, 1.0) * (right.value - left.value);
  }

 private:
  const std::vector<Characteristics::Particle>& particles_;
  std::size_t next_ = 1;
};

}  // namespace

Characteristics::Characteristics(const Case& run, const State& x, const Frame& initial)
    : model_(run.model),
      domain_(run.domain),
      dx_(x[1] - x[0]),
      sets_{{{-1, model_.L({model_.u_left}), model_.L({model_.u_right})},
             {1, model_.R({model_.u_left}), model_.R({model_.u_right})}}} {
  for (std::size_t i = 0; i < x.size(); ++i) {
    sets_[0].particles.push_back({x[i], model_.L({initial.u[i], initial.s[i]})});
    sets_[1].particles.push_back({x[i], model_.R({initial.u[i], initial.s[i]})});
  }
  find_rates();
}

void Characteristics::find_rates() {
  double fastest = 0;
  for (Set& set : sets_) {
    Walk other(sets_[set.side < 0 ? 1 : 0]);
    for (Particle& p : set.particles) {
      const double opposite = other(p.x);
      const double u = (p.value + opposite) / 2;
      const double a = set.side * (opposite - p.value) / 4;
      if (!(a > 0))
        throw StepFailure(fmt::format("hyperbolicity was lost near x = {:.6g}", p.x),
                          "fv keeps alpha + s positive");
      p.speed = u + set.side * a;
      p.rate = set.side * model_.beta * (a - model_.alpha / a);
      fastest = std::max(fastest, std::abs(u) + a);
    }
  }
  fastest_speed_ = fastest;
}

// Ours. In the thesis the particles drain away, and the domain must be wide enough to allow that.
void Characteristics::renew_ends(Set& set) const {
  auto& particles = set.particles;
  while (particles.back().x < domain_.right)
    particles.push_back({particles.back().x + dx_, set.far_right});
  while (particles.front().x > domain_.left)
    particles.insert(particles.begin(), {particles.front().x - dx_, set.far_left});

  // One stays beyond each end, to interpolate from.
  while (particles[particles.size() - 2].x > domain_.right + dx_) particles.pop_back();
  auto first = particles.begin();
  while (first[1].x < domain_.left - dx_) ++first;
  particles.erase(particles.begin(), first);
}

void Characteristics::step(double dt) {
  for (Set& set : sets_) {
    double previous = -HUGE_VAL;
    for (Particle& p : set.particles) {
      p.x += dt * p.speed;
      p.value += dt * p.rate;
      if (!(p.x > previous))
        throw StepFailure(fmt::format("characteristics crossed near x = {:.6g}", p.x),
                          "a shock has formed, which fv and lwi cope with");
      previous = p.x;
    }
    renew_ends(set);
  }
  find_rates();
}

Frame Characteristics::on_nodes(const State& x) const {
  Frame frame;
  Walk L_at(sets_[0]);
  Walk R_at(sets_[1]);
  for (const double place : x) {
    const double L = L_at(place);
    const double R = R_at(place);
    frame.u.push_back((L + R) / 2);
    frame.s.push_back((L - R) * (L - R) / 16 - model_.alpha);
  }
  return frame;
}

}  // namespace reprove::burgers
