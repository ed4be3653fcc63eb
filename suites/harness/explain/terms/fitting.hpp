// Seeks, for each suspect, the factor that cures the error. See docs/equations.md.
#pragma once

#include "reprove/harness/analysis/equations/suspects.hpp"
#include "reprove/harness/explain/terms/experiment.hpp"

namespace reprove::terms {

struct Fit {
  const equations::Suspect* suspect = nullptr;
  double given = 1;      ///< the factor on what the solver is given
  double misfit = 1;     ///< the share of the error's limit that is left
  bool is_idle = false;  ///< the output does not depend on it
  bool cures = false;
  double response = 0;  ///< to the first nudge, beside that limit

  [[nodiscard]] Change change() const { return {suspect->what, given}; }

  /// That which the solver seems to have. It multiplies data, so we must divide them.
  [[nodiscard]] double factor() const { return suspect->data() != nullptr ? 1 / given : given; }
};

class Fitter {
 public:
  explicit Fitter(Experiment& experiment);

  /// Whether some error tends to a limit other than 0.
  [[nodiscard]] bool is_stuck() const;

  /// One for each suspect, in their order.
  std::vector<Fit> fit(const std::vector<equations::Suspect>& suspects);

  /// Those that also take away the error of a solution that runs otherwise between these times. An
  /// error of the time step can pass for a term, but not with the same factor each time.
  std::vector<Fit> at_other_paces(const std::vector<Fit>& fits, double start, double end);

 private:
  using Limits = std::vector<Moments>;  ///< for each field

  /// The secant method for one suspect.
  struct Search {
    Fit* fit;
    double last_given;
    Limits last;

    /// Moves on to the factor that these limits, at the present one, point to. Returns the limits
    /// that it expects there.
    Limits advance(const Limits& now, const std::vector<double>& weights);
  };

  /// Whether the errors then vanish on refinement, as far as the grids can show.
  [[nodiscard]] bool is_cured(const std::vector<Limit>& limits) const;

  [[nodiscard]] Search search_for(Fit& fit) const;
  std::vector<Fit> by_clock(const std::vector<Fit>& fits, const std::array<double, 3>& clock);
  void screen(std::vector<Search>& searches, double most_misfit, std::size_t most);
  void settle(std::vector<Search> searches);

  Experiment& experiment_;
  std::vector<Limit> start_;
  std::vector<double> weights_;  ///< which give the stuck fields together a size of 1
};

}  // namespace reprove::terms
