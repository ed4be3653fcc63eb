#include "reprove/harness/check/picture.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::fields {
namespace {

using Place2 = std::array<double, 2>;

/// For each row of the array, its finite component of the largest magnitude; NaN if it has none.
std::vector<double> largest_components(const Array& array) {
  const std::vector<double> values = array.values();
  std::vector<double> rows(array.shape[0], std::nan(""));
  for (std::size_t i = 0; i < values.size(); ++i) {
    double& largest = rows[i / (values.size() / rows.size())];
    if (std::isfinite(values[i]) && !(std::abs(largest) > std::abs(values[i]))) largest = values[i];
  }
  return rows;
}

bool is_inside(const Place2& at, const std::vector<Place2>& polygon) {
  bool inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Place2& a = polygon[i];
    const Place2& b = polygon[(i + 1) % polygon.size()];
    if ((a[1] > at[1]) != (b[1] > at[1]) &&
        at[0] < a[0] + (at[1] - a[1]) * (b[0] - a[0]) / (b[1] - a[1]))
      inside = !inside;
  }
  return inside;
}

class Canvas {
 public:
  Canvas(const Mesh& mesh, const Extents& axes, std::size_t count)
      : axes_(axes), bounds_(mesh.bounds()) {
    for (std::size_t k = 0; k < 2; ++k) {
      std::vector<double>& centres = k == 0 ? map.points : map.rows;
      const double low = bounds_.first[axes[k]];
      for (std::size_t i = 0; i < count; ++i)
        centres.push_back(low + (bounds_.second[axes[k]] - low) * (static_cast<double>(i) + 0.5) /
                                    static_cast<double>(count));
    }
    map.values.assign(map.points.size() * map.rows.size(), std::nan(""));
  }

  /// In pixels.
  [[nodiscard]] Place2 place_of(const Point& point) const {
    Place2 at{};
    for (std::size_t k = 0; k < 2; ++k) {
      const double low = bounds_.first[axes_[k]];
      at[k] = (point[axes_[k]] - low) / (bounds_.second[axes_[k]] - low) *
              static_cast<double>(map.points.size());
    }
    return at;
  }

  void paint(const Place2& at, double value) {
    double& pixel = map.values[index(at[1]) * map.points.size() + index(at[0])];
    pixel = std::fmax(pixel, std::abs(value));
  }

  /// Each pixel takes the value at the nearest corner.
  void fill(const std::vector<Place2>& polygon, const std::vector<double>& values) {
    const auto [left, right] =
        std::ranges::minmax(polygon, {}, [](const Place2& at) { return at[0]; });
    const auto [bottom, top] =
        std::ranges::minmax(polygon, {}, [](const Place2& at) { return at[1]; });
    for (std::size_t row = index(bottom[1]); row <= index(top[1]); ++row) {
      for (std::size_t column = index(left[0]); column <= index(right[0]); ++column) {
        const Place2 at{static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5};
        if (!is_inside(at, polygon)) continue;
        const auto nearest = std::ranges::min_element(polygon, {}, [&](const Place2& corner) {
          return std::hypot(corner[0] - at[0], corner[1] - at[1]);
        });
        paint(at, values[nearest - polygon.begin()]);
      }
    }
  }

  HeatMap map;

 private:
  [[nodiscard]] std::size_t index(double at) const {
    return std::min(static_cast<std::size_t>(std::max(at, 0.0)), map.points.size() - 1);
  }

  Extents axes_;
  std::pair<Point, Point> bounds_;
};

// A cloud of points has nothing between them, so it gets pixels that leave few gaps.
std::size_t pixels_for(const Mesh& mesh, const Extents& axes) {
  double count = 150;
  if (mesh.cell_count() > mesh.point_count() / 8) return static_cast<std::size_t>(count);
  const auto points = static_cast<double>(mesh.point_count());
  double sites = 1;
  for (const std::size_t axis : axes) {
    std::vector<double> levels;
    for (std::size_t i = 0; i < mesh.point_count(); ++i) levels.push_back(mesh.point(i)[axis]);
    levels = equations::distinct_values(std::move(levels), 1e-6);
    for (std::size_t i = 1; i < levels.size(); ++i)
      count = std::min(count, 1.01 + (levels.back() - levels[0]) / (levels[i] - levels[i - 1]));
    sites *= static_cast<double>(levels.size());
  }
  return static_cast<std::size_t>(
      std::max(2.0, sites > points ? std::min(count, 0.6 * std::sqrt(points)) : count));
}

