#include "reprove/suites/wave2d/experiments.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace reprove::wave2d {

using enum Scheme;

std::optional<Tolerance> amplified_distance_spread(int cells) {
  if (cells < 512) return std::nullopt;
  const std::map<int, double> by_cells{{512, 2e-8}, {1024, 1e-6}, {2048, 1e-5}};
  return Tolerance{.absolute = by_cells.at(cells), .relative = round_off_spread.relative};
}

std::optional<Tolerance> amplified_energy_spread(int cells) {
  if (cells < 2048) return std::nullopt;
  return Tolerance{.relative = 3e-7};
}

Sizes sizes_of(Tier tier) {
  switch (tier) {
    case Tier::quick:
      return {.reference = 256,
              .late_reference = 128,
              .late_errors = 64,
              .pulse = 128,
              .differences = 256};
    case Tier::full:
      return {.reference = 256,
              .late_reference = 256,
              .late_errors = 128,
              .pulse = 256,
              .differences = 1024};
    default:
      return {.reference = 1024,
              .late_reference = 1024,
              .late_errors = 128,
              .pulse = 1024,
              .differences = 2048};
  }
}

std::string Method::label() const {
  if (is_dg(scheme))
    return fmt::format("{} s={}", is_dissipative(scheme) ? "diss" : "cons", degree);
  if (scheme == hamiltonian) return "Hamiltonian";
  return is_dissipative(scheme) ? "(4.4)" : "(4.3)";
}

std::vector<Method> dg_methods(Scheme scheme) {
  return {{scheme, 0}, {scheme, 1}, {scheme, 2}, {scheme, 3}};
}

std::vector<Method> nine_methods() {
  std::vector<Method> methods = dg_methods(dg_conservative);
  for (const Method method : dg_methods(dg_dissipative)) methods.push_back(method);
  methods.push_back({hamiltonian});
  return methods;
}

Origin of_dissipative_dg(std::string place) {
  return assuming({"corrected-residual", "residual-rate"}, std::move(place));
}

Experiments::Experiments(Settings chosen)
    : settings(std::move(chosen)), sizes(sizes_of(settings.tier)) {}

Case Experiments::gaussian(Method method, int cells, double time) const {
  return departures().under(settings.reading, {.scheme = method.scheme,
                                               .degree = method.degree,
                                               .problem = Problem::gaussian,
                                               .cells = cells,
                                               .time = time});
}

Case Experiments::pulse(Scheme scheme, int cells) const {
  Case run = gaussian({scheme, is_dg(scheme) ? 2 : 0}, cells, 10);
  run.problem = Problem::pulse;
  run.snapshots = 3;
  return run;
}

Case Experiments::standing(Scheme scheme, int cells) const {
  Case run = gaussian({scheme, is_dg(scheme) ? 2 : 0}, cells, is_fd(scheme) ? 4 : 2);
  run.problem = Problem::standing;
  run.snapshots = 2;
  return run;
}

Recipe<double> Experiments::measure(const Case& run, const std::string& name, int snapshot) const {
  return value_of(job(run), name, snapshot);
}

Recipe<double> Experiments::distance_between(const Case& a, const Case& b, int snapshot) const {
  return {{job(a), job(b)}, [=](const Outputs& outputs) {
            const GridFunction first = u_of(a, *outputs[0], snapshot);
            const GridFunction second = u_of(b, *outputs[1], snapshot);
            return is_fd(a.scheme) ? pointwise_distance(first, second) : distance(first, second);
          }};
}

Recipe<double> Experiments::error(const Case& run, bool pointwise) const {
  const bool late = run.time > 0.1;
  const Case reference =
      gaussian({dg_conservative, 3}, late ? sizes.late_reference : sizes.reference, run.time);
  return {{job(run, late ? Detail::timing : Detail::fields), job(reference)},
          [=](const Outputs& outputs) {
            const GridFunction u = u_of(run, *outputs[0]);
            const GridFunction fine = u_of(reference, *outputs[1]);
            return pointwise ? pointwise_distance(u, fine) : distance(u, fine);
          }};
}

Recipe<double> Experiments::linear_error(Method method, int cells) const {
  Case run = gaussian(method, cells, 0.1);
  run.problem = Problem::standing;
  run.alpha = run.beta = 1.5;
  return measure(run, "linear_error");
}

Suite Experiments::suite(const std::string& name, const std::string& baseline_suffix) const {
  Suite suite = suite_with_baseline(settings, "wave2d", name + baseline_suffix, "", "");
  suite.id = "wave2d/" + name;
  return suite;
}

}  // namespace reprove::wave2d
