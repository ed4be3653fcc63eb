// The printed numbers of a table or a text, as compare() pairs them with another run's.
#include <cmath>

#include "reprove/harness/calibrate/samples.hpp"
#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/check/golden/series.hpp"
#include "reprove/harness/check/verdicts.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove::calibration {
namespace {

constexpr std::size_t most_kinds_of_numbers = 1000;
constexpr std::size_t most_numbers = 400'000;

struct Values {
  std::vector<std::optional<Number>> numbers;  ///< in the places of the first run's
  std::string lack;  ///< why a check of them would fail under any tolerance
};

Dataset dataset_in(const SuiteRun& run, std::string& lack) {
  const TableSpec& spec = run.suite.table.value();
  const Strings values = spec.output ? Strings{} : values_of_cells(spec, run.runner, &lack);
  if (!lack.empty() && std::ranges::all_of(values, &std::string::empty)) throw Error("{}", lack);
  return dataset_of(spec, true, values);
}

// Printing follows the rounding mode too, and makes 0.1 into 0.100001. A time that is summed up in
// single precision drifts further.
bool is_nearly(const std::string& label, const std::string& other) {
  const auto a = parse_number(label);
  const auto b = parse_number(other);
  if (!a || !b) return label_key(label) == label_key(other);
  return std::abs(a->value - b->value) <=
         std::max(1.01 * std::max(printed_unit(*a), printed_unit(*b)), 1e-3 * std::abs(a->value));
}

double unit_of(const Number& number, const ColumnPrecision& precision) {
  const bool has_decimals = number.notation == Number::Notation::fixed && number.last_place < 0;
  return number.value == 0 && !has_decimals ? 0 : printed_unit(precision.restored(number));
}

// The last is how many numbers stand before it in its cell.
using Address = std::array<std::size_t, 4>;

class PrintedSamples final : public Samples {
 public:
  explicit PrintedSamples(const SuiteRun& first)
      : suite_(first.suite), spec_(suite_.table.value()), data_(dataset_in(first, first_.lack)) {
    if (first_.lack.empty())
      first_.lack = follow(data_, data_, 0, std::bind_front(&PrintedSamples::add_number, this));
    if (!first_.lack.empty()) throw Error("{}", first_.lack);
    if (groups_.size() > most_kinds_of_numbers)
      throw Error("it would need {} tolerances, and the limit is {}", groups_.size(),
                  most_kinds_of_numbers);
    printed_shares_.resize(spec_.cells.size());
  }

  void add(const Rerun& rerun, const SuiteRun& run) override {
    std::string lack;
    const bool is_rounded = rerun.kind == Rerun::Kind::rounding;
    Values& values = runs_.emplace_back(values_beside(dataset_in(run, lack), false, is_rounded));
    if (!lack.empty()) values.lack = lack;
    if (!is_rounded) return;
    if (!values.lack.empty())
      findings.push_back(fmt::format("With {}, {}", rerun.name, values.lack));
    add_escapes(run.jobs, run.runner, escapes_[""]);
    const TableSpec& spec = *run.suite.table;
    for (std::size_t i = 0; i < spec.cells.size(); ++i) {
      if (const auto& recipe = spec.cells[i].recipe)
        add_escapes(recipe->jobs, run.runner,
                    escapes_[spec.shape.columns[i % spec.shape.columns.size()]]);
    }
  }

  void add_nothing() override { runs_.push_back({decltype(Values::numbers)(places_.size())}); }

  std::string add_baseline() override { return runs_.emplace_back(stored_values()).lack; }

  // A column that labels the rows needs a tolerance only if it moves, as adaptive times do.
  std::vector<Column> columns(const std::vector<Rerun>& reruns) override {
    std::vector<Column> all;
    std::erase_if(groups_, [&](const Group& group) {
      Column column = column_of(group, reruns);
      if (group.is_label && !column.has_noise(reruns) && !column.moves_in_a_real_run(reruns))
        return true;
      all.push_back(std::move(column));
      return false;
    });
    return all;
  }

  void show(const std::vector<std::vector<StableValue>>& parts,
            Calibration& calibration) const override {
    const bool has_cells = !spec_.output || spec_.output->shows_table;
    if (!has_cells && spec_.options.is_one_of_many) return;  // a tree has millions of them
    calibration.shape = has_cells ? spec_.shape : TableShape{{"place"}, {}, {"value"}};
    calibration.values.resize(has_cells ? spec_.cells.size() : 0);
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      auto part = parts[i].begin();
      for (const auto& [row, numbers] : groups_[i].by_row) {
        for (const std::size_t number : numbers) {
          StableValue value = *part;
          value.value = first_.numbers[number]->value;
          const Place& place = places_[number];
          if (place.cell && !calibration.values[*place.cell])
            calibration.values[*place.cell] = value;
          if (has_cells) continue;
          calibration.shape.rows.push_back({place.name});
          calibration.values.emplace_back(value);
        }
        ++part;
      }
    }
  }

  [[nodiscard]] Excess excess(std::size_t rerun,
                              const std::vector<Proposal>& proposals) const override {
    return excess_between(first_, runs_[rerun], runs_[rerun].lack, proposals);
  }

