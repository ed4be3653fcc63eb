#include "reprove/harness/check/ensemble/ensemble.hpp"

#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

const Strings statistic_keys{"statistic", "of", "output"};

}  // namespace

std::string Statistic::name() const {
  return one_line(fmt::format("{} of {}{}{}", kind, series, output.empty() ? "" : " in ", output),
                  200);
}

Dataset as_dataset(const Ensemble& ensemble) {
  Strings columns = statistic_keys;
  for (std::size_t run = 1; run <= ensemble.runs.size(); ++run)
    columns.push_back(fmt::format("run {}", run));
  std::vector<Strings> rows;
  for (const auto& [statistic, sample] : ensemble.statistics) {
    Strings& row = rows.emplace_back(Strings{statistic.kind, statistic.series, statistic.output});
    std::ranges::transform(sample.values, std::back_inserter(row), cell_text);
  }
  return Dataset::of_table(table_of("the ensemble", columns, rows));
}

Statistics stored_statistics(const Path& baseline) {
  const NamedFile file = NamedFile::read(baseline, {});
  if (own_format(file, baseline_kind) != 1) return {};
  const Table table = read_own_table(file.input());
  const std::size_t keys = statistic_keys.size();
  const Strings& columns = table.columns();
  if (columns.size() <= keys ||
      !std::equal(statistic_keys.begin(), statistic_keys.end(), columns.begin()))
    return {};
  Statistics all;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto text = [&](std::size_t column) {
      return std::string(without_formula_guard(table.text(row, column)));
    };
    const auto [entry, is_new] = all.try_emplace({text(2), text(1), text(0)});
    if (!is_new) throw Error("{}: this statistic is there twice", table.where(row, 0));
    for (std::size_t column = keys; column < columns.size(); ++column)
      entry->second.values.push_back(table.finite_number(row, column).value);
  }
  return all;
}

}  // namespace reprove
