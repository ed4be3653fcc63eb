// One scheme's run in the lab, and what the page may ask of it.
#pragma once

#include <functional>
#include <memory>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/check/results/figure.hpp"
#include "reprove/solvers/parameters.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::lab {

/// Options of `reprove solve`, each with its values.
using Arguments = std::vector<Strings>;

/// Called now and then during long work, which it may end by throwing.
using Pulse = std::function<void()>;

struct View {
  int plot = 0;
  std::string x;  ///< expressions, for the families that have them
  std::string y;
  bool with_wave = false;
};

using Curves = std::vector<Series>;

inline constexpr std::int64_t most_cells = 10'000;

class Track {
 public:
  virtual ~Track() = default;

  /// Throws std::invalid_argument if reaching that time would take more than a few minutes.
  virtual void require_affordable(double time) const = 0;

  /// Adds a frame at that time, or at the nearest step, unless it is already there. Throws
  /// Breakdown.
  virtual void advance(double time, const Pulse& pulse) = 0;

  [[nodiscard]] virtual std::vector<double> times() const = 0;
  virtual void drop_frame(std::size_t frame) = 0;
  [[nodiscard]] virtual std::size_t bytes_per_frame() const = 0;

  /// For each frame.
  [[nodiscard]] virtual std::vector<Curves> curves(const View& view, const Pulse& pulse) const = 0;

  /// Against time. A family without expressions has its own.
  [[nodiscard]] virtual Curves measures(const Strings& expressions, const Pulse& pulse) const = 0;

  /// In the (x, t) plane: characteristics of the given sides, or mesh points.
  [[nodiscard]] virtual Curves paths(double spacing, const std::vector<int>& sides) const = 0;

  /// Every node of a frame, x first.
  [[nodiscard]] virtual std::vector<std::pair<std::string, std::vector<double>>> columns(
      std::size_t frame) const = 0;

  /// The options that take the place of the given ones, to repeat the run as far as it has come.
  [[nodiscard]] virtual Arguments ending() const = 0;

  [[nodiscard]] virtual Strings caveats() const { return {}; }
};

struct Start {
  std::unique_ptr<Track> track;
  double time = 0;  ///< that the arguments ask for
};

struct Equation {
  std::string family;
  std::function<Start(const Arguments&)> start;  ///< throws std::invalid_argument
  Parameters defaults;
};

Equation burgers_equation();
Equation wave1d_equation();
Equation bbm_equation();
inline std::vector<Equation> equations() {
  return {burgers_equation(), wave1d_equation(), bbm_equation()};
}

/// Sets the options as the command line would. Throws BadParameter.
void apply_arguments(const Arguments& arguments, const std::vector<cli::Option>& options);

}  // namespace reprove::lab
