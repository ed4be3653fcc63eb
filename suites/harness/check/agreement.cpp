#include "reprove/harness/check/agreement.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/check/verdicts.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

Table with_rows(const Table& table, const std::vector<std::size_t>& rows) {
  TableData data = table.data();
  std::vector<std::size_t> kept(data.first_row);
  std::iota(kept.begin(), kept.end(), 0);
  for (const std::size_t row : rows) kept.push_back(data.first_row + row);
  const std::size_t end_row = kept.size();
  for (std::size_t summary = data.end_row; summary < data.rows->size(); ++summary)
    kept.push_back(summary);
  Rows chosen = *data.rows;
  chosen.select(kept);
  data.rows = std::make_shared<const Rows>(std::move(chosen));
  data.end_row = end_row;
  return Table(std::move(data));
}

// After a restart, a time may be a little off the main run's, by far less than a step.
double snapped(double value, const std::vector<double>& sorted) {
  const auto above = std::ranges::lower_bound(sorted, value);
  const bool is_above =
      above != sorted.end() && (above == sorted.begin() || *above - value < value - above[-1]);
  const auto nearest = is_above ? above : above - 1;
  double step = sorted.size() == 1 ? 1e-3 * std::abs(*nearest) : HUGE_VAL;
  if (nearest != sorted.begin()) step = *nearest - nearest[-1];
  if (nearest + 1 != sorted.end()) step = std::min(step, nearest[1] - *nearest);
  return std::abs(value - *nearest) <= 1e-2 * step ? *nearest : value;
}

std::array<Strings, 2> row_keys_of(const std::array<Dataset, 2>& sides, const Strings& names) {
  std::array keys{Strings(sides[0].tables[0].row_count()), Strings(sides[1].tables[0].row_count())};
  for (std::size_t key = 0; key < std::max<std::size_t>(names.size(), 1); ++key) {
    std::vector<double> of_main;
    for (const std::size_t side : {0, 1}) {
      const Table& table = sides.at(side).tables[0];
      const std::size_t column = names.empty() ? 0 : named_column(table, names[key]);
      for (std::size_t row = 0; row < table.row_count(); ++row) {
        const double value = table.number(row, column).value_or(Number{HUGE_VAL}).value;
        if (side == 0 && std::isfinite(value)) of_main.push_back(value);
        keys.at(side)[row] +=
            std::isfinite(value) && !of_main.empty()
                ? fmt::format("{}\n", 0.0 + (side == 0 ? value : snapped(value, of_main)))
                : row_key(table, row, {column});
      }
      std::ranges::sort(of_main);
      of_main.erase(std::unique(of_main.begin(), of_main.end()), of_main.end());
    }
  }
  return keys;
}

// Each row of the variant beside the main run's of the same key, which a restart may well repeat.
void keep_common_rows(std::array<Dataset, 2>& sides, CompareOptions& options, Strings& notes) {
  const std::array<Strings, 2> keys = row_keys_of(sides, options.keys);
  std::unordered_map<std::string, std::size_t> in_main;
  for (std::size_t row = 0; row < keys[0].size(); ++row) {
    if (!in_main.emplace(keys[0][row], row).second)
      throw Error(
          "{}:{}: this row has the label of an earlier one; name the columns that tell rows apart "
          "in `key`",
          sides[0].source, sides[0].tables[0].line(row));
  }
  std::array<std::vector<std::size_t>, 2> rows;
  for (std::size_t row = 0; row < keys[1].size(); ++row) {
    if (!in_main.contains(keys[1][row])) continue;
    rows[0].push_back(in_main[keys[1][row]]);
    rows[1].push_back(row);
  }
  if (rows[0].empty()) throw JobFailure(Cause::fault, "it has no row in common with the main run");
  const Comparison own =
      compare(sides[1], sides[1],
              {.ignored = options.ignored, .same_nan = options.same_nan, .is_one_of_many = true});
  if (!own.worst.empty()) throw JobFailure(Cause::fault, own.worst[0].describe());
  notes.push_back(
      fmt::format("only the {} that both have were compared, of the main run's {} and its own {}",
                  counted(rows[1].size(), "row"), keys[0].size(), keys[1].size()));
  for (const std::size_t side : {0, 1})
    sides.at(side).tables[0] = with_rows(sides.at(side).tables[0], rows.at(side));
  options.keys.clear();
}

