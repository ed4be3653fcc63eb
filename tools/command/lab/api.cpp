#include "reprove/tools/command/lab/api.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "reprove/harness/base/json.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/reports/gnuplot.hpp"

namespace reprove::lab {
namespace {

using Lane = Experiment::Lane;

constexpr std::size_t most_experiments = 3;
constexpr std::size_t bins_in_a_curve = 400;
constexpr std::chrono::seconds longest_answer(20);

double number_in(const Json& request, const char* field) try {
  return cli::finite_number(request.at(field));
} catch (const Error& error) {
  throw BadParameter(field, error.what());
}

// Eight digits are plenty for a plot, and halve the answer.
Json numbers(std::vector<double> values) {
  for (double& value : values) {
    const std::string digits = to_digits(value, 8);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
  }
  return values;
}

Json json_of(const Curves& curves, bool is_thinned) {
  constexpr std::array styles{"line", "dashed", "thin", "points"};
  Json all = Json::array();
  for (const Series& whole : curves) {
    const Series curve = is_thinned ? thinned(whole, bins_in_a_curve) : whole;
    all.push_back({{"label", curve.label},
                   {"style", styles.at(static_cast<std::size_t>(curve.style))},
                   {"x", numbers(curve.x)},
                   {"y", numbers(curve.y)}});
  }
  return all;
}

Pulse time_limit() {
  return [end = std::chrono::steady_clock::now() + longest_answer] {
    if (std::chrono::steady_clock::now() > end)
      throw BadParameter(
          "", fmt::format("these expressions take over {} s; simplify them, or use fewer cells",
                          longest_answer.count()));
  };
}

Json status_of(const Experiment& experiment) {
  if (experiment.is_running())
    return Json{{"state", "running"},
                {"fraction", experiment.fraction()},
                {"seconds", experiment.seconds()}};
  Json lanes = Json::array();
  for (const Lane& lane : experiment.lanes()) {
    const std::vector<double> times = lane.track->times();
    lanes.push_back({{"scheme", lane.scheme},
                     {"failure", lane.failure},
                     {"times", times},
                     {"command", experiment.command(lane)},
                     {"caveats", lane.track->caveats()},
                     {"bytes", times.size() * lane.track->bytes_per_frame()}});
  }
  return Json{{"state", experiment.was_cancelled() ? "cancelled"
                        : experiment.has_failed()  ? "failed"
                                                   : "done"},
              {"lanes", lanes}};
}

/// By lane, then by frame.
Json frames_of(const Experiment& experiment, const Json& request) {
  const Pulse pulse = time_limit();
  View view{request.at("plot") == 0 ? 0 : 1, request.at("x"), request.at("y"), request.at("wave")};
  Json lanes = Json::array();
  for (const Lane& lane : experiment.lanes()) {
    Json frames = Json::array();
    for (const Curves& curves : lane.track->curves(view, pulse))
      frames.push_back(json_of(curves, true));
    lanes.push_back(std::move(frames));
    view.with_wave = false;
  }
  return lanes;
}

Json analysis_of(const Experiment& experiment, const Json& request) {
  const Pulse pulse = time_limit();
  const bool wants_paths = request.at("mode") == "paths";
  std::vector<int> sides;
  if (request.value("left", false)) sides.push_back(-1);
  if (request.value("right", false)) sides.push_back(1);
  Strings expressions = request.at("measures");
  expressions.resize(2);

  Json lanes = Json::array();
  Plot table{.x = {wants_paths ? "x" : "t"}, .y = {wants_paths ? "t" : "value"}};
  for (const Lane& lane : experiment.lanes()) {
    const Curves curves = wants_paths ? lane.track->paths(number_in(request, "spacing"), sides)
                                      : lane.track->measures(expressions, pulse);
    lanes.push_back(json_of(curves, false));
    for (const Series& curve : curves)
      table.series.push_back({lane.scheme + ": " + curve.label, curve.x, curve.y});
    if (wants_paths) break;  // two sets would hide each other
  }
  return request.value("csv", false) ? Json(reports::plot_csv(table)) : lanes;
}

std::string fields_csv(const Experiment& experiment, double time) {
  std::string text;
  for (const Lane& lane : experiment.lanes()) {
    const std::vector<double> times = lane.track->times();
    const auto frame =
        std::max<std::ptrdiff_t>(0, std::ranges::upper_bound(times, time) - times.begin() - 1);
    const auto columns = lane.track->columns(frame);
    Strings line{"scheme", "t"};
    for (const auto& [name, values] : columns) line.push_back(name);
    if (text.empty()) text = csv_line(line);
    for (std::size_t i = 0; i < columns[0].second.size(); ++i) {
      line = {lane.scheme, full_precision(times[frame])};
      for (const auto& [name, values] : columns) line.push_back(full_precision(values[i]));
      text += csv_line(line);
    }
  }
  return text;
}

}  // namespace

Reply failure(int status, const std::string& message, const std::string& field) {
  return {status, json_text({{"message", message}, {"field", field}})};
}

std::string parameters_module() {
  Json all;
  for (const Equation& equation : equations()) {
    for (const Parameter& parameter : equation.defaults) {
      all[equation.family][parameter.name] = {
          {"initial", parameter.shown()},
          {"help", parameter.help},
          {"choices", Strings(parameter.choices.begin(), parameter.choices.end())}};
    }
  }
  return "export const parameters = " + json_text(all) + ";\n";
}

void Api::make_room(int shown) {
  while (experiments_.size() >= most_experiments) {
    const auto worth = [&](const auto& entry) {
      const auto& [id, experiment] = entry;
      const bool is_running = experiment->is_running();
      const bool is_good =
          is_running || (!experiment->has_failed() && !experiment->was_cancelled());
      return std::tuple(id == shown, is_running, is_good, id);
    };
    experiments_.erase(std::ranges::min_element(experiments_, {}, worth));
  }
}

Reply Api::answer(const std::string& text) try {
  const std::lock_guard lock(mutex_);
  const Json request = Json::parse(text);
  const std::string action = request.at("action");
  const int id = request.value("id", 0);
  if (action == "run") {
    auto started = std::make_unique<Experiment>(request.at("family"), request.at("arguments"),
                                                request.at("schemes"));
    make_room(id);
    experiments_[++last_id_] = std::move(started);
    return {200, std::to_string(last_id_)};
  }
  if (!experiments_.contains(id))
    return failure(404,
                   fmt::format("the lab no longer holds this run: it has restarted, or its tabs "
                               "have made more than the {} runs that it keeps; run it again",
                               most_experiments));
  Experiment& experiment = *experiments_[id];
  if (action == "cancel") experiment.cancel();
  if (action == "status" || action == "cancel") return {200, json_text(status_of(experiment))};
  if (experiment.is_running()) return failure(409, "the run is still going on");
  if (action == "frames") return {200, json_text(frames_of(experiment, request))};
  if (action == "analyse") return {200, json_text(analysis_of(experiment, request))};
  if (action == "fields") return {200, json_text(fields_csv(experiment, request.at("time")))};
  if (action != "continue") return failure(400, "the lab has no such action");
  try {
    experiment.go_on(number_in(request, "duration"));
  } catch (const std::invalid_argument& error) {
    throw BadParameter("duration", error.what());
  }
  return {200, std::to_string(id)};
} catch (const BadParameter& error) {
  return failure(400, error.what(), error.parameter());
} catch (const Json::exception&) {
  return failure(400, "the request is not one that the page would send");
} catch (const std::exception& error) {
  return failure(400, error.what());
}

}  // namespace reprove::lab
