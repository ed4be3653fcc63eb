#include "reprove/solvers/bbm/parameters.hpp"
#include "reprove/solvers/bbm/simulation.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/tools/command/lab/stepped_track.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::lab {
namespace {

using namespace bbm;

constexpr int points_per_element = 3;

class BbmTrack final : public SteppedTrack {
 public:
  BbmTrack(const Case& run, Strings caveats)
      : SteppedTrack(run.dt, 5e5 / static_cast<double>(run.cells)),
        run_(run),
        caveats_(std::move(caveats)),
        simulation_(run),
        initial_(simulation_.function()) {
    frames_.push_back(now());
  }

  [[nodiscard]] Curves paths(double /*spacing*/, const std::vector<int>& /*sides*/) const override {
    Series lines{.label = "mesh points", .style = Series::Style::thin};
    for (std::int64_t point = 0; point <= run_.cells; point += 1 + (run_.cells - 1) / 200) {
      for (const Frame& frame : frames_)
        lines.add(frame.columns[0].second[points_per_element * point], time_of(frame));
      lines.lift_pen();
    }
    return {lines};
  }

  [[nodiscard]] Arguments ending() const override {
    return {{"--dt", fmt::format("{}", run_.dt)},
            {"--time", fmt::format("{:.15g}", time_of(frames_.back()))}};
  }
  [[nodiscard]] Strings caveats() const override { return caveats_; }

 private:
  void take_steps(std::int64_t count) override {
    for (; count > 0; --count) simulation_.step();
  }

  Frame now() override {
    const PiecewiseCubic u = simulation_.function();
    const double h1 = H1(u) / H1(initial_);
    if (has_blown_up(h1)) throw StepFailure("the solution blew up", blow_up_advice);
    const Vector x = sample_points(u.mesh, points_per_element);
    return {{{"x", x}, {"u", u.at(x)}},
            {{"change of H1", h1 - 1}, {"change of H2", H2(u) / H2(initial_) - 1}}};
  }

  [[nodiscard]] Curves draw(const Frame& frame, int plot) const override {
    const Vector& x = frame.columns[0].second;
    const Vector& u = frame.columns[1].second;
    Series points{.label = "mesh points", .style = Series::Style::points};
    Series lengths;
    for (std::size_t i = 0; i + points_per_element < x.size(); i += points_per_element) {
      points.add(x[i], u[i]);
      lengths.add((x[i] + x[i + points_per_element]) / 2, x[i + points_per_element] - x[i]);
    }
    if (plot == 1) return {lengths};
    return moves_mesh(run_.scheme) && run_.cells <= 600 ? Curves{{"", x, u}, points}
                                                        : Curves{{"", x, u}};
  }

  Case run_;
  Strings caveats_;
  Simulation simulation_;
  PiecewiseCubic initial_;
};

Start start(const Arguments& arguments) {
  Case run;
  apply_arguments(arguments, cli::case_options(run));
  require_range("cells", static_cast<double>(run.cells), min_cells, most_cells);
  require_range("time", run.time, 1e-6, 1e6);
  Case at_once = run;
  at_once.time = 0;
  return {std::make_unique<BbmTrack>(completed(run), solve(at_once).caveats), run.time};
}

}  // namespace

Equation bbm_equation() {
  static Case defaults;
  return {"bbm", start, parameters(defaults)};
}

}  // namespace reprove::lab
