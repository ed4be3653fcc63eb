// Points are matched by position, and cells by their corners' positions. Coincident points, as in a
// discontinuous field or where pieces meet, then go with the cells that they belong to.
#include "reprove/harness/compare/meshes/mesh_matching.hpp"

#include <algorithm>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/compare/meshes/mesh_side.hpp"

namespace reprove::fields {
namespace {

double distance(const Point& a, const Point& b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

bool is_numbered_alike(const Mesh& expected, const Mesh& actual, const Closeness& closeness) {
  for (const Mesh* mesh : {&expected, &actual}) {
    if (!mesh->ghost_cells.empty() || !mesh->ghost_points.empty()) return false;
  }
  if (expected.point_count() != actual.point_count()) return false;
  for (std::size_t i = 0; i < expected.point_count(); ++i) {
    if (!closeness.holds(closeness.point(expected, i), closeness.point(actual, i)) ||
        closeness.region(expected, i) != closeness.region(actual, i))
      return false;
  }
  return expected.has_cells_of(actual);
}

/// Collects pairs, each once, in the expected mesh's order.
class PairList {
 public:
  PairList(std::size_t expected, std::size_t actual)
      : first_(expected, no_index), has_actual_(actual) {}

  void add(Index expected, Index actual) {
    has_actual_[actual] = true;
    if (first_[expected] == no_index) first_[expected] = actual;
    if (first_[expected] != actual) others_.push_back({expected, actual});
  }

  [[nodiscard]] bool has(Index i, bool is_actual) const {
    return is_actual ? has_actual_[i] : first_[i] != no_index;
  }

  Pairs finish() && {
    Pairs pairs;
    pairs.reserve(first_.size());
    for (Index i = 0; i < first_.size(); ++i) {
      if (first_[i] != no_index) pairs.push_back({i, first_[i]});
    }
    std::ranges::sort(others_);
    std::ranges::unique_copy(others_, std::back_inserter(pairs));
    return pairs;
  }

 private:
  Buffer<Index> first_;
  std::vector<bool> has_actual_;
  Pairs others_;
};

/// What one mesh has and the other lacks.
struct Strays {
  std::size_t count = 0;
  Index first = no_index;

  void add(Index i) {
    ++count;
    first = std::min(first, i);
  }
};

class Matcher {
 public:
  Matcher(MeshSide expected, MeshSide actual) : sides_{std::move(expected), std::move(actual)} {}

  MeshMatching run() && {
    if (have_same_sites() && match_cells() && match_points()) describe_numbering();
    return std::move(result_);
  }

 private:
  bool report(const std::array<Strays, 2>& strays, Place place) {
    for (std::size_t s = 0; s < 2; ++s) {
      if (strays[s].count == 0) continue;
      const MeshSide& side = sides_[s];
      result_.problems.push_back(fmt::format(
          "the meshes differ: {} of {} not in {}, such as {}{}",
          counted(strays[s].count, place == Place::points ? "point" : "cell"), side.source,
          sides_[1 - s].source, side.describe(strays[s].first, place),
          place == Place::points ? nearest(side.mesh.point(strays[s].first), sides_[1 - s].mesh)
                                 : ""));
    }
    return result_.problems.empty();
  }

  static std::string nearest(const Point& point, const Mesh& mesh) {
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < mesh.point_count(); ++i)
      least = std::min(least, distance(point, mesh.point(i)));
    const auto [low, high] = mesh.bounds();
    return std::isinf(least)
               ? ""
               : fmt::format(
                     "; the nearest there is {:.3g} away{}", least,
                     least < 1e-4 * distance(low, high) ? ", which --mesh-abs can allow" : "");
  }

  bool have_same_sites() {
    std::array<Strays, 2> strays;
    for (std::size_t s = 0; s < 2; ++s) {
      for (Index i = 0; i < sides_[s].sites.size(); ++i) {
        const Index site = sides_[s].sites[i];
        if (sides_[s].counts[i] && (site == no_index || sides_[1 - s].first_at[site] == no_index))
          strays[s].add(i);
      }
    }
    return report(strays, Place::points);
  }

  /// Pairs those of one key. Only a mesh in pieces may have more of them than the other.
  bool match(std::array<Buffer<Keyed>, 2> lists, Place place, PairList& pairs) {
    std::array<Strays, 2> strays;
    for (std::array<std::span<Keyed>, 2> rest{lists[0], lists[1]};
         !rest[0].empty() || !rest[1].empty();) {
      const bool is_first =
          rest[1].empty() || (!rest[0].empty() && rest[0][0].key < rest[1][0].key);
      const std::uint64_t key = rest[is_first ? 0 : 1][0].key;
      std::array<std::span<Keyed>, 2> groups;
      for (std::size_t s = 0; s < 2; ++s) {
        groups[s] = {rest[s].begin(), std::ranges::find_if(rest[s], [key](const Keyed& one) {
                       return one.key != key;
                     })};
        rest[s] = rest[s].subspan(groups[s].size());
      }
      for (std::size_t s = 0; s < 2; ++s) {
        const std::size_t others = groups[1 - s].size();
        for (std::size_t i = others;
             i < groups[s].size() && (others == 0 || sides_[s].mesh.pieces() < 2); ++i)
          strays[s].add(groups[s][i].index);
      }
      if (groups[0].empty() || groups[1].empty()) continue;
      for (std::size_t s = 0; s < 2; ++s)
        copies_[s] += groups[s].size() - std::min(groups[0].size(), groups[1].size());
      pair_up(groups, place, pairs);
    }
    return report(strays, place);
  }

  void pair_up(const std::array<std::span<Keyed>, 2>& groups, Place place, PairList& pairs) {
    if (groups[0].size() > 1 && groups[1].size() > 1) {
      for (std::size_t s = 0; s < 2; ++s) sides_[s].rank(groups[s], place);
    }
    for (std::size_t i = 0; i < std::max(groups[0].size(), groups[1].size()); ++i) {
      const Keyed& expected = groups[0][std::min(i, groups[0].size() - 1)];
      const Keyed& actual = groups[1][std::min(i, groups[1].size() - 1)];
      pairs.add(expected.index, actual.index);
      if (expected.order == actual.order) continue;
      ++turned_cells_;
      if (has_nodes_swapped(expected.index, actual.index)) tangled_.add(actual.index);
    }
  }

  // If a curved cell's corners are in the same order, its other nodes must be. Formats, and VTK's
  // versions for Lagrange and Bezier hexahedra, differ in that order.
  [[nodiscard]] bool has_nodes_swapped(Index expected, Index actual) const {
    std::array<Mesh::Scratch, 2> scratch{};
    const Cell a = sides_[0].mesh.cell(expected, scratch[0]);
    const Cell b = sides_[1].mesh.cell(actual, scratch[1]);
    const std::size_t count = straight_form(a.type).second;
    if (sides_[0].format != sides_[1].format || is_versioned(a.type) || count == 0 ||
        count >= std::min(a.corners.size(), b.corners.size()))
      return false;
    return std::ranges::equal(
        a.corners.first(count), b.corners.first(count),
        [&](Index i, Index j) { return sides_[0].sites[i] == sides_[1].sites[j]; });
  }

  bool match_cells() {
    std::array<Buffer<Keyed>, 2> lists;
    side_by_side([&](std::size_t s) { lists.at(s) = sides_.at(s).keyed_cells(); });
    PairList pairs(sides_[0].mesh.cell_count(), sides_[1].mesh.cell_count());
    const bool is_matched =
        match(std::move(lists), Place::cells, pairs) && report({Strays(), tangled_}, Place::cells);
    result_.cells = std::move(pairs).finish();
    return is_matched;
  }

  void pair_corners(const Pair& cells, PairList& pairs) {
    for (std::size_t s = 0; s < 2; ++s) {
      Mesh::Scratch scratch{};
      corners_[s].clear();
      for (const Index corner :
           sides_[s].mesh.cell(s == 0 ? cells.expected : cells.actual, scratch).corners)
        corners_[s].push_back(
            {sides_[s].sites[corner], corner, static_cast<Index>(corners_[s].size())});
      std::ranges::sort(corners_[s], {},
                        [](const Keyed& one) { return std::pair(one.key, one.order); });
    }
    for (std::size_t i = 0; i < std::min(corners_[0].size(), corners_[1].size()); ++i)
      pairs.add(sides_[0].owner(corners_[0][i].index), sides_[1].owner(corners_[1][i].index));
  }

  // The points of one side that no cell has paired, by site.
  [[nodiscard]] Buffer<Keyed> loose_points(std::size_t s, const PairList& pairs) const {
    const MeshSide& side = sides_[s];
    Buffer<Keyed> loose;
    for (Index i = 0; i < side.sites.size(); ++i) {
      if (side.counts[i] && side.owner(i) == i && !pairs.has(i, s == 1))
        loose.push_back({side.sites[i], i});
    }
    std::ranges::sort(loose, {}, &Keyed::key);
    return loose;
  }

  bool match_points() {
    const auto& [expected, actual] = sides_;
    if (!expected.has_coincident_points && !actual.has_coincident_points) {
      result_.points.reserve(expected.first_at.size());
      for (std::size_t site = 0; site < expected.first_at.size(); ++site) {
        if (expected.first_at[site] != no_index)
          result_.points.push_back({expected.first_at[site], actual.first_at[site]});
      }
      return true;
    }
    PairList pairs(expected.sites.size(), actual.sites.size());
    for (const Pair& cells : result_.cells) pair_corners(cells, pairs);
    std::array loose{loose_points(0, pairs), loose_points(1, pairs)};
    for (std::size_t s = 0; s < 2; ++s) {  // a spare copy of a cell's corner must agree with that
      std::erase_if(loose[s], [&](const Keyed& one) {
        if (std::ranges::binary_search(loose[1 - s], one.key, {}, &Keyed::key)) return false;
        const Index other = sides_[1 - s].first_at[one.key];
        s == 0 ? pairs.add(one.index, other) : pairs.add(other, one.index);
        return true;
      });
    }
    const bool is_matched = match(std::move(loose), Place::points, pairs);
    result_.points = std::move(pairs).finish();
    return is_matched;
  }

  void describe_numbering() {
    result_.is_renumbered = true;
    result_.notes.emplace_back(
        "the meshes differ in numbering or partition, so points were matched by position and cells "
        "by their corners");
    if (sides_[0].sites.size() != sides_[1].sites.size())
      result_.notes.push_back(fmt::format(
          "{} has {} and {} has {}, at the same positions", sides_[0].source,
          counted(sides_[0].sites.size(), "point"), sides_[1].source, sides_[1].sites.size()));
    for (std::size_t s = 0; s < 2; ++s) {
      if (copies_[s] > 0)
        result_.notes.push_back(
            fmt::format("the pieces of {} repeat {} cells or lone points without marking them as "
                        "ghosts; each copy was compared",
                        sides_[s].source, copies_[s]));
    }
    if (turned_cells_ > 0)
      result_.notes.push_back(
          fmt::format("the order of the corners differs in {}, and was not compared",
                      counted(turned_cells_, "cell")));
    for (const MeshSide& side : sides_) {
      const auto& [cells, points] = std::tie(side.mesh.ghost_cells, side.mesh.ghost_points);
      if (cells.empty() && points.empty()) continue;
      result_.notes.push_back(fmt::format(
          "not compared in {}: {} and {}, which copy those of other pieces", side.source,
          counted(std::count(cells.begin(), cells.end(), true), "ghost cell"),
          counted(std::count(points.begin(), points.end(), true), "ghost point")));
    }
  }

  std::array<MeshSide, 2> sides_;  ///< expected, actual
  std::array<std::vector<Keyed>, 2> corners_;
  std::size_t turned_cells_ = 0;
  Strays tangled_;
  std::array<std::size_t, 2> copies_{};
  MeshMatching result_;
};

}  // namespace

MeshMatching match_meshes(const MeshToMatch& expected, const MeshToMatch& actual,
                          std::optional<double> tolerance) {
  const std::set<std::string> regions = expected.mesh.regions();
  const bool tells_regions = regions.size() > 1 && regions == actual.mesh.regions();
  if (is_numbered_alike(expected.mesh, actual.mesh, {.tells_regions = tells_regions})) return {};
  Closeness allowed = closeness_for(expected.mesh, {expected.whole, actual.whole}, tolerance);
  allowed.tells_regions = tells_regions;
  if (is_numbered_alike(expected.mesh, actual.mesh, allowed)) return {};
  std::optional<Sites> sites(std::in_place, expected.mesh, allowed);
  const std::size_t count = expected.mesh.point_count();
  Matcher matcher({expected, sites->own(), count}, {actual, sites->of(actual.mesh), count});
  sites.reset();
  return std::move(matcher).run();
}

}  // namespace reprove::fields
