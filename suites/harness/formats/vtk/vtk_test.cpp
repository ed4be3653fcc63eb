#include "reprove/harness/compare/fields/testing.hpp"
#include "reprove/harness/formats/write.hpp"

namespace reprove::fields {
namespace {

const std::string legacy = "# vtk DataFile Version 3.0\n\nASCII\nDATASET ";
const std::string values =
    "POINT_DATA 6\nSCALARS u%20x float 1\nLOOKUP_TABLE default\n0.1 2 3 4 5 +6D0\n";
const std::string image =
    legacy + "STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 0 0\nSPACING 0.5 2 1\n" + values;

std::string xml(const std::string& type, const std::string& attributes, const std::string& piece) {
  return fmt::format(
      R"(<?xml version="1.0"?><!-- a comment --><VTKFile type="{0}"><{0} {1}><Piece {2}<PointData>
<DataArray Name="u x" type="Float32" format="ascii">0.1 2 3 4 5 6</DataArray></PointData></Piece></{0}></VTKFile>)",
      type, attributes, piece);
}

std::string numbers(const std::string& text, const std::string& attributes = "") {
  return fmt::format(R"(<DataArray type="Float64" format="ascii" {}>{}</DataArray>)", attributes,
                     text);
}

TEST(Vtk, OneGridIsTheSameInEveryForm) {
  const std::string points = "1 0 0  1.5 0 0  2 0 0  1 2 0  1.5 2 0  2 2 0\n";
  const std::string listed = "<Points>" + numbers(points, "NumberOfComponents='3'") + "</Points>";
  const Strings forms{
      legacy + "STRUCTURED_POINTS\nEXTENT 2 4 0 1 0 0\nSPACING 0.5 2 1\n" + values,
      legacy +
          "RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n1 1.5 2\nY_COORDINATES 2 "
          "float\n0 2\nZ_COORDINATES 1 float\n0\n" +
          values,
      legacy + "STRUCTURED_GRID\nDIMENSIONS 3 2 1\nPOINTS 6 double\n" + points +
          "METADATA\nINFORMATION 0\n\n" + values,
      legacy + "POLYDATA\nPOINTS 6 double\n" + points + "POLYGONS 2 10\n4 0 1 4 3\n4 1 2 5 4\n" +
          values,
      legacy + "UNSTRUCTURED_GRID\nPOINTS 6 double\n" + points +
          "CELLS 2 10\n4 0 1 3 4\n4 1 2 4 5\nCELL_TYPES 2\n8 8\n" + values,
      xml("ImageData", "Origin='0 0 0' Spacing='0.5 2 1'", "Extent='2 4 0 1 0 0'>"),
      xml("ImageData", "Origin='1 0 0' Spacing='1 0.5 2' Direction='0 1 0 0 0 1 1 0 0'",
          "Extent='0 0 0 2 0 1'>"),
      xml("RectilinearGrid", "",
          "Extent='0 2 0 1 0 0'><Coordinates>" + numbers("1 1.5 2") + numbers("0 2") + numbers("") +
              "</Coordinates>"),
      xml("StructuredGrid", "", "Extent='0 2 0 1 0 0'>" + listed),
      xml("PolyData", "",
          "NumberOfPoints='6' NumberOfPolys='2'>" + listed + "<Polys>" +
              numbers("0 1 4 3 1 2 5 4", "Name='connectivity'") + numbers("4 8", "Name='offsets'") +
              "</Polys>")};
  for (const std::string& form : forms) {
    EXPECT_EQ(verdict(image, form), "ok: 6 values compared, 0 out of tolerance\n") << form;
    EXPECT_THAT(verdict(image, replace_all(form, "3 4 5", "3 4 7")),
                HasSubstr("point 4 at (1.5, 2, 0)"));
  }
}

TEST(Vtk, WhatIsWrittenIsReadBack) {
  const ScratchFolder folder;
  write_file(folder / "a", image);
  const Frame frame = open_fields(folder / "a").steps[0].load();
  for (const std::string& bytes :
       {vtu_bytes(frame), legacy_vtk_bytes(frame), npy_bytes(*frame.fields[0].array())})
    EXPECT_THAT(verdict(image, bytes, {.tolerances = {{.absolute = 0}}}),
                StartsWith("ok: 6 values"));
}

TEST(Vtk, FieldsOfOneNameAreKeptApart) {
  const std::string data =
      "POINT_DATA 4\nSCALARS u double\n1 2 3 4\nSCALARS u double\n5 6 7 8\nCELL_DATA 2\nSCALARS u "
      "double\n9 10\n";
  for (const auto& [value, name] :
       {std::pair{"3", "u: 1 of 4"}, {"7", "u#2: 1 of 4"}, {"9", "u (cells): 1 of 2"}})
    EXPECT_THAT(verdict(legacy_square(data), legacy_square(replace_all(data, value, "0"))),
                HasSubstr(name));
}

TEST(Vtk, ColoursAreBytesAndAPolyhedronIsItsFaces) {
  const auto tetrahedron = [](const std::string& cell, const std::string& data) {
    return fmt::format(
        "{}UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 0 1 0 0 0 1\nCELLS 1 18\n17 4 "
        "{}\nCELL_TYPES 1\n42\nCELL_DATA 1\n{}\n",
        legacy, cell, data);
  };
  EXPECT_THAT(
      verdict(tetrahedron("3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3", "COLOR_SCALARS c 1\n0.101961"),
              tetrahedron("3 1 2 3 3 0 1 2 3 0 1 3 3 0 2 3", "SCALARS c unsigned_char\n26")),
      StartsWith("ok"));
  const std::string data = "SCALARS c int\n26";
  EXPECT_THAT(verdict(tetrahedron("3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3", data),
                      tetrahedron("3 0 1 2 3 0 1 3 3 0 2 3 3 0 2 3", data)),
              HasSubstr("the meshes differ"));
}

TEST(Vtk, ATitleIsJudgedIfBothHaveOne) {
  const auto titled = [](const char* title) {
    return replace_all(legacy_square(), "title", title);
  };
  for (const char* same : {"t = 2.5000000000001", "vtk output", ""})
    EXPECT_THAT(verdict(titled("t = 2.5"), titled(same)), StartsWith("ok"));
  for (const char* other : {"t = 7.5", "dt = 2.5"})
    EXPECT_THAT(verdict(titled("t = 2.5"), titled(other)), StartsWith("FAILED"));
}

TEST(Vtk, AFloatsStepsAreThoseOfFloats) {
  const std::string next = replace_all(image, " 2 3 4", " 2.0000005 3 4");
  EXPECT_THAT(verdict(image, next, {.tolerances = {{.ulp = 2}}}), StartsWith("ok"));
  EXPECT_THAT(verdict(image, next, {.tolerances = {{.ulp = 1}}}), StartsWith("FAILED"));
}

TEST(Vtk, WhatDoesNotFitTogetherIsRefused) {
  const std::array<std::array<const char*, 3>, 9> faults{
      {{"3 0 2 3", "3 0 2 4", "a cell's point is 4, and must be from 0 to 3"},
       {"3 0 2 3", "4 0 2 3", "more corners than"},
       {"CELL_TYPES 2\n5 5", "CELL_TYPES 1\n5", "differ in number"},
       {"POINTS 4", "POINTS 4000000000", "too short"},
       {"1 1 0", "1 nan 0", "a coordinate is nan"},
       {"POINT_DATA 4\nSCALARS u double\n1", "POINT_DATA 3\nSCALARS u double\n",
        "its mesh needs 4 rows"},
       {"1 2 3 4", "1 2 3 4\nMETADATA\nINFOR", "cut short"},
       {"1 2 3 4", "1 2 3 4 5", "no keyword"},
       {"1 2 3 4", "1 2 *** 4", "'***' stands in place of number 3"}}};
  for (const auto& fault : faults)
    EXPECT_THAT([&] { verdict(legacy_square(), replace_all(legacy_square(), fault[0], fault[1])); },
                refuses_with(fault[2]));
}

}  // namespace
}  // namespace reprove::fields
