// Places on a page, in points from its top left corner.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace reprove::figures {

/// Most of what holds for one axis of a plot holds for the other, so coordinates go by these.
enum class Along { x, y };

constexpr Along across(Along along) { return along == Along::x ? Along::y : Along::x; }

struct Point {
  double x = 0;
  double y = 0;

  double operator[](Along along) const { return along == Along::x ? x : y; }
  bool operator==(const Point&) const = default;
};
using Points = std::vector<Point>;

inline double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// Empty until it covers something.
struct Interval {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  [[nodiscard]] double length() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }
  [[nodiscard]] bool holds(double at, double margin = 0) const {
    return low - margin <= at && at <= high + margin;
  }
  [[nodiscard]] bool ends_at(double at, double margin) const {
    return std::abs(at - low) <= margin || std::abs(at - high) <= margin;
  }
  /// Negative if they overlap.
  [[nodiscard]] double gap_to(const Interval& other) const {
    return std::max(other.low - high, low - other.high);
  }
  void cover(double at) { *this = {std::min(low, at), std::max(high, at)}; }
};

struct Box {
  Interval x;
  Interval y;

  static Box around(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.cover(point);
    return box;
  }
  static Box at(Point point) { return {{point.x, point.x}, {point.y, point.y}}; }

  const Interval& operator[](Along along) const { return along == Along::x ? x : y; }
  [[nodiscard]] Point centre() const { return {x.middle(), y.middle()}; }
  [[nodiscard]] double size() const { return std::max(x.length(), y.length()); }
  [[nodiscard]] double area() const { return std::max(x.length(), 0.) * std::max(y.length(), 0.); }
  [[nodiscard]] bool holds(Point point, double margin = 0) const {
    return x.holds(point.x, margin) && y.holds(point.y, margin);
  }
  [[nodiscard]] bool holds(const Box& other, double margin = 0) const {
    return holds(Point{other.x.low, other.y.low}, margin) &&
           holds(Point{other.x.high, other.y.high}, margin);
  }
  [[nodiscard]] bool is_like(const Box& other, double margin) const {
    return holds(other, margin) && other.holds(*this, margin);
  }
  [[nodiscard]] double gap_to(const Box& other) const {
    return std::hypot(std::max(x.gap_to(other.x), 0.), std::max(y.gap_to(other.y), 0.));
  }
  [[nodiscard]] Box within(const Box& other) const {
    return {{std::max(x.low, other.x.low), std::min(x.high, other.x.high)},
            {std::max(y.low, other.y.low), std::min(y.high, other.y.high)}};
  }
  void cover(Point point) {
    x.cover(point.x);
    y.cover(point.y);
  }
  void cover(const Box& other) {
    cover(Point{other.x.low, other.y.low});
    cover(Point{other.x.high, other.y.high});
  }
};

/// Coordinates that differ by less are meant to be the same.
inline constexpr double hair = 0.02;

}  // namespace reprove::figures
