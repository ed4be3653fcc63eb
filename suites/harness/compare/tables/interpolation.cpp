#include "reprove/harness/compare/tables/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/compare/tables/table_comparison.hpp"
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

struct Estimate {
  double value = 0;
  double error = 0;  ///< that interpolating may have made
};

class Interpolator {
 public:
  Interpolator(const Table& profile, const Table& expected, Findings& findings)
      : profile_(profile),
        expected_(expected),
        findings_(findings),
        treatments_(findings.selection.of_columns(expected)),
        matches_(align_columns(expected, profile)),
        their_keys_(findings.selection.keys_of(expected)) {
    for (const std::size_t key : their_keys_)
      our_keys_.push_back(matches_[key] ? *matches_[key] : profile.column(expected.columns()[key]));
    for (std::size_t column = 0; column < matches_.size(); ++column) {
      if (!treatments_[column].is_compared()) matches_[column].reset();
    }
    for (std::size_t row = 0; row < profile.row_count(); ++row)
      profiles_[group_of(profile, row, our_keys_)].push_back(
          {profile.finite_number(row, our_keys_.back()).value, row});
    for (auto& [group, points] : profiles_) put_in_order(points);
  }

  Table run() && {
    const std::vector<ColumnPrecision> precisions = ColumnPrecision::of_all(expected_);
    std::vector<Strings> rows;
    std::vector<std::size_t> lines;
    Strings beyond;
    for (std::size_t row = 0; row < expected_.row_count(); ++row) {
      const double x = expected_.finite_number(row, their_keys_.back()).value;
      const Points& points = profiles_[group_of(expected_, row, their_keys_)];
      if (!covers(points, x)) {
        if (!is_of_other_curves(row)) beyond.push_back(expected_.label(row, their_keys_.back()));
        continue;
      }
      Strings cells(profile_.columns().size());
      std::vector<double> errors(cells.size());
      for (std::size_t column = 0; column < cells.size(); ++column) {
        auto estimate = read(points, column, x);
        if (estimate && doubt_in(x) > 0) estimate->value = nearest_within(points, column, x, row);
        cells[column] = estimate ? full_precision(estimate->value) : "";
        errors[column] = estimate ? estimate->error : 0;
      }
      for (std::size_t i = 0; i < our_keys_.size(); ++i)
        cells[our_keys_[i]] = expected_.label(row, their_keys_[i]);
      rows.push_back(std::move(cells));
      lines.push_back(profile_.line(next_point(points, x)->row));
      weigh(errors, row, precisions);
    }
    const std::string outside =
        fmt::format("{} beyond the range of {}, and nothing is extrapolated: {} = {}",
                    counted(beyond.size(), "point"), profile_.source(), one_line(along()),
                    one_line(join(beyond), 200));
    if (rows.empty()) throw Error("{}", outside);
    if (!beyond.empty()) findings_.add(Kind::missing, outside);
    report_what_is_not_finite();
    warn_of_cost();
    findings_.add(Kind::left_out,
                  fmt::format("the {} of {} were read linearly at the expected points",
                              counted(profile_.row_count(), "row"), profile_.source()));
    TableData read =
        table_of(profile_.source() + " (interpolated)", profile_.columns(), rows, lines).data();
    read.has_header = profile_.has_header();
    return Table(std::move(read));
  }

 private:
  static std::string group_of(const Table& table, std::size_t row, const Columns& keys) {
    return row_key(table, row, {keys.begin(), keys.end() - 1});
  }

  // A plot gives the place of a point only so well.
  [[nodiscard]] double doubt_in(double x) const {
    return expected_.data().is_drawn() ? expected_.data().drawn[their_keys_.back()].at(x) : 0;
  }

  [[nodiscard]] bool is_of_other_curves(std::size_t row) const {
    for (std::size_t column = 1; column < matches_.size(); ++column) {
      if (matches_[column] && !expected_.is_blank(row, column)) return false;
    }
    return expected_.data().is_drawn();
  }

  // Of the values that the profile takes within that doubt, the nearest to the expected one.
  [[nodiscard]] double nearest_within(const Points& points, std::size_t column, double x,
                                      std::size_t row) const {
    const double middle = read(points, column, x)->value;
    const std::size_t theirs =
        std::ranges::find(matches_, std::optional(column)) - matches_.begin();
    const auto wanted = theirs < matches_.size() ? expected_.number(row, theirs) : std::nullopt;
    if (!wanted || !std::isfinite(middle)) return middle;
    std::vector places{x - doubt_in(x), x + doubt_in(x)};
    for (auto next = next_point(points, places[0]); next != points.end() && next->x < places[1];)
      places.push_back((next++)->x);
    std::vector values{middle};
    for (const double place : places) {
      if (const auto estimate = read(points, column, place)) values.push_back(estimate->value);
    }
    return std::clamp(wanted->value, std::ranges::min(values), std::ranges::max(values));
  }

