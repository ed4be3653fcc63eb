#include <memory>

#include "reprove/reports/gnuplot.hpp"
#include "reprove/solvers/burgers/expression.hpp"
#include "reprove/suites/burgers/jobs.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::burgers {
namespace {

using namespace cli;

struct BurgersOptions {
  Case run{.frames = 0};  ///< until they are asked for
  Strings measures;
  std::string x_axis = "x";
  Strings y_axes{"u_", "s_"};
  std::optional<double> spacing;
  std::optional<Path> movie;
  SolveOptions common;
};

std::vector<Expression> compiled(const std::string& option, const Strings& texts) {
  std::vector<Expression> expressions;
  for (const std::string& text : texts) expressions.emplace_back(option, text, Scope::solution);
  return expressions;
}

NamedValues built_in_measures(const Solution& s) {
  const Frame& last = s.history.frames.back();
  const auto [low, high] = std::ranges::minmax(last.u);
  const Departure d =
      s.history.wave ? departure(s.history, last) : Departure{NAN, NAN, {NAN, NAN, NAN, NAN}};
  return {{"max_u", std::max(-low, high)},
          {"min_s", std::ranges::min(last.s)},
          {"integral_u", s.history.integral(last.u)},
          {"total_variation", total_variation(last)},
          {"centre", s.history.wave ? s.history.centre : NAN},
          {"error", d.error},
          {"e1", d.energies[0]},
          {"e2", d.energies[1]},
          {"e3", d.energies[2]},
          {"e4", d.energies[3]},
          {"steps", static_cast<double>(s.steps)},
          {"seconds", s.seconds}};
}

int run(const BurgersOptions& options) {
  Case run = options.run;
  const bool has_expressions = !options.measures.empty() || options.x_axis != "x" ||
                               options.y_axes != BurgersOptions().y_axes;
  if (run.frames == 0) run.frames = has_expressions || options.movie || options.spacing ? 100 : 1;
  const std::string description = one_line(described(run), 4000);
  const auto measures = compiled("--measure", options.measures);
  const Expression x_axis("--plot-x", options.x_axis, Scope::solution);
  const auto y_axes = compiled("--plot-y", options.y_axes);
  if (options.spacing)
    require_range("the spacing of --characteristics", *options.spacing,
                  (run.domain.right - run.domain.left) / 1000, 1e9);
  if (options.movie) {
    if (lower_case(options.movie->extension().string()) != ".gif")
      throw Error("--movie: the file's name must end in .gif");
    require_range("the frames of a movie", run.frames, 1, 1000);
    require_writable_file(*options.movie);
  }

  const Solution s =
      options.common.run([&](const Execution& execution) { return solve(run, execution); });
  for (const std::string& caveat : s.caveats) warn(caveat);
  const History& history = s.history;
  const std::size_t last = history.frames.size() - 1;
  const auto picture = [&](std::size_t frame) {
    Plot plot{fmt::format("{}, t = {:.3f}", name(run.scheme), history.frames[frame].time),
              {options.x_axis},
              {"value"}};
    for (std::size_t k = 0; k < y_axes.size(); ++k)
      plot.series.push_back(thinned(
          {options.y_axes[k], x_axis.field(history, frame), y_axes[k].field(history, frame)}));
    return plot;
  };

  NamedValues values = built_in_measures(s);
  for (std::size_t k = 0; k < measures.size(); ++k) {
    values.emplace_back(options.measures[k], measures[k].number(history, last));
    if (!std::isfinite(values.back().second))
      warn(fmt::format("the measure '{}' is undefined or infinite", one_line(options.measures[k])));
  }
  const Plot plot = options.spacing ? Plot{"Characteristics",
                                           {"x"},
                                           {"t"},
                                           {characteristic_lines(history, *options.spacing, 1),
                                            characteristic_lines(history, *options.spacing, -1)}}
                                    : picture(last);
  options.common.write(
      description, values,
      {{"x", history.x}, {"u", history.frames[last].u}, {"s", history.frames[last].s}}, plot);
  if (options.movie) {
    std::vector<Plot> frames;
    for (std::size_t frame = 0; frame <= last; ++frame) frames.push_back(picture(frame));
    write_image(*options.movie, reports::animate(std::move(frames)));
  }
  return 0;
}

}  // namespace

Subcommand solve_command() {
  const auto options = std::make_shared<BurgersOptions>();
  Subcommand command{"burgers", "The viscoelastic Burgers equation", case_options(options->run),
                     [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add(options->common.output_options());
  command.add(
      {texts("--measure", "EXPR", "Print it too, such as int(e_^2); repeatable", options->measures),
       text("--plot-x", "EXPR", "The horizontal axis; x by default", options->x_axis),
       texts("--plot-y", "EXPR", "A curve to draw; repeatable; u_ and s_ by default",
             options->y_axes),
       number("--characteristics", "Have --plot draw them, from points so far apart",
              options->spacing),
       text("--movie", "FILE.gif", "Draw every frame", options->movie)});
  return command;
}

}  // namespace reprove::burgers
