// The figures of chapters 2 and 3, which need no run.
#include <fmt/format.h>

#include "reprove/solvers/burgers/phase_plane.hpp"
#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using Style = Series::Style;

Series graph(std::string label, Interval over, const std::function<double(double)>& f,
             Style style = Style::line) {
  Series series{.label = std::move(label), .style = style};
  for (int i = 0; i <= 300; ++i) {
    const double x = std::lerp(over.left, over.right, i / 300.0);
    series.add(x, f(x));
  }
  return series;
}

Series equilibria() {
  Series series{.label = "equilibria", .style = Style::points};
  for (const Point q : PhasePlane::equilibria) series.add(q.u, q.s);
  return series;
}

/// Arrows of one length, on a grid over the plot's ranges.
void add_directions(Plot& plot, const std::function<Point(Point)>& field) {
  const auto [left, right] = plot.x.range.value_or(std::pair{0.0, 1.0});
  const auto [bottom, top] = plot.y.range.value_or(std::pair{0.0, 1.0});
  const double width = right - left;
  const double height = top - bottom;
  Series arrows{.label = "direction", .style = Style::thin};
  for (int cell = 0; cell < 16 * 11; ++cell) {
    const int row = cell / 16;
    const Point q{left + (cell % 16 + 0.5) / 16 * width, bottom + (row + 0.5) / 11 * height};
    const Point rate = field(q);
    const std::complex<double> along =
        std::polar(0.018, std::atan2(rate.s / height, rate.u / width));
    for (const double turn : {1.0, -1.0}) {
      for (const std::complex<double> offset :
           {-along, along, along * std::complex(0.4, 0.35 * turn)})
        arrows.add(q.u + offset.real() * width, q.s + offset.imag() * height);
      arrows.lift_pen();
    }
  }
  plot.series.push_back(std::move(arrows));
}

Plot plane(const std::string& title, Interval U, std::vector<Series> series) {
  return {title, {"U", 0, {{U.left, U.right}}}, {"S", 0, {{-0.6, 0.2}}}, std::move(series)};
}

Series orbit_of(const PhasePlane& p) {
  const ViscousOrbit orbit = viscous_orbit(p.A, p.eps);
  return graph("orbit", {-1, 1}, [&](double U) {
    return std::abs(U) == 1     ? 0
           : std::abs(U) < 1e-8 ? orbit.S.back()
                                : crossing(orbit.S, orbit.U, std::abs(U));
  });
}

Series nullcline(const PhasePlane& p, Interval over) {
  return graph("S₊", over, [&](double U) { return p.upper_nullcline(U); });
}

// With s_x = u u_x, the equation for the stress gives U' = S / (S + A - U^2).
Plot inviscid_plane(double A) {
  Plot plot = plane(fmt::format("A = {}", A), {-1.3, 1.3},
                    {graph("parabola", {-1.3, 1.3}, parabola), equilibria(),
                     graph(
                         "singular: S = U² − A", {-1.3, 1.3}, [A](double U) { return U * U - A; },
                         Style::dashed)});
  add_directions(plot, [A](Point q) {
    const double slope = q.s / (q.s + A - q.u * q.u);
    return Point{slope, q.u * slope};
  });
  return plot;
}

Plot implicit_curves() {
  Plot plot{"", {"z", 0, {{-3, 3}}}, {"U"}};
  for (const double A : {2.0, 1.0, 0.8, 0.5, 0.3}) {
    Series curve =
        graph(fmt::format("A = {}", A), {-4, 4}, [](double theta) { return std::tanh(theta); });
    for (std::size_t i = 0; i < curve.x.size(); ++i) curve.x[i] = implicit_curve(A, curve.y[i]);
    plot.series.push_back(std::move(curve));
  }
  return plot;
}

Plot viscous_plane(double A) {
  const PhasePlane p{A, 1e-3};
  Plot plot = plane(fmt::format("A = {}", A), {-1.3, 1.3},
                    {orbit_of(p), nullcline(p, {-1.3, 1.3}), equilibria(),
                     graph("parabola", {-1.3, 1.3}, parabola, Style::dashed)});
  add_directions(plot, [&](Point q) { return p.field(q); });
  return plot;
}

Plot weak_wave_plot(double A) {
  const ViscousOrbit orbit = viscous_orbit(A, 1e-2);
  return {fmt::format("A = {}", A),
          {"z"},
          {"value"},
          {graph("U", {-0.8, 0.8}, [A](double z) { return scaled_wave(A, z + 1e-6).u; }),
           graph("S", {-0.8, 0.8}, [A](double z) { return scaled_wave(A, z).s; }),
           graph("U, ε = 0.01", {-0.8, 0.8}, [&](double z) { return orbit(z).u; }),
           graph("S, ε = 0.01", {-0.8, 0.8}, [&](double z) { return orbit(z).s; })}};
}

Recipe<Figure> figure(const char* number, const char* caption, const Values& parameters,
                      const std::function<Plot(double)>& plot) {
  std::vector<Recipe<Plot>> panels;
  for (const double parameter : parameters)
    panels.push_back(computed([=] { return plot(parameter); }));
  return numbered_figure(number, caption, panels);
}

Recipe<Figure> bounded_orbit(const char* number, const char* caption, const std::string& label,
                             double (*bound)(const PhasePlane&, double U)) {
  return figure(number, caption, {0.8}, [=](double A) {
    const PhasePlane p{A, 0.01};
    Plot plot = plane("A = 0.8, ε = 0.01", {0, 1},
                      {orbit_of(p), nullcline(p, {0, 1}),
                       graph(
                           label, {0, 1}, [&](double U) { return bound(p, U); }, Style::dashed)});
    add_directions(plot, [&](Point q) { return p.field(q); });
    return plot;
  });
}

}  // namespace

std::vector<Recipe<Figure>> phase_figures() {
  return {
      figure("2.1",
             "Without viscosity a wave must follow the parabola from (1, 0) to (−1, 0). For A < 1 "
             "the flow on it runs the wrong way, in part or in all.",
             {2, 0.8, 0.3}, inviscid_plane),
      figure(
          "2.2",
          "The curves (2.9), corrected. Below A = 1 they fold over, and shocks take their place.",
          {0}, [](double) { return implicit_curves(); }),
      figure("3.1", "The viscous phase plane with ε = 0.001.", {2, 0.8, 0.3}, viscous_plane),
      bounded_orbit("3.2", "The orbit leaves (1, 0) along a line.", "A (U − 1)",
                    [](const PhasePlane& p, double U) { return p.A * (U - 1); }),
      figure("3.3",
             "The two kinds of weak wave, and viscous waves near them. The single shock hides a "
             "spike of S.",
             {0.8, 0.3}, weak_wave_plot),
      bounded_orbit("3.4", "S₊ bounds the orbit from below.", "parabola",
                    [](const PhasePlane&, double U) { return parabola(U); }),
      bounded_orbit("3.5", "The region between S₊ and the raised parabola.", "parabola + √ε",
                    [](const PhasePlane& p, double U) { return p.raised_parabola(U); }),
      bounded_orbit("3.6", "The region between S₊ and the chord.", "(U − 1)/2",
                    [](const PhasePlane&, double U) { return PhasePlane::chord(U); })};
}

}  // namespace reprove::burgers
