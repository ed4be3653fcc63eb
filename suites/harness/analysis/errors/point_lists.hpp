// Outputs without a mesh. Everything throws Error.
#pragma once

#include "reprove/harness/analysis/errors/placing.hpp"

namespace reprove::equations {

struct PointList {
  std::array<std::vector<double>, 3> coordinates;  ///< each is empty if it is not known
  std::vector<double> times;                       ///< likewise
  std::vector<double> values;
  std::size_t width = 1;
  std::array<std::vector<double>, 3> edges;  ///< of its cells, in order, if the output has them
  std::string remark;
};

PointList list_in_tables(const Dataset& output, const Sampling& sampling, const Equation& equation);

/// Two, if the order of its axes is open.
std::vector<PointList> lists_in_array(const fields::Field& field, const fields::Frame& frame,
                                      const Sampling& sampling, const Equation& equation);

/// Without times, it is all under none.
std::map<std::optional<double>, PointList> by_time(const PointList& list);

/// Those of one time. If they form no grid, the mesh has no cells.
PlacedField on_a_grid(PointList list, std::optional<Placement> said, const Equation& equation);

}  // namespace reprove::equations
