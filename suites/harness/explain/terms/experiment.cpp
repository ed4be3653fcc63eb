#include "reprove/harness/explain/terms/experiment.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

#include "reprove/harness/analysis/equations/derivation.hpp"

namespace reprove::terms {

Moments Moments::plus(double times, const Moments& other) const {
  Moments sum = *this;
  for (std::size_t i = 0; i < values.size(); ++i) sum.values[i] += times * other.values.at(i);
  return sum;
}

double Moments::dot(const Moments& other) const {
  return std::inner_product(values.begin(), values.end(), other.values.begin(), 0.0);
}

double Moments::size() const { return std::sqrt(dot(*this)); }

Experiment::Experiment(std::vector<const OrderAim*> fields, Runner& runner,
                       Runner::Deadline deadline)
    : fields_(std::move(fields)),
      runner_(runner),
      deadline_(deadline),
      grids_(std::min<std::size_t>(3, fields_[0]->steps.size())) {
  const ErrorField finest = errors(0, grids_ - 1);
  for (std::size_t k = 0; k < 3; ++k) {
    if (const auto levels = finest.levels(k); levels.size() > 1)
      box_[k] = {levels[0], levels.back()};
  }
  for (const auto& [k, ends] : box_) {
    const double margin = 1e-5 * (ends.second - ends.first);  // for rounded coordinates
    sides_.insert(sides_.end(), {{k, ends.first + margin, true}, {k, ends.second - margin, false}});
  }
  using equations::time_input;
  equations::Derivation derivation(equation());
  for (const auto* unknown : equation().all_in(equations::Section::solution))
    depends_on_time_ |= formulas::Evaluator(derivation.value_of(*unknown).parts).reads(time_input);
  const double start = std::lerp(equation().range(time_input).first, finest.time.value_or(1), 1e-9);
  if (depends_on_time_)
    sides_.insert(sides_.end(), {{time_input, start, true}, {time_input, start, false}});
}

Recipe<ErrorField> Experiment::recipe(std::size_t field, std::size_t grid,
                                      const Change& change) const {
  const auto& probes = fields_[field]->probes;
  return probes[probes.size() - grids_ + grid]->errors(change);
}

ErrorField Experiment::errors(std::size_t field, std::size_t grid) const {
  return runner_.evaluate(recipe(field, grid, {}));
}

bool Experiment::reaches_solver(const Change& change) const {
  return recipe(0, 0, change).jobs[0].key() != recipe(0, 0, {}).jobs[0].key();
}

// The first terms of its cosine series over the box.
Observation Experiment::reduced(const ErrorField& errors) const {
  const std::size_t waves = std::array{1, 10, 6, 4}.at(box_.size());
  Observation seen{.l1 = errors.norm(equations::Norm::l1), .round_off = errors.round_off};
  std::vector<double> products;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    products.clear();
    for (std::size_t k = 0; k < errors.width; ++k)
      products.push_back(errors.weights[i] * errors.error(i * errors.width + k));
    for (const auto& [k, ends] : box_) {
      const double angle =
          std::numbers::pi * (errors.positions[i][k] - ends.first) / (ends.second - ends.first);
      const std::size_t count = products.size();
      for (std::size_t wave = 1; wave < waves; ++wave) {
        const double weight = std::numbers::sqrt2 * std::cos(static_cast<double>(wave) * angle);
        for (std::size_t j = 0; j < count; ++j) products.push_back(weight * products[j]);
      }
    }
    seen.moments.values.resize(products.size());
    std::ranges::transform(seen.moments.values, products, seen.moments.values.begin(), std::plus());
  }
  return seen;
}

void Experiment::request(const std::vector<Change>& changes, std::size_t grid) {
  for (const Change& change : changes) {
    try {
      runner_.request(recipe(0, grid, change).jobs);
    } catch (const Error&) {
      continue;  // the language cannot hold it, which observe() takes for a failed run
    }
  }
}

std::vector<std::vector<Observation>> Experiment::observe(const std::vector<Change>& changes,
                                                          std::size_t grid) {
  request(changes, grid);
  if (!runner_.run(deadline_)) throw OutOfTime();
  std::vector<std::vector<Observation>> all;
  for (const Change& change : changes) {
    std::vector<Observation>& seen = all.emplace_back();
    try {
      for (std::size_t field = 0; field < fields_.size(); ++field) {
        const Recipe<ErrorField> errors = recipe(field, grid, change);
        const std::pair key(
            fmt::format("{} {}", errors.jobs[0].key(), fmt::join(change.clock, " ")), field);
        if (!known_.contains(key)) known_.emplace(key, reduced(runner_.evaluate(errors)));
        seen.push_back(known_.at(key));
      }
    } catch (const Error&) {
      seen.clear();
    }
  }
  return all;
}

// Richardson's extrapolation at the order that is claimed.
Limit Experiment::limit_of(const OrderAim& aim, const std::vector<Observation>& by_grid) const {
  const std::span steps = std::span(aim.steps).last(grids_);
  const auto last_move = [&](std::size_t grid) {
    return by_grid[grid].moments.plus(-1, by_grid[grid - 1].moments);
  };
  const auto from = [&](std::size_t grid) {
    const double gain = std::pow(steps[grid - 1] / steps[grid], std::max(aim.order, 0.5));
    return by_grid[grid].moments.plus(1 / (gain - 1), last_move(grid));
  };
  const std::size_t last = grids_ - 1;
  Limit limit{
      from(last), last_move(last).size(),
      std::log(by_grid[last - 1].l1 / by_grid[last].l1) / std::log(steps[last - 1] / steps[last])};
  if (last > 1) limit.doubt = std::min(limit.doubt, limit.moments.plus(-1, from(last - 1)).size());
  limit.doubt = std::max(limit.doubt, by_grid[last].round_off);
  if (by_grid[last].l1 <= by_grid[last].round_off) limit.order = HUGE_VAL;
  return limit;
}

std::vector<std::vector<Limit>> Experiment::limits(const std::vector<Change>& changes) {
  for (std::size_t grid = 0; grid < grids_; ++grid) request(changes, grid);
  std::vector<std::vector<std::vector<Observation>>> seen;
  for (std::size_t grid = 0; grid < grids_; ++grid) seen.push_back(observe(changes, grid));
  std::vector<std::vector<Limit>> all(changes.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const auto has_failed = [&](const auto& on_grid) { return on_grid[i].empty(); };
    for (std::size_t field = 0; field < fields_.size() && std::ranges::none_of(seen, has_failed);
         ++field) {
      std::vector<Observation> by_grid;
      for (const auto& on_grid : seen) by_grid.push_back(on_grid[i][field]);
      all[i].push_back(limit_of(*fields_[field], by_grid));
    }
  }
  return all;
}

}  // namespace reprove::terms