  [[nodiscard]] Excess excess_over_baseline(const std::vector<Proposal>& proposals) const override {
    const Values stored = stored_values();
    return excess_between(stored, first_, stored.lack, proposals);
  }

 private:
  struct Place {
    std::string name;
    RowLabels labels;
    std::optional<std::size_t> cell;
    std::optional<double> time;
  };

  /// The numbers of one Column. Columns of one name have one tolerance, so a row may have several.
  struct Group {
    std::string column;
    RowLabels rows;
    bool is_label = false;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> by_row;
  };

  [[nodiscard]] Values stored_values() const {
    Values stored = values_beside(read_baseline(suite_.baseline, spec_).value().data, true, false);
    if (spec_.output) return stored;
    // It may well have more than the suite now computes.
    const auto gap =
        std::ranges::find_if(stored.numbers, [](const auto& number) { return !number; });
    stored.lack = gap == stored.numbers.end()
                      ? ""
                      : places_[gap - stored.numbers.begin()].name + " has no baseline value";
    return stored;
  }

  using Visit = std::function<void(const Spot&, const Address&, const Word& other)>;

  // Visits each pair of finite numbers. `ours` is the first run's side. Returns what no tolerance
  // would let pass.
  [[nodiscard]] std::string follow(const Dataset& expected, const Dataset& actual, std::size_t ours,
                                   const Visit& visit, bool by_position = false) const {
    static const Tolerance any{.absolute = HUGE_VAL};
    CompareOptions options = options_for(spec_, true);
    options.tolerances = {any};
    if (by_position) options.keys.clear();
    Address last{};
    const auto take = [&](const Spot& spot, const Word& want, const Word& got, const Mismatch*) {
      if (!want.number || !got.number || !std::isfinite(want.number->value - got.number->value))
        return;
      const Table* table = spot.tables == nullptr ? nullptr
                           : ours == 0            ? &spot.tables->expected
                                                  : &spot.tables->actual;
      const std::size_t row = spot.row.at(ours);
      Address here{table != nullptr ? table->line(row) : row, table != nullptr ? row + 1 : 0,
                   spot.column.at(ours), last[3]};
      here[3] = here == last ? last[3] + 1 : 0;
      visit(spot, last = here, ours == 0 ? got : want);
    };
    return worst_of(compare(expected, actual, options,
                            {.tolerance_at = [](const Spot&) { return &any; }, .on_word = take}))
        .cause;
  }

  void add_number(const Spot& spot, const Address& address, const Word& word) {
    if (places_.size() == most_numbers)
      throw Error("it has more than the limit of {} numbers", most_numbers);
    const auto cell = cell_at(spec_, spot);
    const std::size_t width = spec_.shape.columns.size();
    const auto [column, rows] = series_of(spec_, spot);
    const auto [group, is_new] = group_places_.try_emplace({column, rows}, groups_.size());
    if (is_new)
      groups_.push_back({column, rows, spot.tables != nullptr && !cell && spot.column[0] == 0});
    groups_[group->second].by_row[{address[0], address[1]}].push_back(places_.size());
    addresses_[address] = places_.size();
    places_.push_back(
        cell ? Place{spec_.shape.cell_name(*cell), spec_.shape.labels_of(*cell / width), cell}
             : Place{fmt::format("line {}, {}", address[0], name_of(column, rows)), spot.labels});
    places_.back().time = time_of(spot.labels);
    first_.numbers.push_back(as_known(word, cell));
  }

  // One that we have computed has no printed digits.
  [[nodiscard]] Number as_known(const Word& word, std::optional<std::size_t> cell) const {
    const bool is_ours = cell && spec_.ingredients.contains(*cell % spec_.shape.columns.size());
    return is_ours ? Number{word.number->value} : word.number.value();
  }

  // Printing follows the rounding mode, so then the rows go by position where their labels are
  // close.
  [[nodiscard]] Values values_beside(const Dataset& other, bool is_expected,
                                     bool is_rounded) const {
    Values values{decltype(Values::numbers)(places_.size())};
    bool by_position = false;
    const auto visit = [&](const Spot& spot, const Address& address, const Word& word) {
      const auto found = addresses_.find(address);
      const AlignedTables* tables = spot.tables;
      const bool is_shifted =
          tables != nullptr &&
          (by_position || tables->expected.row_count() != tables->actual.row_count()) &&
          tables->keys.empty() &&
          !is_nearly(tables->expected.label(spot.row[0], 0), tables->actual.label(spot.row[1], 0));
      if (found != addresses_.end() && !is_shifted)
        values.numbers[found->second] = as_known(word, places_[found->second].cell);
    };
    values.lack = is_expected ? follow(other, data_, 1, visit) : follow(data_, other, 0, visit);
    by_position = is_rounded && !values.lack.empty() && spec_.output && !spec_.options.keys.empty();
    if (by_position) values.lack = follow(data_, other, 0, visit, true);
    return values;
  }

