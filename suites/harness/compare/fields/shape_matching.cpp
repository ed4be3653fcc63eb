#include "reprove/harness/compare/fields/shape_matching.hpp"

#include <algorithm>

namespace reprove::fields {
namespace {

Extents without_ones(Extents shape) {
  std::erase(shape, 1);
  return shape;
}

// An array without a mesh may list a grid's values row by row, or have the grid's own shape.
bool fits_mesh(const Extents& loose, const Field& placed, const Mesh& mesh) {
  Extents shape = std::get<Array>(placed.content).shape;
  if (without_ones(loose) == without_ones(shape)) return true;
  const auto& grid = mesh.grid();
  if (!grid) return false;
  shape.erase(shape.begin());
  for (const std::size_t side : *grid)
    shape.insert(shape.begin(), placed.place == Place::cells && side > 1 ? side - 1 : side);
  return without_ones(loose) == without_ones(shape);
}

Strings axes_of(const Field& field) {
  Strings names;
  for (const Dimension& dimension : field.dimensions) names.push_back(dimension.name);
  return names;
}

bool shapes_fit(const FieldInFile& a, const FieldInFile& b) {
  const Extents& first = a.field.array()->shape;
  const Extents& second = b.field.array()->shape;
  if (a.field.place != Place::nowhere && b.field.place != Place::nowhere)
    return std::equal(first.begin() + 1, first.end(), second.begin() + 1, second.end());
  if (a.field.place != Place::nowhere) return fits_mesh(second, a.field, *a.mesh);
  if (b.field.place != Place::nowhere) return fits_mesh(first, b.field, *b.mesh);
  // Not every format has scalars.
  return first == second ||
         (count_of(first) == 1 && count_of(second) == 1 && a.file.format != b.file.format);
}

}  // namespace

std::optional<std::string> shape_problem(const FieldInFile& expected, const FieldInFile& actual) {
  const auto problem = [&](const char* what, const std::string& want, const std::string& got) {
    return fmt::format("{} has the {} {} in {}, and {} in {}", expected.field.label(), what, want,
                       expected.file.source, got, actual.file.source);
  };
  const Strings want = axes_of(expected.field);
  const Strings got = axes_of(actual.field);
  if (want != got && want.size() == got.size())
    return problem("axes", "(" + join(want) + ")", "(" + join(got) + ")");
  if (shapes_fit(expected, actual)) return std::nullopt;
  return problem("shape", describe(expected.field.array()->shape),
                 describe(actual.field.array()->shape));
}

}  // namespace reprove::fields
