// The paper prints no numbers. These are the ones behind Figures 1 to 3, and two studies of ours.
#include <fmt/format.h>

#include "reprove/suites/bbm/experiments.hpp"
#include "reprove/suites/bbm/family.hpp"

namespace reprove::bbm {
namespace {

using enum Scheme;

Suite comparison(const Experiments& e) {
  struct Column {
    const char* label;
    Recipe<double> (*measure)(const Run&, const std::string&);
    const char* array;
  };
  const std::vector<Column> columns{
      {"max dH1", largest, "dH1"},        {"max dH2", largest, "dH2"},
      {"max dmass", largest, "dmass"},    {"mean phase", late_mean, "phase"},
      {"mean shape", late_mean, "shape"}, {"final phase", at_end, "phase"},
      {"final shape", at_end, "shape"}};
  const auto rows = methods({dg1, tr, dg2, im, rk4, em, dg1mm, dg1mm_frozen, trmm, dg2mm, immm});
  TableShape shape{.row_keys = {"Method"}};
  for (const Method method : rows) shape.rows.push_back({method.label()});
  for (const Column& column : columns) shape.columns.emplace_back(column.label);

  Suite suite = e.suite("methods", "The methods compared",
                        "The soliton of speed 3 on [−200, 200] with M = 200, Δt = 0.1 and T = 50. "
                        "dH is the relative change from the start. Means are over 40 < t ≤ 50. S "
                        "and A are the presets of the moving mesh.");
  suite.table = own_table(
      shape,
      [&](std::size_t row, std::size_t column) {
        return columns[column].measure(e.soliton(rows[row]), columns[column].array);
      },
      round_off_spread);
  return suite;
}

TableSpec convergence(const std::string& key, const Values& steps,
                      const std::vector<Scheme>& schemes,
                      const std::function<Run(Method, double)>& run) {
  TableShape shape{.row_keys = {key}};
  for (const double step : steps) shape.rows.push_back({fmt::format("{}", step)});
  for (const Scheme scheme : schemes) shape.columns.push_back(Method{scheme}.label());
  return own_table(shape,
                   [&](std::size_t row, std::size_t column) {
                     return error(run({schemes[column]}, steps[row]));
                   },
                   round_off_spread,
                   {"convergence", "Convergence to the soliton",
                    "Slopes are those between the two finest runs."},
                   {{.x = {key, 10}, .y = {"L2 error", 10}, .slope_points = 2}});
}

Suite in_time(const Experiments& e) {
  Suite suite = e.suite("time-convergence", "Convergence in time",
                        "Ours. The L2 error of the soliton at T = 10, on [−50, 50] with M = 500.");
  suite.table =
      convergence("dt", {0.2, 0.1, 0.05}, {dg1, tr, dg2, im, rk4, em, dg1mm, dg2mm},
                  [&](Method method, double dt) { return e.refined_in_time(method, dt); });
  return suite;
}

Suite in_space(const Experiments& e) {
  Suite suite = e.suite(
      "space-convergence", "Convergence in space",
      "Ours. The L2 error of the soliton at T = 0.1, on [−50, 50] with Δt = 0.001. The moving "
      "schemes converge more slowly: smoothing that is counted in elements shrinks the peak's "
      "element too slowly, and DG1MM's interpolating transfer is of third order.");
  suite.table = convergence("M", {50, 100, 200, 400}, {dg1, dg2, dg1mm, dg2mm},
                            [&](Method method, double cells) {
                              return e.refined_in_space(method, static_cast<int>(cells));
                            });
  return suite;
}

}  // namespace

std::vector<Suite> tables(const Experiments& e) { return {comparison(e), in_time(e), in_space(e)}; }

}  // namespace reprove::bbm
