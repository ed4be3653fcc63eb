#include <cmath>

#include "reprove/harness/analysis/errors/point_lists.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

using fields::Array, fields::count_of, fields::Extents;

class ArrayReader {
 public:
  ArrayReader(const fields::Field& field, const fields::Frame& frame, const Sampling& sampling,
              const Equation& equation)
      : field_(field), frame_(frame), sampling_(sampling), equation_(equation) {
    for (std::size_t k = 0; k < equation.coordinates.names.size(); ++k)
      names_.push_back(sampling.name_of(k, equation.coordinates));
  }

  [[nodiscard]] std::vector<PointList> lists() const {
    const Extents& shape = field_.array()->shape;
    if (!sampling_.axes.empty() && sampling_.axes.size() != shape.size())
      throw Error("'axes' needs a name for each axis of {}", fields::describe(shape));
    if (!sampling_.axes.empty()) return {along(sampling_.axes, shape)};
    Strings named;
    for (const fields::Dimension& dimension : field_.dimensions) named.push_back(dimension.name);
    if (std::ranges::find_first_of(named, names_) != named.end()) return {along(named, shape)};
    if (std::optional<PointList> list = point_by_point(shape)) return {std::move(*list)};
    return in_either_order(shape);
  }

 private:
  // In HDF5 it may lie in any group, and the field's own comes first. T is no time.
  [[nodiscard]] const Array* array_called(const std::string& name) const {
    const std::string group = field_.name.substr(0, field_.name.rfind('/') + 1);
    std::vector<const fields::Field*> found;
    for (const fields::Field& other : frame_.fields) {
      const std::string own = other.name.substr(other.name.rfind('/') + 1);
      if (other.name == field_.name || other.array() == nullptr) continue;
      if (other.name == group + name) return other.array();
      if (own == name || (own == upper_case(name) && own != "T")) found.push_back(&other);
    }
    if (found.size() > 1)
      throw Error("is {} in {} or in {}? Say which in 'coordinates'", name, found[0]->name,
                  found[1]->name);
    if (const fields::Field* by_path = frame_.find(name);
        found.empty() && by_path != nullptr && by_path != &field_)
      return by_path->array();
    return found.empty() ? nullptr : found[0]->array();
  }

  [[nodiscard]] static std::vector<double> finite_values(const Array& array) {
    std::vector<double> values = array.values();
    for (const double value : values) {
      if (!std::isfinite(value)) throw Error("a coordinate is {}", value);
    }
    return values;
  }

  /// If the coordinates are arrays of the field's own shape, or of that without its components.
  [[nodiscard]] std::optional<PointList> point_by_point(const Extents& shape) const {
    PointList list;
    std::size_t found = 0;
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const Array* own = array_called(names_[k]);
      if (own == nullptr) continue;
      const bool has_components = shape.size() > 1 && shape.back() <= 3 &&
                                  own->shape == Extents(shape.begin(), shape.end() - 1);
      if ((own->shape != shape && !has_components) ||
          (found++ > 0 && count_of(own->shape) * list.width != count_of(shape)))
        return std::nullopt;
      list.coordinates.at(k) = finite_values(*own);
      list.width = has_components ? shape.back() : 1;
    }
    if (found == 0) return std::nullopt;
    list.values = field_.array()->values();
    return list;
  }

  [[nodiscard]] std::vector<PointList> in_either_order(Extents shape) const {
    std::erase(shape, 1);
    const Array* times = array_called("t") != nullptr ? array_called("t") : array_called("time");
    const bool has_times = times != nullptr && !shape.empty() && times->shape == Extents{shape[0]};
    Strings axes = names_;
    axes.resize(std::min(axes.size(), shape.size() - (has_times ? 1 : 0)));
    std::vector<PointList> all;
    std::optional<Error> misfit;
    for (std::size_t turn = 0; turn < (axes.size() > 1 ? 2 : 1);
         ++turn, std::ranges::reverse(axes)) {
      Strings with_time = axes;
      if (has_times) with_time.insert(with_time.begin(), times == array_called("t") ? "t" : "time");
      try {
        all.push_back(along(with_time, shape));
        if (axes.size() > 1)
          all.back().remark +=
              (all.back().remark.empty() ? "with the axes " : ", with the axes ") + join(axes);
      } catch (const Error& error) {
        if (!misfit) misfit = error;
      }
    }
    if (all.empty()) throw Error(misfit.value());
    return all;
  }

  /// Those of one axis, from the file or else from the domain.
  [[nodiscard]] std::vector<double> positions(const std::string& name, std::size_t input,
                                              std::size_t count, PointList& list) const {
    if (const Array* own = array_called(name)) {
      std::vector<double> values = finite_values(*own);
      if (values.size() == count) return values;
      if (values.size() != count + 1 || input == time_input)
        throw Error("{} has {}, and its axis has {}", name, counted(values.size(), "value"), count);
      std::ranges::sort(list.edges.at(input) = values);
      for (std::size_t i = 0; i < count; ++i) values[i] = (values[i] + values[i + 1]) / 2;
      values.pop_back();
      return values;
    }
    if (input == time_input && !equation_.domain.contains(input))
      throw Error("its axis '{}' has no times; give the range of t in 'domain'", one_line(name));
    list.remark = "evenly across the domain";
    const Placement placement =
        input == time_input ? Placement::nodes : sampling_.placement.value_or(Placement::nodes);
    const double intervals = static_cast<double>(count) - (placement == Placement::nodes ? 1 : 0);
    const double start =
        placement == Placement::nodes || placement == Placement::periodic ? 0 : 0.5;
    const auto [low, high] = equation_.range(input);
    std::vector<double> values;
    for (std::size_t i = 0; i < count; ++i)
      values.push_back(
          std::lerp(low, high, intervals > 0 ? (static_cast<double>(i) + start) / intervals : 1));
    return values;
  }

  /// An axis that is no coordinate must be the last, and holds the components.
  [[nodiscard]] PointList along(Strings axes, const Extents& shape) const {
    axes.resize(shape.size());
    PointList list{.values = field_.array()->values()};
    std::size_t stride = 1;
    for (std::size_t axis = shape.size(); axis-- > 0; stride *= shape[axis]) {
      const bool is_time = is_among(lower_case(axes[axis]), {"t", "time"}) &&
                           (shape[axis] > 1 || array_called(axes[axis]) != nullptr);
      const std::size_t k = std::ranges::find(names_, axes[axis]) - names_.begin();
      if (!is_time && k == names_.size()) {
        if (shape[axis] > 1 && (stride > 1 || shape[axis] > 9))
          throw Error("which axis of {} is which? Name them in 'axes'", fields::describe(shape));
        list.width *= shape[axis];
        continue;
      }
      const std::vector<double> own =
          positions(axes[axis], is_time ? time_input : k, shape[axis], list);
      std::vector<double>& column = is_time ? list.times : list.coordinates.at(k);
      if (!column.empty()) throw Error("two axes are called '{}'", one_line(axes[axis]));
      for (std::size_t i = 0; i < list.values.size(); i += list.width)
        column.push_back(own[i / stride % shape[axis]]);
    }
    return list;
  }

  const fields::Field& field_;
  const fields::Frame& frame_;
  const Sampling& sampling_;
  const Equation& equation_;
  Strings names_;
};

}  // namespace

std::vector<PointList> lists_in_array(const fields::Field& field, const fields::Frame& frame,
                                      const Sampling& sampling, const Equation& equation) {
  return ArrayReader(field, frame, sampling, equation).lists();
}

}  // namespace reprove::equations
