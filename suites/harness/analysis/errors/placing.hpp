// Where and when each value of a solver's output holds, be that a mesh, an array or a table.
#pragma once

#include "reprove/harness/analysis/equations/equation.hpp"
#include "reprove/harness/data/dataset.hpp"

namespace reprove::equations {

inline constexpr std::array<std::string_view, 4> placement_names{"nodes", "averages", "centres",
                                                                 "periodic"};
enum class Placement { nodes, averages, centres, periodic };

/// What the user says of an output. Whatever is not given, the output must tell.
struct Sampling {
  std::string field;
  std::optional<double> time;
  std::optional<Placement> placement;
  Strings coordinates;  ///< the output's names for them
  Strings axes;         ///< of an array

  [[nodiscard]] std::string name_of(std::size_t coordinate, const Coordinates& all) const {
    return coordinates.empty() ? all.names[coordinate] : coordinates.at(coordinate);
  }
};

struct PlacedField {
  std::shared_ptr<const fields::Mesh> mesh;
  Placement placement = Placement::nodes;  ///< if not that, the values are on its cells
  std::vector<double> values;
  std::vector<fields::Point> centres;  ///< of the cells, if the output gives those
  std::size_t width = 1;
  std::optional<double> time;
  std::array<std::optional<std::size_t>, 3> axes;  ///< of the mesh, for each coordinate that it has
  std::string remark;                              ///< on how it was read
};

/// The field at one time.
struct Instant {
  std::optional<double> time;  ///< if that is known without placing it
  /// One, or two if an array leaves open which of its axes is which. Throws Error.
  std::function<std::vector<PlacedField>()> place;
};

/// At least one. The arguments must outlive them. Throws Error.
std::vector<Instant> instants_in(const Dataset& output, const Sampling& sampling,
                                 const Equation& equation);

/// The one nearest to that time, or else the last.
const Instant& nearest_instant(const std::vector<Instant>& all, std::optional<double> time);

/// Does the work, and puts the output's name before an Error that lacks it.
template <class Work>
auto naming(const Dataset& output, Work work) try {
  return work();
} catch (const PastLimit&) {
  throw;
} catch (const Error& error) {
  if (std::string_view(error.what()).starts_with(output.source)) throw;
  throw Error("{}: {}", output.source, error.what());
}

/// In order, and without those that lie within this share of their range of another.
std::vector<double> distinct_values(std::vector<double> values, double closeness);

}  // namespace reprove::equations
