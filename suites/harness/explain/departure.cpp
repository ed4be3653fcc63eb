#include "reprove/harness/explain/departure.hpp"

#include <limits>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/observer.hpp"

namespace reprove {
namespace {

using calibration::Column, calibration::Part, calibration::Rerun;
using Verdict = Diagnosis::Kind;

constexpr double most_for_round_off = 10;
constexpr double least_for_a_change = 100;

/// A value that differs from the baseline's.
struct Departure {
  const Part* part = nullptr;
  std::size_t row = 0;
  double ratio = 0;        ///< to its noise, or to its last printed place if that hides the noise
  bool is_hidden = false;  ///< that noise

  // A hidden noise is an upper bound, so less is needed to exceed it.
  [[nodiscard]] bool is_change() const {
    return ratio > (is_hidden ? most_for_round_off : least_for_a_change);
  }
  [[nodiscard]] bool is_last_digit() const { return is_hidden && ratio < 1.5; }
  [[nodiscard]] bool is_round_off() const { return !is_hidden && ratio <= most_for_round_off; }

  [[nodiscard]] std::string place() const {
    std::string name = part->name;
    if (!name.starts_with("line ") || part->row.empty() || part->row[0].first == labels_in_text[0])
      return name;
    name.insert(name.find(", ") + 2, "column ");
    Strings labels;
    for (const auto& [key, label] : part->row) {
      if (has_letter(key)) labels.push_back(fmt::format("{} = {}", key, label));
    }
    return labels.empty() ? name : fmt::format("{} ({})", name, one_line(join(labels)));
  }
};

struct Survey {
  std::vector<Departure> departures;
  std::size_t values = 0;
  Strings blind;   ///< columns that differ, and whose noise leaves nothing to tell a change by
  Strings coarse;  ///< those that may have lost precision
  std::string leap;
};

/// What can be resolved in one row of a column.
struct Level {
  double noise = 0;  ///< the most of the rows up to it, since noise grows along a series
  double unit = 0;
  double last_bit = 0;

  [[nodiscard]] double size() const { return std::max({noise, unit, last_bit}); }
  [[nodiscard]] bool hides_noise() const { return noise == 0 && unit > 50 * last_bit; }
};

class ColumnSurvey {
 public:
  ColumnSurvey(const Column& column, const std::vector<Rerun>& reruns)
      : column_(column), reruns_(reruns) {
    for (const Part& part : column.parts) peak_ = std::max(peak_, part.sizes.largest);
    // Another build may not cancel to an exact zero.
    level_.last_bit = std::numeric_limits<double>::epsilon() * (peak_ > 0 ? peak_ : 1);
    has_evidence_ = column.is_count() || peak_ <= 1e-11;
  }

  void add_to(Survey& found) && {
    for (std::size_t row = 0; row < column_.parts.size(); ++row) {
      const Part& part = column_.parts[row];
      const double difference = part.moves.back() ? part.moves.back()->largest : 0;
      advance(row, difference);
      if (difference == 0) continue;
      if (!leap_.empty() && found.leap.empty()) found.leap = leap_;
      Level own = level_;  // the noise may be about to show
      if (own.noise == 0 && row + 1 < column_.parts.size() && !is_leap(noise_in(row + 1)))
        own.noise = noise_in(row + 1);
      found.departures.push_back({&part, row, difference / own.size(), own.hides_noise()});
    }
    found.values += column_.parts.size();
    if (largest_ > 0 && level_.noise > 0 && !has_evidence_) found.blind.push_back(column_.label());
    // Below that, it may be an error: a difference of numbers near 1, with their round-off.
    if (is_coarse_ && largest_ > 1e-10) found.coarse.push_back(column_.label());
  }

 private:
  [[nodiscard]] double noise_in(std::size_t row) const {
    double noise = 0;
    for (std::size_t i = 0; i + 1 < reruns_.size(); ++i) {
      if (const auto& move = column_.parts[row].moves[i])
        noise = std::max(noise, move->noise.absolute);
    }
    return noise;
  }

  // A mode has then done more than round, as when it alters a seed that is made from coordinates.
  [[nodiscard]] bool is_leap(double noise) const {
    return !column_.is_count() && noise > 1e4 * level_.size() && noise > 1e-6 * peak_ &&
           peak_ > 1e-11;
  }

  // Noise and difference both set in at once, at a size that a double would reach only by degrees.
  // A program in single precision has no more than nine digits to print.
  [[nodiscard]] bool starts_coarse(double noise, double difference) const {
    return column_.most_digits > 9 && noise > std::max(1e-9 * peak_, 1e3 * level_.noise) &&
           difference > most_for_round_off * std::max({largest_, level_.unit, level_.last_bit});
  }

