#include "reprove/suites/burgers/jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "burgers_fingerprint.hpp"

namespace reprove::burgers {
namespace {

Job job_for(const Case& run, const std::string& purpose,
            const std::function<Output(const Execution&)>& compute) {
  const auto cells = static_cast<double>(run.cells);
  const double speed = std::abs(run.model.u_left) + std::sqrt(run.model.alpha);
  const double steps = run.time * speed * cells / (run.cfl * (run.domain.right - run.domain.left));
  const bool is_light =
      run.scheme != Scheme::fv && run.scheme != Scheme::moc && run.model.viscosity == 0;
  return {.name = describe(run) + purpose,
          .code = code_version(source_fingerprint),
          .cost = cells * (steps * (is_light ? 5e-9 : 1.4e-8) + run.frames * 3e-7),
          .run =
              [compute](const JobContext& context) {
                return compute({.on_progress = context.report_progress});
              },
          .memory = cells * (300 + 16 * run.frames)};
}

// Summed from frame to frame, so that the phase may pass pi.
std::complex<double> rate_of_first_mode(const History& history) {
  const auto mode = [&](const Frame& frame) {
    const auto cells = static_cast<double>(frame.u.size() - 1);
    std::complex<double> sum;
    for (std::size_t i = 0; i + 1 < frame.u.size(); ++i)
      sum += (frame.u[i] - history.model.c()) *
             std::polar(1.0, -2 * std::numbers::pi * static_cast<double>(i) / cells);
    return sum;
  };
  std::complex<double> logarithm;
  for (std::size_t k = 1; k < history.frames.size(); ++k)
    logarithm += std::log(mode(history.frames[k]) / mode(history.frames[k - 1]));
  return logarithm / history.frames.back().time;
}

Output summary(const Case& run, const History& history) {
  const Frame& first = history.frames.front();
  const Frame& last = history.frames.back();
  const Frame wave = history.wave_at(last.time);
  Output output{{{"x", history.x},
                 {"u0", first.u},
                 {"s0", first.s},
                 {"u", last.u},
                 {"s", last.s},
                 {"uw", wave.u},
                 {"sw", wave.s}}};
  auto& arrays = output.arrays;
  for (const Frame& frame : history.frames) {
    arrays["time"].push_back(frame.time);
    arrays["variation"].push_back(total_variation(frame.u));
  }
  for (const Departure& d : departures(history)) {
    arrays["error"].push_back(d.error);
    arrays["area"].push_back(d.area);
    for (std::size_t k = 0; k < d.energies.size(); ++k)
      arrays[fmt::format("E{}", k + 1)].push_back(d.energies[k]);
  }
  if (std::ranges::any_of(arrays["E2"], [](double e) { return std::isnan(e); })) arrays.erase("E2");
  if (run.is_periodic) {
    const std::complex<double> rate = rate_of_first_mode(history);
    arrays["decay"] = {-rate.real()};
    arrays["frequency"] = {rate.imag()};
  }
  return output;
}

}  // namespace

Job solve_job(const Case& run) {
  return job_for(run, "", [run](const Execution& execution) {
    return summary(run, solve(run, execution).history);
  });
}

Job survival_job(const Case& run) {
  return job_for(run, " survival", [run](const Execution& execution) -> Output {
    try {
      solve(run, execution);
    } catch (const Breakdown& breakdown) {
      return {{{"reached", {breakdown.time()}}, {"broke_down", {1}}}};
    }
    return {{{"reached", {run.time}}, {"broke_down", {0}}}};
  });
}

Series characteristic_lines(const History& history, double spacing, int side) {
  Series lines{.label = side < 0 ? "L, moving left" : "R, moving right",
               .style = Series::Style::thin};
  for (int k = 0; history.x.front() + k * spacing <= history.x.back(); ++k) {
    const std::vector<double> path = characteristic(history, history.x.front() + k * spacing, side);
    for (std::size_t frame = 0; frame < path.size(); ++frame)
      lines.add(path[frame], history.frames[frame].time);
    lines.lift_pen();
  }
  return lines;
}

Job diagram_job(const Case& run, double spacing) {
  return job_for(run, fmt::format(" characteristics={}", spacing), [=](const Execution& execution) {
    const History history = solve(run, execution).history;
    Output output;
    for (const int side : {-1, 1}) {
      Series lines = characteristic_lines(history, spacing, side);
      for (double& t : lines.y) t = std::isnan(t) ? -1 : t;
      output.arrays[fmt::format("x{}", side)] = std::move(lines.x);
      output.arrays[fmt::format("t{}", side)] = std::move(lines.y);
    }
    return output;
  });
}

}  // namespace reprove::burgers
