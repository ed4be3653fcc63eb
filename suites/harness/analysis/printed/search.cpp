#include "reprove/harness/analysis/printed/search.hpp"

#include <tuple>

namespace reprove::printed {
namespace {

using Outcome = Trial::Outcome;
using Rows = std::vector<bool>;

// Each departure from what a reader would assume first has a cost. A plain interpretation is
// believed if every order follows from it. Among the many others one may fit by chance, so those
// have to outscore a typo.
constexpr int highest_plain_cost = 3;
constexpr int highest_cost = 6;
constexpr std::size_t most_error_columns = 12;

struct Errors {
  std::size_t column = 0;
  int cost = 0;
  double base = 0;
};

bool may_hold_errors(const Column& column) {
  return column.has_numbers() && !column.surely_holds_orders() &&
         !(is_grid(column.holds) && (column.is_whole() || column.entries.back().unit == 0));
}

// As a rule they stand on the left, either each beside its orders, or all before all the orders.
// Errors that have their own orders beside them are no others'.
std::vector<Errors> possible_errors(const Panel& panel, std::size_t orders) {
  const std::vector<Column>& columns = panel.columns;
  const auto is_order = [&](std::size_t i) {
    return i < columns.size() && (i == orders || columns[i].may_hold_orders());
  };
  std::size_t first = orders;
  std::size_t end = orders + 1;
  while (first > 0 && is_order(first - 1)) --first;
  while (is_order(end)) ++end;
  std::vector<Errors> found;
  int cost = 0;
  for (std::size_t i = orders; i-- > 0;) {
    if (!may_hold_errors(columns[i])) continue;
    const bool is_taken = i + 2 < orders && is_order(i + 1) && !is_order(i + 2) && !is_order(i);
    const bool is_unlikely = is_order(i) || columns[i].is_whole() || is_grid(columns[i].holds);
    const bool is_in_turn = i + (end - first) == orders;
    if (!is_taken) found.push_back({i, is_unlikely ? cost + 2 : is_in_turn ? 0 : cost});
    if (!is_unlikely) cost = std::min(cost + (columns[i].holds == Holds::times ? 1 : 2), 4);
  }
  const bool comes_first = cost == 0 || !is_order(columns.size() - 1);
  for (std::size_t i = end; i < columns.size(); ++i) {
    if (may_hold_errors(columns[i]) && (comes_first || !is_order(i + 1)))
      found.push_back({i, cost == 0 && i == end ? 0 : 4});
  }
  std::ranges::stable_sort(found, {}, &Errors::cost);
  found.resize(std::min(found.size(), most_error_columns));
  return found;
}

int cost_of(Formula formula, Holds holds) {
  const int misnamed = is_ratio(formula) != (holds == Holds::ratios) ? 1 : 0;
  switch (formula) {
    case Formula::order:
    case Formula::ratio:
    case Formula::least_squares: return misnamed;
    case Formula::order_of_differences:
    case Formula::ratio_of_differences:
    case Formula::order_of_iteration:
    case Formula::mean_order: return misnamed + 2;
    default: return 5;
  }
}

class Search {
 public:
  Search(const Panel& panel, const Question& question)
      : panel_(panel), orders_(panel.columns[question.orders]), place_(question.orders) {
    for (Grid& grid : possible_grids(panel, place_, question.grid)) {
      if (question.grid_formula.empty() || question.grid_formula == grid.sense().formula())
        grids_.push_back(std::make_shared<const Grid>(std::move(grid)));
    }
    const std::vector<Errors> errors =
        question.errors ? std::vector{Errors{*question.errors}} : possible_errors(panel, place_);
    for (Errors one : errors) {
      one.base = base_of_logarithm(panel.columns[one.column].name);
      for (std::size_t i = 0; i < grids_.size(); ++i) add_formulas(one, i);
    }
    std::ranges::stable_sort(all_, {}, &Interpretation::cost);
  }

