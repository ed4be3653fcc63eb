#include "reprove/harness/check/results/table_plot.hpp"

#include <gmock/gmock.h>

namespace reprove {
namespace {

using testing::ElementsAre;

TableResult results(const Strings& grids, const std::vector<std::array<double, 2>>& rows) {
  TableResult table{.shape = {.row_keys = {"h"}, .columns = {"a", "b"}}};
  for (const std::string& grid : grids) table.shape.rows.push_back({grid});
  for (const auto& row : rows) {
    for (const double value : row) table.cells.push_back({.computed = value});
  }
  return table;
}

const TableResult study = results({"1", "1/2", "1/4"}, {{16, 4}, {1, 0}, {0.25, 1}});

Strings labels(const Plot& plot) {
  Strings all;
  for (const Series& series : plot.series) all.push_back(series.label);
  return all;
}

TEST(TablePlot, ASlopeIsFittedToTheLastPointsThatTheAxesShow) {
  TablePlot plot{.x = {"h", 2}, .y = {"error", 10}, .slope_points = 2};
  EXPECT_THAT(labels(plot(study)), ElementsAre("a, slope 2.00", "b, slope 1.00"));
  plot.slope_points = 9;
  EXPECT_THAT(labels(plot(study)), ElementsAre("a, slope 3.00", "b, slope 1.00"));
  plot.row_count = 1;
  EXPECT_THAT(labels(plot(study)), ElementsAre("a", "b"));
}

TEST(TablePlot, ShowsTheChosenRowsAndColumnsAndWhatWasPublished) {
  TableResult table = study;
  table.cells[5].published = "1.5";
  table.cells[5].printed.value = 1.5;
  const Plot plot = TablePlot{.first_row = 1, .first_column = 1}(table);
  ASSERT_THAT(labels(plot), ElementsAre("b", "published"));
  EXPECT_THAT(plot.series[0].x, ElementsAre(0.5, 0.25));
  EXPECT_THAT(plot.series[0].y, ElementsAre(0, 1));
  EXPECT_THAT(plot.series[1].y, ElementsAre(1.5));
  EXPECT_THAT(labels(TablePlot{.column_count = 1}(table)), ElementsAre("a"));
}

TEST(TablePlot, ACurveMayBeOfOneColumnAgainstAnother) {
  const Plot plot = TablePlot{}(study, {{"some", 0, {2, 0}, 1}});
  EXPECT_THAT(plot.series.at(0).x, ElementsAre(1, 4));
  EXPECT_THAT(plot.series.at(0).y, ElementsAre(0.25, 16));
}

TEST(TablePlot, ASweepAlongTheColumnsIsTransposed) {
  const Plot plot = TablePlot{}(transposed(study, "p", {"3", "5"}));
  EXPECT_THAT(labels(plot), ElementsAre("h = 1", "h = 1/2", "h = 1/4"));
  EXPECT_THAT(plot.series[2].x, ElementsAre(3, 5));
  EXPECT_THAT(plot.series[2].y, ElementsAre(0.25, 1));
}

}  // namespace
}  // namespace reprove