  // Rounding may put the very end of a range just outside it.
  [[nodiscard]] bool covers(const Points& points, double x) const {
    if (points.empty()) return false;
    const double slack = 1e-9 * (points.back().x - points.front().x) + doubt_in(x);
    return points.front().x - slack <= x && x <= points.back().x + slack;
  }

  static Points::const_iterator next_point(const Points& points, double x) {
    return std::ranges::lower_bound(points, std::min(x, points.back().x), {}, &Point::x);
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
  [[nodiscard]] std::optional<Estimate> read(const Points& points, std::size_t column,
                                             double x) const {
    const auto y = [&](std::size_t i) {
      const auto number = profile_.number(points[i].row, column);
      return number ? number->value : std::nan("");
    };
    x = std::clamp(x, points.front().x, points.back().x);
    const std::size_t right = next_point(points, x) - points.begin();
    const std::size_t left = points[right].x == x ? right : right - 1;
    if (!profile_.number(points[left].row, column) || !profile_.number(points[right].row, column))
      return std::nullopt;
    if (left == right) return Estimate{y(right)};
    const auto slope = [&](std::size_t i) {
      return (y(i + 1) - y(i)) / (points[i + 1].x - points[i].x);
    };
    const auto bend = [&](std::size_t i) {
      return std::abs((slope(i + 1) - slope(i)) / (points[i + 2].x - points[i].x));
    };
    const double most = std::fmax(left > 0 ? bend(left - 1) : std::nan(""),
                                  right + 1 < points.size() ? bend(left) : std::nan(""));
    return Estimate{
        y(left) + slope(left) * (x - points[left].x),
        std::isnan(most) ? HUGE_VAL : most * (x - points[left].x) * (points[right].x - x)};
  }

  void weigh(const std::vector<double>& errors, std::size_t row,
             const std::vector<ColumnPrecision>& precisions) {
    for (std::size_t column = 0; column < matches_.size(); ++column) {
      const auto number = expected_.number(row, column);
      if (!matches_[column] || !number || std::ranges::count(their_keys_, column) > 0) continue;
      const Tolerance* own = treatments_[column].tolerance;
      const Tolerance& tolerance = own != nullptr ? *own : findings_.options.tolerances.overall;
      const double allowed =
          tolerance.allowance(number->value, printed_unit(precisions[column].restored(*number)));
      if (Norms::are_needed_by(tolerance)) continue;  // what that allows is not yet known
      const double error = errors[*matches_[column]];
      const bool is_round_off = error <= 1e-14 * std::abs(number->value);
      if (!is_round_off && error / allowed > std::max(share_worth_a_warning, worst_[column].share))
        worst_[column] = {error / allowed, error, row};
    }
  }

  // Between the points too.
  void report_what_is_not_finite() const {
    for (std::size_t row = 0; row < profile_.row_count(); ++row) {
      for (const auto& column : matches_) {
        const auto number = column ? profile_.number(row, *column) : std::nullopt;
        if (number && !std::isfinite(number->value))
          return findings_.add(Kind::not_finite,
                               fmt::format("{}: the profile is {} here",
                                           profile_.where(row, *column), number->value));
      }
    }
  }

  void warn_of_cost() const {
    for (const auto& [column, worst] : worst_) {
      if (worst.share == 0) continue;
      const std::string cost = std::isinf(worst.error)
                                   ? "an unknown share of the tolerance, with so few points,"
                                   : fmt::format("about {:.2g}, or {:.0f}% of the tolerance,",
                                                 worst.error, std::min(100 * worst.share, 1e9));
      findings_.result.warnings.push_back(fmt::format(
          "interpolating '{}' may cost {} at {} = {}; more points in {} would cost less",
          one_line(expected_.columns()[column]), cost, one_line(along()),
          expected_.label(worst.row, their_keys_.back()), profile_.source()));
    }
  }

  struct Cost {
    double share = 0;
    double error = 0;
    std::size_t row = 0;
  };

  const Table& profile_;
  const Table& expected_;
  Findings& findings_;
  const std::vector<Treatment>& treatments_;
  std::vector<std::optional<std::size_t>> matches_;  ///< for each expected column
  Columns their_keys_;
  Columns our_keys_;
  std::map<std::string, Points> profiles_;
  std::map<std::size_t, Cost> worst_;
};

}  // namespace

Table interpolated(const Table& profile, const Table& expected, Findings& findings) {
  return Interpolator(profile, expected, findings).run();
}

}  // namespace reprove
