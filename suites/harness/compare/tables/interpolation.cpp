#include "reprove/harness/compare/tables/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

using Columns = std::vector<std::size_t>;

constexpr double share_worth_a_warning = 0.1;

struct Point {
  double x;
  std::size_t row;
};
using Points = std::vector<Point>;

struct Reading {
  double value = 0;
  double error = 0;  ///< that interpolating may have made
};

class Interpolator {
 public:
  Interpolator(const Table& profile, const Table& expected, const Strings& keys,
               const Strings& ignored)
      : profile_(profile), expected_(expected) {
    matches_ = match_columns(expected.columns(), profile);
    for (std::size_t i = 0; i < matches_.size() && !(profile.has_header() && expected.has_header());
         ++i)
      matches_[i] = i < profile.columns().size() ? std::optional(i) : std::nullopt;
    for (const std::string& name : ignored) {
      for (const std::size_t column : columns_named(expected, name)) matches_[column].reset();
    }
    for (const std::string& name : keys) {
      const std::size_t column = their_keys_.emplace_back(named_column(expected, name));
      our_keys_.push_back(matches_[column] ? *matches_[column] : named_column(profile, name));
    }
    for (std::size_t row = 0; row < profile.row_count(); ++row)
      profiles_[group_of(profile, row, our_keys_)].push_back(
          {profile.finite_number(row, our_keys_.back()).value, row});
    for (auto& [group, points] : profiles_) put_in_order(points);
  }

  Interpolated run(const Tolerances& tolerances) && {
    const std::vector<ColumnPrecision> precisions = ColumnPrecision::of_all(expected_);
    std::string csv = profile_.has_header() ? csv_line(profile_.columns()) : "";
    Strings beyond;
    for (std::size_t row = 0; row < expected_.row_count(); ++row) {
      const double x = expected_.finite_number(row, their_keys_.back()).value;
      const Points& points = profiles_[group_of(expected_, row, their_keys_)];
      if (!covers(points, x)) {
        beyond.push_back(expected_.label(row, their_keys_.back()));
        continue;
      }
      Strings cells(profile_.columns().size());
      std::vector<double> errors(cells.size());
      for (std::size_t column = 0; column < cells.size(); ++column) {
        const auto reading = read(points, column, x);
        cells[column] = reading ? full_precision(reading->value) : "";
        errors[column] = reading ? reading->error : 0;
      }
      for (std::size_t i = 0; i < our_keys_.size(); ++i)
        cells[our_keys_[i]] = expected_.label(row, their_keys_[i]);
      csv += csv_line(cells);
      weigh(errors, row, precisions, tolerances);
    }
    const std::string outside =
        fmt::format("{} beyond the range of {}, and nothing is extrapolated: {} = {}",
                    counted(beyond.size(), "point"), profile_.source(), one_line(along()),
                    one_line(join(beyond), 200));
    if (beyond.size() == expected_.row_count()) throw Error("{}", outside);
    return {Table::parse(csv, profile_.source() + " (interpolated)", {',', DecimalMark::point}),
            beyond.empty() ? Strings{} : Strings{outside}, undefined(), warnings()};
  }

 private:
  static std::string group_of(const Table& table, std::size_t row, const Columns& keys) {
    return row_key(table, row, {keys.begin(), keys.end() - 1});
  }

  // Rounding may put the very end of a range just outside it.
  static bool covers(const Points& points, double x) {
    if (points.empty()) return false;
    const double slack = 1e-9 * (points.back().x - points.front().x);
    return points.front().x - slack <= x && x <= points.back().x + slack;
  }

  [[nodiscard]] const std::string& along() const { return expected_.columns()[their_keys_.back()]; }

  // Meshes list a node once for each of its elements.
  void put_in_order(Points& points) const {
    std::ranges::stable_sort(points, {}, &Point::x);
    for (std::size_t i = 1; i < points.size(); ++i) {
      const auto differs = [&](std::optional<std::size_t> column) {
        return column && label_key(profile_.label(points[i].row, *column)) !=
                             label_key(profile_.label(points[i - 1].row, *column));
      };
      if (points[i].x == points[i - 1].x && std::ranges::any_of(matches_, differs))
        throw Error(
            "{}: the same point as on line {}, with other values; name the keys that tell profiles "
            "apart",
            profile_.where(points[i].row, our_keys_.back()), profile_.line(points[i - 1].row));
    }
    // Not ranges::unique, which clang 14 cannot compile.
    const auto is_same = [](const Point& a, const Point& b) { return a.x == b.x; };
    points.erase(std::unique(points.begin(), points.end(), is_same), points.end());
  }