  // A derived value is no finer than the digits that it is made of. An order takes two rows.
  [[nodiscard]] double inherited_share(std::size_t cell) const {
    const TableShape& shape = spec_.shape;
    const auto found = spec_.ingredients.find(cell % shape.columns.size());
    if (found == spec_.ingredients.end()) return 0;
    const std::size_t row = cell / shape.columns.size();
    double share = 0;
    for (const std::size_t column : found->second) {
      for (const std::size_t near :
           {row - (row > 0 ? 1 : 0), row, std::min(row + 1, shape.rows.size() - 1)})
        share = std::max(share, printed_shares_[shape.index(near, column)]);
    }
    return 4 * share;
  }

  [[nodiscard]] Column column_of(const Group& group, const std::vector<Rerun>& reruns) {
    Column column{.name = group.column,
                  .rows = group.rows,
                  .is_whole = true,
                  .is_round = true,
                  .escapes = escapes_[""],
                  .is_series = spec_.output.has_value()};
    column.escapes.insert(escapes_[group.column].begin(), escapes_[group.column].end());
    ColumnPrecision precision;  // 1 may stand for 1.00000, which another run can show
    const auto take_in = [&](const std::optional<Number>& number) {
      if (!number) return;
      precision.take_in(number);
      const bool is_printed = number->notation != Number::Notation::exact;
      column.most_digits = std::max(column.most_digits, is_printed ? number->digits : 14);
      column.is_round = column.is_round && std::fmod(number->value, 1.0 / 1024) == 0 &&
                        std::abs(number->value) < 1000;
      column.is_whole =
          column.is_whole && number->notation == Number::Notation::fixed && number->last_place >= 0;
    };
    for (const auto& [row, numbers] : group.by_row) {
      for (const std::size_t i : numbers) {
        take_in(first_.numbers[i]);
        for (std::size_t rerun = 0; rerun < reruns.size(); ++rerun) {
          if (reruns[rerun].kind != Rerun::Kind::differs) take_in(runs_[rerun].numbers[i]);
        }
      }
    }
    for (const auto& [row, numbers] : group.by_row) {
      const Place& place = places_[numbers[0]];
      Part& part = column.parts.emplace_back(Part{place.name, place.labels, place.time});
      part.moves.resize(reruns.size());
      for (const std::size_t i : numbers) {
        const std::optional<std::size_t> cell = places_[i].cell;
        const double value = first_.numbers[i]->value;
        const double unit = column.is_count()
                                ? 0
                                : unit_of(*first_.numbers[i], precision) +
                                      (cell ? inherited_share(*cell) : 0) * std::abs(value);
        if (value != 0 && cell) printed_shares_[*cell] = unit / std::abs(value);
        part.add_value(value, unit);
        for (std::size_t rerun = 0; rerun < reruns.size(); ++rerun) {
          if (const auto& other = runs_[rerun].numbers[i])
            part.add_move(rerun, value, other->value, unit);
        }
      }
    }
    return column;
  }

  [[nodiscard]] Excess excess_between(const Values& expected, const Values& actual,
                                      const std::string& lack,
                                      const std::vector<Proposal>& proposals) const {
    if (!lack.empty()) return {HUGE_VAL, lack};
    std::map<std::pair<std::string, RowLabels>, Tolerance> tolerances;
    for (const Proposal& proposal : proposals)
      tolerances[{proposal.column, proposal.rows}] = proposal.tolerance;
    Envelopes envelopes = envelopes_in(proposals);
    Excess worst;
    for (const Group& group : groups_) {
      const Envelope& envelope = envelopes[name_of(group.column, group.rows)];
      std::size_t rows = 0;
      for (const auto& [row, numbers] : group.by_row) {
        const EnvelopeStep* step = step_at(envelope, rows++, places_[numbers[0]].time);
        auto found = tolerances.find({group.column, places_[numbers[0]].labels});
        if (found == tolerances.end()) found = tolerances.find({group.column, group.rows});
        for (const std::size_t i : numbers) {
          if (found == tolerances.end() || !expected.numbers[i] || !actual.numbers[i]) continue;
          const double value = expected.numbers[i]->value;
          const double distance = std::abs(actual.numbers[i]->value - value);
          const double ratio =
              distance / (step != nullptr ? step->tolerance : found->second).allowance(value);
          if (ratio > worst.ratio)
            worst = {ratio, fmt::format("{} differs by {:.2g}", places_[i].name, distance)};
        }
      }
    }
    return worst;
  }

  Suite suite_;
  const TableSpec& spec_;
  Values first_;
  Dataset data_;
  std::vector<Place> places_;
  std::map<Address, std::size_t> addresses_;
  std::vector<double> printed_shares_;  ///< unit over value, for each of the suite's cells
  std::vector<Group> groups_;
  std::map<std::pair<std::string, RowLabels>, std::size_t> group_places_;
  std::vector<Values> runs_;
  std::map<std::string, std::set<std::string>> escapes_;  ///< by column; under "" those of all
};

}  // namespace

std::unique_ptr<Samples> printed_samples(const SuiteRun& first) {
  return std::make_unique<PrintedSamples>(first);
}

}  // namespace reprove::calibration
