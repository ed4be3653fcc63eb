#include "reprove/harness/analysis/printed/hearing.hpp"

#include <fmt/format.h>

#include "reprove/harness/analysis/printed/describing.hpp"
#include "reprove/harness/analysis/printed/suspects.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::printed {
namespace {

using Fits = std::vector<Fit>;

bool is_confirmed_by(const Fit& fit, const Fit& other) {
  return other.differing == 0 && other.support > 0 && other.by.formula == fit.by.formula &&
         other.by.orders != fit.by.orders &&
         other.by.grid->sense().column == fit.by.grid->sense().column &&
         other.grid_formulas.contains(fit.by.grid->sense().formula());
}

bool may_be_from_theory(const Fit& fit, const Column& orders) {
  const auto is_in_halves = [](double order) { return 2 * order == std::floor(2 * order); };
  return is_fit(fit.by.formula) && std::ranges::all_of(orders.sizes(), is_in_halves);
}

bool is_named_throughout(const Fit& fit, const Panel& panel) {
  const std::optional<std::size_t> column = fit.by.grid->sense().column;
  const Holds grids = column ? panel.columns[*column].holds : Holds::unknown;
  const Column& errors = panel.columns[fit.by.errors];
  return panel.columns[fit.by.orders].holds == Holds::orders && fit.by.cost == 0 &&
         fit.by.base == 0 &&
         (errors.holds == Holds::errors || (errors.has_exponents() && fit.printed == 1)) &&
         (grids == Holds::steps || grids == Holds::cells);
}

// Though neither its name nor a blank end says so for sure.
bool seems_to_hold_orders(const Fit& fit, const Panel& panel) {
  const Column& orders = panel.columns[fit.by.orders];
  return fit.by.cost <= 1 && orders.has_size_of_orders() &&
         (orders.holds == Holds::orders || orders.has_blank_end()) &&
         (fit.support > 0 || fit.typical_miss(panel) <= near_miss);
}

// An accusation needs more than a pass does: the interpretation must be borne out by other orders,
// or else be the only one that the names allow, and far from the printed orders.
bool can_be_judged(const Fit& fit, const Fits& all, const Panel& panel) {
  const Column& orders = panel.columns[fit.by.orders];
  const bool is_sure = orders.surely_holds_orders();
  if (fit.differing == 0) {
    const bool is_named = is_rate(orders.holds) && orders.has_blank_end() && fit.by.cost <= 2;
    return (is_named && (is_sure || fit.following > 1)) ||
           (is_sure ? fit.score > 0 : fit.support > 1 && fit.score > 4);
  }
  if (panel.columns[fit.by.errors].holds == Holds::times && fit.support == 0) return false;
  if (fit.fits_instead) return true;
  const bool is_confirmed =
      std::ranges::any_of(all, [&](const Fit& other) { return is_confirmed_by(fit, other); });
  if (!is_sure)
    return (fit.support >= 2 * fit.changes && fit.score > 4) ||
           (is_confirmed && seems_to_hold_orders(fit, panel));
  if (fit.support > 1 && fit.support >= fit.changes && fit.score > -3) return true;
  if (fit.by.cost > 2 || may_be_from_theory(fit, orders)) return false;
  return (fit.agreements() >= fit.changes && fit.by.cost < 2) || is_confirmed ||
         (is_named_throughout(fit, panel) &&
          (fit.printed == 1 || fit.typical_miss(panel) > near_miss));
}

std::string doubt_about(const Panel& panel, const Fit& fit) {
  const std::string orders = column_in_words(panel, fit.by, fit.by.orders);
  const auto trial = std::ranges::find(fit.trials, Trial::Outcome::differs, &Trial::outcome);
  if (trial == fit.trials.end()) return "too few digits are printed to check " + orders;
  const Discrepancy first = discrepancy_of(panel, fit, *trial);
  return fmt::format(
      "no reading gives {}, which may come from steps or errors that are not printed (the nearest "
      "reading gives {} in place of {})",
      orders, to_digits(first.computed.value(), 3), first.order.text);
}

// Two columns of orders may have been swapped, or one copied.
void try_other_errors(const Panel& panel, Question question, Fit& fit, const Fits& all) {
  constexpr std::ptrdiff_t farthest = 3;
  question.orders = fit.by.orders;
  for (const Fit& other : all) {
    if (2 * fit.following >= fit.printed || fit.fits_instead) return;
    if (other.by.errors == fit.by.errors || std::abs(&other - &fit) > farthest) continue;
    question.errors = other.by.errors;
    const Fits fits = best_fits(panel, question);
    if (fits.size() != 1 || fits[0].differing > 0 || fits[0].support < 2 ||
        fits[0].by.cost > fit.by.cost)
      continue;
    Interpretation own = fits[0].by;
    own.errors = fit.by.errors;
    std::vector<Trial> trials;
    for (const Trial& trial : fits[0].trials) trials.push_back(own.tried_again(panel, trial));
    fit = Fit(panel, own, trials, trials.size());
    fit.fits_instead = fits[0].by.errors;
  }
}

// A table is taken to mean one thing by its grids, unless a column clearly asks for another.
void agree_on_grids(const Panel& panel, Question question, Fits& fits) {
  const auto votes = [&](const Fit& one) {
    return std::ranges::count_if(fits, [&](const Fit& fit) {
      return one.support > 0 && fit.grid_formulas.contains(one.by.grid->sense().formula());
    });
  };
  const Fit common = std::ranges::max(fits, {}, votes);
  if (votes(common) == 0) return;
  question.grid_formula = common.by.grid->sense().formula();
  for (Fit& fit : fits) {
    const bool is_in_parts = std::ranges::count(fits, fit.by.orders, [](const Fit& other) {
                               return other.by.orders;
                             }) > 1;
    if (is_in_parts || !uses_steps(fit.by.formula) ||
        fit.by.grid->sense().formula() == question.grid_formula)
      continue;
    question.orders = fit.by.orders;
    Fits again = best_fits(panel, question);
    const bool has_same_column = fit.by.grid->sense().column == common.by.grid->sense().column;
    if (again.size() != 1 || again[0].changes > fit.changes + (has_same_column ? 1 : 0) ||
        (again[0].changes > fit.changes && again[0].score + 6 < fit.score) ||
        again[0].agreements() < std::max<std::size_t>(fit.agreements(), 2) - 1)
      continue;
    if (again[0].differing == 0) again[0].grid_formulas.merge(fit.grid_formulas);
    fit = again[0];
  }
}

// A word such as "exact" is no order, but "1.9.8" was meant for one.
void doubt_unread(const Column& orders, Hearing& hearing) {
  for (const Entry& entry : orders.entries) {
    if (entry.kind != Entry::Kind::word || has_letter(entry.text)) continue;
    hearing.doubts.push_back(fmt::format("‘{}’ under ‘{}’ cannot be read as a number",
                                         one_line(entry.text), one_line(orders.name)));
    ++hearing.unjudged;
  }
}

Hearing hear_once(const Panel& panel, const std::vector<Question>& questions) {
  Hearing hearing{panel};
  Fits fits;
  for (const Question& question : questions) {
    const Fits own = best_fits(panel, question);
    fits.insert(fits.end(), own.begin(), own.end());
    const Column& orders = panel.columns[question.orders];
    if (orders.surely_holds_orders()) doubt_unread(orders, hearing);
    if (!own.empty() || !(orders.surely_holds_orders() || question.errors)) continue;
    hearing.doubts.push_back(
        fmt::format("no errors and grids were found for ‘{}’", one_line(orders.name)));
    hearing.unjudged += orders.sizes().size();
  }
  if (!fits.empty()) agree_on_grids(panel, questions[0], fits);
  for (Fit& fit : fits) {
    const Column& orders = panel.columns[fit.by.orders];
    if (orders.surely_holds_orders()) try_other_errors(panel, questions[0], fit, fits);
    if (questions[0].errors || can_be_judged(fit, fits, panel)) {
      hearing.judged.push_back(fit);
    } else if (orders.surely_holds_orders() ||
               (fit.differing > 0 && seems_to_hold_orders(fit, panel))) {
      hearing.doubts.push_back(doubt_about(panel, fit));
      hearing.unjudged += fit.printed;
    }
  }
  return hearing;
}

std::size_t cells_in_question(const Hearing& hearing) {
  std::size_t count = hearing.unjudged;
  for (const Fit& fit : hearing.judged) count += fit.changes;
  return count;
}

}  // namespace

