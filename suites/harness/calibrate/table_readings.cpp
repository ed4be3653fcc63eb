#include <algorithm>
#include <cmath>
#include <map>

#include "reprove/harness/calibrate/readings.hpp"
#include "reprove/harness/check/baseline.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove::calibration {
namespace {

constexpr std::size_t most_kinds_of_numbers = 1000;

struct Values {
  std::vector<std::optional<Number>> cells;
  std::string lack;  ///< why a check of them would fail under any tolerance
};

Values values_in(const SuiteRun& run) {
  const TableSpec& spec = run.suite.table.value();
  Values values;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const Cell& cell = spec.cells[i];
    std::optional<Number>& number = values.cells.emplace_back();
    if (!cell.recipe || !spec.baseline_judges(i % spec.shape.columns.size())) continue;
    try {
      const Outputs outputs = run.runner.outputs(cell.recipe->jobs);
      const Number found =
          cell.printed ? cell.printed(outputs) : Number{cell.recipe->derive(outputs)};
      if (!std::isfinite(found.value)) throw Error("the value is {}", found.value);
      number = found;
    } catch (const Error& error) {
      if (values.lack.empty())
        values.lack = fmt::format("{} has no value: {}", spec.shape.cell_name(i), error.what());
    }
  }
  return values;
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

class TableReadings final : public Readings {
 public:
  explicit TableReadings(const SuiteRun& first)
      : suite_(first.suite), shape_(suite_.table->shape), first_(values_in(first)) {
    if (!first_.lack.empty()) throw Error("{}", first_.lack);
    group_cells();
  }

  void add(const Rerun& rerun, const SuiteRun& run) override {
    if (!run.suite.table) throw Error("the output is no longer a table");
    const Values given = values_in(run);
    const auto has_value = [](const auto& cell) { return cell.has_value(); };
    if (!given.lack.empty() && std::ranges::none_of(given.cells, has_value))
      throw Error("{}", given.lack);
    const bool is_rounded = rerun.kind == Rerun::Kind::rounding;
    const Values& values = runs_.emplace_back(aligned(given, run.suite.table->shape, is_rounded));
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

  void add_nothing() override { runs_.push_back({decltype(Values::cells)(first_.cells.size())}); }

  std::vector<Column> columns(const std::vector<Rerun>& reruns) override {
    std::vector<Column> all;
    for (const Group& group : groups_) all.push_back(column_of(group, reruns));
    return all;
  }

  void show(const std::vector<std::vector<StableValue>>& parts,
            Calibration& calibration) const override {
    calibration.shape = shape_;
    calibration.values.resize(first_.cells.size());
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      auto part = parts[i].begin();
      for (const auto& [row, cells] : groups_[i].cells_by_row) {
        for (const std::size_t cell : cells)
          calibration.values[cell].emplace(*part).value = first_.cells[cell]->value;
        ++part;
      }
    }
  }

  [[nodiscard]] Excess excess(std::size_t rerun,
                              const std::vector<Proposal>& proposals) const override {
    return excess_between(first_, runs_[rerun], proposals);
  }

  [[nodiscard]] Excess excess_over_baseline(const std::vector<Proposal>& proposals) const override {
    const GoldenTable baseline = read_baseline(suite_).value();
    Values stored = first_;
    for (std::size_t i = 0; i < stored.cells.size(); ++i) {
      if (!stored.cells[i]) continue;
      const auto entry = baseline.find(shape_.rows[i / width()], i % width());
      if (!entry) return {HUGE_VAL, shape_.cell_name(i) + " has no baseline value"};
      stored.cells[i] = entry->number;
    }
    return excess_between(stored, first_, proposals);
  }

 private:
  /// The cells of one Column. Columns of one name have one tolerance, so a row may have several.
  struct Group {
    std::string column;
    RowLabels rows;
    std::map<std::size_t, std::vector<std::size_t>> cells_by_row;
  };

  [[nodiscard]] std::size_t width() const { return shape_.columns.size(); }

  [[nodiscard]] RowLabels labels_of(std::size_t row, std::size_t first_key = 0) const {
    RowLabels labels;
    for (std::size_t key = first_key; key < shape_.row_keys.size(); ++key)
      labels.emplace_back(shape_.row_keys[key], shape_.rows[row][key]);
    return labels;
  }

  // A text's numbers are of one kind if their rows differ only in the line, which is the first key.
  void group_cells() {
    std::map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < first_.cells.size(); ++i) {
      if (!first_.cells[i]) continue;
      const std::size_t row = i / width();
      const Strings& labels = shape_.rows[row];
      const std::string& column = shape_.columns[i % width()];
      const bool is_text = suite_.table->is_text;
      const auto [place, is_new] = places.try_emplace(
          is_text ? row_key({labels.begin() + 1, labels.end()}) : column, groups_.size());
      if (is_new) groups_.push_back({column, is_text ? labels_of(row, 1) : RowLabels{}});
      groups_[place->second].cells_by_row[row].push_back(i);
    }
    if (groups_.size() > most_kinds_of_numbers)
      throw Error("it would need {} tolerances, and the limit is {}", groups_.size(),
                  most_kinds_of_numbers);
  }