Comparison compare_runs(const TableSpec& main, const TableSpec& other, const Runner& runner,
                        Strings& notes) {
  Golden golden{.is_baseline = true, .options = options_for(other, true)};
  if (!other.output) {
    golden.data = dataset_of(main, true, values_of_cells(main, runner));
    return match(golden, other, values_of_cells(other, runner)).comparison;
  }
  std::array sides{dataset_of(main, true), dataset_of(other, true)};
  if (other.output->common_rows && sides[0].only_table() != nullptr &&
      sides[1].only_table() != nullptr)
    keep_common_rows(sides, golden.options, notes);
  golden.data = sides[0];
  const TableSpec whole{.baseline_tolerance = golden.options.tolerances,
                        .output = WholeOutput{.given = sides[1],
                                              .judged = sides[1],
                                              .own_tolerances = other.output->own_tolerances,
                                              .envelopes = other.output->envelopes}};
  return match(golden, whole).comparison;
}

// Whatever `judge` throws is put down to the variant.
void blaming(const Agreement& agreement, SuiteResult& result, const std::function<void()>& judge) {
  try {
    judge();
  } catch (const JobFailure& failure) {
    (failure.cause == Cause::refused ? result.errors : result.other_failures)
        .push_back(agreement.name + ": " + failure.what());
  } catch (const Error& error) {
    result.errors.push_back(agreement.name + ": " + error.what());
  }
}

void judge_output(const Suite& main, const Suite* other, const Agreement& agreement,
                  const Runner& runner, SuiteResult& result) {
  if (!main.table || !result.errors.empty()) return;
  blaming(agreement, result, [&] {
    if (other == nullptr) throw JobFailure(Cause::fault, "it gave no such output");
    if (!other->errors.empty()) throw Error("{}", other->errors[0]);
    if (!other->table) throw JobFailure(Cause::fault, other->faults.at(0));
    Strings notes;
    const Comparison found = compare_runs(*main.table, *other->table, runner, notes);
    result.outputs.push_back({false, found, found, agreement.name});
    for (const std::string& note : texts_of(found.notes)) notes.push_back(note);
    for (const std::string& note : notes)
      result.notes.push_back(fmt::format("{}: {}.", agreement.name, note));
    if (!found.errors.empty()) throw Error("{}", found.errors[0]);
    if (result.advice.empty()) result.advice = found.remedies(Remedy::Syntax::suite);
  });
}

}  // namespace

std::string judge_agreement(const Suite& main, const Agreement& agreement, const Runner& runner,
                            SuiteResult& result) {
  Suite ready;
  const Suite& other = with_runs(agreement.run, runner, ready);
  if (!other.skipped.empty()) {
    result.notes.push_back(fmt::format("{} was skipped: {}.", agreement.name, other.skipped));
    return agreement.name + " " + other.skipped;
  }
  add_shared_names(other.test.shared_names, result.test.shared_names);
  if (main.table) judge_output(main, &other, agreement, runner, result);
  if (main.table) return "";
  for (const std::string& error : other.errors)
    result.errors.push_back(agreement.name + ": " + error);
  for (const std::string& fault : other.faults)
    result.other_failures.push_back(agreement.name + ": " + fault);
  if (!other.errors.empty() || !other.faults.empty()) return "";

  std::map<std::string, const Suite*> unpaired;
  for (const Suite& part : other.parts) unpaired[part.role] = &part;
  for (std::size_t i = 0; i < main.parts.size(); ++i) {
    const auto paired = unpaired.extract(main.parts[i].role);
    judge_output(main.parts[i], paired ? paired.mapped() : nullptr, agreement, runner,
                 result.parts[i]);
  }
  for (const auto& [role, part] : unpaired) {
    if (part->table)
      result.other_failures.push_back(
          fmt::format("{}: it gave {}, which the main run did not", agreement.name, part->title));
  }
  return "";
}

}  // namespace reprove
