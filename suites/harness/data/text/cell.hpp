// What the text of a table's cell stands for.
#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/data/text/number.hpp"

namespace reprove {

/// What a raised digit means in a column: 16² is a power among 32² and 64², and 16 among 17 and 19.
enum class Raised { footnote, power };

struct CellNumber {
  Number number;
  std::string aside;  ///< what is printed with it: a rate in brackets, an uncertainty, a footnote
};

/// Reads what parse_number() does, and also 1.0e-2 (2.00), 4.00 ± 0.01, 0.400(3), 81.5% and 2.5†.
std::optional<CellNumber> read_cell(std::string_view text, DecimalMark mark, Raised raised);

/// The quick way for a finite number as C prints it. Where it gives a value, so does read_cell().
inline std::optional<double> plain_value(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_plain = error == std::errc() && end == text.data() + text.size() &&
                        std::isfinite(value) && text.size() <= 400;
  return is_plain ? std::optional(value) : std::nullopt;
}

/// Several numbers in one cell: a vector in brackets, a complex value, a pair, or fields that
/// touch.
bool is_compound(std::string_view text);

/// The sides of a grid written 16x16, 16\times32 or 16^2; none for any other text.
std::vector<double> grid_sides(std::string_view text);

/// Stars and the like, or the word that papers print in their place.
bool marks_failure(std::string_view text);

enum class CellKind { missing, value, word };

/// A value is whatever stands for numbers, with either decimal mark, failed ones too.
CellKind kind_of(std::string_view text);

}  // namespace reprove
