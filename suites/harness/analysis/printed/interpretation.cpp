#include "reprove/harness/analysis/printed/interpretation.hpp"

namespace reprove::printed {
namespace {

using Outcome = Trial::Outcome;

/// The numbers that one order is computed from.
struct Operands {
  const Panel& panel;
  const Interpretation& by;
  const Trial& trial;
  bool are_exact = false;

  [[nodiscard]] std::size_t row(std::size_t place) const { return by.study(trial).rows[place]; }

  [[nodiscard]] Interval value(std::size_t place) const {
    const Entry& entry = panel.at(row(place), by.errors);
    if (!entry.has_number()) return {};
    if (are_exact) return Interval::at(entry.number.value);
    if (entry.number.notation != Number::Notation::exact) return entry.range(by.of_errors);
    return Interval{0.5, 1.5} * entry.range();  // an error of 10^-3 has one digit at most
  }
  [[nodiscard]] Interval log(std::size_t place) const {
    return by.base > 0 ? value(place) * Interval::at(std::log(by.base))
                       : log_magnitude(value(place));
  }
  [[nodiscard]] Interval drop(std::size_t from, std::size_t to) const {
    return log(from) - log(to);
  }
  [[nodiscard]] Interval refinement(std::size_t from, std::size_t to) const {
    return by.grid->refinement(row(from), row(to));
  }
  [[nodiscard]] Interval order(std::size_t from, std::size_t to) const {
    return drop(from, to) / refinement(from, to);
  }
};

Interval least_squares(const Operands& in) {
  const std::size_t first = in.trial.first;
  std::vector<Interval> x{Interval::at(0)};
  for (std::size_t i = first + 1; i <= in.trial.last; ++i) x.push_back(in.refinement(first, i));
  double mean = 0;
  for (const Interval& one : x) mean += one.middle() / static_cast<double>(x.size());
  Interval covariance = Interval::at(0);
  Interval variance = Interval::at(0);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Interval weight = Interval::at(x[i].middle() - mean);
    covariance = covariance - weight * in.log(first + i);
    variance = variance + weight * x[i];
  }
  return covariance / variance;
}

// Every fit to some of the rows, however weighted, is such a mean.
Interval any_mean(const Operands& in) {
  Interval all = in.order(in.trial.first, in.trial.first + 1);
  for (std::size_t i = in.trial.first + 2; i <= in.trial.last; ++i)
    all = hull(all, in.order(i - 1, i));
  return all;
}

Interval unreversed(const Operands& in) {
  const std::size_t a = in.trial.first;
  const std::size_t b = in.trial.last;
  const auto differences = [&] {
    return (in.value(a) - in.value(a + 1)) / (in.value(a + 1) - in.value(b));
  };
  switch (in.by.formula) {
    case Formula::order:
    case Formula::order_from_first: return in.order(a, b);
    case Formula::ratio: return exponential(in.drop(a, b));
    case Formula::order_of_differences:
      return log_magnitude(differences()) / in.refinement(a + 1, b);
    case Formula::ratio_of_differences: return exponential(log_magnitude(differences()));
    case Formula::order_of_iteration: return in.drop(a + 1, b) / in.drop(a, a + 1);
    case Formula::ratio_of_logarithms: return in.log(b) / in.log(a);
    case Formula::quadratic_constant: return exponential(in.log(b) - in.log(a) - in.log(a));
    case Formula::least_squares: return least_squares(in);
    case Formula::mean_order: return any_mean(in);
  }
  return {};
}

Interval result(const Operands& in) {
  const Interval value = unreversed(in);
  if (!in.by.is_reversed) return value;
  return is_ratio(in.by.formula) ? Interval::at(1) / value : -value;
}

}  // namespace

bool is_fit(Formula formula) { return formula >= Formula::least_squares; }

bool uses_steps(Formula formula) {
  return formula == Formula::order || formula == Formula::order_from_first ||
         formula == Formula::order_of_differences || is_fit(formula);
}

bool is_ratio(Formula formula) {
  return formula == Formula::ratio || formula == Formula::ratio_of_differences ||
         formula == Formula::quadratic_constant;
}

std::size_t rows_taken(Formula formula) {
  if (is_fit(formula) || formula == Formula::order_from_first) return 0;
  return formula >= Formula::order_of_differences && formula <= Formula::order_of_iteration ? 3 : 2;
}

Trial Interpretation::tried(const Panel& panel, std::size_t study, std::size_t place) const {
  const std::vector<std::size_t>& rows = (*grid->studies())[study].rows;
  Trial trial{rows[place], study, 0, is_fit(formula) ? rows.size() - 1 : place + rows_ahead};
  const Entry& order = panel.at(trial.row, orders);
  const std::size_t taken = rows_taken(formula);
  if (trial.last >= rows.size() || trial.last + 1 < std::max<std::size_t>(taken, 2)) {
    if (order.number.value == 0 || (is_ratio(formula) && order.number.value == 1))
      trial.outcome = Outcome::is_placeholder;
    return trial;
  }
  trial.first = taken == 0 ? 0 : trial.last + 1 - taken;
  const auto lacks_error = [&](std::size_t i) { return !panel.at(rows[i], errors).has_number(); };
  while (is_fit(formula) && trial.last > trial.first + 1 && lacks_error(trial.last)) --trial.last;
  while (is_fit(formula) && trial.last > trial.first + 1 && lacks_error(trial.first)) ++trial.first;
  trial.allowed = result({panel, *this, trial});
  // A ratio of signed errors has a sign too.
  const Interval printed = order.range(of_orders);
  const bool meets =
      trial.allowed.meets(printed) || (is_ratio(formula) && trial.allowed.meets(-printed));
  trial.outcome = !trial.allowed.is_bounded() ? Outcome::lacks_values
                  : meets                     ? Outcome::follows
                                              : Outcome::differs;
  return trial;
}

Trial Interpretation::tried_again(const Panel& panel, const Trial& trial) const {
  const std::vector<std::size_t>& rows = study(trial).rows;
  return tried(panel, trial.study, std::ranges::find(rows, trial.row) - rows.begin());
}

double Interpretation::recomputed(const Panel& panel, const Trial& trial) const {
  const Operands operands{panel, *this, trial, true};
  if (formula != Formula::mean_order) return result(operands).middle();
  return (is_reversed ? -1 : 1) * least_squares(operands).middle();
}

Interval Interpretation::suitable_error(const Panel& panel, const Trial& trial,
                                        std::size_t row) const {
  const Operands in{panel, *this, trial};
  const std::size_t a = trial.first;
  const std::size_t b = trial.last;
  const Interval printed = panel.at(trial.row, orders).range(of_orders);
  const Interval measure = formula == Formula::ratio ? log_magnitude(printed) : printed;
  const Interval p = is_reversed ? -measure : measure;
  if (formula == Formula::order_of_iteration) {
    if (row == in.row(a)) return in.log(a + 1) + in.drop(a + 1, b) / p;
    if (row == in.row(b)) return in.log(a + 1) - p * in.drop(a, a + 1);
    return in.log(a) - in.drop(a, b) / (p + Interval::at(1));
  }
  if (formula > Formula::order_from_first) return {};
  const Interval drop = formula == Formula::ratio ? p : p * in.refinement(a, b);
  return row == in.row(a) ? in.log(b) + drop : in.log(a) - drop;
}

}  // namespace reprove::printed
