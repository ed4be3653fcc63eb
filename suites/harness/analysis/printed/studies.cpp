#include "reprove/harness/analysis/printed/studies.hpp"

#include <fmt/format.h>

#include <set>

namespace reprove::printed {
namespace {

using Indices = std::vector<std::size_t>;

// Columns with few different entries, such as a degree or a scheme.
Indices label_columns(const Panel& panel, std::optional<std::size_t> grid_column) {
  Indices found;
  for (std::size_t i = 0; i < panel.columns.size(); ++i) {
    const Column& column = panel.columns[i];
    const bool comes_early = i <= grid_column.value_or(0) + 1;
    if (i == grid_column || is_rate(column.holds) || (!comes_early && column.has_numbers()))
      continue;
    std::set<std::string_view> labels;
    for (const Entry& entry : column.entries) {
      if (entry.kind != Entry::Kind::blank) labels.insert(entry.text);
    }
    if (labels.size() > 1 && 2 * labels.size() <= panel.row_count()) found.push_back(i);
  }
  return found;
}

std::vector<bool> new_labels(const Panel& panel, const Indices& labels) {
  std::vector<bool> is_new;
  for (const std::string& title : panel.titles) is_new.push_back(!title.empty());
  for (const std::size_t column : labels) {
    std::string_view last;
    for (std::size_t row = 0; row < panel.row_count(); ++row) {
      const Entry& entry = panel.at(row, column);
      if (entry.kind == Entry::Kind::blank || entry.text == last) continue;
      last = entry.text;
      is_new[row] = true;
    }
  }
  return is_new;
}

std::ptrdiff_t numbers_in(const Panel& panel, std::size_t row) {
  return std::ranges::count_if(
      panel.columns, [&](const Column& column) { return column.entries[row].has_number(); });
}

std::vector<Study> alternating(const Column& grids) {
  Indices changes;
  const std::size_t rows = grids.entries.size();
  for (std::size_t row = 0; row < rows; ++row) {
    const Entry& entry = grids.entries[row];
    if (entry.has_number() &&
        (changes.empty() || entry.number.value != grids.entries[changes.back()].number.value))
      changes.push_back(row);
  }
  if (changes.size() < 2 || changes.size() == rows || rows % changes.size() != 0) return {};
  std::vector<Study> studies(rows / changes.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (changes[i] != changes[0] + i * studies.size()) return {};
  }
  for (std::size_t row = 0; row < rows; ++row) studies[row % studies.size()].rows.push_back(row);
  return studies;
}

// A mistyped grid also breaks the trend, so it takes another sign as well.
std::vector<Study> successive(const Panel& panel, const Column& grids,
                              const std::vector<bool>& is_labelled) {
  Indices rows;
  int trend = 0;
  const auto value = [&](std::size_t row) { return grids.entries[row].number.value; };
  for (std::size_t row = 0; row < panel.row_count(); ++row) {
    if (!grids.entries[row].has_number()) continue;
    if (!rows.empty()) trend += value(row) > value(rows.back()) ? 1 : -1;
    rows.push_back(row);
  }
  std::vector<Study> studies;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t row = rows[i];
    bool starts = i == 0;
    if (i > 0 &&
        !(trend >= 0 ? value(row) > value(rows[i - 1]) : value(row) < value(rows[i - 1]))) {
      const bool lacks_orders =
          i + 1 < rows.size() && numbers_in(panel, row) < numbers_in(panel, rows[i + 1]);
      starts = is_labelled[row] || lacks_orders || value(row) == value(studies.back().rows[0]);
    }
    if (starts) studies.emplace_back();
    studies.back().rows.push_back(row);
  }
  return studies;
}

std::string name_of(const Study& study, const Panel& panel, const Indices& labels) {
  Strings parts;
  if (const std::string& title = panel.titles[study.rows[0]]; !title.empty())
    parts.push_back(one_line(title, 40));
  for (const std::size_t i : labels) {
    const Column& column = panel.columns[i];
    const auto row = std::ranges::find_if(study.rows, [&](std::size_t one) {
      return column.entries[one].kind != Entry::Kind::blank;
    });
    if (row == study.rows.end()) continue;
    const Entry& entry = column.entries[*row];
    parts.push_back(entry.has_number() && !column.name.empty()
                        ? fmt::format("{} = {}", column.name, entry.text)
                        : entry.text);
  }
  return join(parts);
}

}  // namespace

std::vector<Study> studies_of(const Panel& panel, std::optional<std::size_t> grid_column) {
  const Indices labels = label_columns(panel, grid_column);
  const std::vector<bool> is_labelled = new_labels(panel, labels);
  std::vector<Study> studies;
  if (grid_column) {
    studies = alternating(panel.columns[*grid_column]);
    if (studies.empty()) studies = successive(panel, panel.columns[*grid_column], is_labelled);
  }
  for (std::size_t row = 0; row < panel.row_count() && !grid_column; ++row) {
    if (row == 0 || is_labelled[row]) studies.emplace_back();
    studies.back().rows.push_back(row);
  }
  for (std::size_t i = 0; i < studies.size() && studies.size() > 1; ++i) {
    studies[i].name = name_of(studies[i], panel, labels);
    if (studies[i].name.empty()) studies[i].name = fmt::format("study {}", i + 1);
  }
  return studies;
}

}  // namespace reprove::printed
