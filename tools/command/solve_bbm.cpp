#include <cmath>
#include <memory>

#include "reprove/suites/bbm/jobs.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::cli {
namespace {

using namespace bbm;

struct BbmOptions {
  Case run;
  SolveOptions common;
};

Plot plot_of(const Case& run, const PiecewiseCubic& u) {
  Plot plot{fmt::format("{}, t = {}", name(run.scheme), run.time), {"x"}, {"u"}, {profile(u, "u")}};
  if (moves_mesh(run.scheme) && run.cells <= 1000)
    plot.series.push_back({"mesh points", u.mesh.x, u.at(u.mesh.x), Series::Style::points});
  return plot;
}

int run(const BbmOptions& options) {
  const Case& run = options.run;
  const std::string description = describe(run);
  if (!moves_mesh(run.scheme) && (run.monitor || run.smoothing || run.initial_sweeps ||
                                  run.transfer || run.preset != Preset::s))
    warn(fmt::format("{} has a fixed mesh, so the options of a moving one have no effect",
                     name(run.scheme)));
  const Solution s =
      options.common.run([&](const Execution& execution) { return solve(run, execution); });
  for (const std::string& caveat : s.caveats) warn(caveat);

  const Vector x = sample_points(s.u.mesh, 3);
  const Vector u = s.u.at(x);
  options.common.write(description,
                       {{"h1", s.h1},
                        {"h2", s.h2},
                        {"mass", s.mass},
                        {"h1_drift", s.h1_drift},
                        {"h2_drift", s.h2_drift},
                        {"peak_position", s.peak.position},
                        {"peak_height", s.peak.height},
                        {"phase_error", s.phase_error.value_or(NAN)},
                        {"shape_error", s.shape_error.value_or(NAN)},
                        {"steps", static_cast<double>(s.steps)},
                        {"seconds", s.seconds}},
                       {{"x", x}, {"u", u}}, plot_of(run, s.u));
  return 0;
}

Option wave_option(std::vector<Wave>& waves) {
  return {"--wave", "SPEED POSITION", "A solitary wave; repeat it to add more. 3 0 by default",
          [&waves](const Strings& values) {
            if (values.size() % 2 != 0) throw Error("each wave needs a speed and a position");
            waves.clear();
            for (std::size_t i = 0; i < values.size(); i += 2)
              waves.push_back({finite_number(values[i]), finite_number(values[i + 1])});
          },
          Option::Arity::repeated_pair};
}

}  // namespace

std::vector<Option> case_options(Case& c) {
  return {choice<Scheme>("--scheme", "dg1 by default; mm moves the mesh", scheme_names, c.scheme),
          wave_option(c.waves),
          domain_option("One period; -200 200 by default", c.domain),
          integer<std::int64_t>("--cells", "Elements; 200 by default", c.cells, 0, 1'000'000'000),
          number("--dt", "0.1 by default", c.dt),
          number("--time", "The final time; 50 by default", c.time),
          number("--tolerance", "Of the iteration; 1e-14 by default", c.tolerance),
          choice<Preset>("--preset", "The defaults of the next four; S by default", preset_names,
                         c.preset),
          number("--monitor", "k in sqrt(1 + k^2 u_x^2); 3 for S, 10 for A", c.monitor),
          integer("--smoothing", "Passes over the monitor; 4 for S, 0 for A", c.smoothing, 0, 1000),
          integer("--initial-sweeps", "For the first mesh; 20 for S, 1 for A", c.initial_sweeps, 0,
                  1000),
          choice<Transfer>("--transfer", "From mesh to mesh; by scheme and preset", transfer_names,
                           c.transfer),
          choice<Signs>("--signs", "To see what a misprint does", signs_names, c.signs)};
}

Subcommand solve_bbm_command() {
  const auto options = std::make_shared<BbmOptions>();
  Subcommand command{"bbm", "The BBM equation, on a fixed or a moving mesh",
                     case_options(options->run), [options] { return run(*options); }};
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::cli
