#include <cmath>
#include <memory>

#include "reprove/suites/bbm/jobs.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::bbm {
namespace {

using namespace cli;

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
  const std::string description = described(run);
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

}  // namespace

Subcommand solve_command() {
  const auto options = std::make_shared<BbmOptions>();
  Subcommand command{"bbm", "The BBM equation, on a fixed or a moving mesh",
                     case_options(options->run), [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::bbm
