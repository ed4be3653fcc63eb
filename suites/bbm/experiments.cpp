#include "reprove/suites/bbm/experiments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace reprove::bbm {

std::string Method::label() const {
  std::string text = upper_case(name(scheme));
  if (scheme == Scheme::dg1mm_frozen) text = "frozen DG1MM";
  return moves_mesh(scheme) ? fmt::format("{} ({})", text, name(preset)) : text;
}

std::vector<Method> methods(const std::vector<Scheme>& schemes) {
  std::vector<Method> all;
  for (const Scheme scheme : schemes) {
    all.push_back({scheme});
    if (moves_mesh(scheme)) all.push_back({scheme, Preset::a});
  }
  return all;
}

const char* own_drift(Scheme scheme) { return uses_splines(scheme) ? "dH2" : "dH1"; }
const char* other_drift(Scheme scheme) { return uses_splines(scheme) ? "dH1" : "dH2"; }

Origin under(const std::vector<Preset>& presets, std::string place) {
  Strings names{"transposed-operators"};
  for (const Preset preset : presets) names.push_back(fmt::format("preset-{}", name(preset)));
  return assuming(std::move(names), std::move(place));
}

Origin under_both_presets(std::string place) {
  return under({Preset::s, Preset::a}, std::move(place));
}

Run Experiments::soliton(Method method) const {
  return {departures().under(settings.reading, {.scheme = method.scheme, .preset = method.preset}),
          kernel_of(settings)};
}

Run Experiments::collision(Method method, int cells) const {
  Run run = soliton(method);
  run.waves = {{2, -150}, {1.5, -105}};
  run.cells = cells;
  run.time = 150;
  return run;
}

Run Experiments::refined_in_time(Method method, double dt) const {
  Run run = refined_in_space(method, 500);
  run.dt = dt;
  run.time = 10;
  return run;
}

Run Experiments::refined_in_space(Method method, int cells) const {
  Run run = soliton(method);
  run.domain = {-50, 50};
  run.cells = cells;
  run.dt = 1e-3;
  run.time = 0.1;
  return run;
}

Suite Experiments::suite(const std::string& name, std::string title, std::string caption) const {
  return suite_with_baseline(settings, "bbm", name, std::move(title), std::move(caption));
}

Recipe<double> at_end(const Run& run, const std::string& array) {
  return value_of(solve_job(run), array);
}

Recipe<double> largest(const Run& run, const std::string& array) {
  return largest(solve_job(run), array);
}

Recipe<double> late_mean(const Run& run, const std::string& array) {
  return {{solve_job(run)}, [array, count = steps(run) / 5](const Outputs& outputs) {
            const std::vector<double>& values = outputs[0]->array(array);
            return std::accumulate(values.end() - count, values.end(), 0.0) /
                   static_cast<double>(count);
          }};
}

Recipe<double> error(const Run& run) {
  const Wave wave = run.waves.at(0);
  return of_snapshot(run, [=](const PiecewiseCubic& u) {
    return distance(u, {{wave.speed, wave.position + wave.speed * run.time}});
  });
}

Recipe<double> of_snapshot(const Run& run,
                           const std::function<double(const PiecewiseCubic&)>& measure, int index) {
  return {{solve_job(run)},
          [=](const Outputs& outputs) { return measure(snapshot(*outputs[0], index)); }};
}

}  // namespace reprove::bbm