// Neat steps are taken as they stand, unless more than one cell would then be wrong.
Hearing hear(const Panel& panel, std::vector<Question> questions) {
  Hearing first = hear_once(panel, questions);
  const auto has_steps = [](const Column& column) {
    return !column.is_whole() && column.holds != Holds::errors && !column.may_hold_orders();
  };
  if (cells_in_question(first) < 2 || std::ranges::none_of(panel.columns, has_steps)) return first;
  for (Question& question : questions) question.grid.doubts_neat_steps = true;
  Hearing second = hear_once(panel, questions);
  return cells_in_question(second) == 0 ? second : first;
}

Hearing hear(Panel panel) {
  // An error may be named like a step, as Δx ∂u is.
  for (std::size_t i = 1; i + 1 < panel.columns.size(); ++i) {
    if (panel.columns[i].has_exponents() && panel.columns[i + 1].surely_holds_orders() &&
        panel.columns[i].holds == Holds::steps)
      panel.columns[i].holds = Holds::errors;
  }
  std::vector<Question> questions;
  for (std::size_t column = 0; column < panel.columns.size(); ++column) {
    const Column& orders = panel.columns[column];
    const bool is_beside_errors = column > 0 && panel.columns[column - 1].has_exponents() &&
                                  orders.holds == Holds::unknown && !orders.has_exponents();
    if (orders.may_hold_orders() || (is_beside_errors && orders.has_size_of_orders()))
      questions.push_back({column});
  }
  return hear(panel, questions);
}

}  // namespace reprove::printed
