#include "reprove/harness/analysis/errors/point_lists.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::equations {
namespace {

using Axes = std::array<std::vector<double>, 3>;

/// The values with the first axis changing fastest, if each point of the grid has just one.
std::optional<std::vector<double>> in_grid_order(const PointList& list, const Axes& axes) {
  const std::size_t count = list.values.size() / list.width;
  double sites = 1;
  for (const auto& axis : axes) sites *= static_cast<double>(axis.size());
  if (sites != static_cast<double>(count)) return std::nullopt;
  std::vector<double> values(list.values.size());
  std::vector<bool> is_taken(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::size_t site = 0;
    for (std::size_t k = 3; k-- > 0;) {
      const std::vector<double>& axis = axes.at(k);
      site = site * axis.size() +
             (std::ranges::upper_bound(axis, list.coordinates.at(k)[i]) - axis.begin() - 1);
    }
    if (is_taken[site]) return std::nullopt;
    is_taken[site] = true;
    std::copy_n(&list.values[i * list.width], list.width, &values[site * list.width]);
  }
  return values;
}

std::vector<fields::Point> points_of(const Axes& axes) {
  std::vector<fields::Point> points;
  for (const double z : axes[2]) {
    for (const double y : axes[1]) {
      for (const double x : axes[0]) points.push_back({x, y, z});
    }
  }
  return points;
}

// The first edge is NaN if it is not known. Even ones do not gather the rounding of printed
// centres.
std::vector<double> edges_around(const std::vector<double>& centres, double first) {
  const auto count = static_cast<double>(centres.size());
  const double width = (centres.back() - centres.front()) / (count - 1);
  std::vector<double> edges{centres.front() - width / 2};
  const double printing = std::min(1e-5 * std::max(-centres.front(), centres.back()), 0.02 * width);
  bool is_even = std::isnan(first) || std::abs(first - edges[0]) <= printing;
  for (const double centre : centres) {
    edges.push_back(edges[0] + static_cast<double>(edges.size()) * width);
    is_even = is_even && std::abs(edges.back() - width / 2 - centre) <= printing;
  }
  if (is_even) return edges;
  edges = {first};
  for (const double centre : centres) {
    if (!(centre > edges.back()))
      throw Error("its cells differ in size, so their averages need the 'domain' that they fill");
    edges.push_back(2 * centre - edges.back());
  }
  return edges;
}

// These only weigh the values, so they need not be the solver's own.
std::vector<double> edges_between(const std::vector<double>& centres) {
  std::vector<double> edges{1.5 * centres[0] - centres[1] / 2};
  for (std::size_t i = 1; i < centres.size(); ++i)
    edges.push_back((centres[i - 1] + centres[i]) / 2);
  edges.push_back(2 * centres.back() - edges.back());
  return edges;
}

}  // namespace

std::map<std::optional<double>, PointList> by_time(const PointList& list) {
  if (list.times.empty()) return {{std::nullopt, list}};
  std::map<std::optional<double>, PointList> all;
  for (std::size_t i = 0; i < list.times.size(); ++i) {
    if (!all.contains(list.times[i]))
      all[list.times[i]] = {.width = list.width, .edges = list.edges, .remark = list.remark};
    PointList& own = all[list.times[i]];
    std::copy_n(&list.values[i * list.width], list.width, std::back_inserter(own.values));
    for (std::size_t k = 0; k < 3; ++k) {
      if (!list.coordinates.at(k).empty())
        own.coordinates.at(k).push_back(list.coordinates.at(k)[i]);
    }
  }
  return all;
}

PlacedField on_a_grid(PointList list, std::optional<Placement> said, const Equation& equation) {
  PlacedField placed{.width = list.width, .remark = list.remark};
  const Placement placement =
      said.value_or(list.edges != Axes{} ? Placement::averages : Placement::nodes);
  const bool holds_averages = placement == Placement::averages;
  const std::size_t count = list.values.size() / list.width;
  fields::Lattice lattice;
  for (std::size_t k = 0; k < 3; ++k) {
    if (!list.coordinates.at(k).empty()) placed.axes.at(k) = k;
    list.coordinates.at(k).resize(count);
    lattice.axes.at(k) = distinct_values(list.coordinates.at(k), 1e-13);
  }
  const auto mesh = std::make_shared<fields::Mesh>();
  placed.mesh = mesh;
  std::optional<std::vector<double>> ordered = in_grid_order(list, lattice.axes);
  if (!ordered) {
    if (holds_averages)
      throw Error("its points form no grid, so the cells of its averages are unknown");
    std::vector<fields::Array> columns;
    for (const auto& column : list.coordinates)
      columns.push_back(fields::array_of(column, {count}));
    mesh->set_points(columns);
    placed.values = std::move(list.values);
    return placed;
  }
  placed.values = std::move(*ordered);
  if (count > 1) placed.placement = placement;
  if (placement != Placement::nodes && !holds_averages) placed.centres = points_of(lattice.axes);
  fields::Mesh::Sides sides{};
  for (std::size_t k = 0; k < 3; ++k) {
    std::vector<double>& axis = lattice.axes.at(k);
    const double first = equation.domain.contains(k) ? equation.range(k).first : NAN;
    if (placement != Placement::nodes && axis.size() > 1)
      axis = list.edges.at(k).size() == axis.size() + 1 ? list.edges.at(k)
             : holds_averages                           ? edges_around(axis, first)
                                                        : edges_between(axis);
    sides.at(k) = axis.size();
  }
  mesh->set_lattice(sides, std::move(lattice));
  return placed;
}

}  // namespace reprove::equations
