// Runs a solver with changed formulas, and reduces each error to numbers that compare across grids.
#pragma once

#include <chrono>

#include "reprove/harness/check/error_probe.hpp"
#include "reprove/harness/run/runner.hpp"

namespace reprove::terms {

using equations::Change, equations::ErrorField;

/// An error's means under a few smooth weights.
struct Moments {
  std::vector<double> values;

  [[nodiscard]] Moments plus(double times, const Moments& other) const;
  [[nodiscard]] double dot(const Moments& other) const;
  [[nodiscard]] double size() const;
};

struct Observation {
  Moments moments;
  double l1 = 0;
  double round_off = 0;
};

/// What one field's error tends to as the grid is refined.
struct Limit {
  Moments moments;
  double doubt = 0;  ///< by how much the coarser grids would have it otherwise
  double order = 0;  ///< of the error itself, in the l1 norm; infinite at round-off
};

class OutOfTime : public std::exception {};

/// The fields that the same runs give, on up to three grids, from coarse to fine.
class Experiment {
 public:
  /// The unchanged runs must be done.
  Experiment(std::vector<const OrderAim*> fields, Runner& runner, Runner::Deadline deadline);

  [[nodiscard]] const std::vector<const OrderAim*>& fields() const { return fields_; }
  [[nodiscard]] std::size_t grids() const { return grids_; }

  [[nodiscard]] const equations::Equation& equation() const {
    return *fields_[0]->probes.back()->equation;
  }
  [[nodiscard]] bool depends_on_time() const { return depends_on_time_; }

  /// Those of the box around the output, and then the start and the time after it.
  [[nodiscard]] const std::vector<equations::Side>& sides() const { return sides_; }

  /// Of an unchanged run.
  [[nodiscard]] ErrorField errors(std::size_t field, std::size_t grid) const;

  /// Whether it changes what the solver is given.
  [[nodiscard]] bool reaches_solver(const Change& change) const;

  // For each change, an entry for each field, or none if a run fails. These throw OutOfTime.
  std::vector<std::vector<Observation>> observe(const std::vector<Change>& changes,
                                                std::size_t grid);
  std::vector<std::vector<Limit>> limits(const std::vector<Change>& changes);

 private:
  [[nodiscard]] Recipe<ErrorField> recipe(std::size_t field, std::size_t grid,
                                          const Change& change) const;
  void request(const std::vector<Change>& changes, std::size_t grid);
  [[nodiscard]] Observation reduced(const ErrorField& errors) const;
  [[nodiscard]] Limit limit_of(const OrderAim& aim, const std::vector<Observation>& by_grid) const;

  std::vector<const OrderAim*> fields_;
  Runner& runner_;
  Runner::Deadline deadline_;
  std::size_t grids_;
  bool depends_on_time_ = false;
  std::vector<equations::Side> sides_;
  std::map<std::size_t, std::pair<double, double>> box_;  ///< along each coordinate that varies
  std::map<std::pair<std::string, std::size_t>, Observation> known_;  ///< by the run and the field
};

}  // namespace reprove::terms
