// A suite file that has a paper's table as its published one, and lacks only the user's command.
#include <algorithm>
#include <set>

#include "reprove/harness/audit/audit.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove {
namespace {

using suite_file::toml_string;

const AuditedTable& chosen_table(const Audit& audit) {
  if (audit.papers.size() != 1) throw Error("--suite takes one file, as FILE or FILE#2");
  const AuditedPaper& paper = audit.papers[0];
  if (!paper.error.empty()) throw Error("{}", paper.error);
  const bool is_clear = paper.tables.size() == 1 ||
                        std::ranges::count(paper.tables, true, &AuditedTable::has_orders) == 1;
  if (!is_clear || !is_regular_file(Path(paper.name)))
    throw Error("--suite needs one table of a file; pick it as '{}#2'", paper.name);
  const AuditedTable& table =
      *std::ranges::max_element(paper.tables, {}, &AuditedTable::has_orders);
  if (!table.table)
    throw Error("{}, {}: a suite cannot read this table; {}", paper.name, table.place,
                see_table(paper.name));
  return table;
}

std::string placeholder_for(const std::string& name, const Strings& taken) {
  std::string letters = name;
  std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c) && c != '_'; });
  const bool is_free = std::ranges::count(taken, letters) == 0 &&
                       !is_among(letters, {"column", "scratch", "here", "label"});
  return is_free && suite_file::is_placeholder_name(letters)
             ? letters
             : fmt::format("key{}", taken.size() + 1);
}

std::string value_in_toml(const Table& table, std::size_t row, std::size_t column) {
  const std::optional<Number> number = table.number(row, column);
  return number && std::isfinite(number->value) ? full_precision(number->value)
                                                : toml_string(table.text(row, column));
}

// Up to the grids, and then as many as tell the rows apart.
std::size_t key_count(const Table& table, const std::vector<printed::Sources>& sources) {
  const std::size_t most = sources.empty() ? table.columns().size() - 1 : sources[0].errors;
  std::vector<std::size_t> keys{0};
  while (keys.size() < most) {
    std::set<std::string> rows;
    for (std::size_t row = 0; row < table.row_count(); ++row)
      rows.insert(row_key(table, row, keys));
    if (rows.size() == table.row_count() && (sources.empty() || sources[0].grids < keys.size()))
      break;
    keys.push_back(keys.size());
  }
  return keys.size();
}

std::string rows_in_toml(const Table& table, const Strings& keys) {
  std::string rows;
  std::set<std::string> seen;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    Strings values;
    for (std::size_t key = 0; key < keys.size(); ++key)
      values.push_back(fmt::format("{} = {}", keys[key], value_in_toml(table, row, key)));
    if (is_rate(printed::what_name_says(table.text(row, keys.size() - 1)))) continue;
    if (!seen.insert(join(values)).second)
      throw Error("{}: a suite needs leading columns that tell the rows apart; {}",
                  table.where(row, 0), see_table(table.source()));
    rows += fmt::format("  {{ {} }},\n", join(values));
  }
  return rows;
}

std::string grid_in_toml(const std::vector<printed::Sources>& sources, const Strings& keys) {
  if (sources.empty() || sources[0].grids.value_or(npos) >= keys.size()) return "";
  const printed::Sources& first = sources[0];
  if (!first.are_steps && !first.dimensions) return "";
  return fmt::format(
      "\n# The paper's orders are recomputed from your errors on these grids.\n{} = \"{}\"\n{}",
      first.are_steps ? "step" : "cells", keys[*first.grids],
      first.dimensions > 1 ? fmt::format("dimensions = {}\n", *first.dimensions) : "");
}

}  // namespace

std::string suite_for_table(const Audit& audit, const Path& folder) {
  const AuditedTable& chosen = chosen_table(audit);
  const Table table = settled(*chosen.table, {.columns = chosen.table->columns()});
  const std::vector<printed::Sources>& sources = chosen.verdict.sources;
  Strings keys;
  Strings arguments{"\"./your-solver\""};
  for (std::size_t key = 0, count = key_count(table, sources); key < count; ++key) {
    keys.push_back(placeholder_for(table.columns()[key], keys));
    arguments.push_back(fmt::format("\"{{{}}}\"", keys.back()));
  }
  Strings columns;
  for (std::size_t column = keys.size(); column < table.columns().size(); ++column) {
    const std::string& name = table.columns()[column];
    if (sources.empty() ? !is_rate(printed::what_name_says(name))
                        : std::ranges::count(sources, column, &printed::Sources::errors) > 0)
      columns.push_back(toml_string(name));
  }
  const std::string published = fmt::format(
      "{}#{}", std::filesystem::proximate(audit.papers[0].name, absolute(folder)).string(),
      chosen.labels.size() == 1 ? chosen.labels[0] : std::to_string(chosen.number));
  return fmt::format(R"(# Paths are relative to this file, and the command runs in its folder.
format = 1

[table.paper]
caption = {}
published = {}

# Put your own program here. It runs once for each row and column, and prints "error: NUMBER".
command = [{}, "{{column}}"]
value = 'error: (\S+)'

rows = [
{}]
columns = {{ column = [{}] }}
{})",
                     toml_string(one_line(chosen.caption, 1000)), toml_string(published),
                     join(arguments), rows_in_toml(table, keys), join(columns),
                     grid_in_toml(sources, keys));
}

}  // namespace reprove
