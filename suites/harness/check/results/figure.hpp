// What a figure shows. How it is drawn is left to the reports.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace reprove {

struct Series {
  enum class Style {
    line,
    dashed,
    thin,  ///< for a bundle of curves
    points,
    joined_points,
    published,  ///< rings around the recomputed points, under one legend entry
  };
  std::string label;
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::line;

  void add(double x_value, double y_value);

  /// The next point starts a new line.
  void lift_pen();
};

struct Axis {
  std::string label;
  int log_base = 0;                                ///< 0 for a linear axis
  std::optional<std::pair<double, double>> range;  ///< none: fit the data
};

/// Values on a rectangle of points, row by row from the bottom. NaN is left blank.
struct HeatMap {
  std::string quantity;
  std::vector<double> points;  ///< evenly spaced, along x
  std::vector<double> values;
  std::vector<double> rows;  ///< the points along y; empty if they are the same
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;       ///< a y of NaN breaks a line
  std::optional<HeatMap> heat_map;  ///< in place of series
  bool is_square = false;
};

struct Figure {
  std::string id;  ///< unique in its suite
  std::string title;
  std::string caption;
  std::vector<Plot> panels;
  bool shows_failure = false;  ///< so it comes before all else
};

/// Keeps the lowest and highest point of each of `bins` stretches, so that a long series draws
/// the same picture, oscillations included, from fewer points.
Series thinned(Series series, std::size_t bins = 600);

}  // namespace reprove