  // The error is how far a parabola through either next point would move the value.
  [[nodiscard]] std::optional<Reading> read(const Points& points, std::size_t column,
                                            double x) const {
    const auto y = [&](std::size_t i) {
      const auto number = profile_.number(points[i].row, column);
      return number ? number->value : std::nan("");
    };
    x = std::clamp(x, points.front().x, points.back().x);
    const std::size_t right = std::ranges::lower_bound(points, x, {}, &Point::x) - points.begin();
    const std::size_t left = points[right].x == x ? right : right - 1;
    if (!profile_.number(points[left].row, column) || !profile_.number(points[right].row, column))
      return std::nullopt;
    if (left == right) return Reading{y(right)};
    const auto slope = [&](std::size_t i) {
      return (y(i + 1) - y(i)) / (points[i + 1].x - points[i].x);
    };
    const auto bend = [&](std::size_t i) {
      return std::abs((slope(i + 1) - slope(i)) / (points[i + 2].x - points[i].x));
    };
    const double most = std::fmax(left > 0 ? bend(left - 1) : std::nan(""),
                                  right + 1 < points.size() ? bend(left) : std::nan(""));
    return Reading{
        y(left) + slope(left) * (x - points[left].x),
        std::isnan(most) ? HUGE_VAL : most * (x - points[left].x) * (points[right].x - x)};
  }

  void weigh(const std::vector<double>& errors, std::size_t row,
             const std::vector<ColumnPrecision>& precisions, const Tolerances& tolerances) {
    for (std::size_t column = 0; column < matches_.size(); ++column) {
      const auto number = expected_.number(row, column);
      if (!matches_[column] || !number || std::ranges::count(their_keys_, column) > 0) continue;
      const Tolerance& tolerance = tolerances.of(profile_.columns()[*matches_[column]]);
      const double allowed =
          tolerance.allowance(number->value, printed_unit(precisions[column].restored(*number)));
      if (Norms::are_needed_by(tolerance)) continue;  // what that allows is not yet known
      const double error = errors[*matches_[column]];
      const bool is_round_off = error <= 1e-14 * std::abs(number->value);
      if (!is_round_off && error / allowed > std::max(share_worth_a_warning, worst_[column].share))
        worst_[column] = {error / allowed, error, row};
    }
  }

  [[nodiscard]] Strings undefined() const {
    for (std::size_t row = 0; row < profile_.row_count(); ++row) {
      for (const auto& column : matches_) {
        const auto number = column ? profile_.number(row, *column) : std::nullopt;
        if (number && !std::isfinite(number->value))
          return {fmt::format("{}: the profile is {} here", profile_.where(row, *column),
                              number->value)};
      }
    }
    return {};
  }

  [[nodiscard]] Strings warnings() const {
    Strings all;
    for (const auto& [column, worst] : worst_) {
      if (worst.share == 0) continue;
      const std::string cost = std::isinf(worst.error)
                                   ? "an unknown share of the tolerance, with so few points,"
                                   : fmt::format("about {:.2g}, or {:.0f}% of the tolerance,",
                                                 worst.error, std::min(100 * worst.share, 1e9));
      all.push_back(fmt::format(
          "interpolating '{}' may cost {} at {} = {}; more points in {} would cost less",
          one_line(expected_.columns()[column]), cost, one_line(along()),
          expected_.label(worst.row, their_keys_.back()), profile_.source()));
    }
    return all;
  }

  struct Cost {
    double share = 0;
    double error = 0;
    std::size_t row = 0;
  };

  const Table& profile_;
  const Table& expected_;
  std::vector<std::optional<std::size_t>> matches_;  ///< for each expected column
  Columns their_keys_;
  Columns our_keys_;
  std::map<std::string, Points> profiles_;
  std::map<std::size_t, Cost> worst_;
};

}  // namespace

Interpolated interpolated(const Table& profile, const Table& expected, const Strings& keys,
                          const Strings& ignored, const Tolerances& tolerances) {
  return Interpolator(profile, expected, keys, ignored).run(tolerances);
}

}  // namespace reprove
