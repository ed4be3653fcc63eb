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
    const std::size_t count = coordinates.names.size();
    const std::size_t index = k < count ? placed.axes.at(k).value_or(k) : k - count;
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

using Readings = std::map<std::optional<double>, std::vector<std::function<PlacedField()>>>;

/// For each time, the ways to place one field.
Readings readings_of(const Dataset& output, const Frame& frame, const Sampling& sampling,
                     const Equation& equation) {
  const auto [field, direction] = output.holds_fields() ? wanted_field(frame, sampling)
                                                        : std::pair<const Field*, std::string>();
  Readings readings;
  const auto add = [&, component = direction](std::optional<double> time,
                                              const std::function<PlacedField()>& place) {
    readings[time].emplace_back([place, component, &equation] {
      PlacedField placed = place();
      order_components(component, equation.coordinates, placed);
      return placed;
    });
  };
  if (field != nullptr && fields::count_of(field->array()->shape) == 0)
    throw Error("{} is empty", field->label());
  if (field != nullptr && field->place != Place::nowhere) {
    add(std::nullopt, std::bind_front(on_its_mesh, *field, frame, sampling, equation.coordinates));
    return readings;
  }
  for (const PointList& whole : field != nullptr
                                    ? lists_in_array(*field, frame, sampling, equation)
                                    : std::vector{list_in_tables(output, sampling, equation)}) {
    for (auto& [time, list] : by_time(whole))
      add(time,
          [own = std::make_shared<const PointList>(std::move(list)), placement = sampling.placement,
           &equation] { return on_a_grid(*own, placement, equation); });
  }
  return readings;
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

/// Those of one step, or of the tables if it is null.
std::vector<Instant> instants_within(const Dataset& output, const fields::Step* step,
                                     const Sampling& sampling, const Equation& equation) {
  const Frame frame = step != nullptr ? step->load() : Frame();
  const auto parts = std::make_shared<std::vector<Readings>>();
  for (const Sampling& part : parts_in(output, frame, sampling, equation.coordinates))
    parts->push_back(readings_of(output, frame, part, equation));
  std::vector<Instant> all;
  for (const auto& [own, ways] : parts->at(0)) {
    const std::optional<double> time = own || step == nullptr ? own : time_of(*step, frame);
    all.push_back({time, [parts, time, key = own, count = ways.size()] {
                     std::vector<PlacedField> placed;
                     for (std::size_t way = 0; way < count; ++way) {
                       placed.emplace_back(parts->at(0).at(key)[way]()).time = time;
                       for (const Readings& part : std::span(*parts).subspan(1)) {
                         if (!part.contains(key) || part.at(key).size() != count)
                           throw Error(
                               "the components of the field differ in their times or shapes");
                         add_component(part.at(key)[way](), placed.back());
                       }
                     }
                     return placed;
                   }});
  }
  return all;
}

}  // namespace

std::vector<Instant> instants_in(const Dataset& output, const Sampling& sampling,
                                 const Equation& equation) {
  const Strings& names = equation.coordinates.names;
  if (!sampling.coordinates.empty() && sampling.coordinates.size() != names.size())
    throw Error("'coordinates' needs a name for each of {}", join(names));
  if (!output.holds_fields()) return instants_within(output, nullptr, sampling, equation);
  if (output.steps.empty()) throw Error("it has no time step");
  if (output.steps.size() == 1)
    return instants_within(output, output.steps.data(), sampling, equation);
  std::vector<Instant> all;
  for (const fields::Step& step : output.steps)
    all.push_back({step.time, [&] {
                     return instants_within(output, &step, sampling, equation).back().place();
                   }});
  std::ranges::stable_sort(all, {}, &Instant::time);
  return all;
}

const Instant& nearest_instant(const std::vector<Instant>& all, std::optional<double> time) {
  if (!time || !all[0].time) return all.back();
  return *std::ranges::min_element(all, {},
                                   [&](const Instant& one) { return std::abs(*one.time - *time); });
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
