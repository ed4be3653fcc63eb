#include "reprove/harness/analysis/errors/quadrature.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::equations {
namespace {

using fields::Point;

struct Abscissa {
  double at;  ///< from 0 to 1
  double weight;
};
using Rule = std::vector<Abscissa>;

Rule symmetric(std::initializer_list<Abscissa> on_half) {  // as books give them, from -1 to 1
  Rule rule;
  for (const auto& [at, weight] : on_half) {
    rule.push_back({(1 + at) / 2, weight / 2});
    if (at != 0) rule.push_back({(1 - at) / 2, weight / 2});
  }
  return rule;
}

const Rule gauss2 = symmetric({{std::sqrt(1.0 / 3), 1}});
const Rule gauss4 =
    symmetric({{std::sqrt((3 - 2 * std::sqrt(1.2)) / 7), 0.5 + std::sqrt(30.0) / 36},
               {std::sqrt((3 + 2 * std::sqrt(1.2)) / 7), 0.5 - std::sqrt(30.0) / 36}});
// It has the ends, and so sees a jump that lies outside all of Gauss's points.
const Rule lobatto5 = symmetric({{0, 32.0 / 45}, {std::sqrt(3.0 / 7), 49.0 / 90}, {1, 0.1}});

Point between(const Point& a, const Point& b, double share) {
  return {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])};
}

