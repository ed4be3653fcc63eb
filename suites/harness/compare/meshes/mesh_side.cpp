#include "reprove/harness/compare/meshes/mesh_side.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace reprove::fields {
namespace {

using Hashes = std::span<const std::uint64_t>;

std::uint64_t along(Hashes corners) {
  std::uint64_t sum = 0;
  for (std::size_t i = 1; i < corners.size(); ++i) sum += corners[i - 1] * corners[i];
  return sum;
}

std::uint64_t around(Hashes corners) {
  return corners.empty() ? 0 : along(corners) + corners.front() * corners.back();
}

// A sum over the edges is the same for a turned or mirrored cell, and not for a tangled one.
std::uint64_t edges_of(CellType type, Hashes corners) {
  using enum CellType;
  const auto [straight, count] = straight_form(type);
  if (count > corners.size()) return along(corners);
  if (count > 0) corners = corners.first(count);
  const std::size_t half = count / 2;
  switch (straight) {
    case line:
    case polyline:
    case strip: return along(corners);
    case triangle:
    case quad:
    case polygon: return around(corners);
    case pyramid: return around(corners.first(4)) + mixed(corners[4]);
    case tetrahedron: return mixed(std::reduce(corners.begin(), corners.end()));
    case wedge:
    case hexahedron:
      return std::inner_product(corners.begin(), corners.begin() + std::ssize(corners) / 2,
                                corners.last(half).begin(),
                                around(corners.first(half)) + around(corners.last(half)));
    default: return 0;
  }
}

// Keys are spread evenly, so their highest bits part them into runs that sort within the cache.
Buffer<Keyed> sorted(const Buffer<Keyed>& cells) {
  const auto shift = 64 - std::bit_width(std::clamp<std::size_t>(cells.size() / 64, 1, 32767));
  std::vector<Index> next((std::size_t{1} << (64 - shift)) + 1);
  for (const Keyed& cell : cells) ++next[(cell.key >> shift) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Buffer<Keyed> result(cells.size());
  for (const Keyed& cell : cells) result[next[cell.key >> shift]++] = cell;
  Index start = 0;
  for (const Index end : next) {
    std::ranges::sort(result.begin() + start, result.begin() + end, {}, &Keyed::key);
    start = end;
  }
  return result;
}

// Each field counts alike, whatever its size.
void add_scores(const Array& array, std::vector<double>& scores) {
  const std::vector<double> values = array.values();
  double peak = 0;
  for (const double value : values)
    peak = std::isfinite(value) ? std::max(peak, std::abs(value)) : peak;
  if (peak == 0) return;
  const std::size_t width = values.size() / scores.size();
  for (double& score : scores) score *= 1.618;  // so that values which change places do not cancel
  for (std::size_t i = 0; i < values.size(); ++i)
    scores[i / width] += std::isfinite(values[i]) ? values[i] / peak * std::sqrt(1 + i % width) : 2;
}

}  // namespace

MeshSide::MeshSide(const MeshToMatch& given, Buffer<Index> point_sites, std::size_t site_count)
    : mesh(given.mesh),
      source(given.source),
      format(given.format),
      sites(std::move(point_sites)),
      counts(sites.size(), true),
      first_at(site_count, no_index),
      fields_(given.fields) {
  if (!mesh.ghost_cells.empty() || !mesh.ghost_points.empty()) find_points_that_count();
  for (Index i = 0; i < sites.size(); ++i) {
    if (!counts[i] || sites[i] == no_index) continue;
    Index& first = first_at[sites[i]];
    has_coincident_points = has_coincident_points || first != no_index;
    if (first == no_index || is_ghost_point(first)) first = i;
  }
}

void MeshSide::find_points_that_count() {
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = !is_ghost_point(i);
  Mesh::Scratch scratch{};
  for (const bool is_owned : {false, true}) {
    for (std::size_t i = 0; i < mesh.cell_count(); ++i) {
      if (is_ghost_cell(i) == is_owned) continue;
      for (const Index corner : mesh.cell(i, scratch).corners) counts[corner] = is_owned;
    }
  }
}

// Two cells that differ have one key by a chance of 2^-64.
Buffer<Keyed> MeshSide::keyed_cells() const {
  Buffer<Keyed> cells;
  cells.reserve(mesh.cell_count());
  Mesh::Scratch scratch{};
  std::vector<std::uint64_t> corners;
  for (Index i = 0; i < mesh.cell_count(); ++i) {
    if (is_ghost_cell(i)) continue;
    if (!mesh.grid() && i + 8 < mesh.cell_count()) {
      for (const Index corner : mesh.cell(i + 8, scratch).corners)
        __builtin_prefetch(&sites[corner]);
    }
    const Cell cell = mesh.cell(i, scratch);
    corners.clear();
    std::uint64_t order = 0;
    for (const Index corner : cell.corners)
      order = order * 31 + corners.emplace_back(mixed(sites[corner] + std::uint64_t{1}));
    std::uint64_t key = mixed(std::reduce(corners.begin(), corners.end())) +
                        edges_of(cell.type, corners) + static_cast<std::uint64_t>(cell.type);
    if (cell.type == CellType::polyhedron) {
      order = 0;
      for (FaceList faces = mesh.faces(i); !faces.empty(); key += mixed(around(corners))) {
        corners.clear();
        for (const Index corner : take_face(faces))
          corners.push_back(mixed(sites[corner] + std::uint64_t{1}));
      }
    }
    cells.push_back({mixed(key), i, static_cast<std::uint32_t>(order)});
  }
  return sorted(cells);
}

Index MeshSide::owner(Index point) const {
  return is_ghost_point(point) && !is_ghost_point(first_at[sites[point]]) ? first_at[sites[point]]
                                                                          : point;
}

double MeshSide::score(Index i, Place place) {
  if (scores_.empty()) {
    scores_[Place::points].resize(mesh.point_count());
    scores_[Place::cells].resize(mesh.cell_count());
    for (const Field* field : fields_) {
      if (field->place != Place::nowhere && field->array() != nullptr)
        blaming(source, [&] { add_scores(*field->array(), scores_[field->place]); });
    }
  }
  double sum = scores_[place][i];
  Mesh::Scratch scratch{};
  for (const Index corner :
       place == Place::cells ? mesh.cell(i, scratch).corners : std::span<const Index>())
    sum += scores_[Place::points][corner];
  return sum;
}

void MeshSide::rank(std::span<Keyed> group, Place place) {
  std::ranges::sort(
      group, {}, [&](const Keyed& one) { return std::pair(score(one.index, place), one.index); });
}

std::string MeshSide::describe(Index i, Place place) const {
  if (place == Place::points) {
    const std::string& region = mesh.region_at(i);
    return fmt::format("point {} at {}{}", i, fields::describe(mesh.point(i)),
                       region.empty() ? "" : " in " + one_line(region));
  }
  Mesh::Scratch scratch{};
  const Cell cell = mesh.cell(i, scratch);
  Strings corners;
  for (const Index corner : cell.corners.first(std::min<std::size_t>(cell.corners.size(), 8)))
    corners.push_back(fields::describe(mesh.point(corner)));
  return fmt::format("cell {}, of VTK type {}, with corners at {}", i, static_cast<int>(cell.type),
                     join(corners));
}

}  // namespace reprove::fields
