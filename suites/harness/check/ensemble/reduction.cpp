#include "reprove/harness/check/ensemble/reduction.hpp"

#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/check/golden/series.hpp"
#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/compare/revision.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

/// By Welford's recurrence, since a field's values are too many to keep.
struct Moments {
  double count = 0;
  double mean = 0;
  double squares = 0;
  double allowed = 0;  ///< in the mean

  void add(double value, double allowance) {
    const double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
    allowed += (allowance - allowed) / count;
  }
};

// "Step", and also "done; step ="
bool is_word_before(const std::string& key, const std::string& words) {
  const std::string own = " " + lower_case(words.substr(0, words.find_last_not_of(" =:") + 1));
  return own.ends_with(" " + lower_case(key));
}

class Reducer {
 public:
  Reducer(const TableSpec& spec, const std::optional<Window>& window)
      : spec_(spec), window_(window) {}

  void take_word(const Spot& spot, const Word& word) {
    if (!word.number) return;
    const bool is_summary = spot.tables != nullptr && spot.row[0] >= spot.tables->first_summary;
    if (is_summary || is_in_window(key_at(spot, word)))
      moments[series_of(spec_, spot).text() + (is_summary ? " (summary)" : "")].add(
          word.number->value, spot.allowed);
  }

  void take_values(const ValuePairs& pairs) {
    const bool is_by_time = window_ && is_among(lower_case(window_->key), {"t", "time"});
    if (!is_in_window(is_by_time ? pairs.time : std::nullopt)) return;
    Moments& own = moments[pairs.field.given_name()];
    for (const double value : pairs.expected) {
      if (std::isfinite(value)) own.add(value, pairs.tolerance.allowance(value));  // not a gap
    }
  }

  std::map<std::string, Moments> moments;
  std::optional<double> highest_key;

 private:
  std::optional<double> key_at(const Spot& spot, const Word& word) {
    if (!window_) return std::nullopt;
    if (spot.tables == nullptr) {
      if (is_word_before(window_->key, spot.labels.back().second))
        key_in_text_ = word.number->value;
      return key_in_text_;
    }
    const Table& table = spot.tables->expected;
    if (std::exchange(table_line_, table.line(0)) != table.line(0))
      key_columns_ = columns_named(table, window_->key);
    const auto number =
        key_columns_.empty() ? std::nullopt : table.number(spot.row[0], key_columns_[0]);
    return number ? std::optional(number->value) : std::nullopt;
  }

  bool is_in_window(std::optional<double> key) {
    highest_key = std::max(highest_key, key);
    return !key || *key > window_.value().after;
  }

  const TableSpec& spec_;
  const std::optional<Window>& window_;
  std::optional<double> key_in_text_;  ///< the last that was printed
  std::optional<std::size_t> table_line_;
  std::vector<std::size_t> key_columns_;  ///< of the table that starts there
};

}  // namespace

void reduce(const TableSpec& spec, const std::string& output, const std::optional<Window>& window,
            Reduction& run) {
  Golden own{true, dataset_of(spec, true), options_for(spec, true)};
  if (own.data.is_opaque()) throw Error("{}", own.data.fault);
  own.options.same_nan = false;
  own.options.tolerances = with_peaks_for_norms(own.options.tolerances);
  Reducer reducer(spec, window);
  const Comparison found =
      match(own, spec, {},
            {.on_word = [&](const Spot& spot, const Word& word, const Word&,
                            const Mismatch*) { reducer.take_word(spot, word); },
             .on_values = std::bind_front(&Reducer::take_values, &reducer)})
          .comparison;
  if (!found.worst.empty())
    throw Error("{}: {} is not a finite number", found.worst[0].place, found.worst[0].actual);
  if (!found.finds_nothing()) throw Error("{}", changes_in(found).at(0));
  if (found.not_finite() > 0) throw Error("{} holds an infinity", own.data.source);
  if (reducer.highest_key && reducer.highest_key <= window.value().after)
    throw Error("{} ends at {} = {}, before the window begins", own.data.source, window->key,
                *reducer.highest_key);
  run.has_window_key = run.has_window_key || reducer.highest_key;
  add_shared_names(found.shared_names, run.shared_names);

  double count = 0;
  for (const auto& [series, own_moments] : reducer.moments) {
    const auto& [size, mean, squares, allowed] = own_moments;
    if (!std::isfinite(mean + squares)) throw Error("the values of {} overflow", one_line(series));
    run.statistics[{output, series, "mean"}] = {{mean}, allowed};
    if (size > 1)
      run.statistics[{output, series, "spread"}] = {{std::sqrt(squares / (size - 1))}, allowed};
    count += size;
  }
  // A run that ends early need not move any mean.
  if (count > 0) run.statistics[{output, "values", "count"}] = {{count}};
}

}  // namespace reprove
