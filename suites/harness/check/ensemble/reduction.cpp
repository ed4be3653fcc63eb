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

// Those of a vector or a tensor on a mesh.
std::size_t components_of(const ValuePairs& pairs) {
  const fields::Extents& shape = pairs.field.array()->shape;
  const bool has_some = pairs.field.place != fields::Place::nowhere && shape.size() == 2 &&
                        shape[1] > 0 && shape[1] <= 9 && pairs.expected.size() % shape[1] == 0;
  return has_some ? shape[1] : 1;
}

// What is wrong with the options is no fault of the run's.
Comparison followed(const Golden& own, const TableSpec& spec, const Observer& watcher) try {
  return match(own, spec, {}, watcher).comparison;
} catch (const Error& error) {
  throw SuiteMistake("{}", error.what());
}

class Reducer {
 public:
  Reducer(const TableSpec& spec, const std::optional<Window>& window)
      : spec_(spec), window_(window) {}

  void take_word(const Spot& spot, const Word& word) {
    if (!word.number) return;
    if (spot.tables != nullptr) enter(*spot.tables, spot.row[0]);
    std::string name = series_of(spec_, spot).text();
    const std::optional<double> key =
        spot.tables != nullptr ? key_in_row_ : key_in_text(spot, word);
    if (spot.tables != nullptr) name += which_of(name) + about_row_;
    if (is_in_window(key)) moments[name].add(word.number->value, spot.allowed);
  }

  void take_values(const ValuePairs& pairs) {
    const bool is_by_time = window_ && is_among(lower_case(window_->key), {"t", "time"});
    if (!is_in_window(is_by_time ? pairs.time : std::nullopt)) return;
    const std::size_t width = components_of(pairs);
    for (std::size_t component = 0; component < width; ++component) {
      Moments& own = moments[pairs.field.given_name() +
                             (width > 1 ? fmt::format(", component {}", component + 1) : "")];
      for (std::size_t i = component; i < pairs.expected.size(); i += width) {
        const double value = pairs.expected[i];
        if (std::isfinite(value)) own.add(value, pairs.tolerance.allowance(value));  // not a gap
      }
    }
  }

  std::map<std::string, Moments> moments;
  std::optional<double> highest_key;

 private:
  std::optional<double> key_in_text(const Spot& spot, const Word& word) {
    if (window_ && is_word_before(window_->key, spot.labels.back().second))
      key_in_text_ = word.number->value;
    return key_in_text_;
  }

  // Rows hold different quantities if they differ in a word, or in a key other than the window's.
  void enter(const AlignedTables& tables, std::size_t row) {
    const Table& table = tables.expected;
    const std::pair here(table.line(0), row);
    const auto last = std::exchange(row_, here);
    if (last == here) return;
    if (!last || last->first != here.first)
      key_columns_ = window_ ? columns_named(table, window_->key) : std::vector<std::size_t>{};
    const bool is_summary = row >= tables.first_summary;
    const auto key =
        key_columns_.empty() || is_summary ? std::nullopt : table.number(row, key_columns_[0]);
    key_in_row_ = key ? std::optional(key->value) : std::nullopt;
    in_row_.clear();
    Strings labels;
    for (const ColumnPair& pair : tables.columns) {
      const std::size_t column = pair.expected;
      const bool is_label =
          pair.is_key ? std::ranges::count(key_columns_, column) == 0
                      : !has_digit(table.text(row, column)) && !table.is_blank(row, column);
      if (is_label) labels.push_back(table.columns()[column] + " = " + table.label(row, column));
    }
    about_row_ = !labels.empty() ? " at " + one_line(join(labels), 200)
                 : is_summary    ? " in a summary"
                                 : "";
  }

  // Of the numbers of that name in this row, and of the tables that have such.
  std::string which_of(const std::string& name) {
    const std::size_t number = ++in_row_[name];
    std::set<std::size_t>& tables = tables_with_[name];
    tables.insert(row_.value().first);
    return (number > 1 ? fmt::format(" ({})", number) : "") +
           (tables.size() > 1 ? fmt::format(" (table {})", tables.size()) : "");
  }

  bool is_in_window(std::optional<double> key) {
    highest_key = std::max(highest_key, key);
    return !key || *key > window_.value().after;
  }

  const TableSpec& spec_;
  const std::optional<Window>& window_;
  std::optional<double> key_in_text_;                         ///< the last that was printed
  std::map<std::string, std::set<std::size_t>> tables_with_;  ///< by their first lines

  // Of the present row.
  std::optional<std::pair<std::size_t, std::size_t>> row_;  ///< the table's first line, and the row
  std::vector<std::size_t> key_columns_;
  std::optional<double> key_in_row_;
  std::string about_row_;
  std::map<std::string, std::size_t> in_row_;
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
      followed(own, spec,
               {.on_word = [&](const Spot& spot, const Word& word, const Word&,
                               const Mismatch*) { reducer.take_word(spot, word); },
                .on_values = std::bind_front(&Reducer::take_values, &reducer)});
  if (!found.worst.empty())
    throw Error("{}: {} is not a finite number", found.worst[0].place, found.worst[0].actual);
  if (!found.finds_nothing()) throw Error("{}", changes_in(found).at(0));
  if (found.not_finite() > 0) throw Error("{} holds an infinity", own.data.source);
  if (reducer.highest_key && reducer.highest_key <= window.value().after)
    throw Error("{} ends at {} = {}, before the window begins", own.data.source, window->key,
                *reducer.highest_key);
  if (reducer.moments.empty() && own.data.text && !trim(own.data.text->view()).empty())
    throw SuiteMistake("{} has no number, and an ensemble judges nothing else", own.data.source);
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