  /// To the orders in these rows.
  [[nodiscard]] std::optional<Fit> best_fit(const Rows& rows) const {
    std::vector<Fit> fits;
    int last_cost = highest_cost;
    for (const Interpretation& by : all_) {
      if (by.cost > last_cost) break;
      const std::size_t known = fits.size();
      add_fits(by, rows, fits);
      if (std::any_of(fits.begin() + known, fits.end(), is_plain_and_whole))
        last_cost = std::min(last_cost, by.cost + 2);
    }
    if (fits.empty()) return std::nullopt;
    // Of those that are whole, the plainest is named, though another may be sharper.
    const auto whole = std::ranges::min_element(fits, {}, [](const Fit& fit) {
      return std::tuple(!is_plain_and_whole(fit), fit.printed - fit.following, fit.by.cost);
    });
    Fit best = is_plain_and_whole(*whole) ? *whole : std::ranges::max(fits, {}, &Fit::score);
    if (best.agreements() == 0) return nearest_of(fits);
    for (const Fit& fit : fits) {
      if (fit.differing == 0 && fit.following >= best.following && uses_steps(fit.by.formula))
        best.grid_formulas.insert(fit.by.grid->sense().formula());
    }
    return best;
  }

 private:
  // Each study's first row may have an order.
  static bool is_plain_and_whole(const Fit& fit) {
    const std::size_t unpaired = fit.count(Outcome::has_no_partner);
    return fit.by.cost <= highest_plain_cost && fit.following > unpaired &&
           fit.following + unpaired == fit.printed && unpaired <= fit.by.grid->studies()->size() &&
           (fit.by.cost == 0 ||
            (2 * fit.support >= fit.following && (unpaired == 0 || fit.by.cost < 2)));
  }

  [[nodiscard]] Fit nearest_of(const std::vector<Fit>& fits) const {
    const auto near = std::ranges::find_if(
        fits, [&](const Fit& fit) { return fit.typical_miss(panel_) <= near_miss; });
    return near == fits.end() ? fits[0] : *near;
  }

  // One wrong error spoils three orders at most, so a search that starts with four is given up.
  [[nodiscard]] std::optional<Fit> fitted(const Interpretation& by, const Rows& rows,
                                          bool may_give_up) const {
    std::vector<Trial> trials;
    std::size_t following = 0;
    std::size_t differing = 0;
    const std::vector<Study>& studies = *by.grid->studies();
    for (std::size_t study = 0; study < studies.size(); ++study) {
      for (std::size_t place = 0; place < studies[study].rows.size(); ++place) {
        if (!rows[studies[study].rows[place]]) continue;
        const Outcome outcome = trials.emplace_back(by.tried(panel_, study, place)).outcome;
        following += outcome == Outcome::follows ? 1 : 0;
        differing += outcome == Outcome::differs ? 1 : 0;
        if (may_give_up && differing > following + 3) return std::nullopt;
      }
    }
    if (following + differing == 0) return std::nullopt;
    return Fit(panel_, by, std::move(trials), std::ranges::count(rows, true));
  }

  // Other ways of shortening can only mend an order that misses by about its last digit.
  void add_fits(Interpretation by, const Rows& rows, std::vector<Fit>& fits) const {
    const bool is_plainest = by.cost <= all_[0].cost + 1;
    const std::optional<Fit> fit = fitted(by, rows, !is_plainest);
    if (!fit) return;
    if (is_plainest || fit->agreements() > 0) fits.push_back(*fit);
    const auto misses_slightly = [&](const Trial& trial) {
      const Entry& order = orders_.entries[trial.row];
      const double slack = order.unit + trial.allowed.width();
      return trial.outcome == Outcome::differs &&
             order.range().meets(trial.allowed + Interval{-slack, slack});
    };
    if (std::ranges::none_of(fit->trials, misses_slightly)) return;
    using enum Shortening;
    for (const auto& [of_errors, of_orders, cost] :
         {std::tuple(rounded, cut_off, 2), {rounded, rounded_twice, 2}, {cut_off, cut_off, 5}}) {
      by.of_errors = of_errors;
      by.of_orders = of_orders;
      by.cost = fit->by.cost + cost;
      if (auto other = fitted(by, rows, true)) fits.push_back(std::move(*other));
    }
  }

