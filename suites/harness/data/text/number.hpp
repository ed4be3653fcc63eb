#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace reprove {

/// A number and the precision with which it was printed.
struct Number {
  enum class Notation { fixed, scientific, exact };

  double value = 0;
  Notation notation = Notation::exact;  ///< exact: a power, a fraction, NaN or infinity
  int last_place = 0;                   ///< the last digit counts 10^last_place
  int digits = 0;                       ///< significant digits; none in a zero
  double drawn_unit = 0;                ///< if read from a plot, what stands for its last place
};

enum class DecimalMark { point, comma };

/// Reads the whole text as a number, or not at all. Takes 1.5e-3, 1.5D-03, 0.25-104, 1.5(-3),
/// 1.5\times10^{-3}, 2^-5, 1/32, \pi/8, nan and inf, in TeX or Unicode too. A thin space, or the
/// mark that is not the decimal mark, may group thousands.
std::optional<Number> parse_number(std::string_view text, DecimalMark mark = DecimalMark::point);

/// Two results with a slash between them, as 1.50/0.75. Not a fraction such as 1/32 or 0.5/4.
bool is_pair(std::string_view text, DecimalMark mark);

/// True for what stands in a table in place of a value: nothing, dashes, "n/a".
bool is_missing_value(std::string_view text);

/// The shortest text that reads back as exactly this value.
std::string full_precision(double value);

/// The value rounded to 10^last_place, in the given notation.
std::string rounded(double value, int last_place, Number::Notation notation);

}  // namespace reprove
