#include "reprove/harness/analysis/errors/placing.hpp"

#include <cmath>

#include "reprove/harness/analysis/errors/point_lists.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::equations {
namespace {

using fields::Field, fields::Frame, fields::Place;

std::vector<const Field*> fields_called(const std::string& name, const Frame& frame) {
  std::vector<const Field*> found;
  for (const Field& field : frame.fields) {
    if (field.array() != nullptr && (field.name == name || field.name.empty()))
      found.push_back(&field);
  }
  return found;
}

/// The field, and the direction if its name asks for a component, as U_x does.
std::pair<const Field*, std::string> wanted_field(const Frame& frame, const Sampling& sampling) {
  std::string name = sampling.field;
  std::string direction;
  if (const std::size_t bar = name.rfind('_'); bar != npos && fields_called(name, frame).empty()) {
    direction = name.substr(bar + 1);
    name.resize(bar);
  }
  std::vector<const Field*> found = fields_called(name, frame);
  if (found.empty()) {
    Strings valid;
    for (const Field& field : frame.fields) valid.push_back(field.name);
    throw Error("{}", unknown_name("field", sampling.field, valid));
  }
  if (found.size() > 1 && !sampling.placement)
    throw Error(R"('{}' is on the points and on the cells; say which with 'values')", name);
  const Place place = sampling.placement == Placement::nodes ? Place::points : Place::cells;
  const auto on_it = std::ranges::find(found, place, &Field::place);
  return {on_it != found.end() ? *on_it : found[0], direction};
}

std::optional<double> time_of(const fields::Step& step, const Frame& frame) {
  for (const char* name : {"TimeValue", "TIME", "t", "time"}) {
    const Field* field = frame.find(name);
    if (!step.time && field != nullptr && field->array() != nullptr &&
        fields::count_of(field->array()->shape) == 1)
      return field->array()->values()[0];
  }
  return step.time;
}

PlacedField on_its_mesh(const Field& field, const Frame& frame, const Sampling& sampling,
                        const Coordinates& coordinates) {
  const bool is_on_cells = field.place == Place::cells;
  PlacedField placed{
      frame.mesh_of(field),
      sampling.placement.value_or(is_on_cells ? Placement::averages : Placement::nodes),
      field.array()->values(),
      {},
      field.array()->width()};
  if (is_on_cells !=
          (placed.placement == Placement::averages || placed.placement == Placement::centres) ||
      placed.placement == Placement::periodic || !sampling.axes.empty())
    throw Error("'{}' does not fit the {}", sampling.axes.empty() ? "values" : "axes",
                field.label());
  bool goes_by_name = true;
  for (std::size_t k = 0; k < coordinates.names.size(); ++k)
    goes_by_name = goes_by_name && is_among(sampling.name_of(k, coordinates), {"x", "y", "z"});
  if (!goes_by_name && !sampling.coordinates.empty())
    throw Error("the 'coordinates' of a mesh are x, y and z");
  for (std::size_t k = 0; k < coordinates.names.size(); ++k)
    placed.axes.at(k) = goes_by_name ? sampling.name_of(k, coordinates)[0] - 'x' : k;
  return placed;
}

// The components then go as the directions do, and any further ones after them.
void order_components(const std::string& direction, const Coordinates& coordinates,
                      PlacedField& placed) {
  std::vector<std::size_t> order;
  for (std::size_t k = 0; k < 3 + placed.width; ++k) {
    const std::size_t index = k < 3 ? placed.axes.at(k).value_or(placed.width) : k - 3;
    if (index < placed.width && std::ranges::count(order, index) == 0) order.push_back(index);
  }
  if (placed.width > 3) std::ranges::sort(order);
  if (!direction.empty()) {
    const Strings names = coordinates.directions();
    const std::size_t index = std::ranges::find(names, direction) - names.begin();
    if (index >= std::min(names.size(), order.size()) || placed.width > 3)
      throw Error("the field has no component '{}'", one_line(direction));
    order = {order[index]};
  }
  std::vector<double> values;
  for (std::size_t first = 0; first < placed.values.size(); first += placed.width) {
    for (const std::size_t index : order) values.push_back(placed.values[first + index]);
  }
  placed.values = std::move(values);
  placed.width = order.size();
}

std::vector<double> step_times(const Dataset& output) {
  std::vector<double> times;
  for (const fields::Step& step : output.steps) {
    if (step.time) times.push_back(*step.time);
  }
  return times.size() == output.steps.size() ? times : std::vector<double>{};
}

std::vector<PlacedField> placed_in(const Frame& frame, const Sampling& sampling,
                                   const Equation& equation) {
  const auto [field, direction] = wanted_field(frame, sampling);
  if (fields::count_of(field->array()->shape) == 0) throw Error("the {} is empty", field->label());
  std::vector<PlacedField> all;
  if (field->place != Place::nowhere) {
    all.push_back(on_its_mesh(*field, frame, sampling, equation.coordinates));
  } else {
    for (PointList& list : lists_in_array(*field, frame, sampling, equation))
      all.push_back(on_a_grid(std::move(list), sampling, equation));
  }
  for (PlacedField& placed : all) order_components(direction, equation.coordinates, placed);
  return all;
}

/// The field itself, or else each of its components that is a field or a column of its own.
std::vector<Sampling> parts_in(const Dataset& output, const Frame& frame, const Sampling& whole,
                               const Coordinates& coordinates) {
  const auto is_there = [&](const std::string& name) {
    const auto has_it = [&](const Table& table) { return !columns_named(table, name).empty(); };
    return !fields_called(name, frame).empty() || std::ranges::any_of(output.tables, has_it);
  };
  std::vector<Sampling> parts;
  for (const std::string& direction : coordinates.directions()) {
    if (is_there(whole.field) || !is_there(whole.field + "_" + direction)) break;
    parts.emplace_back(whole).field += "_" + direction;
  }
  return parts.empty() ? std::vector{whole} : parts;
}

void add_component(const PlacedField& part, PlacedField& whole) {
  if (part.width != 1 || part.values.size() * whole.width != whole.values.size() ||
      part.placement != whole.placement)
    throw Error("the components of the field lie in different places");
  std::vector<double> values;
  for (std::size_t i = 0; i < part.values.size(); ++i) {
    std::copy_n(&whole.values[i * whole.width], whole.width, std::back_inserter(values));
    values.push_back(part.values[i]);
  }
  whole.values = std::move(values);
  ++whole.width;
}

}  // namespace

