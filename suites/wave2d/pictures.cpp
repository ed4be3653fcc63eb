#include "reprove/suites/wave2d/pictures.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::wave2d {
namespace {

double length_of(const Grid& grid) { return static_cast<double>(grid.cells) * grid.h; }

std::vector<double> evenly_spread(const Grid& grid, std::ptrdiff_t count) {
  std::vector<double> points;
  for (std::ptrdiff_t i = 0; i < count; ++i)
    points.push_back(grid.left +
                     length_of(grid) * (static_cast<double>(i) + 0.5) / static_cast<double>(count));
  return points;
}

}  // namespace

Plot heat_map(const GridFunction& function, const std::string& title, const std::string& quantity) {
  const Grid& grid = function.grid;
  const std::vector<double> points =
      evenly_spread(grid, std::min<std::ptrdiff_t>(grid.cells * grid.side(), 192));
  return {.title = title,
          .x = {"x"},
          .y = {"y"},
          .heat_map = HeatMap{quantity, points, function.at(points)},
          .is_square = true};
}

Plot director_field(const GridFunction& u, const std::string& title) {
  constexpr std::size_t count = 32;
  const std::vector<double> points = evenly_spread(u.grid, count);
  const std::vector<double> angles = u.at(points);
  const double half = 0.42 * length_of(u.grid) / count;
  Series rods;
  for (std::size_t i = 0; i < angles.size(); ++i) {
    for (const double end : {-half, half, std::nan("")}) {
      rods.x.push_back(points[i % count] + (std::isnan(end) ? 0 : end * std::cos(angles[i])));
      rods.y.push_back(points[i / count] + end * std::sin(angles[i]));
    }
  }
  return {.title = title, .x = {"x"}, .y = {"y"}, .series = {rods}, .is_square = true};
}

}  // namespace reprove::wave2d
