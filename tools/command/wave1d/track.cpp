#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/parameters.hpp"
#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/solvers/wave1d/variables.hpp"
#include "reprove/tools/command/lab/stepped_track.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::lab {
namespace {

using namespace wave1d;

class Wave1dTrack final : public SteppedTrack {
 public:
  Wave1dTrack(const Case& run, const Discretisation& d)
      : SteppedTrack(d.dt, 1e8 / static_cast<double>(d.cells + 200)),
        d_(d),
        domain_(completed(run).domain.value_or(Interval{})),
        run_(integrator(Kernel::tuned, d, initial_state(d, run.problem))),
        initial_energy_(energy(d, run_->state())) {
    if (initial_energy_ == 0)
      throw BadParameter("cells", "no grid point lies in the initial wave; use more cells");
    frames_.push_back(now());
  }

  [[nodiscard]] Curves paths(double /*spacing*/, const std::vector<int>& /*sides*/) const override {
    return {};
  }

  [[nodiscard]] Arguments ending() const override {
    return {{"--domain", fmt::format("{}", domain_.left), fmt::format("{}", domain_.right)},
            {"--time", fmt::format("{:.15g}", time_of(frames_.back()))},
            {"--steps", std::to_string(std::max<std::int64_t>(1, frames_.back().step))}};
  }

 private:
  void take_steps(std::int64_t count) override { run_->advance(count); }

  Frame now() override {
    const State& y = run_->state();
    const double ratio = energy(d_, y) / initial_energy_;
    if (!(ratio < blow_up_energy_ratio))
      throw StepFailure("the solution blew up", "try a smaller cfl");
    Frame frame{{{"x", {}}, {"u", {}}, {"v", {}}, {"w", {}}}, {{"energy / initial energy", ratio}}};
    for (Index j = 0; j < d_.cells; ++j) {
      const std::array values{d_.x(j), field(d_, y, 0)[j], v_at(d_, y, j), w_at(d_, y, j)};
      for (std::size_t k = 0; k < values.size(); ++k) frame.columns[k].second.push_back(values[k]);
    }
    return frame;
  }

  [[nodiscard]] Curves draw(const Frame& frame, int plot) const override {
    return {{"", frame.columns[0].second, frame.columns[plot == 0 ? 1 : 3].second}};
  }

  Discretisation d_;
  Interval domain_;
  std::unique_ptr<Integrator> run_;
  double initial_energy_;
};

Start start(const Arguments& arguments) {
  Case run;
  apply_arguments(arguments, cli::case_options(run));
  require_range("cells", static_cast<double>(run.cells), 3, most_cells);
  require_range("time", run.time, 1e-6, 1e6);
  return {std::make_unique<Wave1dTrack>(run, discretise(run)), run.time};
}

}  // namespace

Equation wave1d_equation() {
  static Case defaults;
  return {"wave1d", start, parameters(defaults)};
}

}  // namespace reprove::lab
