#include "reprove/harness/analysis/printed/fit.hpp"

#include <utility>

#include "reprove/harness/base/median.hpp"

namespace reprove::printed {
namespace {

using Outcome = Trial::Outcome;

// How rare each thing is taken to be, in bits.
constexpr double bits_of_a_cost = 2;
constexpr double bits_of_a_typo = 4;
constexpr double bits_of_an_unchecked_order = 3;

bool is_judged(const Trial& trial) {
  return trial.outcome == Outcome::follows || trial.outcome == Outcome::differs;
}

double bits_of_agreement(const Entry& order, const Trial& trial) {
  const double size = std::max(std::abs(order.number.value), 0.5);
  return std::clamp(std::log2(size / (trial.allowed.width() + order.unit)), 0.0, 7.0);
}

}  // namespace

Fit::Fit(const Panel& panel, Interpretation interpretation, std::vector<Trial> all,
         std::size_t orders)
    : by(std::move(interpretation)),
      trials(std::move(all)),
      printed(orders - count(Outcome::is_placeholder)),
      following(count(Outcome::follows)),
      differing(count(Outcome::differs)) {
  std::size_t mended = 0;  // of the differing orders still to come, by the last change
  for (const Trial& trial : trials) {
    if (!is_judged(trial)) continue;
    if (trial.outcome == Outcome::differs && mended-- == 0) {
      mended = most_mended(panel, trial) - 1;
      ++changes;
      continue;
    }
    const double bits = bits_of_agreement(panel.at(trial.row, by.orders), trial);
    score += bits;
    support += bits > 1.7 ? 1 : 0;
  }
  score -= bits_of_a_cost * by.cost + bits_of_a_typo * static_cast<double>(changes) +
           bits_of_an_unchecked_order * static_cast<double>(printed - following - differing);
}

std::size_t Fit::count(Outcome outcome) const {
  return std::ranges::count(trials, outcome, &Trial::outcome);
}

bool Fit::takes(const Trial& trial, std::size_t row) const {
  if (!is_judged(trial)) return false;
  const std::vector<std::size_t>& rows = by.study(trial).rows;
  if (by.formula == Formula::order_from_first) return rows[0] == row || rows[trial.last] == row;
  return std::binary_search(&rows[trial.first], &rows[trial.last] + 1, row);
}

std::vector<const Trial*> Fit::taking(std::size_t row, const Trial& near) const {
  const std::size_t place = &near - trials.data();
  std::vector<const Trial*> found;
  for (std::size_t i = std::max<std::size_t>(place, 2) - 2; i < std::min(place + 3, trials.size());
       ++i) {
    if (takes(trials[i], row)) found.push_back(&trials[i]);
  }
  return found;
}

Interval Fit::suitable_error(const Panel& panel, std::size_t row, const Trial& near) const {
  Interval all;
  for (const Trial* trial : taking(row, near))
    all = overlap(all, by.suitable_error(panel, *trial, row));
  return all;
}

// This order and those after it, by a change to one of its errors.
std::size_t Fit::most_mended(const Panel& panel, const Trial& trial) const {
  std::ptrdiff_t most = 1;
  for (std::size_t place = trial.first + 1; place <= trial.last && rows_taken(by.formula) > 0;
       ++place) {
    const std::size_t row = by.study(trial).rows[place];
    const Interval suitable = suitable_error(panel, row, trial);
    if (!suitable.is_bounded() || suitable.width() < 0) continue;
    most = std::max(most, std::ranges::count_if(taking(row, trial), [&](const Trial* other) {
                      return other >= &trial && other->outcome == Outcome::differs;
                    }));
  }
  return most;
}

double Fit::typical_miss(const Panel& panel) const {
  std::vector<double> misses;
  for (const Trial& trial : trials) {
    const double order = panel.at(trial.row, by.orders).number.value;
    if (is_judged(trial))
      misses.push_back(std::abs(by.recomputed(panel, trial) - order) /
                       std::max(std::abs(order), 0.5));
  }
  return misses.empty() ? HUGE_VAL : median(misses);
}

}  // namespace reprove::printed
