#include "reprove/solvers/burgers/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/burgers/expression.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::burgers {
namespace {

State initial_field(const std::string& name, const std::string& text, const History& history) {
  State values = Expression(name, text, Scope::initial_data).field(history, 0);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) <= 1e9)) {
      throw BadParameter(
          name, fmt::format("{} is {} at x = {:.6g}; it must be a number of size 1e9 at most", name,
                            std::isnan(values[i]) ? "undefined" : fmt::format("{:.3g}", values[i]),
                            history.x[i]));
    }
  }
  return values;
}

}  // namespace

History initial_history(const Case& run) {
  const Case all = completed(run);
  const auto [left, right] = all.domain;
  History history{.model = all.model, .frames = {Frame{}}};
  for (std::int64_t i = 0; i <= all.cells; ++i)
    history.x.push_back(left +
                        (right - left) * static_cast<double>(i) / static_cast<double>(all.cells));
  try {
    history.wave.emplace(all.model);
  } catch (const std::invalid_argument& error) {
    history.why_no_wave = error.what();
  }

  Frame initial{0, initial_field("u0", all.u0.value_or(""), history),
                initial_field("s0", all.s0.value_or(""), history)};
  const Frame wave = history.wave || all.is_perturbation ? history.wave_at(0) : initial;
  State excess;
  for (std::size_t i = 0; i < history.x.size(); ++i) {
    initial.u[i] += all.is_perturbation ? wave.u[i] : 0;
    initial.s[i] += all.is_perturbation ? wave.s[i] : 0;
    excess.push_back(initial.u[i] - wave.u[i]);
    if (!(all.model.alpha + initial.s[i] > 0)) {
      throw BadParameter(
          "s0", fmt::format("s0 makes alpha + s = {:.3g} near x = {:.6g} at t = 0. No scheme copes "
                            "unless that is positive, as hyperbolicity needs; raise s0 or alpha",
                            all.model.alpha + initial.s[i], history.x[i]));
    }
  }
  if (all.model.h() > 0) history.centre = history.integral(excess) / (2 * all.model.h());
  if (all.is_periodic && all.model.h() != 0) {
    history.wave.reset();
    history.why_no_wave = "no travelling wave joins different far fields around a period";
  }
  history.frames = {std::move(initial)};
  return history;
}

Simulation::Simulation(const Case& run, const History& initial, Kernel kernel)
    : x_(initial.x),
      cfl_(run.cfl),
      longest_step_(splits_relaxation(run.scheme) ? run.cfl / (8 * run.model.beta) : HUGE_VAL),
      method_(run.scheme == Scheme::moc ? Method(Characteristics(run, x_, initial.frames.at(0)))
                                        : Method(GridScheme(run, initial.frames.at(0), kernel))) {}

double Simulation::full_step() const {
  const double dx = (x_.back() - x_.front()) / static_cast<double>(x_.size() - 1);
  const double speed =
      std::visit([](const auto& method) { return method.fastest_speed(); }, method_);
  return std::min(cfl_ * dx / speed, longest_step_);
}

void Simulation::advance(Method& method, double dt) const {
  const FlushSubnormals flush;
  try {
    std::visit([dt](auto& chosen) { chosen.step(dt); }, method);
  } catch (const StepFailure& failure) {
    throw Breakdown(failure.what(), time_ + dt, steps_ + 1, failure.advice());
  }
}

void Simulation::step() {
  const double dt = full_step();
  advance(method_, dt);
  time_ += dt;
  ++steps_;
}

Frame Simulation::at(double time, const std::function<void(double)>& on_time) {
  const std::int64_t steps_between_reports = 1 + 200'000 / std::ssize(x_);
  while (time_ + full_step() < time) {
    step();
    if (on_time && steps_ % steps_between_reports == 0) on_time(time_);
  }
  Method copy = method_;
  if (time > time_) advance(copy, time - time_);
  Frame frame = std::visit([&](const auto& method) { return method.on_nodes(x_); }, copy);
  frame.time = time;
  return frame;
}

void Simulation::require_affordable(double time, double most_updates) const {
  const double updates = (time - time_) / full_step() * static_cast<double>(x_.size());
  if (updates <= most_updates) return;
  throw BadParameter(
      "time",
      fmt::format("this run needs about {:.2g} updates and the limit is {:.2g}; use fewer cells or "
                  "a shorter time",
                  updates, most_updates));
}

}  // namespace reprove::burgers
