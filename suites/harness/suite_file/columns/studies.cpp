#include "reprove/harness/suite_file/columns/studies.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove::suite_file {
namespace {

// Names, or degrees such as 1, 2, 3.
bool labels_groups(std::size_t key, const TableShape& shape) {
  std::set<double> values;
  for (const Strings& row : shape.rows) {
    const auto number = parse_number(row[key]);
    if (!number) return grid_sides(row[key]).empty();
    if (!(number->value < 10) || number->value != std::floor(number->value)) return false;
    values.insert(number->value);
  }
  return values.size() < shape.rows.size() &&
         *values.rbegin() - *values.begin() + 1 == static_cast<double>(values.size());
}

std::size_t usual_key(const TableShape& shape) {
  for (std::size_t key = 0; key < shape.row_keys.size(); ++key) {
    if (!labels_groups(key, shape)) return key;
  }
  return 0;
}

Resolution resolution_of(const TableDescription& table, const TableShape& shape) {
  const std::optional<Text>& named = table.step ? table.step : table.cells;
  const std::size_t key = named ? named->one_of(shape.row_keys) : usual_key(shape);
  Strings labels;
  for (const Strings& row : shape.rows) labels.push_back(row[key]);
  const Refinement said = table.step    ? Refinement::step
                          : table.cells ? Refinement::count
                                        : Refinement::unsaid;
  Resolution resolution = read_resolution(key, shape.row_keys[key], labels, said);
  if (!resolution.is_count && table.dimensions > 1)
    throw table.error("'dimensions' goes with a count of cells, not with a step");
  if (table.dimensions) resolution.dimensions = *table.dimensions;
  return resolution;
}

// A key that changes with the grid, such as a count of unknowns, tells no groups apart.
bool spans_grids(std::size_t key, const TableShape& shape, const std::vector<double>& steps) {
  std::map<std::string, double> first_step;
  for (std::size_t row = 0; row < steps.size(); ++row) {
    if (first_step.try_emplace(shape.rows[row][key], steps[row]).first->second != steps[row])
      return true;
  }
  return false;
}

std::vector<std::size_t> group_keys(const TableDescription& table, const TableShape& shape,
                                    const std::vector<double>& steps) {
  std::vector<std::size_t> keys;
  if (table.group) {
    for (const Text& key : *table.group) keys.push_back(key.one_of(shape.row_keys));
  } else if (std::set(steps.begin(), steps.end()).size() < steps.size()) {
    for (std::size_t key = 0; key < shape.row_keys.size(); ++key) {
      if (spans_grids(key, shape, steps)) keys.push_back(key);
    }
  }
  return keys;
}

}  // namespace

Studies::Studies(const TableDescription& table, const TableShape& shape)
    : places(shape.rows.size()) {
  const Resolution resolution = resolution_of(table, shape);
  key = resolution.column;
  key_name = shape.row_keys[key];
  looks_like_levels = resolution.looks_like_levels;
  for (const Strings& row : shape.rows) {
    if (const auto step = resolution.step(row[key])) steps.push_back(*step);
  }
  if (steps.size() < shape.rows.size()) steps.clear();

  const std::vector<std::size_t> keys = group_keys(table, shape, steps);
  std::map<Strings, std::size_t> known;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    Study study;
    for (const std::size_t other : keys) {
      study.labels.push_back(shape.rows[row][other]);
      study.name += fmt::format(", {} = {}", shape.row_keys[other], study.labels.back());
    }
    const auto [place, is_new] = known.try_emplace(study.labels, all.size());
    if (is_new) all.push_back(std::move(study));
    all[place->second].rows.push_back(row);
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    std::vector<std::size_t>& rows = all[i].rows;
    if (has_steps())
      std::ranges::stable_sort(rows, std::greater(), [&](std::size_t row) { return steps[row]; });
    for (std::size_t k = 0; k < rows.size(); ++k) places[rows[k]] = {i, k};
  }
}

void Studies::require_steps(const Place& asking) const {
  if (steps.empty()) {
    throw asking.lack(fmt::format(
        "an order needs positive numbers in '{}'; name another row key with 'step' or 'cells'",
        one_line(key_name)));
  }
  if (looks_like_levels) {
    throw asking.error(
        fmt::format("'{}' looks like levels of refinement; name the row key that is a step or a "
                    "count with 'step' or 'cells'",
                    one_line(key_name)));
  }
  for (std::size_t row = 0; row < steps.size(); ++row) {
    if (const auto before = previous(row); before && steps[*before] == steps[row])
      throw asking.error(fmt::format(
          "two rows have the same '{}'; name the keys that tell studies apart with 'group'",
          one_line(key_name)));
  }
}

std::optional<std::size_t> Studies::previous(std::size_t row) const {
  const std::size_t place = places[row].second;
  return place == 0 ? std::nullopt : std::optional(of(row).rows[place - 1]);
}

}  // namespace reprove::suite_file
