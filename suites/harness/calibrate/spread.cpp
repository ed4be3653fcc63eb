#include "reprove/harness/calibrate/spread.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "reprove/harness/tables/number.hpp"

namespace reprove::calibration {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr double slack = 1.01;  // two neighbouring decimals are not exactly a unit apart in binary
constexpr int all_digits = 16;
constexpr std::size_t most_own_tolerances = 100;

using Indices = std::vector<std::size_t>;

template <class Predicate>
Indices indices_where(std::size_t count, const Predicate& holds) {
  Indices all;
  for (std::size_t i = 0; i < count; ++i) {
    if (holds(i)) all.push_back(i);
  }
  return all;
}

Indices should_agree(const std::vector<Rerun>& reruns) {
  return indices_where(reruns.size(),
                       [&](std::size_t i) { return reruns[i].kind != Rerun::Kind::differs; });
}

Move move_in(const Part& part, const Indices& reruns) {
  Move all;
  for (const std::size_t rerun : reruns) {
    const Move one = part.moves[rerun].value_or(Move{});
    all.largest = std::max(all.largest, one.largest);
    all.noise.cover(one.noise);
  }
  return all;
}

template <class Measure>
double lower_median(const Indices& indices, const Measure& measure) {
  std::vector<double> values;
  for (const std::size_t i : indices) values.push_back(measure(i));
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// Relative if that is tighter for a typical value, and not absurd for the largest.
Tolerance in_tighter_form(const Reach& reach, const Sizes& sizes) {
  const double typical = sizes.count > 0 ? std::exp(sizes.sum_of_logs / sizes.count) : 0;
  const bool is_relative = slack * reach.relative * typical < reach.absolute &&
                           reach.relative * sizes.largest < fragile_ratio * reach.absolute;
  return is_relative ? Tolerance{.relative = reach.relative}
                     : Tolerance{.absolute = reach.absolute};
}

Reach times(double factor, const Reach& reach) {
  return {factor * reach.absolute, factor * reach.relative};
}

Reach with_last_bit(Reach noise, const Sizes& sizes) {
  noise.cover(epsilon * sizes.largest, sizes.largest);
  if (sizes.smallest == 0) noise.relative = HUGE_VAL;  // another build may not cancel exactly
  return noise;
}

double rounded_up(double value) {
  const Number near = parse_number(fmt::format("{:.1e}", value)).value();
  if (near.value >= value) return near.value;
  return parse_number(fmt::format("{:.1e}", near.value + std::pow(10.0, near.last_place)))->value;
}

class Sorter {
 public:
  Sorter(const Column& column, const std::vector<Rerun>& reruns)
      : column_(column), reruns_(reruns), kept_(column.parts.size(), should_agree(reruns)) {
    for (const Part& part : column.parts) peak_ = std::max(peak_, part.sizes.largest);
    // A value in full that never moved is exact, and says nothing about the round-off of others.
    telling_ = indices_where(column.parts.size(), [&](std::size_t i) {
      return column.most_digits < 15 || move_in(column.parts[i], kept_[i]).largest > 0;
    });
  }

  ColumnSpread finish() && {
    if (!telling_.empty() && !column_.is_count()) set_jumps_aside();
    while (!telling_.empty() && take_out_fragile()) {
    }
    std::ranges::sort(result_.fragile, {}, &Outlier::part);
    const bool may_have_own = result_.fragile.size() <= most_own_tolerances;
    const Indices real =
        indices_where(reruns_.size(), [&](std::size_t i) { return reruns_[i].must_pass(); });
    auto fragile = result_.fragile.begin();
    for (std::size_t i = 0; i < column_.parts.size(); ++i) {
      const Part& part = column_.parts[i];
      if (fragile == result_.fragile.end() || fragile->part != i) {
        add(part, kept_[i], result_.steady);
      } else if (Outlier& found = *fragile++; may_have_own && !part.row.empty()) {
        add(part, kept_[i], found.own.emplace());
      } else {
        add(part, real, result_.steady);
      }
    }
    const bool is_short = column_.is_whole || column_.most_digits <= 2;
    result_.steady.is_exact = column_.is_count() ? result_.steady.noise.absolute == 0
                                                 : is_short && !column_.moves(reruns_);
    return std::move(result_);
  }

 private:
  static void add(const Part& part, const Indices& reruns, Spread& spread) {
    spread.sizes.add(part.sizes);
    spread.printed.cover(part.printed);
    spread.noise.cover(move_in(part, reruns).noise);
  }

  // Its noise, or the most that could have gone unseen. An error such as 2e-10 is mostly a
  // difference of numbers near 1, so it moves by 1e-16 or not at all.
  [[nodiscard]] double seen(std::size_t index, const Indices& reruns) const {
    const Part& part = column_.parts[index];
    const double noise = move_in(part, reruns).noise.absolute;
    return noise > 0 ? std::max(noise, epsilon * peak_)
                     : std::max(part.printed.absolute, epsilon * std::max(peak_, 1.0));
  }

  [[nodiscard]] double noise(std::size_t part, const Indices& reruns) const {
    return move_in(column_.parts[part], reruns).noise.absolute;
  }

  [[nodiscard]] Outlier outlier(std::size_t part, const Indices& reruns, double usual) const {
    const std::size_t worst =
        std::ranges::max(reruns, {}, [&](std::size_t rerun) { return noise(part, {rerun}); });
    return {part, worst, noise(part, reruns), usual};
  }

  // Round-off is of one size in all modes, so a mode that stands out has made the program branch.
  // If it has in most parts, their median would no longer tell which are fragile.
  void set_jumps_aside() {
    std::vector<Indices> kept = kept_;
    std::vector<Outlier> jumps;
    for (const std::size_t i : telling_) {
      Indices modes = kept_[i];
      std::erase_if(modes, [&](std::size_t rerun) {
        return reruns_[rerun].kind != Rerun::Kind::rounding || !column_.parts[i].moves[rerun];
      });
      double quietest = HUGE_VAL;
      for (const std::size_t mode : modes) quietest = std::min(quietest, seen(i, {mode}));
      std::erase_if(modes,
                    [&](std::size_t mode) { return noise(i, {mode}) <= fragile_ratio * quietest; });
      for (const std::size_t mode : modes) std::erase(kept[i], mode);
      if (!modes.empty()) jumps.push_back(outlier(i, modes, quietest));
    }
    if (2 * jumps.size() <= telling_.size()) return;
    kept_ = std::move(kept);
    result_.jumps = std::move(jumps);
  }

  // Those that stand out both absolutely and relatively. Returns whether there were any, since
  // chaos grows by degrees, and the median falls as its worst cells go.
  bool take_out_fragile() {
    const auto absolute = [&](std::size_t i) { return seen(i, kept_[i]); };
    const auto relative = [&](std::size_t i) {
      return std::min(1.0, absolute(i) / column_.parts[i].sizes.largest);
    };
    const double usual = lower_median(telling_, absolute);
    const double usual_share = lower_median(telling_, relative);
    return std::erase_if(telling_, [&](std::size_t i) {
             if (noise(i, kept_[i]) <= fragile_ratio * usual ||
                 relative(i) <= fragile_ratio * usual_share)
               return false;
             result_.fragile.push_back(outlier(i, kept_[i], usual));
             return true;
           }) > 0;
  }

  const Column& column_;
  const std::vector<Rerun>& reruns_;
  std::vector<Indices> kept_;  ///< for each part, the reruns that count
  Indices telling_;            ///< the parts that show what is usual
  double peak_ = 0;
  ColumnSpread result_;
};

}  // namespace

void Reach::cover(double distance, double value) {
  if (distance > 0) cover({distance, distance / std::abs(value)});
}

void Reach::cover(const Reach& other) {
  absolute = std::max(absolute, other.absolute);
  relative = std::max(relative, other.relative);
}

void Sizes::add(double value) {
  const double size = std::abs(value);
  add({size, size, size > 0 ? std::log(size) : 0, size > 0 ? 1U : 0U});
}

void Sizes::add(const Sizes& other) {
  largest = std::max(largest, other.largest);
  smallest = std::min(smallest, other.smallest);
  sum_of_logs += other.sum_of_logs;
  count += other.count;
}

void Part::add_value(double value, double unit) {
  sizes.add(value);
  printed.cover(unit, value);
}

void Part::add_move(std::size_t rerun, double value, double other, double unit) {
  Move& move = moves[rerun] ? *moves[rerun] : moves[rerun].emplace();
  const double distance = std::abs(other - value);
  move.largest = std::max(move.largest, distance);
  if (distance > slack * unit) move.noise.cover(distance, value);
}

bool Part::moves_at_all(const std::vector<Rerun>& reruns) const {
  return move_in(*this, should_agree(reruns)).largest > 0;
}

bool Column::was_rounded(const std::vector<Rerun>& reruns) const {
  for (std::size_t i = 0; i < reruns.size(); ++i) {
    const auto was_given = [&](const Part& part) { return part.moves[i].has_value(); };
    if (reruns[i].kind == Rerun::Kind::rounding && std::ranges::any_of(parts, was_given))
      return true;
  }
  return false;
}

bool Column::moves(const std::vector<Rerun>& reruns) const {
  return std::ranges::any_of(parts, [&](const Part& part) { return part.moves_at_all(reruns); });
}

bool Column::has_noise(const std::vector<Rerun>& reruns) const {
  return std::ranges::any_of(parts, [runs = should_agree(reruns)](const Part& part) {
    return move_in(part, runs).noise.absolute > 0;
  });
}

Tolerance Spread::measured() const {
  if (noise.absolute == 0) return {};
  return in_tighter_form(with_last_bit(noise, sizes), sizes).relative
             ? Tolerance{.relative = noise.relative}
             : Tolerance{.absolute = noise.absolute};
}

Tolerance Spread::with_margin(double margin) const {
  if (is_exact) return {.absolute = 0};
  const Tolerance for_noise = in_tighter_form(times(margin, with_last_bit(noise, sizes)), sizes);
  const Tolerance floor = in_tighter_form(times(slack, printed), sizes);
  const double absolute = std::max(for_noise.absolute, floor.absolute).value_or(0);
  const double relative = std::max(for_noise.relative, floor.relative).value_or(0);
  if (relative * sizes.largest <= absolute) return {.absolute = absolute};
  if (absolute <= relative * sizes.smallest) return {.relative = relative};
  return {absolute, relative};
}

ColumnSpread spread_of(const Column& column, const std::vector<Rerun>& reruns) {
  return Sorter(column, reruns).finish();
}

Tolerance rounded_up(Tolerance tolerance) {
  for (std::optional<double>* size : {&tolerance.absolute, &tolerance.relative}) {
    if (*size) *size = rounded_up(std::min(**size, 1e299));
  }
  return tolerance;
}

int stable_digits(const Part& part, const std::vector<Rerun>& reruns) {
  const double value = part.sizes.largest;
  const double noise = move_in(part, should_agree(reruns)).noise.absolute;
  const double unit = part.printed.absolute;
  if (value == 0) return noise > 0 ? 0 : all_digits;
  if (noise == 0 && unit == 0) return all_digits;
  const auto place = [](double size) { return static_cast<int>(std::floor(std::log10(size))); };
  return std::clamp(place(value) - (noise > 0 ? place(noise) : place(slack * unit) - 1), 0,
                    all_digits);
}

}  // namespace reprove::calibration
