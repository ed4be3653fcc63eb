#include "reprove/harness/calibrate/spread.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "reprove/harness/calibrate/growth.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::calibration {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr double slack = 1.01;  // two neighbouring decimals are not exactly a unit apart in binary
constexpr int all_digits = 16;
constexpr std::size_t most_own_tolerances = 100;
constexpr double largest_own_noise = 0.01;  // with its margin, more would guard next to nothing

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
  return indices_where(reruns.size(), [&](std::size_t i) { return reruns[i].shows_noise(); });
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
                           reach.relative < 0.9 &&
                           reach.relative * sizes.largest < fragile_ratio * reach.absolute;
  if (!is_relative) return {.absolute = reach.absolute};
  return {reach.at_zero > 0 ? std::optional(reach.at_zero) : std::nullopt, reach.relative};
}

Reach times(double factor, const Reach& reach) {
  return {factor * reach.absolute, factor * reach.relative, factor * reach.at_zero};
}

// Another build may not cancel to an exact zero. Allowing for that must not swamp small values.
Reach with_last_bit(Reach noise, const Sizes& sizes) {
  noise.cover(epsilon * sizes.largest, sizes.largest);
  if (sizes.has_zero) noise.cover(std::min(epsilon * sizes.largest, 1e-10 * sizes.smallest), 0);
  return noise;
}