  // Another run's values in the places of the first's.
  [[nodiscard]] Values aligned(const Values& given, const TableShape& other,
                               bool is_rounded) const {
    Values values{decltype(Values::cells)(first_.cells.size()), given.lack};
    const auto lacks = [&](const std::string& what) {
      if (values.lack.empty()) values.lack = what;
    };
    if (other.rows.size() != shape_.rows.size())
      lacks(fmt::format("there are {}, not {}", counted(other.rows.size(), "row"),
                        shape_.rows.size()));
    if (other.columns != shape_.columns) {
      lacks("the columns are " + one_line(join(other.columns), 200));
      return values;
    }
    std::map<std::string, std::size_t> rows;
    for (std::size_t row = 0; row < other.rows.size(); ++row) rows[row_key(other.rows[row])] = row;
    for (std::size_t row = 0; row < shape_.rows.size(); ++row) {
      const Strings& labels = shape_.rows[row];
      const auto found = rows.find(row_key(labels));
      const bool is_in_place = is_rounded && row < other.rows.size() &&
                               std::ranges::equal(labels, other.rows[row], is_nearly) &&
                               (found == rows.end() || other.rows.size() == shape_.rows.size());
      if (!is_in_place && found == rows.end()) {
        lacks("the row " + one_line(join(labels)) + " is missing");
        continue;
      }
      for (std::size_t column = 0; column < width(); ++column) {
        const std::size_t i = shape_.index(row, column);
        values.cells[i] = given.cells[other.index(is_in_place ? row : found->second, column)];
        if (values.cells[i].has_value() != first_.cells[i].has_value())
          lacks(shape_.cell_name(i) + " is blank in one of the runs");
      }
    }
    return values;
  }

  // A derived value is no finer than the digits that it is made of. An order takes two rows.
  [[nodiscard]] double inherited_share(std::size_t cell) const {
    const auto found = suite_.table->ingredients.find(cell % width());
    if (found == suite_.table->ingredients.end()) return 0;
    const std::size_t row = cell / width();
    double share = 0;
    for (const std::size_t column : found->second) {
      for (const std::size_t near :
           {row - (row > 0 ? 1 : 0), row, std::min(row + 1, shape_.rows.size() - 1)})
        share = std::max(share, printed_shares_[shape_.index(near, column)]);
    }
    return 4 * share;
  }

  [[nodiscard]] Column column_of(const Group& group, const std::vector<Rerun>& reruns) {
    Column column{.name = group.column,
                  .rows = group.rows,
                  .is_whole = true,
                  .is_round = true,
                  .escapes = escapes_[""]};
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
    for (const auto& [row, cells] : group.cells_by_row) {
      for (const std::size_t i : cells) {
        take_in(first_.cells[i]);
        for (std::size_t rerun = 0; rerun < reruns.size(); ++rerun) {
          if (reruns[rerun].kind != Rerun::Kind::differs) take_in(runs_[rerun].cells[i]);
        }
      }
    }
    for (const auto& [row, cells] : group.cells_by_row) {
      Part& part = column.parts.emplace_back(Part{shape_.cell_name(cells[0]), labels_of(row)});
      part.moves.resize(reruns.size());
      for (const std::size_t i : cells) {
        const double value = first_.cells[i]->value;
        const double unit = column.is_count() ? 0
                                              : unit_of(*first_.cells[i], precision) +
                                                    inherited_share(i) * std::abs(value);
        if (value != 0) printed_shares_[i] = unit / std::abs(value);
        part.add_value(value, unit);
        for (std::size_t rerun = 0; rerun < reruns.size(); ++rerun) {
          if (const auto& other = runs_[rerun].cells[i])
            part.add_move(rerun, value, other->value, unit);
        }
      }
    }
    return column;
  }

  [[nodiscard]] Excess excess_between(const Values& expected, const Values& actual,
                                      const std::vector<Proposal>& proposals) const {
    if (!actual.lack.empty()) return {HUGE_VAL, actual.lack};
    std::map<std::pair<std::string, RowLabels>, Tolerance> tolerances;
    for (const Proposal& proposal : proposals)
      tolerances[{proposal.column, proposal.rows}] = proposal.tolerance;
    Excess worst;
    for (const Group& group : groups_) {
      for (const auto& [row, cells] : group.cells_by_row) {
        auto found = tolerances.find({group.column, labels_of(row)});
        if (found == tolerances.end()) found = tolerances.find({group.column, group.rows});
        for (const std::size_t i : cells) {
          if (found == tolerances.end() || !actual.cells[i]) continue;
          const double value = expected.cells[i]->value;
          const double distance = std::abs(actual.cells[i]->value - value);
          const double ratio = distance / found->second.allowance(value);
          if (ratio > worst.ratio)
            worst = {ratio, fmt::format("{} differs by {:.2g}", shape_.cell_name(i), distance)};
        }
      }
    }
    return worst;
  }

  Suite suite_;
  const TableShape& shape_;
  Values first_;
  std::vector<double> printed_shares_ =
      std::vector<double>(first_.cells.size());  ///< unit over value
  std::vector<Group> groups_;
  std::vector<Values> runs_;
  std::map<std::string, std::set<std::string>> escapes_;  ///< by column; under "" those of all
};

}  // namespace

std::unique_ptr<Readings> table_readings(const SuiteRun& first) {
  return std::make_unique<TableReadings>(first);
}

}  // namespace reprove::calibration
