#include "reprove/harness/suite_file/columns/extrapolations.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/data/precision.hpp"

namespace reprove::suite_file {
namespace {

struct Subject {
  std::string name;
  Strings grids;  ///< the three finest, finest first
};

// A program's values are no finer than it printed them.
double last_place_of(const std::vector<double>& values) {
  double unit = HUGE_VAL;
  for (const double value : values)
    unit = std::min(unit, printed_unit(parse_number(full_precision(value)).value_or(Number{})));
  return unit;
}

Appendix appendix_of(const std::vector<Subject>& subjects, const std::string& grid_key,
                     const std::vector<Extrapolation>& all) {
  Appendix appendix{.id = "grid-convergence",
                    .title = "Grid convergence",
                    .caption =
                        "Discretisation error from the three finest grids, by the procedure of "
                        "Celik et al. (2008).",
                    .table = {.shape = {.row_keys = {"quantity"}}}};
  TableResult& table = appendix.table;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::string& name = table.shape.columns.emplace_back(subjects[i].name);
    appendix.caption +=
        fmt::format(" Column {} ({} = {}) is {}{}.", name, grid_key, join(subjects[i].grids),
                    all[i].trend == Trend::round_off ? "at " : "", reprove::name(all[i].trend));
    for (const std::string& warning : all[i].warnings)
      appendix.notes.push_back(fmt::format("{}: {}.", name, warning));
  }
  for (std::size_t row = 0; row < all[0].summary().size(); ++row) {
    std::vector<CellResult> cells;
    for (const Extrapolation& found : all) {
      const std::optional<double> value = found.summary()[row].second;
      cells.push_back({.computed = value, .paper = PaperVerdict::unpublished, .is_blank = !value});
    }
    if (std::ranges::all_of(cells, &CellResult::is_blank)) continue;
    table.shape.rows.push_back({all[0].summary()[row].first});
    table.cells.insert(table.cells.end(), cells.begin(), cells.end());
  }
  return appendix;
}

}  // namespace

Recipe<Extrapolation> extrapolation_of(const Column& values, const Studies& studies,
                                       const Study& study, const Choices& choices,
                                       const Place& asking) {
  std::vector<double> steps;
  std::vector<Recipe<double>> recipes;
  for (const std::size_t row : study.rows) {
    const auto recipe = values(row, choices);
    if (!recipe) throw asking.lack("an extrapolation needs a value on every grid" + study.name);
    steps.push_back(studies.steps[row]);
    recipes.push_back(*recipe);
  }
  if (steps.size() < 3) throw asking.lack("an extrapolation needs three grids" + study.name);
  return then(gather(recipes), [steps](const std::vector<double>& found) {
    return extrapolate(steps, found, last_place_of(found));
  });
}

Recipe<Appendix> convergence_appendix(const Sheet& sheet, const Texts& columns) {
  const Studies& studies = *sheet.studies;
  studies.require_steps(columns.at(0));
  std::vector<Subject> subjects;
  std::vector<Recipe<Extrapolation>> recipes;
  for (const Text& name : columns) {
    const Column& values = sheet.column(sheet.column_named(name, name.value));
    for (const Study& study : studies.all) {
      recipes.push_back(extrapolation_of(values, studies, study, {}, name));
      Subject& subject = subjects.emplace_back(Subject{name.value + study.name});
      for (auto row = study.rows.rbegin(); subject.grids.size() < 3; ++row)
        subject.grids.push_back(sheet.shape().rows[*row][studies.key]);
    }
  }
  return then(gather(recipes),
              [subjects, key = studies.key_name](const std::vector<Extrapolation>& all) {
                return appendix_of(subjects, key, all);
              });
}

}  // namespace reprove::suite_file
