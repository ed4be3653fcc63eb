// The figures of chapters 4 to 7.
#include <fmt/format.h>

#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;
using Style = Series::Style;

Recipe<Series> within(Interval window, const Case& run, const std::string& array,
                      const std::string& name, Style style = Style::line) {
  return {{solve_job(run)}, [=](const Outputs& outputs) {
            const Values& x = outputs[0]->array("x");
            const Values& y = outputs[0]->array(array);
            Series series{.label = name, .style = style};
            for (std::size_t i = 0; i < x.size(); ++i) {
              if (x[i] >= window.left && x[i] <= window.right) series.add(x[i], y[i]);
            }
            return thinned(series);
          }};
}

/// u and the stress at the end of each run, with the exact wave.
std::vector<Recipe<Plot>> fields(const std::vector<Case>& runs, Interval window,
                                 bool with_data = false) {
  std::vector<Recipe<Plot>> panels;
  for (const std::string field : {"u", "s"}) {
    std::vector<Recipe<Series>> lines;
    for (const Case& run : runs)
      lines.push_back(
          within(window, run, field, fmt::format("{}, t = {}", label(run.scheme), run.time)));
    if (with_data) lines.push_back(within(window, runs[0], field + "0", "t = 0"));
    lines.push_back(within(window, runs[0], field + "w", "exact wave", Style::dashed));
    panels.push_back(panel(
        {fmt::format("A = {}", runs[0].model.alpha), {"x"}, {field == "u" ? "u" : "σ"}}, lines));
  }
  return panels;
}

std::vector<Recipe<Plot>> steepening(double A, double time) {
  const auto run = [A](Scheme scheme, double until) {
    return scaled(scheme, A, wider_wave_data, 8, 100, until);
  };
  return fields({run(lw, time), run(fv, time), run(fv, 20)}, {-2, 2}, true);
}

Recipe<Plot> diagram(const Case& run) {
  return {{diagram_job(run, 0.5)}, [run](const Outputs& outputs) {
            Plot plot{fmt::format("A = {}, {}", run.model.alpha, label(run.scheme)),
                      {"x"},
                      {"t", 0, {{0, run.time}}}};
            for (const std::string side : {"1", "-1"}) {
              Series lines{side == "1" ? "R" : "L", outputs[0]->array("x" + side),
                           outputs[0]->array("t" + side), Style::thin};
              for (double& t : lines.y) t = t < 0 ? std::nan("") : t;
              plot.series.push_back(std::move(lines));
            }
            return plot;
          }};
}

Recipe<Figure> characteristics(const char* number, const char* caption, Scheme scheme, double A) {
  Case run = scaled(scheme, A, wave_data, 10, 20, 5);
  run.frames = 100;
  return numbered_figure(number, caption, {diagram(run)});
}

Recipe<Plot> energy(const Case& run, const char* which) {
  return panel({fmt::format("A = {}", run.model.alpha), {"t"}, {which, 10}},
               {curve_of(solve_job(run), "time", which, "")});
}

}  // namespace

std::vector<Recipe<Figure>> run_figures() {
  Case early = perturbed(2, far_sinusoid);
  early.time = 1.5;
  early.frames = 1;
  return {
      characteristics("4.1", "The characteristics of the smooth wave.", lw, 2),
      numbered_figure("6.1", "A perturbation of area 0.",
                      fields({scaled(lw, 2, zero_area_data, 40, 20, 5)}, {-15, 15}, true)),
      numbered_figure("7.1", "The default run: the standing wave.",
                      fields({smooth_wave(lw, 20)}, {-30, 30})),
      characteristics("7.4", "The characteristics of a wave with two shocks, into which they run.",
                      fv, 0.8),
      numbered_figure("7.5", "At a shock. LWF stands in for LW, which blows up.",
                      fields({weak_wave(lwf, 0.3, 100), weak_wave(fv, 0.3, 100)}, {-0.3, 0.3})),
      numbered_figure("7.6",
                      "One shock forms. At the caption's time our data are still steepening.",
                      steepening(0.3, 2)),
      numbered_figure("7.7", "Two shocks form. We read the caption's time as 5.",
                      steepening(0.8, 5)),
      numbered_figure(
          "7.8", "E1 for a blob.",
          {energy(perturbed(1.05, far_blob), "E1"), energy(perturbed(2, far_blob), "E1")}),
      numbered_figure("7.9", "E1 for a sinusoid.", {energy(perturbed(2, far_sinusoid), "E1")}),
      numbered_figure("7.10", "E2 for the same sinusoid.",
                      {energy(perturbed(2, far_sinusoid), "E2")}),
      numbered_figure("7.11", "That sinusoid: a plane wave where the wave is flat.",
                      fields({early}, {-25, 5}, true))};
}

}  // namespace reprove::burgers
