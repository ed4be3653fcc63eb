// A series is a column's values in their order, the numbers that follow the same words in a text,
// or a field at each time.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

struct SeriesName {
  std::string column;
  RowLabels words;  ///< in a text

  [[nodiscard]] std::string text() const { return name_of(column, words); }
};

SeriesName series_of(const TableSpec& spec, const Spot& spot);

/// The number that labels a row, such as its time or step; nothing if that is no number.
std::optional<double> time_of(const RowLabels& labels);

/// Tells where in its series each value of a comparison stands. It must see them all, in order.
class SeriesWalk {
 public:
  struct Position {
    std::string series;
    std::size_t row = 0;
    std::optional<double> time;
  };

  explicit SeriesWalk(const TableSpec& spec) : spec_(spec) {}

  Position next(const Spot& spot);

 private:
  /// The line, the row in its table, and the time, which is all that a field has.
  using Row = std::tuple<std::size_t, std::size_t, std::optional<double>>;

  struct Progress {
    Row last;
    std::size_t row = 0;
  };

  const TableSpec& spec_;
  std::map<std::string, Progress> progress_;
};

}  // namespace reprove
