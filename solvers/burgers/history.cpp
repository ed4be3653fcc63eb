#include "reprove/solvers/burgers/history.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace reprove::burgers {
namespace {

Departure departure_from(const Frame& wave, const History& history, const Frame& frame) {
  const Model& model = history.model;
  std::array<std::vector<double>, 6> densities;
  for (std::size_t i = 0; i < history.x.size(); ++i) {
    const Point q{frame.u[i], frame.s[i]};
    const Point w{wave.u[i], wave.s[i]};
    const double e = q.u - w.u;
    const double g = q.s - w.s;
    const std::array here{
        std::abs(e) + std::abs(g),
        e,
        e * e + g * g,
        std::pow(model.L(q) - model.L(w), 2) + std::pow(model.R(q) - model.R(w), 2),
        2 * g * g + 2 * (model.alpha + w.s) * e * e,
        model.alpha * e * e + g * g};
    for (std::size_t k = 0; k < here.size(); ++k) densities[k].push_back(here[k]);
  }
  const auto total = [&](std::size_t k) { return history.integral(densities[k]); };
  return {total(0), total(1), {total(2), total(3), total(4), total(5)}};
}

}  // namespace

Frame History::wave_at(double time) const {
  if (!wave) throw std::invalid_argument(why_no_wave);
  Frame frame{time};
  for (const double place : x) {
    const Point q = (*wave)(place - centre, time);
    frame.u.push_back(q.u);
    frame.s.push_back(q.s);
  }
  return frame;
}

double History::integral(const std::vector<double>& values) const {
  const double dx = (x.back() - x.front()) / static_cast<double>(x.size() - 1);
  return dx * std::accumulate(values.begin(), values.end(), -(values.front() + values.back()) / 2);
}

Point History::at(const Frame& frame, double place) const {
  const auto cells = static_cast<double>(x.size() - 1);
  const double index = std::clamp(cells * (place - x.front()) / (x.back() - x.front()), 0.0, cells);
  const double left = std::min(std::floor(index), cells - 1);
  const auto i = static_cast<std::size_t>(left);
  return {std::lerp(frame.u[i], frame.u[i + 1], index - left),
          std::lerp(frame.s[i], frame.s[i + 1], index - left)};
}

Departure departure(const History& history, const Frame& frame) {
  return departure_from(history.wave_at(frame.time), history, frame);
}

std::vector<Departure> departures(const History& history) {
  std::vector<Departure> all;
  Frame wave;
  for (const Frame& frame : history.frames) {
    if (all.empty() || history.model.c() != 0) wave = history.wave_at(frame.time);
    all.push_back(departure_from(wave, history, frame));
  }
  return all;
}

double total_variation(const std::vector<double>& f) {
  double sum = 0;
  for (std::size_t i = 1; i < f.size(); ++i) sum += std::abs(f[i] - f[i - 1]);
  return sum;
}

double total_variation(const Frame& frame) {
  return total_variation(frame.u) + total_variation(frame.s);
}

// Heun's method from frame to frame.
std::vector<double> characteristic(const History& history, double start, int side) {
  const auto speed = [&](const Frame& frame, double place) {
    const Point q = history.at(frame, place);
    return q.u + side * std::sqrt(std::max(0.0, history.model.alpha + q.s));
  };
  std::vector<double> path{start};
  for (std::size_t k = 1; k < history.frames.size(); ++k) {
    const double dt = history.frames[k].time - history.frames[k - 1].time;
    const double first = speed(history.frames[k - 1], path.back());
    const double next =
        path.back() + dt * (first + speed(history.frames[k], path.back() + dt * first)) / 2;
    if (!(next >= history.x.front() && next <= history.x.back())) break;
    path.push_back(next);
  }
  return path;
}

}  // namespace reprove::burgers