  // A leap would hide any bug, unless the result is still right beside its baseline there.
  void advance(std::size_t row, double difference) {
    level_.unit = column_.is_count() ? 1 : column_.parts[row].printed.absolute;
    const double noise = noise_in(row);
    if (row > 0 && leap_.empty() && is_leap(noise)) {
      if (level_.hides_noise() || difference > least_for_a_change * level_.size())
        leap_ = Departure{&column_.parts[row]}.place();
      has_evidence_ = true;
    }
    is_coarse_ = is_coarse_ || starts_coarse(noise, difference);
    largest_ = std::max(largest_, difference);
    level_.noise = std::max(level_.noise, noise);
    has_evidence_ = has_evidence_ || (level_.noise > 0 && level_.noise < 1e-3 * peak_);
  }

  const Column& column_;
  const std::vector<Rerun>& reruns_;
  double peak_ = 0;
  Level level_;
  bool has_evidence_ = false;
  bool is_coarse_ = false;
  double largest_ = 0;  ///< difference so far
  std::string leap_;    ///< the place of one that leaves the rest in doubt
};

std::string first_of(const std::vector<Departure>& all,
                     const std::function<bool(const Departure&)>& counts) {
  const Departure* first = nullptr;
  for (const Departure& one : all) {
    if (counts(one) &&
        (first == nullptr || std::pair(one.row, -one.ratio) < std::pair(first->row, -first->ratio)))
      first = &one;
  }
  return first != nullptr ? first->place() : "";
}

// Empty if nothing speaks against round-off.
std::string doubt_in(const Survey& found) {
  const std::vector<Departure>& all = found.departures;
  const auto explained = std::ranges::count_if(all, &Departure::is_round_off);
  const auto last_digits = std::ranges::count_if(all, &Departure::is_last_digit);
  const auto is_beyond = [](const Departure& one) { return !one.is_hidden && !one.is_round_off(); };
  if (all.empty()) return "no number that both have differs";
  if (std::ranges::any_of(all, is_beyond))
    return "the difference is above the noise, but not by enough to rule round-off out";
  if (!found.leap.empty())
    return fmt::format("the noise leaps at {}, as if a rounding mode had tipped a branch or a seed",
                       found.leap);
  // Round-off tips a last digit now and then, but only a change tips many.
  if (explained == 0 || explained + last_digits < std::ssize(all) ||
      50 * last_digits > static_cast<std::ptrdiff_t>(found.values))
    return "the difference is in the last printed digits, and the noise lies below them; print "
           "more";
  if (!found.blind.empty())
    return fmt::format("the noise of {} is so large that it would hide a change",
                       one_line(join(found.blind), 200));
  if (!found.coarse.empty())
    return fmt::format(
        "the difference is within the noise, but that of {} is as large as single precision makes "
        "it; this build may have lost precision",
        one_line(join(found.coarse), 200));
  return "";
}

}  // namespace

Diagnosis diagnosis_from(const calibration::TableNoise& noise) {
  Survey found;
  for (const Column& column : noise.columns()) ColumnSurvey(column, noise.reruns()).add_to(found);
  const std::vector<Departure>& all = found.departures;
  Diagnosis diagnosis{.start = first_of(all, [](const Departure&) { return true; })};
  if (!noise.is_measured()) {
    diagnosis.reason = noise.why_unknown();
    return diagnosis;
  }
  if (!all.empty()) diagnosis.times_noise = std::ranges::max(all, {}, &Departure::ratio).ratio;
  const std::string& lack = noise.lack_against_baseline();
  if (std::ranges::any_of(all, &Departure::is_change)) {
    diagnosis.kind = Verdict::change;
    diagnosis.start =
        first_of(all, [](const Departure& one) { return one.ratio > most_for_round_off; });
    diagnosis.reason = "no rounding mode moves the result nearly so far";
  } else if (!lack.empty()) {
    diagnosis.kind = noise.keeps_its_shape() ? Verdict::change : Verdict::unknown;
    diagnosis.times_noise.reset();
    diagnosis.start = lack;
    diagnosis.reason = noise.keeps_its_shape()
                           ? "more than numbers differ, which no rounding mode brings about"
                           : "more than numbers differ, as they do under other rounding modes";
  } else if (diagnosis.reason = doubt_in(found); diagnosis.reason.empty()) {
    diagnosis.kind = Verdict::round_off;
    diagnosis.reason = "other rounding modes move the result about as far, or further";
  }
  return diagnosis;
}

}  // namespace reprove
