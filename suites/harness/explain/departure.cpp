#include "reprove/harness/explain/departure.hpp"

#include <limits>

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
    Strings labels;
    for (const auto& [key, label] : part->row) labels.push_back(key + " = " + label);
    const bool adds_labels = part->name.starts_with("line ") && !labels.empty() &&
                             part->row[0].first != labels_in_text[0];
    return part->name + (adds_labels ? " (" + one_line(join(labels)) + ")" : "");
  }
};

struct Survey {
  std::vector<Departure> departures;
  std::size_t values = 0;
  Strings blind;  ///< columns that differ, and whose noise leaves nothing to tell a change by
};

double noise_of(const Part& part, const std::vector<Rerun>& reruns) {
  double noise = 0;
  for (std::size_t i = 0; i + 1 < reruns.size(); ++i)
    noise = std::max(noise, part.moves[i] ? part.moves[i]->noise.absolute : 0);
  return noise;
}

// Noise grows along a series, so each row has the most of those up to it.
void survey(const Column& column, const std::vector<Rerun>& reruns, Survey& found) {
  double peak = 0;
  for (const Part& part : column.parts) peak = std::max(peak, part.sizes.largest);
  const double last_bit = std::numeric_limits<double>::epsilon() * peak;
  const std::size_t before = found.departures.size();
  bool has_stable_value = column.is_count() || peak <= 1e-11;
  double envelope = 0;
  for (std::size_t row = 0; row < column.parts.size(); ++row) {
    const Part& part = column.parts[row];
    envelope = std::max(envelope, noise_of(part, reruns));
    has_stable_value = has_stable_value || (envelope > 0 && envelope < 1e-3 * peak);
    ++found.values;
    const double difference = part.moves.back() ? part.moves.back()->largest : 0;
    if (difference == 0) continue;
    const double seen = envelope > 0 || row + 1 == column.parts.size()
                            ? envelope
                            : noise_of(column.parts[row + 1], reruns);
    const double unit = column.is_count() ? 1 : part.printed.absolute;
    // Another build may not cancel to an exact zero.
    const double least = std::max(last_bit, peak == 0 ? std::numeric_limits<double>::epsilon() : 0);
    found.departures.push_back(
        {&part, row, difference / std::max({seen, unit, least}), seen == 0 && unit > 50 * least});
  }
  if (envelope > 0 && !has_stable_value && found.departures.size() > before)
    found.blind.push_back(column.label());
}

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
  // Round-off tips a last digit now and then, but only a change tips many.
  if (explained == 0 || explained + last_digits < std::ssize(all) ||
      50 * last_digits > static_cast<std::ptrdiff_t>(found.values))
    return "the difference is in the last printed digits, and the noise lies below them; print "
           "more";
  if (!found.blind.empty())
    return fmt::format("the noise of {} is so large that it would hide a change",
                       one_line(join(found.blind), 200));
  return "";
}

}  // namespace

Diagnosis diagnosis_from(const calibration::TableNoise& noise) {
  Survey found;
  for (const Column& column : noise.columns()) survey(column, noise.reruns(), found);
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
