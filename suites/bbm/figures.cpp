#include <fmt/format.h>

#include <cmath>

#include "reprove/suites/bbm/experiments.hpp"
#include "reprove/suites/bbm/family.hpp"

namespace reprove::bbm {
namespace {

using enum Scheme;
using MakeCase = std::function<Run(Method)>;

Recipe<Plot> history(const Plot& frame, const std::string& array,
                     const std::vector<Scheme>& schemes, const MakeCase& run) {
  std::vector<Recipe<Series>> lines;
  for (const Scheme scheme : schemes) {
    lines.push_back(then(curve_of(solve_job(run({scheme})), "time", array, Method{scheme}.label()),
                         [frame](Series line) {
                           for (double& y : line.y)
                             y = frame.y.log_base != 0 && y == 0 ? std::nan("") : y;
                           return line;
                         }));
  }
  return panel(frame, lines);
}

Recipe<Plot> drift(const std::string& title, const std::string& array,
                   const std::vector<Scheme>& schemes, const MakeCase& run) {
  return history({title, {"t"}, {"relative change of " + array.substr(1), 10}}, array, schemes,
                 run);
}

std::vector<Recipe<Plot>> errors(const std::vector<Scheme>& schemes, const MakeCase& run) {
  return {history({"Phase", {"t"}, {"error"}}, "phase", schemes, run),
          history({"Shape", {"t"}, {"L2 error"}}, "shape", schemes, run)};
}

Recipe<Series> solution(const Run& run, const std::string& label, int index, Interval within) {
  return {{solve_job(run)}, [=](const Outputs& outputs) {
            return profile(snapshot(*outputs[0], index), label, within);
          }};
}

Recipe<Plot> snapshots(const Run& run) {
  std::vector<Recipe<Series>> lines;
  for (int i = 0; i <= last_snapshot; ++i)
    lines.push_back(solution(run, fmt::format("t = {:.0f}", run.time * snapshot_fractions.at(i)), i,
                             run.domain));
  return panel({Method{run.scheme}.label(), {"x"}, {"u"}}, lines);
}

Recipe<Plot> coarse_runs(const Experiments& e, const Plot& frame, Interval within) {
  return panel(
      frame, {solution(e.collision({dg2mm}, 200), "DG2MM (S), M = 200", last_snapshot, within),
              solution(e.collision({rk4}, 200), "RK4, M = 200", last_snapshot, within),
              solution(e.collision({dg2mm}, 1000), "DG2MM (S), M = 1000", last_snapshot, within)});
}

Recipe<Plot> trajectories(const Run& run) {
  return {{solve_job(run)}, [run](const Outputs& outputs) {
            const Values& times = outputs[0]->array("mesh_times");
            const Values& meshes = outputs[0]->array("meshes");
            Series lines{.style = Series::Style::thin};
            for (std::int64_t point = 0; point <= run.cells; point += 2) {
              for (std::size_t k = 0; k < times.size(); ++k)
                lines.add(meshes.at(k * (run.cells + 1) + point), times[k]);
              lines.lift_pen();
            }
            return Plot{
                Method{run.scheme, run.preset}.label(), {"x"}, {"t", 0, {{0, run.time}}}, {lines}};
          }};
}

}  // namespace

Suite figures(const Experiments& e) {
  const MakeCase soliton = [&](Method method) { return e.soliton(method); };
  std::vector<Recipe<Plot>> soliton_drifts;
  for (const char* array : {"dH1", "dH2"})
    soliton_drifts.push_back(drift("Cubic elements", array, {dg1, dg1mm, tr, trmm}, soliton));
  for (const char* array : {"dH1", "dH2"})
    soliton_drifts.push_back(drift("Splines", array, {dg2, dg2mm, im, immm}, soliton));
  std::vector<Recipe<Plot>> collision_drifts;
  for (const int cells : {200, 1000}) {
    for (const char* array : {"dH1", "dH2"}) {
      collision_drifts.push_back(drift(fmt::format("M = {}", cells), array,
                                       {dg1, dg1mm, dg2, dg2mm, rk4},
                                       [&](Method method) { return e.collision(method, cells); }));
    }
  }
  return {
      .id = "bbm/figures",
      .title = "Figures",
      .caption = "Redrawn from our runs, by the paper's captions and text; they are not judged.",
      .figures = {numbered_figure("1", "The soliton: both Hamiltonians.", soliton_drifts),
                  numbered_figure("2", "The soliton: fixed against moving meshes.",
                                  errors({dg1, dg1mm, dg2, dg2mm}, soliton)),
                  numbered_figure("3", "The soliton: with and without preservation.",
                                  errors({dg1mm, trmm, dg2mm, immm}, soliton)),
                  numbered_figure("4", "The collision with M = 1000.",
                                  {snapshots(e.collision({dg1mm}, 1000)),
                                   snapshots(e.collision({dg2mm}, 1000))}),
                  numbered_figure("5", "The collision with few unknowns, at t = 150.",
                                  {coarse_runs(e, {"The waves", {"x"}, {"u"}}, {100, 170}),
                                   coarse_runs(e, {"Their wake", {"x"}, {"u"}}, {-200, 90})}),
                  numbered_figure("6", "The paths of every second mesh point, with M = 200.",
                                  {trajectories(e.collision({dg2mm}, 200)),
                                   trajectories(e.collision({dg2mm, Preset::a}, 200))}),
                  numbered_figure("7", "The collision: both Hamiltonians.", collision_drifts)}};
}

}  // namespace reprove::bbm