  [[nodiscard]] bool has_one_order_a_study(const Grid& grid) const {
    return std::ranges::all_of(*grid.studies(), [&](const Study& study) {
      const auto has_order = [&](std::size_t row) { return orders_.entries[row].has_number(); };
      return std::ranges::count_if(study.rows, has_order) <= (study.rows.size() > 2 ? 1 : 0);
    });
  }

  // The blank end shows on which side an order's other rows lie.
  [[nodiscard]] int cost_of_looking(std::size_t ahead) const {
    const bool starts_blank = orders_.entries.front().number.value == 0;
    const bool ends_blank = orders_.entries.back().number.value == 0;
    if (ahead == 0) return ends_blank && !starts_blank ? 3 : 0;
    return ends_blank ? 0 : starts_blank ? 4 : 1;
  }

  void add_formulas(const Errors& errors, std::size_t i) {
    const GridSense& sense = grids_[i]->sense();
    if (sense.column == errors.column) return;
    const bool has_new_studies = i == 0 || grids_[i - 1]->studies() != grids_[i]->studies();
    const bool may_be_fit = is_rate(orders_.holds) && has_one_order_a_study(*grids_[i]);
    for (int number = 0; number <= static_cast<int>(Formula::mean_order); ++number) {
      const auto formula = static_cast<Formula>(number);
      if ((!uses_steps(formula) && !has_new_studies) || (is_fit(formula) && !may_be_fit) ||
          (sense.kind == Sense::implied && formula != Formula::order))
        continue;
      const int cost = errors.cost + cost_of(formula, orders_.holds) +
                       (uses_steps(formula) ? sense.cost : std::min(sense.cost, 1));
      for (std::size_t ahead = 0; ahead < std::max<std::size_t>(rows_taken(formula), 1); ++ahead) {
        Interpretation by{place_,    errors.column,
                          grids_[i], formula,
                          ahead,     cost + (is_fit(formula) ? 0 : cost_of_looking(ahead))};
        by.base = errors.base;
        if (by.cost <= highest_cost) all_.push_back(by);
        by.is_reversed = true;
        by.cost += is_ratio(formula) || has_minus_ ? 1 : 2;  // as for the growth of a time
        if (by.cost <= highest_cost) all_.push_back(by);
      }
    }
  }

  const Panel& panel_;
  const Column& orders_;
  std::size_t place_;
  bool has_minus_ = std::ranges::any_of(orders_.entries,
                                        [](const Entry& entry) { return entry.number.value < 0; });
  std::vector<std::shared_ptr<const Grid>> grids_;
  std::vector<Interpretation> all_;
};

}  // namespace

std::vector<Fit> best_fits(const Panel& panel, const Question& question) {
  const Search search(panel, question);
  Rows rows;
  for (const Entry& entry : panel.columns[question.orders].entries)
    rows.push_back(entry.has_number());
  std::optional<Fit> whole = search.best_fit(rows);
  if (!whole) return {};

  // One table may refine in space and then in time, or in two dimensions and then in three.
  std::vector<Fit> fits;
  const Grid::Studies studies = whole->by.grid->studies();
  for (std::size_t study = 0;
       study < studies->size() && studies->size() > 1 && studies->size() < 50; ++study) {
    Rows own(rows.size());
    std::size_t following = 0;
    for (const Trial& trial : whole->trials) {
      own[trial.row] = trial.study == study;
      following += trial.study == study && trial.outcome == Outcome::follows ? 1 : 0;
    }
    const std::optional<Fit> fit = following == 0 ? search.best_fit(own) : std::nullopt;
    if (!fit || fit->support < 2 || fit->following < fit->printed ||
        fit->by.cost > highest_plain_cost)
      continue;
    for (const Trial& trial : fit->trials) rows[trial.row] = false;
    fits.push_back(*fit);
  }
  if (fits.empty()) return {*whole};
  whole = search.best_fit(rows);
  if (whole) fits.insert(fits.begin(), *whole);
  return fits;
}

}  // namespace reprove::printed