/// The point, and the measure of the patch there.
std::pair<Point, double> mapped(const Patch& patch, const Point& at) {
  std::array<Point, 8> ends = patch.corners;
  std::array<std::array<Point, 4>, 3> edges{};  // along each axis
  for (std::size_t k = patch.dimension; k-- > 0;) {
    const std::size_t half = std::size_t{1} << k;
    for (std::size_t i = 0; i < half; ++i) {
      for (std::size_t j = 0; j < 3; ++j) edges[k][i][j] = ends[i + half][j] - ends[i][j];
      ends[i] = between(ends[i], ends[i + half], at[k]);
      for (std::size_t done = k + 1; done < patch.dimension; ++done)
        edges[done][i] = between(edges[done][i], edges[done][i + half], at[k]);
    }
  }
  const auto dot = [](const Point& a, const Point& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  const Point& a = edges[0][0];
  const Point& b = edges[1][0];
  const Point area =
      patch.dimension == 1
          ? a
          : Point{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  return {ends[0], patch.dimension == 3
                       ? std::abs(dot(area, edges[2][0]))
                       : std::sqrt(dot(area, area)) * (dot(area, patch.up) < 0 ? -1 : 1)};
}

void add(const Sums& more, double weight, Sums& sums) {
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += weight * more[i];
}

double distance(const Sums& a, const Sums& b) {
  double sum = 0;
  for (std::size_t i = 1; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
  return std::isfinite(sum) ? sum : 0;  // a formula may be 0/0 on an edge
}

Sums integral(const Patch& patch, const Rule& rule, const Integrand& integrand) {
  std::size_t count = 1;
  for (std::size_t k = 0; k < patch.dimension; ++k) count *= rule.size();
  Sums sums{};
  Sums values{};
  for (std::size_t i = 0; i < count; ++i) {
    Point at{};
    double weight = 1;
    for (std::size_t k = 0, rest = i; k < patch.dimension; ++k, rest /= rule.size()) {
      at[k] = rule[rest % rule.size()].at;
      weight *= rule[rest % rule.size()].weight;
    }
    const auto [point, measure] = mapped(patch, at);
    integrand(point, values);
    add(values, weight * measure, sums);
  }
  return sums;
}

/// Across the axis along which the integrand changes most.
std::array<Patch, 2> halves_of(const Patch& patch, const Integrand& integrand) {
  const std::size_t count = std::size_t{1} << patch.dimension;
  std::array<Sums, 8> values{};
  for (std::size_t i = 0; i < count; ++i) integrand(patch.corners[i], values[i]);
  Point changes{};
  for (std::size_t k = 0; k < patch.dimension; ++k) {
    for (std::size_t i = 0; i < count; ++i)
      changes[k] += distance(values[i], values[i ^ (1U << k)]);
  }
  const std::size_t bit = 1U << (std::ranges::max_element(changes) - changes.begin());
  std::array halves{patch, patch};
  for (std::size_t i = 0; i < count; ++i)
    halves[(i & bit) != 0 ? 0 : 1].corners[i] =
        between(patch.corners[i & ~bit], patch.corners[i | bit], 0.5);
  return halves;
}

}  // namespace

std::vector<Patch> patches_of(const fields::Mesh& mesh, std::size_t cell) {
  using enum fields::CellType;
  fields::Mesh::Scratch scratch{};
  const fields::Cell own = mesh.cell(cell, scratch);
  const auto [type, corners] = fields::straight_form(own.type);
  if (own.corners.size() < corners) throw Error("a cell has too few corners");
  const Point up = type == quad || type == polygon
                       ? mesh.normal(own.corners.first(type == quad ? 4 : own.corners.size()))
                       : Point{};
  const auto patch = [&](std::size_t dimension, std::initializer_list<std::size_t> order) {
    Patch made{dimension, {}, up};
    std::ranges::transform(order, made.corners.begin(),
                           [&](std::size_t i) { return mesh.point(own.corners[i]); });
    return made;
  };
  switch (type) {
    case triangle: return {patch(2, {0, 1, 2, 2})};
    case quad: return {patch(2, {0, 1, 3, 2})};
    case tetrahedron: return {patch(3, {0, 1, 2, 2, 3, 3, 3, 3})};
    case hexahedron: return {patch(3, {0, 1, 3, 2, 4, 5, 7, 6})};
    case wedge: return {patch(3, {0, 1, 2, 2, 3, 4, 5, 5})};
    case pyramid: return {patch(3, {0, 1, 3, 2, 4, 4, 4, 4})};
    case line: return {patch(1, {0, 1})};
    case vertex:
    case vertices: return {};
    case polyline:
    case strip:
    case polygon:
    case polyhedron: break;
    default:
      throw Error("the volume of a cell of VTK's type {} is not known", static_cast<int>(type));
  }
  std::vector<Patch> parts;
  for (std::size_t i = 1; type == polyline && i < own.corners.size(); ++i)
    parts.push_back(patch(1, {i - 1, i}));
  for (std::size_t i = 2; type == strip && i < own.corners.size(); ++i)
    parts.push_back(patch(2, {i - 2, i - 1, i, i}));
  const Point centre = mesh.centre(cell);
  const auto add_fan = [&](std::span<const fields::Index> face, std::size_t dimension) {
    Point middle{};
    for (std::size_t i = 0; i < face.size(); ++i)
      middle = between(middle, mesh.point(face[i]), 1 / static_cast<double>(i + 1));
    for (std::size_t i = 0; i < face.size(); ++i)
      parts.push_back({dimension,
                       {mesh.point(face[i]), mesh.point(face[(i + 1) % face.size()]), middle,
                        middle, centre, centre, centre, centre},
                       up});
  };
  if (type == polygon) add_fan(own.corners, 2);
  for (fields::FaceList faces = mesh.faces(cell); !faces.empty();)
    add_fan(fields::take_face(faces), 3);
  return parts;
}

Sums rough_integral(const std::vector<Patch>& patches, const Integrand& integrand) {
  Sums sums{};
  for (const Patch& patch : patches) add(integral(patch, gauss2, integrand), 1, sums);
  return sums;
}

Sums close_integral(const std::vector<Patch>& patches, const Integrand& integrand,
                    const std::function<double(const Sums&)>& allowed) {
  struct Piece {
    Patch patch;
    Sums sums;
    double error;
  };
  const auto piece_of = [&](const Patch& patch) {
    const Sums sums = integral(patch, gauss4, integrand);
    return Piece{patch, sums, distance(sums, integral(patch, lobatto5, integrand))};
  };
  std::vector<Piece> pieces;
  for (const Patch& patch : patches) pieces.push_back(piece_of(patch));
  for (std::size_t halvings = 48 / patches.at(0).dimension;; --halvings) {
    Sums total{};
    double error = 0;
    for (const Piece& piece : pieces) {
      add(piece.sums, 1, total);
      error += piece.error;
    }
    if (halvings == 0 || !(error > allowed(total))) return total;
    Piece& worst = *std::ranges::max_element(pieces, {}, &Piece::error);
    const auto [low, high] = halves_of(worst.patch, integrand);
    worst = piece_of(low);
    pieces.push_back(piece_of(high));
  }
}

}  // namespace reprove::equations
