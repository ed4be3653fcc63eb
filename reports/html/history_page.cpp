#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/median.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/figure_files.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/own_files.hpp"

namespace reprove::reports {
namespace {

using bench::Record;
using bench::Trend;
using html::element;

constexpr std::size_t most_plots = 120;
constexpr std::size_t most_rows = 1000;

/// Its worth in the trend's own unit, and its name.
std::pair<double, std::string> axis_unit(const Trend& trend) {
  if (trend.kind == Record::Kind::value) return {1, "value"};
  const int thousands = static_cast<int>(std::floor(std::log10(median(trend.values)) / 3));
  const bool is_time = trend.kind == Record::Kind::time;
  const int step = is_time ? std::clamp(thousands, -3, 0) : std::clamp(thousands, 0, 3);
  return {std::pow(1000, step), is_time ? std::array{"ns", "µs", "ms", "s"}.at(step + 3)
                                        : std::array{"B", "kB", "MB", "GB"}.at(step)};
}

Plot plot_of(const Trend& trend) {
  const auto [unit, unit_name] = axis_unit(trend);
  Series measured{.label = trend.kind != Record::Kind::value ? "median at a commit" : "value",
                  .style = Series::Style::joined_points};
  for (std::size_t i = 0; i < trend.values.size(); ++i)
    measured.add(static_cast<double>(i + 1), trend.values[i] / unit);

  const auto last = static_cast<double>(trend.values.size());
  Plot plot{
      one_line(trend.name, 60),
      {fmt::format("commits from {} to {}", trend.commit(0), trend.commit(trend.values.size() - 1)),
       0,
       {{0.5, last + 0.5}}},
      {unit_name},
      {measured}};
  // Or a level series would be stretched until its noise looks like a step.
  if (const auto [low, high] = std::ranges::minmax(trend.values);
      trend.kind != Record::Kind::value && high < 1.1 * low)
    plot.y.range = {{0.95 * low / unit, 1.05 * high / unit}};
  for (const bench::Shift& shift : trend.shifts) {
    if (plot.series.size() > 6) break;
    Series mark{.label = trend.range(shift)};
    mark.add(static_cast<double>(shift.last_before) + 1, shift.before / unit);
    mark.add(static_cast<double>(shift.at) + 0.5, shift.before / unit);
    mark.add(static_cast<double>(shift.at) + 0.5, shift.after / unit);
    mark.add(static_cast<double>(shift.first_after) + 1, shift.after / unit);
    plot.series.push_back(mark);
  }
  return plot;
}

std::string changes_table(const std::vector<Trend>& trends) {
  html::Rows rows;
  std::size_t count = 0;
  for (const Trend& trend : trends) {
    for (const bench::Shift& shift : trend.shifts) {
      if (++count > most_rows) continue;
      const std::string command = trend.bisect_command(shift);
      rows.push_back(html::th(element("code", escape_xml(trend.range(shift)))) +
                     html::td(escape_xml(trend.name)) +
                     html::td(escape_xml(describe(trend, shift)) +
                              (command.empty() ? "" : html::command_to_copy(command))));
    }
  }
  return html::table({"Commits", "What", "Change"}, rows, "notes") +
         (count > most_rows
              ? element("p", fmt::format("{} more are listed by the command.", count - most_rows))
              : "");
}

}  // namespace

Strings write_history(const std::vector<Trend>& trends, const Path& folder,
                      const std::optional<Path>& cache) {
  std::map<std::string, Figure> figures;  // by machine
  std::size_t plots = 0;
  for (const Trend& trend : trends) {
    const bool is_value = trend.kind == Record::Kind::value;
    if ((is_value && trend.shifts.empty()) || ++plots > most_plots) continue;
    const std::string title = is_value
                                  ? "Values that moved"
                                  : (trend.kind == Record::Kind::time ? "Time on " : "Memory on ") +
                                        trend.origins[0].machine;
    figures
        .try_emplace(title,
                     Figure{slug(title), title, "A + marks a tree with uncommitted changes."})
        .first->second.panels.push_back(plot_of(trend));
  }
  std::vector<PlacedFigure> placed;
  for (const auto& [title, figure] : figures)
    placed.push_back({&figure, folder / "figures/history"});
  FileBatch files;
  Strings warnings;
  const html::Drawings drawings = draw_all(placed, 0, files, warnings, cache);

  std::string body =
      element("h1", "History") + element("p", escape_xml(verdict(trends)), "outcome idle");
  if (std::filesystem::exists(folder / "index.html"))
    body += R"(<p>See also <a href="index.html">the latest check</a>.</p>)";
  body = element("header", body + changes_table(trends));
  for (const auto& [title, figure] : figures)
    body +=
        element("section", element("h2", escape_xml(title)) + html::figure_html(figure, drawings));
  if (plots > most_plots)
    body += element("p", fmt::format("{} more trends are not drawn; --filter chooses among them.",
                                     plots - most_plots));
  files.add(folder / "history.html", html::document("history", body));
  commit_report(files, folder);
  return warnings;
}

}  // namespace reprove::reports
