#include <fmt/format.h>

#include "reprove/solvers/burgers/expression.hpp"
#include "reprove/solvers/burgers/simulation.hpp"
#include "reprove/suites/burgers/jobs.hpp"
#include "reprove/tools/command/lab/track.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::lab {
namespace {

using namespace burgers;

bool has_initial_data(const Case& run) try {
  initial_history(run);
  return true;
} catch (const std::invalid_argument&) {
  return false;
}

// An expression is not at fault if it would do with the far fields the other way round.
History first_frame(const Case& run) try {
  return initial_history(run);
} catch (const ExpressionError&) {
  Case swapped = run;
  std::swap(swapped.model.u_left, swapped.model.u_right);
  if (run.model.h() >= 0 || !has_initial_data(swapped)) throw;
  throw BadParameter("u-left",
                     "uL is below uR, so there is no travelling wave for the initial data to use");
}

class BurgersTrack final : public Track {
 public:
  explicit BurgersTrack(const Case& run)
      : run_(run), history_(first_frame(run)), simulation_(run, history_) {}

  void require_affordable(double time) const override {
    simulation_.require_affordable(time, 2e10);
  }

  void advance(double time, const Pulse& pulse) override {
    if (time <= reached_) return;
    history_.frames.push_back(simulation_.at(time, [&](double now) {
      reached_ = now;
      pulse();
    }));
    reached_ = time;
  }

  [[nodiscard]] std::vector<double> times() const override {
    std::vector<double> all;
    for (const Frame& frame : history_.frames) all.push_back(frame.time);
    return all;
  }
  void drop_frame(std::size_t frame) override {
    history_.frames.erase(history_.frames.begin() + frame);
  }
  [[nodiscard]] std::size_t bytes_per_frame() const override {
    return 2 * sizeof(double) * history_.x.size();
  }

  // The wave is drawn by the same expressions, as if it were the solution.
  [[nodiscard]] std::vector<Curves> curves(const View& view, const Pulse& pulse) const override {
    const Expression x(fmt::format("x{}", view.plot + 1), view.x, Scope::solution);
    const Expression y(fmt::format("y{}", view.plot + 1), view.y, Scope::solution);
    std::optional<History> wave;
    if (view.with_wave && history_.wave) {
      for (Frame& frame : wave.emplace(history_).frames) frame = history_.wave_at(frame.time);
    }
    std::vector<Curves> all;
    for (std::size_t k = 0; k < history_.frames.size(); ++k) {
      pulse();
      all.push_back({{"", x.field(history_, k), y.field(history_, k)}});
      if (wave)
        all.back().push_back(
            {"exact wave", x.field(*wave, k), y.field(*wave, k), Series::Style::dashed});
    }
    return all;
  }

  [[nodiscard]] Curves measures(const Strings& expressions, const Pulse& pulse) const override {
    Curves all;
    for (std::size_t i = 0; i < expressions.size(); ++i) {
      if (i > 0 && trim(expressions[i]).empty()) continue;
      const Expression measure(fmt::format("measure{}", i + 1), expressions[i], Scope::solution);
      Series& series = all.emplace_back(Series{expressions[i]});
      for (std::size_t k = 0; k < history_.frames.size(); ++k) {
        pulse();
        series.add(history_.frames[k].time, measure.number(history_, k));
      }
    }
    return all;
  }

  [[nodiscard]] Curves paths(double spacing, const std::vector<int>& sides) const override {
    const double closest = (run_.domain.right - run_.domain.left) / 300;
    if (!(spacing >= closest))
      throw BadParameter(
          "spacing",
          fmt::format("the spacing must be {:.3g} or more, for 300 curves at most", closest));
    Curves all;
    for (const int side : sides) all.push_back(characteristic_lines(history_, spacing, side));
    return all;
  }

  [[nodiscard]] std::vector<std::pair<std::string, std::vector<double>>> columns(
      std::size_t frame) const override {
    return {{"x", history_.x}, {"u", history_.frames[frame].u}, {"s", history_.frames[frame].s}};
  }

  [[nodiscard]] Arguments ending() const override {
    return {{"--time", fmt::format("{}", history_.frames.back().time)}};
  }
  [[nodiscard]] Strings caveats() const override { return burgers::caveats(run_, history_); }

 private:
  Case run_;
  History history_;
  Simulation simulation_;
  double reached_ = 0;  ///< after a cancelled run, this is past the last frame
};

Start start(const Arguments& arguments) {
  Case run;
  apply_arguments(arguments, cli::case_options(run));
  require_range("cells", static_cast<double>(run.cells), 4, most_cells);
  return {std::make_unique<BurgersTrack>(run), run.time};
}

}  // namespace

Equation burgers_equation() {
  static Case defaults;
  return {"burgers", start, parameters(defaults)};
}

}  // namespace reprove::lab
