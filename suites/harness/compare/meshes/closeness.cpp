#include "reprove/harness/compare/meshes/closeness.hpp"

#include <algorithm>
#include <limits>

namespace reprove::fields {
namespace {

constexpr double double_round_off = 16 * std::numeric_limits<double>::epsilon();
constexpr double single_round_off = 2 * std::numeric_limits<float>::epsilon();

// Along the edge's own axis only, since a thin layer's cells are long in the others. An edge within
// `noise` is one that has collapsed, as on the axis of a polar mesh.
void keep_apart(const Point& a, const Point& b, double noise, Point& tolerance) {
  std::size_t longest = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    if (std::abs(a[k] - b[k]) >= 4 * tolerance[k] && a[k] != b[k]) return;
    if (std::abs(a[k] - b[k]) > std::abs(a[longest] - b[longest])) longest = k;
  }
  if (const double length = std::abs(a[longest] - b[longest]); length > noise)
    tolerance[longest] = length / 4;
}

void keep_corners_apart(const Mesh& mesh, double noise, Point& tolerance) {
  Mesh::Scratch scratch{};
  std::array<Point, 8> points{};
  for (std::size_t cell = 0; cell < mesh.cell_count(); ++cell) {
    const std::span corners = mesh.cell(cell, scratch).corners;
    const std::size_t count = std::min(corners.size(), points.size());
    for (std::size_t i = 0; i < count; ++i) points[i] = mesh.point(corners[i]);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < i; ++j) keep_apart(points[i], points[j], noise, tolerance);
    }
  }
}

// A cloud has no edges, so each point's neighbours along the axes stand for them.
void keep_points_apart(const Mesh& mesh, double noise, Point& tolerance) {
  Buffer<Point> points(mesh.point_count());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = mesh.point(i);
  for (std::size_t k = 0; k < 3; ++k) {
    std::ranges::sort(points, {}, [k](const Point& p) {
      return Point{p[k], p[(k + 1) % 3], p[(k + 2) % 3]};
    });
    for (std::size_t i = 1; i < points.size(); ++i)
      keep_apart(points[i - 1], points[i], noise, tolerance);
  }
}

bool is_cloud(const Mesh& mesh) {
  Mesh::Scratch scratch{};
  for (std::size_t cell = 0; cell < mesh.cell_count(); ++cell) {
    if (mesh.cell(cell, scratch).type > CellType::vertices) return false;
  }
  return true;
}

}  // namespace

Closeness closeness_for(const Mesh& expected, const std::array<const Mesh*, 2>& wholes,
                        std::optional<double> given) {
  const auto [low, high] = wholes[0]->bounds();
  const auto singles = std::ranges::count_if(wholes, &Mesh::is_single_precision);
  const bool has_floats = singles > 0;
  const double size = std::max({high[0] - low[0], high[1] - low[1], high[2] - low[2]});
  Closeness closeness{.rounds_to_floats = !given && singles == 1};
  double reach = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const double largest = std::max(-low[k], high[k]);
    reach = std::max(reach, largest);
    closeness.tolerance[k] = given.value_or(
        std::max(1e-9 * size, (has_floats ? single_round_off : double_round_off) * largest));
  }
  (is_cloud(expected) ? keep_points_apart : keep_corners_apart)(expected, double_round_off * reach,
                                                                closeness.tolerance);
  return closeness;
}

}  // namespace reprove::fields
