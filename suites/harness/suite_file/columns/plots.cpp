#include "reprove/harness/suite_file/columns/plots.hpp"

#include <algorithm>

#include "reprove/harness/check/results/table_plot.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::size_t most_curves = 13;  // each has its own mark

struct PlotSpec {
  TablePlot frame;
  std::vector<Curve> curves;
  std::optional<std::size_t> log;  ///< none, x, y or xy
};

// A timed table has a time for each column that has runs of its own.
std::size_t column_along_x(const Text& against, std::size_t column, const Sheet& sheet) {
  const Strings& names = sheet.shape().columns;
  const auto own = std::ranges::find(names, against.value + ", " + names[column]);
  return own != names.end() ? own - names.begin() : sheet.column_named(against, against.value);
}

std::vector<std::size_t> plotted_columns(const PlotDescription& options, const Sheet& sheet) {
  std::vector<std::size_t> columns;
  for (const Text& name : options.of) columns.push_back(sheet.column_named(name, name.value));
  if (!columns.empty()) return columns;
  const std::optional<Text>& against = options.against;
  for (std::size_t column = 0; column < sheet.shape().columns.size(); ++column) {
    const bool is_x =
        against && label_key(against->value) == label_key(sheet.shape().columns[column]);
    if (!is_x && sheet.spec.baseline_judges(column)) columns.push_back(column);
  }
  return columns;
}

PlotSpec read_plot(const PlotDescription& options, Sheet& sheet) {
  const TableShape& shape = sheet.shape();
  const std::vector<std::size_t> columns = plotted_columns(options, sheet);
  PlotSpec spec{{.x = {sheet.studies->key_name},
                 .y = {columns.size() == 1 ? shape.columns[columns[0]] : "value"},
                 .key = sheet.studies->key}};
  std::optional<Text> against = options.against;
  if (against) spec.frame.x.label = against->value;
  if (const auto keys = columns_named(shape.row_keys, spec.frame.x.label);
      against && !keys.empty()) {
    spec.frame.key = keys[0];
    if (!parse_number(shape.rows[0][keys[0]]) && keys[0] != sheet.studies->key)
      throw against->error(
          fmt::format("'{}' holds no numbers to plot against", one_line(against->value)));
    against.reset();
  }
  for (const std::size_t column : columns) {
    for (const Study& study : sheet.studies->all) {
      const std::string label = columns.size() == 1 && !study.name.empty()
                                    ? study.name.substr(2)
                                    : shape.columns[column] + study.name;
      spec.curves.push_back(
          {label, column, study.rows,
           against ? std::optional(column_along_x(*against, column, sheet)) : std::nullopt});
    }
  }
  if (const std::optional<Text>& x = options.x) {
    const bool names_a_column = !columns_named(shape.columns, x->value).empty() ||
                                !columns_named(shape.row_keys, x->value).empty();
    if (names_a_column && label_key(x->value) != label_key(spec.frame.x.label)) {
      sheet.spec.notes.push_back(fmt::format(
          R"(Warning: {0}: x = "{1}" would only label an axis that shows '{2}', so it is not used; write against = "{1}".)",
          x->place, one_line(x->value), one_line(spec.frame.x.label)));
    } else {
      spec.frame.x.label = x->value;
    }
  }
  if (options.y) spec.frame.y.label = options.y->value;
  spec.log = options.log;
  return spec;
}

std::size_t points_in(const Plot& plot) {
  std::size_t count = 0;
  for (const Series& series : plot.series) count += series.x.size();
  return count;
}