double up_to_two_digits(double value) {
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
      const Part& part = column.parts[i];
      const auto was_given = [&](std::size_t rerun) {
        return reruns[rerun].kind != Rerun::Kind::repeat && part.moves[rerun];
      };
      return part.moves_at_all(reruns) ||
             (column.most_digits < 15 && std::ranges::any_of(kept_[i], was_given));
    });
  }

  ColumnSpread finish() && {
    if (!telling_.empty() && !column_.is_count()) set_jumps_aside();
    while (!telling_.empty() && take_out_fragile()) {
    }
    std::ranges::sort(result_.fragile, {}, &Outlier::part);
    const bool may_have_own = result_.fragile.size() <= most_own_tolerances;
    auto fragile = result_.fragile.begin();
    for (std::size_t i = 0; i < column_.parts.size(); ++i) {
      const Part& part = column_.parts[i];
      if (fragile == result_.fragile.end() || fragile->part != i) {
        add(part, kept_[i], result_.steady);
      } else if (Outlier& found = *fragile++; may_have_own && !part.row.empty() &&
                                              found.size < largest_own_noise * part.sizes.largest) {
        add(part, kept_[i], found.own.emplace());
      } else {
        result_.steady.sizes.add(part.sizes);
      }
    }
    for (const Outlier& jump : result_.jumps) {
      if (noise(jump.part, kept_[jump.part]) == 0 && column_.most_digits >= 15)
        result_.steady.noise.cover(jump.usual, column_.parts[jump.part].sizes.largest);
    }
    if (!telling_.empty()) find_far_variant();
    const bool is_short = column_.is_whole || column_.is_round || column_.most_digits <= 2;
    result_.steady.is_exact = column_.is_count() ? result_.steady.noise.absolute == 0
                                                 : is_short && !column_.moves(reruns_);
    return std::move(result_);
  }

 private:
  void add(const Part& part, const Indices& reruns, Spread& spread) const {
    spread.is_count = column_.is_count();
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

  // How far these runs are from each other. It is small if the first run alone took a branch.
  [[nodiscard]] double width_of(std::size_t part, const Indices& reruns) const {
    const auto sum = [&](std::size_t rerun) { return column_.parts[part].moves[rerun]->sum; };
    const auto [low, high] = std::ranges::minmax(reruns, {}, sum);
    return sum(high) - sum(low);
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
      double quietest = modes.size() == 3 && !column_.parts[i].row.empty()
                            ? std::max(width_of(i, modes), seen(i, {}))
                            : HUGE_VAL;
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
    // Once chaos has taken most cells, the few that are left must say what is usual.
    Indices calm = telling_;
    std::erase_if(calm, [&](std::size_t i) {
      return column_.parts[i].sizes.largest == 0 || noise(i, kept_[i]) > 1e-3 * peak_;
    });
    if (calm.empty() || column_.is_count()) calm = telling_;
    const double usual = lower_median(calm, absolute);
    const double usual_share = lower_median(calm, relative);
    return std::erase_if(telling_, [&](std::size_t i) {
             if (noise(i, kept_[i]) <= fragile_ratio * usual ||
                 relative(i) <= fragile_ratio * usual_share)
               return false;
             result_.fragile.push_back(outlier(i, kept_[i], usual));
             return true;
           }) > 0;
  }

  void find_far_variant() {
    const auto of_kind = [&](Rerun::Kind kind) {
      return indices_where(reruns_.size(), [&](std::size_t i) { return reruns_[i].kind == kind; });
    };
    const Indices variants = of_kind(Rerun::Kind::same);
    const Indices modes = of_kind(Rerun::Kind::rounding);
    double usual = 0;
    for (const std::size_t i : telling_) usual = std::max(usual, seen(i, modes));
    const std::size_t worst =
        std::ranges::max(telling_, {}, [&](std::size_t i) { return noise(i, variants); });
    if (column_.escapes.empty() && !column_.is_count() &&
        noise(worst, variants) > fragile_ratio * usual)
      result_.far_variant = outlier(worst, variants, usual);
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
  cover(value == 0 ? Reach{distance, 0, distance} : Reach{distance, distance / std::abs(value)});
}

void Reach::cover(const Reach& other) {
  absolute = std::max(absolute, other.absolute);
  relative = std::max(relative, other.relative);
  at_zero = std::max(at_zero, other.at_zero);
}

void Sizes::add(double value) {
  const double size = std::abs(value);
  add(size == 0 ? Sizes{.has_zero = true} : Sizes{size, false, size, std::log(size), 1});
}

void Sizes::add(const Sizes& other) {
  largest = std::max(largest, other.largest);
  has_zero = has_zero || other.has_zero;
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
  move.sum += other - value;
  if (distance > slack * unit) move.noise.cover(distance, value);
}

bool Part::moves_at_all(const std::vector<Rerun>& reruns) const {
  return move_in(*this, should_agree(reruns)).largest > 0;
}

double Part::noise(const std::vector<Rerun>& reruns) const {
  return move_in(*this, should_agree(reruns)).noise.absolute;
}

bool Column::was_rounded(const std::vector<Rerun>& reruns) const {
  for (std::size_t i = 0; i < reruns.size(); ++i) {
    const auto was_given = [&](const Part& part) { return part.moves[i].has_value(); };
    if (reruns[i].kind == Rerun::Kind::rounding &&
        2 * std::ranges::count_if(parts, was_given) >= std::ssize(parts))
      return true;
  }
  return false;
}

bool Column::moves(const std::vector<Rerun>& reruns) const {
  return std::ranges::any_of(parts, [&](const Part& part) { return part.moves_at_all(reruns); });
}

bool Column::moves_in_a_real_run(const std::vector<Rerun>& reruns) const {
  for (std::size_t i = 0; i < reruns.size(); ++i) {
    const auto has_moved = [&](const Part& part) {
      return part.moves[i] && part.moves[i]->largest > 0;
    };
    const bool is_real = reruns[i].must_pass() || reruns[i].kind == Rerun::Kind::baseline;
    if (is_real && std::ranges::any_of(parts, has_moved)) return true;
  }
  return false;
}

bool Column::has_noise(const std::vector<Rerun>& reruns) const {
  return std::ranges::any_of(parts, [&](const Part& part) { return part.noise(reruns) > 0; });
}

Tolerance Spread::measured() const {
  if (noise.absolute == 0) return {};
  return noise.relative > 0 && in_tighter_form(with_last_bit(noise, sizes), sizes).relative
             ? Tolerance{.relative = noise.relative}
             : Tolerance{.absolute = noise.absolute};
}

bool Spread::is_beyond_help(double margin) const {
  constexpr double round_off = 1e-11;  // as a drift of mass is
  if (is_count || sizes.largest <= round_off) return false;
  const Tolerance tolerance = rounded_up(with_margin(margin));
  return noise.absolute >= 0.1 * sizes.largest || tolerance.absolute >= sizes.largest ||
         tolerance.relative >= 1;
}

Tolerance Spread::with_margin(double margin) const {
  if (is_exact) return {.absolute = 0};
  if (is_count) return {.absolute = std::floor(std::min(margin, 2.0) * noise.absolute)};
  const Tolerance for_noise = in_tighter_form(times(margin, with_last_bit(noise, sizes)), sizes);
  const Tolerance floor = in_tighter_form(times(slack, printed), sizes);
  const double absolute = std::max(for_noise.absolute, floor.absolute).value_or(0);
  const double relative = std::max(for_noise.relative, floor.relative).value_or(0);
  if (relative * sizes.largest <= absolute) return {.absolute = absolute};
  if (absolute <= relative * (sizes.has_zero ? 0 : sizes.smallest)) return {.relative = relative};
  return {absolute, relative};
}

ColumnSpread spread_of(const Column& column, const std::vector<Rerun>& reruns) {
  const std::optional<std::size_t> onset = onset_of_growth(column, reruns);
  if (!onset) return Sorter(column, reruns).finish();
  Column calm = column;
  calm.parts.resize(*onset);
  ColumnSpread spread = Sorter(calm, reruns).finish();
  spread.onset = onset;
  return spread;
}

Tolerance rounded_up(Tolerance tolerance) {
  for (std::optional<double>* size : {&tolerance.absolute, &tolerance.relative}) {
    if (*size) *size = up_to_two_digits(std::min(**size, 1e299));
  }
  return tolerance;
}

int stable_digits(const Part& part, const std::vector<Rerun>& reruns) {
  const double value = part.sizes.largest;
  const double noise = part.noise(reruns);
  const double unit = part.printed.absolute;
  if (value == 0) return noise > 0 ? 0 : all_digits;
  if (noise == 0 && unit == 0) return all_digits;
  const auto place = [](double size) { return static_cast<int>(std::floor(std::log10(size))); };
  return std::clamp(place(value) - (noise > 0 ? place(noise) : place(slack * unit) - 1), 0,
                    all_digits);
}

}  // namespace reprove::calibration
