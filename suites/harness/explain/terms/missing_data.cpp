#include "reprove/harness/explain/terms/missing_data.hpp"

#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/explain/terms/as_solved.hpp"

namespace reprove::terms {
namespace {

using equations::DataChange, equations::Section, equations::Side, equations::time_input;

class Witness {
 public:
  Witness(const std::vector<Fit>& fits, const Experiment& experiment)
      : fits_(fits), experiment_(experiment), equation_(experiment.equation()) {
    for (std::size_t field = 0; field < experiment.fields().size(); ++field) {
      const std::string& name = experiment.fields()[field]->probes[0]->solution;
      fine_[name] = experiment.errors(field, experiment.grids() - 1);
      coarse_[name] = experiment.errors(field, experiment.grids() - 2);
    }
  }

  MissingData testify() {
    MissingData found;
    std::set<const equations::Definition*> ignored;
    for (const Fit& fit : fits_) {
      const DataChange* data = fit.suspect->data();
      if (data == nullptr || ignored.contains(fit.suspect->definition) ||
          vanishes(parts_of(fit), equation_))
        continue;
      if (!data->side && fit.is_idle) {
        ignored.insert(fit.suspect->definition);
        is_left_out(fit) ? found.shown.push_back(*fit.suspect)
                         : found.unused.push_back(fit.suspect->subject);
      } else if (data->side && data->side->input != time_input) {
        if (fit.suspect->definition->section == Section::solution && is_zero(*data, data->side))
          found.shown.push_back(*fit.suspect);
      } else if (data->side && !data->side->is_below && fit.is_idle && is_frozen(fit)) {
        found.shown.emplace_back(*fit.suspect).subject =
            fmt::format("the change of `{}` since the start", fit.suspect->term);
      }
    }
    return found;
  }

 private:
  equations::Exprs parts_of(const Fit& fit) {
    const equations::Exprs parts = derivation_.value_of(*fit.suspect->definition).parts;
    const auto component = fit.suspect->data()->component;
    return component ? equations::Exprs{parts[*component]} : parts;
  }

  // What is small by chance stays so on a finer grid.
  [[nodiscard]] bool is_zero(const DataChange& data, const std::optional<Side>& side,
                             bool since_start = false) const {
    const double share = share_in_solver(equation_, data, fine_, side, since_start);
    return share < 1e-3 || (share < 0.1 && share < 0.7 * share_in_solver(equation_, data, coarse_,
                                                                         side, since_start));
  }

  /// Whether any data act along that side, and not just in its corners.
  [[nodiscard]] bool is_served(const Side& side) const {
    double whole = 0;
    for (const Fit& fit : fits_) {
      const DataChange* data = fit.suspect->data();
      if (data != nullptr && !data->side && !data->component) whole = fit.response;
      if (data != nullptr && data->side == side && !fit.is_idle && fit.response > 0.1 * whole)
        return true;
    }
    return false;
  }

  [[nodiscard]] bool is_left_out(const Fit& fit) const {
    const DataChange& data = *fit.suspect->data();
    if (fit.suspect->definition->section == Section::operators)
      return experiment_.reaches_solver(fit.change()) ||
             (!experiment_.depends_on_time() && is_zero(data, std::nullopt));
    // A scalar takes one condition on a side.
    const auto unknowns = equation_.all_in(Section::solution);
    const bool is_scalar = unknowns.size() == 1 && fine_.contains(unknowns[0]->name) &&
                           fine_.begin()->second.width == 1;
    return std::ranges::any_of(experiment_.sides(), [&](const Side& side) {
      return side.input != time_input && !(is_scalar && is_served(side)) && is_zero(data, side);
    });
  }

  /// Of data that act at the start, and not after it.
  bool is_frozen(const Fit& fit) {
    const auto changes = [](formulas::Expr part) { return depends_on(part, time_input); };
    if (fit.suspect->definition->section == Section::operators)
      return std::ranges::any_of(parts_of(fit), changes);
    return std::ranges::any_of(experiment_.sides(), [&](const Side& side) {
      return side.input != time_input && is_zero(*fit.suspect->data(), side, true);
    });
  }

  const std::vector<Fit>& fits_;
  const Experiment& experiment_;
  const equations::Equation& equation_;
  equations::Derivation derivation_{equation_};
  SolutionErrors fine_;
  SolutionErrors coarse_;
};

}  // namespace

MissingData missing_data(const std::vector<Fit>& fits, const Experiment& experiment) {
  return Witness(fits, experiment).testify();
}

}  // namespace reprove::terms