Figure draw(PlotSpec spec, std::size_t index, const TableResult& table) {
  const auto is_positive = [](const Series& series) {
    return series.style == Series::Style::published ||
           (std::ranges::min(series.y) > 0 && std::ranges::min(series.x) > 0);
  };
  const Plot linear = spec.frame(table, spec.curves);
  const std::size_t axes =
      spec.log.value_or(std::ranges::all_of(linear.series, is_positive) ? 3 : 0);
  const bool is_against_a_column = !spec.curves.empty() && spec.curves[0].against;
  if (axes % 2 == 1) spec.frame.x.log_base = is_against_a_column ? 10 : 2;
  if (axes >= 2) spec.frame.y.log_base = 10;
  spec.frame.slope_points = axes == 3 ? 3 : 0;
  Plot plot = spec.frame(table, spec.curves);
  std::string caption =
      axes == 3 ? "Slopes are least-squares fits to each curve's three finest rows. " : "";
  if (const std::size_t lost = points_in(linear) - points_in(plot); lost > 0)
    caption += fmt::format("A logarithmic axis cannot show {}.", counted(lost, "point"));
  return {index == 0 ? "plot" : fmt::format("plot-{}", index + 1),
          is_against_a_column ? spec.frame.y.label + " against " + spec.frame.x.label
                              : "The table, plotted",
          std::string(trim(caption)),
          {std::move(plot)}};
}

Series profile_line(const Table& profile, std::size_t along, std::size_t column,
                    const std::vector<std::size_t>& rows) {
  std::vector<std::pair<double, double>> points;
  for (const std::size_t row : rows) {
    if (const auto y = profile.number(row, column))
      points.emplace_back(profile.finite_number(row, along).value, y->value);
  }
  std::ranges::sort(points, {}, &std::pair<double, double>::first);
  Series line;
  for (const auto& [x, y] : points) line.add(x, y);
  return thinned(line);
}

}  // namespace

void add_plots(const TableDescription& table, Sheet& sheet) {
  std::vector<PlotSpec> specs;
  if (table.plots) {
    if (table.plots->empty()) sheet.spec.figures = {};
    for (const PlotDescription& options : *table.plots) specs.push_back(read_plot(options, sheet));
  } else if (!sheet.spec.figures && sheet.studies->steps.size() > 1 &&
             sheet.shape().rows.size() <= 1000) {
    if (PlotSpec usual = read_plot({}, sheet); usual.curves.size() <= most_curves)
      specs.push_back(std::move(usual));
  }
  if (specs.empty()) return;
  sheet.spec.figures = [specs, others = sheet.spec.figures](const TableResult& result) {
    std::vector<Figure> figures = others ? others(result) : std::vector<Figure>{};
    for (std::size_t i = 0; i < specs.size(); ++i) figures.push_back(draw(specs[i], i, result));
    return figures;
  };
}

Figure profile_figure(const Table& profile, const TableResult& table) {
  const TableShape& shape = table.shape;
  std::vector<std::size_t> keys;
  for (const std::string& key : shape.row_keys) keys.push_back(named_column(profile, key));
  std::map<std::string, std::vector<std::size_t>> groups;
  for (std::size_t row = 0; row < profile.row_count(); ++row) {
    std::string label = "computed";
    for (std::size_t i = 0; i + 1 < keys.size(); ++i)
      label += fmt::format(", {} = {}", shape.row_keys[i], profile.label(row, keys[i]));
    groups[label].push_back(row);
  }
  Figure figure{"profile", "The profiles", "The computed one is read at the published points."};
  const auto columns = match_columns(shape.columns, profile);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    Plot plot = TablePlot{.x = {shape.row_keys.back()},
                          .y = {shape.columns[column]},
                          .key = keys.size() - 1,
                          .first_column = column,
                          .column_count = 1}(table);
    std::erase_if(plot.series,
                  [](const Series& series) { return series.style != Series::Style::published; });
    if (!columns[column] || plot.series.empty()) continue;
    for (const auto& [label, rows] : groups)
      plot.series
          .insert(plot.series.end() - 1, profile_line(profile, keys.back(), *columns[column], rows))
          ->label = label;
    figure.panels.push_back(std::move(plot));
  }
  return figure;
}

}  // namespace reprove::suite_file
