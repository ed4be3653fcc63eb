#include "reprove/tools/command/solution_file.hpp"

#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/write.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

using namespace fields;

std::string as_csv(const Columns& columns) {
  Strings line;
  for (const auto& [name, values] : columns) line.push_back(name);
  std::string text = csv_line(line);
  for (std::size_t row = 0; row < columns[0].second.size(); ++row) {
    line.clear();
    for (const auto& [name, values] : columns) line.push_back(full_precision(values[row]));
    text.append(join(line, ",")) += '\n';
  }
  return text;
}

Array as_rows(const Columns& columns) {
  std::vector<double> all;
  for (std::size_t row = 0; row < columns[0].second.size(); ++row) {
    for (const auto& [name, values] : columns) all.push_back(values[row]);
  }
  return array_of(all, {columns[0].second.size(), columns.size()});
}

std::vector<double> lines_through(std::size_t points) {
  std::vector<double> corners;
  for (std::size_t i = 1; i < points; ++i)
    corners.insert(corners.end(), {static_cast<double>(i - 1), static_cast<double>(i)});
  return corners;
}

// A discontinuous field's cells stay apart. With one node in each, the nodes make one patch.
std::vector<double> quads_among(std::size_t points, std::size_t nodes_per_cell) {
  const std::size_t side = nodes_per_cell > 1 ? nodes_per_cell : std::lround(std::sqrt(points));
  std::vector<double> corners;
  for (std::size_t i = 0; i < points; ++i) {
    if (i % side == side - 1 || i / side % side == side - 1) continue;
    for (const std::size_t corner : {i, i + 1, i + side + 1, i + side})
      corners.push_back(static_cast<double>(corner));
  }
  return corners;
}

Frame on_mesh(const Columns& columns, std::size_t nodes_per_cell) {
  const std::size_t points = columns[0].second.size();
  std::vector<Array> arrays;
  for (const auto& [name, values] : columns)
    arrays.push_back(array_of({values.begin(), values.end()}, {points}));
  const int dimensions = columns[1].first == "y" ? 2 : 1;
  const std::vector<double> corners =
      dimensions == 2 ? quads_among(points, nodes_per_cell) : lines_through(points);
  const auto mesh = std::make_shared<Mesh>();
  mesh->set_points(std::vector(arrays.begin(), arrays.begin() + dimensions));
  const std::size_t width = dimensions == 2 ? 4 : 2;
  mesh->add_block(array_of(corners, {corners.size() / width, width}),
                  dimensions == 2 ? CellType::quad : CellType::line);
  Frame frame;
  frame.mesh = mesh;
  for (std::size_t i = dimensions; i < columns.size(); ++i)
    frame.add({columns[i].first, arrays[i], Place::points});
  return frame;
}

}  // namespace

std::string fields_file(const Path& name, const Columns& columns, std::size_t nodes_per_cell) {
  const std::string extension = lower_case(name.extension().string());
  if (extension == ".npy") return npy_bytes(as_rows(columns));
  if (extension == ".vtu") return vtu_bytes(on_mesh(columns, nodes_per_cell));
  if (extension == ".vtk") return legacy_vtk_bytes(on_mesh(columns, nodes_per_cell));
  if (is_among(extension, {".npz", ".vti", ".vtr", ".vts", ".vtp", ".h5", ".nc"}))
    warn(name.string() + " is written as CSV; the other formats are .npy, .vtu and .vtk");
  return as_csv(columns);
}

}  // namespace reprove::cli
