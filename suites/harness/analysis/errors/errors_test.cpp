#include "reprove/harness/analysis/equations/derivation.hpp"
#include "reprove/harness/analysis/errors/error_field.hpp"
#include "reprove/harness/analysis/errors/formula_comparison.hpp"
#include "reprove/harness/base/testing.hpp"

namespace reprove::equations {
namespace {

using fields::array_of, fields::CellType, fields::Place;
using testing::DoubleNear, testing::ElementsAre, testing::Pointwise;
using Values = std::vector<double>;

ErrorField errors_in(const Dataset& output, const std::string& exact, Sampling sampling = {},
                     const Equation& equation = {}) {
  if (sampling.field.empty()) sampling.field = "u";
  const Definition formula(Section::formulas, "u", exact, "f");
  return error_field(output, sampling, equation,
                     formulas::Evaluator(Derivation(equation).value_of(formula).parts));
}

Dataset text_output(const std::string& text) { return DataFile(text, "out").read({}); }

Dataset arrays(const std::vector<std::tuple<std::string, Values, fields::Extents>>& all) {
  fields::Frame frame;
  for (const auto& [name, values, shape] : all) frame.add({name, array_of(values, shape)});
  return Dataset::of_fields("arrays", frame);
}

Dataset on_mesh(const fields::Mesh& mesh, Place place, const Values& values,
                std::size_t width = 1) {
  fields::Frame frame;
  frame.mesh = std::make_shared<const fields::Mesh>(mesh);
  frame.add({"u", array_of(values, {values.size() / width, width}), place});
  return Dataset::of_fields("mesh", frame);
}

// The corners of the unit cube, in VTK's order.
fields::Mesh unit_cube() {
  fields::Mesh mesh;
  mesh.set_points(
      array_of({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1}, {8, 3}));
  return mesh;
}

TEST(Errors, EachKindOfCellGivesItsExactAverage) {
  using enum CellType;
  using Corners = std::vector<fields::Index>;
  const double e = std::exp(1);
  for (const auto& [type, corners, average] : std::vector<std::tuple<CellType, Corners, double>>{
           {line, {0, 6}, e - 1},
           {triangle, {0, 1, 2}, 2},
           {quad, {0, 1, 6, 7}, e - 1},
           {polygon, {0, 1, 2, 2, 3}, e - 1},
           {tetrahedron, {0, 1, 2, 6}, 3 * (e - 2)},
           {wedge, {0, 1, 2, 4, 5, 6}, 2},
           {pyramid, {1, 2, 6, 5, 0}, 3 * (e - 2)},
           {hexahedron, {0, 1, 2, 3, 4, 5, 6, 7}, e - 1}}) {
    fields::Mesh mesh = unit_cube();
    mesh.add_cell(type, corners);
    EXPECT_LT(errors_in(on_mesh(mesh, Place::cells, {average}), "exp(x)").norm(Norm::max), 2e-12)
        << static_cast<int>(type);
  }
  fields::Mesh mesh = unit_cube();  // with one face in two halves
  mesh.add_polyhedron(Corners{3, 0, 1, 2, 3, 0, 2, 3, 4, 4, 5, 6, 7, 4, 0, 1, 5,
                              4, 4, 1, 2, 6, 5, 4, 2, 3, 7, 6, 4, 3, 0, 4, 7});
  EXPECT_NEAR(errors_in(on_mesh(mesh, Place::cells, {0}), "x^2*y*z^3").exact[0], 1.0 / 24, 1e-9);
}

TEST(Errors, AJumpInsideACellIsAveragedClosely) {
  fields::Mesh mesh = unit_cube();
  mesh.add_cell(CellType::hexahedron, std::vector<fields::Index>{0, 1, 2, 3, 4, 5, 6, 7});
  for (const double at : {0.01, 0.3, 0.77})
    EXPECT_NEAR(errors_in(on_mesh(mesh, Place::cells, {0}), fmt::format("y < {}", at)).exact[0], at,
                1e-4);
}

TEST(Errors, NormsAreMeansOverTheVolumeOfTheHighestCells) {
  fields::Mesh mesh;
  mesh.set_points(array_of({0, 0, 1, 0, 4, 0, 0, 1, 1, 1, 4, 1}, {6, 2}));
  for (const std::vector<fields::Index>& cell : {std::vector{0U, 1U}, {0, 1, 4, 3}, {1, 2, 5, 4}})
    mesh.add_cell(cell.size() == 2 ? CellType::line : CellType::quad, cell);
  const Dataset cells = on_mesh(mesh, Place::cells, {99, 2, -1});
  const ErrorField errors = errors_in(cells, "0");
  EXPECT_THAT((Values{errors.norm(Norm::l1), errors.norm(Norm::l2), errors.norm(Norm::max)}),
              Pointwise(DoubleNear(1e-14), {1.25, std::sqrt(1.75), 2.0}));
  EXPECT_THAT(errors_in(cells, "x^2").exact, Pointwise(DoubleNear(1e-13), {1.0 / 3, 7.0}));
  EXPECT_THAT(errors_in(cells, "x^2", {.placement = Placement::centres}).exact,
              Pointwise(DoubleNear(1e-13), {0.25, 6.25}));
  const ErrorField ring = errors_in(cells, "r", {}, {Coordinates::from({"r", "z"}, {})});
  EXPECT_THAT(ring.weights, Pointwise(DoubleNear(1e-14), {1.0 / 16, 15.0 / 16}));
  EXPECT_THAT(ring.exact, Pointwise(DoubleNear(1e-13), {2.0 / 3, 2.8}));
  EXPECT_NEAR(errors_in(on_mesh(mesh, Place::points, {1, 0, 0, 1, 0, 0}), "0").norm(Norm::l1),
              0.125, 1e-14);
}

TEST(Errors, AVectorsComponentsFollowTheCoordinates) {
  fields::Mesh mesh;
  mesh.set_points(array_of({1, 0, 2}, {1, 3}));
  const Dataset output = on_mesh(mesh, Place::points, {10, 0, 20}, 3);
  const Equation in_x_and_z{Coordinates::from({"z", "x"}, {})};
  EXPECT_EQ(errors_in(output, "[10*z, 10*x]", {}, in_x_and_z).norm(Norm::max), 0);
  EXPECT_EQ(errors_in(output, "20", {"u_z"}, in_x_and_z).norm(Norm::max), 0);
  EXPECT_EQ(errors_in(output, "[7, 4, 20]").norm(Norm::max), 5);
  EXPECT_THAT([&] { errors_in(output, "x"); }, refuses_with("has 3 components"));
}

TEST(Errors, ATableIsPlacedByItsColumnsInAnyOrder) {
  const Dataset table = text_output("T,X,t\n9,0,1\n9,1,1\n9,3,1\n5,3,2\n2,0,2\n4,1,2\n");
  const ErrorField last = errors_in(table, "x + t", {"T"});
  EXPECT_THAT(last.values, ElementsAre(2, 4, 5));
  EXPECT_NEAR(last.norm(Norm::l1), 0.5, 1e-14);
  EXPECT_EQ(errors_in(table, "x + t", {"T", 1}).norm(Norm::max), 8);
  EXPECT_THAT([&] { errors_in(table, "x", {"T", 1.5}); }, refuses_with("nothing at t = 1.5"));
  EXPECT_THAT([&] { errors_in(table, "y", {"T"}); }, refuses_with("it has no y"));
  EXPECT_THAT([] { errors_in(text_output("x,u\n0,1\n1,2\n"), "t"); }, refuses_with("give 'time'"));
  EXPECT_THAT([] { errors_in(text_output("t,x,u\n0,0,1\n0,1,2\n"), "t"); },
              refuses_with("is the start"));
  EXPECT_THAT(
      [] { std::ignore = errors_in(text_output("x,u\n0,1\n1,nan\n"), "x").norm(Norm::max); },
      refuses_with("not finite"));
  EXPECT_EQ(errors_in(text_output("0 0 0\n0 1 2\n0 2 4\n\n1 0 1\n1 1 3\n1 2 8\n"), "x + 2*y", {"3"})
                .norm(Norm::max),
            3);
}

TEST(Errors, ATablesAveragesNeedItsCells) {
  const Sampling averages{.placement = Placement::averages};
  EXPECT_THAT(errors_in(text_output("x,u\n0.5,0\n1.5,0\n"), "3*x^2", averages).exact,
              Pointwise(DoubleNear(1e-13), {1.0, 7.0}));
  const Dataset uneven = text_output("x,u\n0.5,0\n1.5,0\n3,0\n");
  EXPECT_THAT([&] { errors_in(uneven, "x", averages); }, refuses_with("need the 'domain'"));
  EXPECT_THAT(errors_in(uneven, "3*x^2", averages, {.domain = {{0, {0, 4}}}}).exact,
              Pointwise(DoubleNear(1e-13), {1.0, 7.0, 28.0}));
}

TEST(Errors, ATablesCentresWeighAsTheirCellsDo) {
  const ErrorField errors =
      errors_in(text_output("x,u\n1,2\n3,3\n5,5\n7,7\n"), "x", {.placement = Placement::centres});
  EXPECT_NEAR(errors.norm(Norm::l1), 0.25, 1e-14);
}

TEST(Errors, AVectorMayComeComponentByComponent) {
  const Dataset table = text_output("x,y,u_y,u_x\n1,2,6,4\n2,2,2,2\n");
  EXPECT_EQ(errors_in(table, "[x, y]", {}, {Coordinates::from({"x", "y"}, {})}).norm(Norm::max), 5);
  EXPECT_THAT([&] { errors_in(table, "[x, y, 1]"); }, refuses_with("has 2 components"));
}

TEST(Errors, AnArrayIsPlacedByOtherArraysOrByTheDomain) {
  const Equation plane{Coordinates::from({"x", "y"}, {})};
  const auto worst = [&](const Dataset& output, const Sampling& sampling = {}) {
    return errors_in(output, "x + 10*y", sampling, plane).norm(Norm::max);
  };
  const Dataset bare = arrays({{"", {0, 1, 10, 11}, {2, 2}}});
  EXPECT_EQ(worst(bare), 0);
  EXPECT_EQ(worst(bare, {.axes = {"x", "y"}}), 9);
  EXPECT_EQ(worst(bare, {.placement = Placement::centres}), 2.75);
  EXPECT_EQ(worst(bare, {.placement = Placement::periodic, .axes = {"y", "x"}}), 5.5);
  EXPECT_EQ(worst(arrays(
                {{"u", {1, 21, 2, 22, 4, 24}, {3, 2}}, {"x", {1, 2, 4}, {3}}, {"y", {0, 2}, {2}}})),
            0);
  EXPECT_EQ(worst(arrays({{"u", {31, 52}, {2}}, {"x", {1, 2}, {2}}, {"y", {3, 5}, {2}}})), 0);
  EXPECT_THAT(errors_in(arrays({{"u", {0, 0}, {2}}, {"x", {0, 1, 3}, {3}}}), "3*x^2").exact,
              Pointwise(DoubleNear(1e-13), {1.0, 13.0}));
  EXPECT_THAT(
      errors_in(arrays({{"u", {0, 1, 2, 3, 4, 5}, {3, 2}}, {"t", {0, 1, 2}, {3}}}), "x").values,
      ElementsAre(4, 5));
}

TEST(Errors, NoPartOfAnOutputEscapes) {
  const Equation ring{Coordinates::from({"r", "z"}, {})};
  const Dataset plane = text_output("r,z,u_r,u_z\n1,1,1,1\n2,1,2,1\n");
  EXPECT_EQ(errors_in(plane, "[r, z]", {}, ring).norm(Norm::max), 0);
  EXPECT_THAT([&] { errors_in(plane, "[r, z, r]", {}, ring); },
              refuses_with("lacks its component along theta"));
  EXPECT_EQ(errors_in(text_output("x,u\n0,0\n1,1\n\nAgain\n\nu,x,more\n9,0,1\n1,1,1\n"), "x")
                .norm(Norm::max),
            9);
  const Dataset corner = text_output("t,x,u\n0.1,0,0\n0.1,0.1,1\n0.1,0.2,1\n");
  EXPECT_THAT(
      [&] {
        errors_in(corner, "x", {}, {.domain = {{0, {0, 1}}}});
      },
      refuses_with("covers only x from 0 to 0.2"));
  EXPECT_THAT(
      [&] {
        errors_in(corner, "t", {}, {.domain = {{time_input, {0, 1}}}});
      },
      refuses_with("ends at t = 0.1"));
  fields::Mesh mesh = unit_cube();
  mesh.add_cell(CellType::strip, std::vector<fields::Index>{0, 1, 3, 2});
  mesh.add_cell(CellType::line, std::vector<fields::Index>{0, 4});
  const ErrorField mixed =
      errors_in(on_mesh(mesh, Place::points, {0, 0, 4, 0, 7, 99, 99, 99}), "0");
  EXPECT_NEAR(mixed.norm(Norm::l1), 1, 1e-14);
  EXPECT_EQ(mixed.norm(Norm::max), 7);
}

TEST(Errors, ACellNeedNotBeConvex) {
  fields::Mesh mesh;
  mesh.set_points(array_of({0, 0, 4, 0, 4, 1, 1, 1, 1, 4, 0, 4}, {6, 2}));
  mesh.add_cell(CellType::polygon, std::vector<fields::Index>{0, 1, 2, 3, 4, 5});
  mesh.add_cell(CellType::quad, std::vector<fields::Index>{0, 1, 3, 5});
  EXPECT_THAT(errors_in(on_mesh(mesh, Place::cells, {0, 0}), "x").exact,
              Pointwise(DoubleNear(1e-13), {9.5 / 7, 1.0}));
}

TEST(Errors, AnArrayKeepsItsComponentsItsEdgesAndItsCoordinatesInOtherGroups) {
  EXPECT_EQ(errors_in(arrays({{"u", {1, 0, 0, 2, 0, 0}, {2, 3}}, {"y", {1, 2}, {2}}}), "[y, 0, 0]")
                .norm(Norm::max),
            0);
  EXPECT_THAT(
      errors_in(arrays({{"u", {0, 0, 0}, {3}}, {"x", {1e6, 1e6 + 1, 1e6 + 3, 1e6 + 4}, {4}}}),
                "3*(x - 1e6)^2")
          .exact,
      Pointwise(DoubleNear(1e-8), {1.0, 13.0, 37.0}));
  EXPECT_EQ(
      errors_in(arrays({{"fields/u", {0, 1}, {2}}, {"grid/x", {0, 2}, {2}}}), "x", {"fields/u"})
          .norm(Norm::max),
      1);
  const Dataset timeless = arrays({{"u", {0, 2}, {1, 2}}});
  EXPECT_EQ(errors_in(timeless, "x*t", {.time = 2, .axes = {"Time", "x"}}).norm(Norm::max), 0);
  EXPECT_THAT(
      [&] {
        errors_in(timeless, "x*t", {.axes = {"x", "t"}});
      },
      refuses_with("has no times"));
}

TEST(Errors, RoundOffGoesByTheDigitsOfTheOutput) {
  EXPECT_NEAR(errors_in(text_output("x,u\n0,1.23457\n1,2\n"), "x").round_off, 1e-5, 1e-12);
  EXPECT_NEAR(errors_in(text_output("x,u\n0,0.25\n1,2\n"), "x").round_off, 2e-11, 1e-20);
}

TEST(Errors, AFormulaIsComparedAtEveryTime) {
  const Dataset table = text_output("t,x,u\n0,0,0\n0,1,1.5\n1,0,1\n1,1,2\n");
  EXPECT_EQ(compare_with_formula("x + t", table, {"u"}, {}).exit_status(), 1);
  EXPECT_EQ(compare_with_formula("x + t", table, {"u", 1}, {}).exit_status(), 0);
  EXPECT_EQ(compare_with_formula("x + t", table, {"u"}, {{{.absolute = 0.6}}}).exit_status(), 0);
}

}  // namespace
}  // namespace reprove::equations
