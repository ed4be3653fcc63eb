#include "reprove/harness/analysis/printed/grid_search.hpp"

#include <numbers>

namespace reprove::printed {
namespace {

using Values = std::vector<double>;
constexpr std::size_t most_grid_columns = 6;

bool is_near(double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(b); }

// Whether the values but one, which may be none of them, have a constant ratio.
bool is_geometric(const Values& values, std::size_t left_out) {
  const std::size_t first = left_out == 0 ? 1 : 0;
  const std::size_t second = left_out <= 1 ? 2 : 1;
  const auto ratio_up_to = [&](std::size_t i) {
    return std::pow(values[i] / values[first], 1.0 / static_cast<double>(i - first));
  };
  for (std::size_t i = second + 1; i < values.size(); ++i) {
    if (i != left_out && !is_near(ratio_up_to(i), ratio_up_to(second))) return false;
  }
  return true;
}

// 8, 16, 33, 64 has a misprint, and is no roughly doubling series.
bool has_odd_one_out(Values values) {
  for (int offset = 0; offset < 2 && values.size() > 3 && values.size() < 50; ++offset) {
    for (std::size_t i = 0; i < values.size() && !is_geometric(values, values.size()); ++i) {
      if (is_geometric(values, i)) return true;
    }
    for (double& value : values) --value;
  }
  return false;
}

// Boundaries keep the counts of coarse grids well below 2^d times the last.
bool roughly_halves(Values values, int dimensions) {
  if (values[0] > values.back()) std::ranges::reverse(values);
  const double full = std::pow(2, dimensions);
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double share = values[i] / values[i - 1] / full;
    const bool is_last = i + 1 == values.size();
    if (share < std::pow(is_last ? 0.88 : 0.74, dimensions) ||
        share > std::pow(is_last ? 1.14 : 1.3, dimensions))
      return false;
  }
  return true;
}

// How far steps such as 0.25, 0.125, 0.0625, 0.0313 are from halving, relatively; 1 if they do not.
double rounding_of_halves(const Values& values) {
  double most = 0;
  for (std::size_t i = 1; i < values.size(); ++i)
    most = std::max(most, std::abs(std::ldexp(values[0], -static_cast<int>(i)) / values[i] - 1));
  return values.size() > 3 && most > 0 && most < 0.009 ? 1.01 * most : 1;
}

/// One column, as the place of the grids.
class Candidate {
 public:
  Candidate(const Panel& panel, std::size_t place)
      : place_(place),
        column_(panel.columns[place]),
        studies_(std::make_shared<const std::vector<Study>>(studies_of(panel, place))) {
    const Grid labelled(panel, {.column = place}, studies_);
    for (const Study& study : *studies_) {
      Values values;
      for (const std::size_t row : study.rows)
        values.push_back(labelled.label(panel, row)->number.value);
      if (values.size() > 1 && values[0] != values[1]) series_.push_back(std::move(values));
    }
  }

  [[nodiscard]] bool varies() const { return !series_.empty(); }
  [[nodiscard]] const Grid::Studies& studies() const { return studies_; }

  [[nodiscard]] bool has_levels() const {
    return column_.is_whole() && all([&](const Values& values) {
             const bool counts_up = std::abs(values.back() - values[0]) + 1 == std::ssize(values);
             return std::ranges::max(values) <= 30 && (counts_up || column_.holds == Holds::levels);
           });
  }

  [[nodiscard]] bool has_misprint() const { return std::ranges::any_of(series_, has_odd_one_out); }

  [[nodiscard]] std::vector<GridSense> senses(const GridHints& hints) const {
    std::vector<GridSense> found;
    const bool is_step = column_.holds == Holds::steps ||
                         (!column_.is_whole() && std::ranges::min(column_.sizes()) < 10);
    if (is_step || column_.holds == Holds::unknown) add_steps(found, is_step ? 0 : 2, hints);
    if (!is_step || column_.is_whole()) add_counts(found, is_step || has_levels() ? 1 : 0, hints);
    for (const double ratio : {2.0, 4.0, 3.0, 10.0, std::numbers::sqrt2}) {
      if (has_levels())
        found.push_back(
            {.kind = Sense::level, .column = place_, .cost = ratio == 2 ? 0 : 3, .ratio = ratio});
    }
    for (int d = 1; d <= (is_step ? 1 : 3) && !has_misprint(); ++d) {
      if (all([&](const Values& values) { return roughly_halves(values, d); }))
        found.push_back({Sense::constant, place_, 1});
    }
    return found;
  }

 private:
  template <class Test>
  [[nodiscard]] bool all(Test test) const {
    return std::ranges::all_of(series_, test);
  }

  // 0.1, 0.05, 0.025 are meant as they stand; 0.20, 0.10, 0.05 may be rounded.
  [[nodiscard]] bool is_neat() const {
    const auto is_padded = [](const Entry& entry) {
      return entry.unit > 0 && entry.number.digits < 3 &&
             std::fmod(std::round(entry.number.value / entry.unit), 10) == 0;
    };
    return column_.is_whole() ||
           (std::ranges::none_of(column_.entries, is_padded) && all([](const Values& values) {
              const auto is_reciprocal = [](double h) { return is_near(1 / h, std::round(1 / h)); };
              return std::ranges::all_of(values, is_reciprocal) ||
                     (values.size() > 2 && is_geometric(values, values.size()));
            }));
  }

