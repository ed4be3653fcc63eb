#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "reprove/harness/compare/fields/testing.hpp"

namespace reprove::fields {
namespace {

struct Sample {
  std::vector<Point> points;
  std::vector<double> u;
  std::vector<std::vector<std::size_t>> cells;
  CellType type = CellType::quad;

  [[nodiscard]] Dataset file(const std::string& source) const {
    std::vector<double> coordinates;
    for (const Point& point : points)
      coordinates.insert(coordinates.end(), point.begin(), point.end());
    std::vector<double> corners;
    for (const auto& cell : cells) corners.insert(corners.end(), cell.begin(), cell.end());
    const auto mesh = std::make_shared<Mesh>();
    mesh->set_points(array_of(coordinates, {points.size(), 3}));
    if (!cells.empty()) mesh->add_block(array_of(corners, {cells.size(), cells[0].size()}), type);
    Frame frame;
    frame.mesh = mesh;
    frame.add({"u", array_of(u, {u.size()}), Place::points});
    Dataset result = Dataset::of_fields("VTK", frame);
    result.source = source;
    return result;
  }
};

// Each square has points and values of its own.
Sample discontinuous(std::size_t side, double h, double origin) {
  Sample sample;
  for (std::size_t cell = 0; cell < side * side; ++cell) {
    sample.cells.emplace_back();
    for (const auto& [i, j] : {std::pair{0U, 0U}, {1, 0}, {1, 1}, {0, 1}}) {
      const std::size_t row = cell / side + j;
      sample.cells.back().push_back(sample.points.size());
      sample.points.push_back(
          {origin + h * static_cast<double>(cell % side + i), h * static_cast<double>(row), 0});
      sample.u.push_back(static_cast<double>(sample.points.size()));
    }
  }
  return sample;
}

Sample renumbered(const Sample& sample, double noise, std::mt19937& random) {
  std::vector<std::size_t> number(sample.points.size());
  std::iota(number.begin(), number.end(), 0);
  std::ranges::shuffle(number, random);
  Sample other = sample;
  for (std::size_t i = 0; i < number.size(); ++i) {
    other.u[number[i]] = sample.u[i];
    for (std::size_t k = 0; k < 3; ++k)
      other.points[number[i]][k] =
          sample.points[i][k] + std::uniform_real_distribution(-noise, noise)(random);
  }
  std::ranges::shuffle(other.cells, random);
  for (auto& cell : other.cells) {
    for (std::size_t& corner : cell) corner = number[corner];
    std::ranges::rotate(cell, cell.begin() + static_cast<int>(random() % 4));
  }
  return other;
}

std::string verdict(const Sample& expected, const Sample& actual,
                    const CompareOptions& options = {}) {
  return compare(expected.file("a"), actual.file("b"), options).describe();
}

TEST(Meshes, AnyNumberingPassesAtAnyScaleAndASwapAtOnePositionFails) {
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): to be repeatable
  for (const double h : {1e-12, 0.1, 1.0, 1e9}) {
    for (const double origin : {0.0, -1e4 * h}) {
      Sample sample = discontinuous(7, h, origin);
      const Sample other = renumbered(sample, 1e-11 * h, random);
      EXPECT_THAT(verdict(renumbered(sample, 1e-11 * h, random), other),
                  StartsWith("ok: 196 values"));
      std::swap(sample.u[1], sample.u[4]);
      EXPECT_THAT(verdict(sample, other), StartsWith("FAILED: 196 values compared, 2 out"));
    }
  }
}

TEST(Meshes, AnotherMeshFailsAndSaysWhere) {
  const Sample sample = discontinuous(2, 1, 0);
  Sample other = sample;
  other.points[0][1] = 1e-6;
  EXPECT_THAT(verdict(sample, other), HasSubstr("1 point of b not in a, such as point 0 at (0, "
                                                "1e-06, 0); the nearest there is 1e-06 away"));
  EXPECT_THAT(verdict(sample, other, {.mesh_tolerance = 2e-6}), StartsWith("ok"));
  other = sample;
  std::swap(other.cells[3][0], other.cells[3][1]);  // a bow tie
  EXPECT_THAT(verdict(sample, other), HasSubstr("1 cell of a not in b, such as cell 3, of VTK type "
                                                "9, with corners at (1, 1, 0), (2, 1, 0)"));
  other = sample;
  other.type = CellType::tetrahedron;
  EXPECT_THAT(verdict(sample, other), HasSubstr("4 cells of b not in a"));
  other = sample;
  other.cells.push_back(other.cells[0]);
  EXPECT_THAT(verdict(sample, other), HasSubstr("1 cell of b not in a"));
}

TEST(Meshes, CornersStayApartHoweverClose) {
  Sample graded{.type = CellType::line};
  for (std::size_t i = 0; i <= 12; ++i) {
    graded.points.push_back({std::pow(0.1, i), 0, 0});
    graded.u.push_back(static_cast<double>(i));
    if (i > 0) graded.cells.push_back({i - 1, i});
  }
  Sample other = graded;
  for (auto& cell : other.cells) std::swap(cell[0], cell[1]);
  EXPECT_THAT(verdict(graded, other), StartsWith("ok"));
  other.points[12][0] *= 5;
  EXPECT_THAT(verdict(graded, other), HasSubstr("point 12 at (5e-12, 0, 0)"));
  graded.cells = other.cells = {};
  EXPECT_THAT(verdict(graded, other), HasSubstr("point 12 at (5e-12, 0, 0)"));
}

TEST(Meshes, APolygonMayTurnButNotTangle) {
  const Sample plain{{{0, 0, 0}, {2, 0, 0}, {3, 1, 0}, {1, 2, 0}, {-1, 1, 0}},
                     {1, 2, 3, 4, 5},
                     {{0, 1, 2, 3, 4}},
                     CellType::polygon};
  Sample other = plain;
  other.cells = {{2, 3, 4, 0, 1}};
  EXPECT_TRUE(compare(plain.file("a"), other.file("b")).passed());
  other.cells = {{0, 2, 1, 3, 4}};
  EXPECT_FALSE(compare(plain.file("a"), other.file("b")).passed());
}

TEST(Meshes, PointsInOneCellOfVerticesStayApart) {
  Sample cloud{{}, {}, {{}}, CellType::vertices};
  for (const double x : {1, 2, 3, 4, 5, 6, 7, 8, 9}) {
    cloud.cells[0].push_back(cloud.points.size());
    cloud.points.push_back({x < 9 ? x : 8.001, 0, 0});
    cloud.u.push_back(x);
  }
  Sample swapped = cloud;
  std::swap(swapped.points[7], swapped.points[8]);
  EXPECT_FALSE(compare(cloud.file("a"), swapped.file("b"), {.mesh_tolerance = 0.01}).passed());
}

TEST(Meshes, ACurvedCellMayTurnButNotSwapItsNodes) {
  const Sample curved{{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
                      {1, 2, 3, 4, 5, 6},
                      {{0, 1, 2, 3, 4, 5}},
                      CellType{22}};
  Sample other = curved;
  other.cells = {{1, 2, 0, 4, 5, 3}};
  EXPECT_THAT(verdict(curved, other), StartsWith("ok"));
  other.cells = {{0, 1, 2, 4, 3, 5}};
  EXPECT_THAT(verdict(curved, other), HasSubstr("1 cell of b not in a"));
}

TEST(Meshes, CoincidentPointsOfACloudAreMatchedByTheirValues) {
  const Sample cloud{{{0, 0, 0}, {0, 0, 0}, {1, 0, 0}}, {1, 2, 3}};
  EXPECT_THAT(verdict(cloud, {{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {3, 2, 1}}), StartsWith("ok"));
  EXPECT_THAT(verdict(cloud, {{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}, {3, 2, 2}}), StartsWith("FAILED"));
  EXPECT_THAT(verdict(cloud, {{{1, 0, 0}, {0, 0, 0}}, {3, 1}}), HasSubstr("1 point of a not in b"));
}

TEST(Meshes, AGhostIsLeftOutAndNeverStandsForItsOwner) {
  const std::string ghosts =
      "CELL_DATA 2\nSCALARS vtkGhostType unsigned_char\n0 1\nPOINT_DATA 4\nSCALARS u double\n1 2 "
      "3 ";
  EXPECT_THAT(fields::verdict(legacy_square(ghosts + "4"), legacy_square(ghosts + "9")),
              AllOf(StartsWith("ok: 3 values"), HasSubstr("1 ghost cell")));
  EXPECT_THAT(fields::verdict(legacy_square(), legacy_square(ghosts + "4")),
              HasSubstr("the meshes differ"));
}

}  // namespace
}  // namespace reprove::fields