HeatMap map_of(const Mesh& mesh, const Extents& axes, const std::vector<double>& values,
               bool is_on_points) {
  Canvas canvas(mesh, axes, pixels_for(mesh, axes));
  for (std::size_t i = 0; i < values.size(); ++i)
    canvas.paint(canvas.place_of(is_on_points ? mesh.point(i) : mesh.centre(i)), values[i]);
  Mesh::Scratch scratch{};
  std::vector<Place2> polygon;
  std::vector<double> at_corners;
  for (std::size_t i = 0; i < mesh.cell_count(); ++i) {
    const Cell cell = mesh.cell(i, scratch);
    const std::size_t straight = straight_form(cell.type).second;
    polygon.clear();
    at_corners.clear();
    for (const Index corner : cell.corners) {
      if (straight > 0 && polygon.size() == straight) break;
      polygon.push_back(canvas.place_of(mesh.point(corner)));
      at_corners.push_back(values[is_on_points ? corner : i]);
    }
    if (polygon.size() > 2) canvas.fill(polygon, at_corners);
  }
  return std::move(canvas.map);
}

Series curve_of(const Mesh& mesh, std::size_t axis, const std::vector<double>& values,
                bool is_on_points) {
  std::vector<std::pair<double, double>> points;
  for (std::size_t i = 0; i < values.size(); ++i)
    points.emplace_back((is_on_points ? mesh.point(i) : mesh.centre(i))[axis], values[i]);
  std::ranges::stable_sort(points, {}, &std::pair<double, double>::first);
  Series curve;
  for (const auto& [x, y] : points) curve.add(x, y);
  return thinned(curve);
}

// Along each further axis, the part with the largest value.
Field in_three_dimensions(const Field& field) {
  std::string name = field.given_name();
  Array array = std::get<Array>(field.content);
  while (array.shape.size() > 3 && count_of(array.shape) > 0) {
    const std::vector<double> largest = largest_components(array);
    const auto index =
        std::ranges::max_element(largest, {},
                                 [](double value) { return std::fmax(std::abs(value), 0); }) -
        largest.begin();
    name += fmt::format("[{}]", index);
    array = slice(array, index);
  }
  return {name, array};
}

std::shared_ptr<const Mesh> grid_of(Extents shape) {
  std::ranges::reverse(shape);
  shape.resize(3, 1);
  auto grid = std::make_shared<Mesh>();
  grid->set_lattice({shape[0], shape[1], shape[2]}, {});
  return grid;
}

}  // namespace

Frame on_a_mesh(const Frame& frame, Strings& left_out) {
  Frame result;
  result.mesh = frame.mesh;
  const bool has_own = std::ranges::any_of(
      frame.fields, [](const Field& field) { return field.place != Place::nowhere; });
  std::optional<Extents> shape;
  for (const Field& given : frame.fields) {
    Field field = has_own ? given : in_three_dimensions(given);
    const Array array = std::get<Array>(field.content);
    Extents sides = array.shape;
    std::erase(sides, 1);
    if (!has_own && !shape && count_of(sides) > 0) result.mesh = grid_of(*(shape = sides));
    if (shape == sides) field = {field.name, reshaped(array, {count_of(sides)}), Place::points};
    field.place == Place::nowhere ? left_out.push_back(given.label())
                                  : result.add(std::move(field));
  }
  return result;
}

std::optional<Plot> picture(const Mesh& mesh, const Field& field,
                            const std::array<const char*, 3>& axis_names) {
  const auto [low, high] = mesh.bounds();
  const double size = std::max({high[0] - low[0], high[1] - low[1], high[2] - low[2]});
  Extents axes;
  for (std::size_t k = 0; k < 3; ++k) {
    if (high[k] - low[k] > 1e-9 * size) axes.push_back(k);
  }
  if (axes.empty() || axes.size() == 3) return std::nullopt;
  const std::vector<double> values = largest_components(std::get<Array>(field.content));
  if (std::ranges::none_of(values, [](double value) { return std::abs(value) > 0; }))
    return std::nullopt;
  const bool is_on_points = field.place == Place::points;
  Plot plot{.title = one_line(field.name), .x = {axis_names.at(axes[0])}};
  if (axes.size() == 1) {
    plot.y.label = "actual − expected";
    plot.series = {curve_of(mesh, axes[0], values, is_on_points)};
  } else {
    plot.y.label = axis_names.at(axes[1]);
    plot.heat_map = map_of(mesh, axes, values, is_on_points);
    plot.title += ": |actual − expected|";
  }
  return plot;
}

std::optional<Plot> picture(const equations::ErrorField& errors, const std::string& name,
                            Strings coordinates) {
  const std::size_t count = errors.positions.size();
  const bool is_solid = errors.levels(0).size() > 1 && errors.levels(1).size() > 1;
  std::vector<double> positions;
  std::vector<double> values;
  for (std::size_t i = 0; i < count; ++i) {
    const Point& at = errors.positions[i];
    positions.insert(positions.end(), {at[0], at[1], is_solid ? 0 : at[2]});
    values.push_back(errors.width == 1 ? errors.error(i) : errors.size_at(i));
  }
  Mesh cloud;
  cloud.set_points(array_of(positions, {count, 3}));
  coordinates.resize(3);
  return picture(cloud, {name, array_of(values, {count}), Place::points},
                 {coordinates[0].c_str(), coordinates[1].c_str(), coordinates[2].c_str()});
}

}  // namespace reprove::fields