  void add_steps(std::vector<GridSense>& found, int cost, const GridHints& hints) const {
    double most = hints.doubts_neat_steps ? 0.05 : 0;
    for (const Values& values : is_neat() ? std::vector<Values>{} : series_)
      most = std::max(most, rounding_of_halves(values));
    found.push_back({.kind = Sense::step, .column = place_, .cost = cost, .most_rounding = most});
  }

  void add_counts(std::vector<GridSense>& found, int cost, const GridHints& hints) const {
    std::size_t sides = 0;
    for (const Entry& entry : column_.entries) sides = std::max(sides, entry.sides.size());
    const int usual = sides > 0 ? static_cast<int>(sides) : hints.dimensions;
    for (const int offset : {0, -1, 1}) {
      const int extra = cost + (offset != 0 ? 1 : 0);
      for (int dimensions = 1; dimensions <= 3; ++dimensions) {
        const bool is_usual = dimensions == usual || column_.holds == Holds::totals;
        if (hints.dimensions == 1 || dimensions == usual)
          found.push_back({Sense::count, place_, extra + (is_usual ? 0 : 1), dimensions, offset});
      }
      for (std::size_t side = 0; side < sides; ++side)
        found.push_back({Sense::count, place_, extra + 1, 1, offset, side});
    }
    found.push_back({Sense::shishkin, place_, cost + 3});
  }

  std::size_t place_;
  const Column& column_;
  Grid::Studies studies_;
  std::vector<Values> series_;
};

bool is_followed_by_orders(const Panel& panel, std::size_t place) {
  return place + 1 < panel.columns.size() && is_rate(panel.columns[place + 1].holds) &&
         panel.columns[place].has_numbers();
}

// Nothing if it cannot hold grids.
std::optional<int> cost_of_column(const Panel& panel, std::size_t place, std::size_t orders) {
  const Column& column = panel.columns[place];
  if (place == orders || column.sizes().size() < 2 || is_rate(column.holds)) return std::nullopt;
  const int side = place > orders ? 1 : 0;
  if (is_grid(column.holds) || place == 0) return side;
  if (column.holds == Holds::times) return std::nullopt;
  if (column.is_whole()) return side + 1;
  if (column.holds == Holds::errors || is_followed_by_orders(panel, place)) return std::nullopt;
  return side + (place == 1 ? 1 : 4);
}

bool agrees(const Grid& implied, const Grid& printed, const Interval& shares) {
  return std::ranges::all_of(*implied.studies(), [&](const Study& study) {
    for (std::size_t i = 1; i < study.rows.size(); ++i) {
      const Interval share = implied.refinement(study.rows[i - 1], study.rows[i]) /
                             printed.refinement(study.rows[i - 1], study.rows[i]);
      if (!share.meets(shares)) return false;
    }
    return true;
  });
}

// A nominal mesh size may be some way from the steps that the authors used.
void add_implied(const Panel& panel, std::size_t orders, std::vector<Grid>& grids) {
  const Grid likeliest = std::ranges::min(grids, {}, [](auto& grid) { return grid.sense().cost; });
  std::vector<Grid> implied;
  for (std::size_t other = 1; other < panel.columns.size() && implied.size() < 3; ++other) {
    if (other == orders || !is_followed_by_orders(panel, other - 1) ||
        panel.columns[other].holds != Holds::orders || is_rate(panel.columns[other - 1].holds))
      continue;
    const GridSense sense{.kind = Sense::implied,
                          .column = likeliest.sense().column,
                          .cost = 4,
                          .implying_orders = other};
    Grid grid(panel, sense, likeliest.studies());
    const auto agrees_with_one = [&](const Interval& shares) {
      return std::ranges::any_of(grids, [&](const Grid& one) { return agrees(grid, one, shares); });
    };
    if (agrees_with_one({0.75, 1.33}) && !agrees_with_one({1, 1}))
      implied.push_back(std::move(grid));
  }
  grids.insert(grids.end(), implied.begin(), implied.end());
}

}  // namespace

std::vector<Grid> possible_grids(const Panel& panel, std::size_t orders, const GridHints& hints) {
  std::vector<std::pair<int, std::size_t>> columns;
  for (std::size_t place = 0; place < panel.columns.size() && !hints.column; ++place) {
    if (const auto cost = cost_of_column(panel, place, orders)) columns.emplace_back(*cost, place);
  }
  if (hints.column) columns.emplace_back(0, *hints.column);
  // Tables may stand side by side.
  std::ranges::sort(columns, {}, [&](const auto& column) {
    return std::pair(column.first,
                     std::max(column.second, orders) - std::min(column.second, orders));
  });
  columns.resize(std::min(columns.size(), most_grid_columns));

  std::vector<Grid> grids;
  bool states_grids = hints.column.has_value();
  bool has_misprint = false;
  for (const auto& [cost, place] : columns) {
    const Candidate candidate(panel, place);
    if (!candidate.varies()) continue;
    for (GridSense sense : candidate.senses(hints)) {
      sense.cost += cost;
      grids.emplace_back(panel, sense, candidate.studies());
    }
    has_misprint = has_misprint || candidate.has_misprint();
    states_grids = states_grids || (is_grid(panel.columns[place].holds) && !candidate.has_levels());
  }
  if (!states_grids || grids.empty()) {
    const auto studies = std::make_shared<const std::vector<Study>>(studies_of(panel, {}));
    for (const double ratio : {2.0, 4.0, 3.0, 10.0, std::numbers::sqrt2})
      grids.emplace_back(panel, GridSense{.cost = ratio == 2 ? 1 : 4, .ratio = ratio}, studies);
  }
  if (!has_misprint) add_implied(panel, orders, grids);
  return grids;
}

}  // namespace reprove::printed
