#pragma once

#include <variant>

#include "reprove/solvers/burgers/characteristics.hpp"
#include "reprove/solvers/burgers/grid_scheme.hpp"

namespace reprove::burgers {

/// The nodes, the initial frame and the wave that it should tend to. Throws std::invalid_argument.
History initial_history(const Case& run);

/// A run in progress. Throws Breakdown.
class Simulation {
 public:
  Simulation(const Case& run, const History& initial, Kernel kernel = Kernel::tuned);

  /// One step of full length.
  void step();

  /// The solution at a time not before the last one asked for. The shortened step to it is taken on
  /// a copy, so that neither frames nor pauses change what follows. `on_time` may throw.
  Frame at(double time, const std::function<void(double)>& on_time = {});

  /// Throws std::invalid_argument if reaching that time would take too long.
  void require_affordable(double time, double most_updates) const;

  /// Counting the shortened one.
  [[nodiscard]] std::int64_t steps() const { return steps_ + 1; }

 private:
  using Method = std::variant<GridScheme, Characteristics>;

  [[nodiscard]] double full_step() const;
  void advance(Method& method, double dt) const;

  State x_;
  double cfl_;
  double longest_step_;  ///< that the relaxation allows
  Method method_;
  double time_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace reprove::burgers
