#include "reprove/solvers/bbm/parameters.hpp"

namespace reprove::bbm {
namespace {

Parameter waves(std::vector<Wave>& field) {
  const auto to_value = [](const std::vector<Wave>& held) {
    Parameter::Value value;
    for (const Wave wave : held)
      value.numbers.insert(value.numbers.end(), {wave.speed, wave.position});
    return value;
  };
  const auto from_value = [](const Parameter::Value& value) {
    std::vector<Wave> all;
    for (std::size_t i = 0; i < value.numbers.size(); i += 2)
      all.push_back({value.numbers[i], value.numbers.at(i + 1)});
    return all;
  };
  return parameter::bound({.name = "wave",
                           .help = "A solitary wave; repeat it to add more",
                           .kind = Parameter::Kind::pairs,
                           .placeholder = "SPEED POSITION"},
                          field, to_value, from_value);
}

}  // namespace

Parameters parameters(Case& run) {
  using namespace parameter;
  const bool moves = moves_mesh(run.scheme);
  const bool has_gaps = !run.monitor || !run.smoothing || !run.initial_sweeps || !run.transfer;
  return {
      choice("scheme", run.scheme, scheme_names, "mm moves the mesh"),
      waves(run.waves),
      interval("domain", run.domain, {1e-3, 1e9}, "One period"),
      number("cells", run.cells, {min_cells, max_cells}, "Elements"),
      number("dt", run.dt, {1e-12, 1e6}),
      number("time", run.time, {0, 1e6}, "The final time"),
      number("tolerance", run.tolerance, {0, 1e-2}, "Of the iteration"),
      choice("preset", run.preset, preset_names, "The defaults of the next four")
          .only_if(moves && has_gaps),
      number("monitor", run.monitor, {0, 1e12}, "k in sqrt(1 + k^2 u_x^2); 3 for S, 10 for A")
          .only_if(moves),
      number("smoothing", run.smoothing, {0, 1000}, "Passes over the monitor; 4 for S, 0 for A")
          .only_if(moves),
      number("initial-sweeps", run.initial_sweeps, {0, 1000},
             "For the first mesh; 20 for S, 1 for A")
          .only_if(moves),
      choice("transfer", run.transfer, transfer_names, "From mesh to mesh; by scheme and preset")
          .only_if(moves),
      choice("signs", run.signs, signs_names, "To see what a misprint does"),
  };
}

std::string describe(const Case& run) {
  Case all = completed(run);
  return describe("bbm", parameters(all));
}

}  // namespace reprove::bbm