std::vector<PlacedField> placed_field(const Dataset& output, const Sampling& sampling,
                                      const Equation& equation) try {
  const Coordinates& coordinates = equation.coordinates;
  if (!sampling.coordinates.empty() && sampling.coordinates.size() != coordinates.names.size())
    throw Error("'coordinates' needs a name for each of {}", join(coordinates.names));
  Frame frame;
  std::optional<double> time;
  if (output.holds_fields()) {
    if (output.steps.empty()) throw Error("it has no time step");
    const std::vector<double> times = step_times(output);
    const fields::Step& step =
        times.empty() ? output.steps.back() : output.steps[chosen_time(times, sampling.time)];
    frame = step.load();
    time = time_of(step, frame);
  }
  std::vector<PlacedField> all;
  for (const Sampling& part : parts_in(output, frame, sampling, coordinates)) {
    std::vector<PlacedField> own =
        output.holds_fields()
            ? placed_in(frame, part, equation)
            : std::vector{on_a_grid(list_in_tables(output, part, equation), part, equation)};
    all.resize(std::min(all.size(), own.size()));
    for (std::size_t i = 0; i < all.size(); ++i) add_component(own[i], all[i]);
    if (all.empty()) all = std::move(own);
  }
  for (PlacedField& placed : all) {
    if (!placed.time) placed.time = time;
    if (placed.time) chosen_time({*placed.time}, sampling.time);
  }
  return all;
} catch (const PastLimit&) {
  throw;
} catch (const Error& error) {
  if (std::string_view(error.what()).starts_with(output.source)) throw;
  throw Error("{}: {}", output.source, error.what());
}

std::vector<double> times_in(const Dataset& output, const Sampling& sampling,
                             const Equation& equation) {
  if (output.holds_fields() && output.steps.size() != 1) {
    if (step_times(output).empty()) throw Error("{}: its steps have no times", output.source);
    return step_times(output);
  }
  const Frame frame = output.holds_fields() ? output.steps[0].load() : Frame();
  const Sampling part = parts_in(output, frame, sampling, equation.coordinates)[0];
  if (!output.holds_fields())
    return distinct_values(list_in_tables(output, part, equation).times, 0);
  const Field& field = *wanted_field(frame, part).first;
  if (field.place != Place::nowhere) return {};
  return distinct_values(lists_in_array(field, frame, part, equation)[0].times, 0);
}

// A time may be printed with six digits.
std::size_t chosen_time(const std::vector<double>& times, std::optional<double> wanted) {
  if (!wanted) return std::ranges::max_element(times) - times.begin();
  const auto nearest =
      std::ranges::min_element(times, {}, [&](double time) { return std::abs(time - *wanted); });
  if (!(std::abs(*nearest - *wanted) <= 1e-5 * std::abs(*wanted)))
    throw Error("it has nothing at t = {}; its nearest time is {}", *wanted, *nearest);
  return nearest - times.begin();
}

std::vector<double> distinct_values(std::vector<double> values, double closeness) {
  if (values.empty()) return values;
  std::ranges::sort(values);
  const double gap = closeness * (values.back() - values.front());
  values.erase(std::unique(values.begin(), values.end(),
                           [&](double kept, double next) { return next - kept <= gap; }),
               values.end());
  return values;
}

}  // namespace reprove::equations
