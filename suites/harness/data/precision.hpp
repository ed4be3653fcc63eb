#pragma once

#include "reprove/harness/data/table_data.hpp"

namespace reprove {

/// The precision to which a column was printed, allowing for dropped trailing zeros.
///
/// A column keeps either its decimals or its significant digits fixed, and its longest entries show
/// how many. A cell is given the coarser of the two readings: 0.7 under 17.25 stands for 0.70, but
/// 0.123 above 0.00789 keeps its three digits. In a column that was read from a plot, the digits
/// say nothing, and the resolution of the drawing takes their place.
class ColumnPrecision {
 public:
  ColumnPrecision() = default;
  ColumnPrecision(const Table& table, std::size_t column);

  /// For each column, in one pass over the table.
  static std::vector<ColumnPrecision> of_all(const Table& table);

  /// One more of its entries.
  void take_in(const std::optional<Number>& number);

  /// The number from this column, with the last place that it was rounded to.
  [[nodiscard]] Number restored(Number number) const;

 private:
  DrawnError drawn_;
  int finest_place_ = 0;
  bool has_scientific_ = false;
  int most_digits_ = 0;
  int most_mantissa_digits_ = 0;
};

/// The number with the digits of its text, in the notation that every program reads.
std::string plain_text(const Number& number, std::string_view text);

/// The worth of the last printed place, or twice the error of a plot; zero for an exact number such
/// as 2^-5.
double printed_unit(const Number& number);

}  // namespace reprove
