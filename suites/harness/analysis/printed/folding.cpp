#include <algorithm>

#include "reprove/harness/analysis/printed/panel.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::printed {
namespace {

struct RowRole {
  bool has_orders = false;
  Holds holds = Holds::unknown;
  std::string label;
  std::size_t label_column = 0;
};

std::vector<RowRole> roles_by_label(const Panel& panel) {
  std::vector<RowRole> roles(panel.row_count());
  for (std::size_t row = 0; row < roles.size(); ++row) {
    for (std::size_t column = 0; column < panel.columns.size(); ++column) {
      const Entry& entry = panel.at(row, column);
      if (entry.kind != Entry::Kind::word) continue;
      const Holds holds = what_name_says(entry.text);
      if (!roles[row].has_orders &&
          (is_rate(holds) || holds == Holds::expected_orders || holds == Holds::means))
        roles[row] = {true, holds, entry.text, column};
    }
  }
  return roles;
}

// Such a header is a row of grids, so the table is to be read the other way.
bool has_grids_for_names(const Panel& panel) {
  const Column& corner = panel.columns[0];
  return is_grid(corner.holds) && !corner.has_numbers() &&
         std::all_of(panel.columns.begin() + 1, panel.columns.end(), [&](const Column& column) {
           return read_entries(column.name, panel.mark)[0].has_number();
         });
}

// Every other row lacks the first column's number.
std::vector<RowRole> roles_by_gaps(const Panel& panel) {
  std::vector<RowRole> roles(panel.row_count());
  for (std::size_t column = 0; column < std::min<std::size_t>(panel.columns.size(), 3); ++column) {
    const std::vector<Entry>& entries = panel.columns[column].entries;
    const auto is_gap = [](const Entry& entry) { return !entry.has_number(); };
    const auto both = [&](const Entry& a, const Entry& b) { return is_gap(a) && is_gap(b); };
    if (is_gap(entries[0]) || std::ranges::count_if(entries, is_gap) < 2 ||
        std::ranges::adjacent_find(entries, both) != entries.end() ||
        3 * std::ranges::count_if(entries, is_gap) < std::ssize(entries) || entries.size() < 4)
      continue;
    for (std::size_t row = 0; row < roles.size(); ++row)
      roles[row].has_orders = is_gap(entries[row]);
    break;
  }
  return roles;
}

// The column without the rows of orders, and then one for each kind of those.
std::vector<Column> unfolded(const Column& column, std::size_t place,
                             const std::vector<RowRole>& roles) {
  std::vector<Column> parts{{column.name, column.holds}};
  std::vector<const RowRole*> kinds{nullptr};
  std::size_t depth = 0;
  for (std::size_t row = 0; row < roles.size(); ++row) {
    if (roles[row].holds == Holds::times) continue;
    depth = roles[row].has_orders ? depth + 1 : 0;
    if (depth == 0) parts[0].entries.push_back(column.entries[row]);
    if (depth == 0 || parts[0].entries.empty() || !column.entries[row].has_number()) continue;
    parts.resize(std::max(parts.size(), depth + 1));
    kinds.resize(parts.size());
    kinds[depth] = &roles[row];
    parts[depth].entries.resize(parts[0].entries.size());
    parts[depth].entries.back() = column.entries[row];
  }
  const bool has_own = std::ranges::any_of(parts[0].entries, &Entry::has_number);
  std::vector<Column> kept{parts[0]};
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (kinds[i] == nullptr || (has_own && place < kinds[i]->label_column)) continue;
    const bool is_mean = kinds[i]->holds == Holds::means;
    if (is_mean && !kept[0].may_hold_orders()) continue;
    parts[i].entries.resize(parts[0].entries.size());
    parts[i].name = has_own ? kinds[i]->label : column.name;
    parts[i].holds = has_own && !is_mean ? kinds[i]->holds : column.holds;
    kept.push_back(std::move(parts[i]));
    if (has_own && is_rate(column.holds) && !kept[0].has_blank_end()) kept[0].holds = Holds::errors;
  }
  return kept;
}

}  // namespace

std::optional<Panel> with_orders_folded(const Panel& panel) {
  if (has_grids_for_names(panel)) return std::nullopt;
  std::vector<RowRole> roles = roles_by_label(panel);
  if (std::ranges::none_of(roles, &RowRole::has_orders)) roles = roles_by_gaps(panel);
  if (std::ranges::none_of(roles, &RowRole::has_orders)) return std::nullopt;
  // Between two errors, a row may also give a grid or a time.
  for (std::size_t row = 0; row < roles.size() && !panel.columns[0].has_numbers(); ++row) {
    const Holds holds = what_name_says(panel.at(row, 0).text);
    if (holds == Holds::times || (is_grid(holds) && !has_digit(panel.at(row, 0).text)))
      roles[row] = {true, Holds::times};
  }
  Panel folded{.mark = panel.mark};
  for (std::size_t row = 0; row < roles.size(); ++row) {
    if (!roles[row].has_orders) folded.titles.push_back(panel.titles[row]);
  }
  if (folded.row_count() < 2) return std::nullopt;
  for (std::size_t i = 0; i < panel.columns.size(); ++i)
    std::ranges::move(unfolded(panel.columns[i], i, roles), std::back_inserter(folded.columns));
  return folded;
}

}  // namespace reprove::printed
