// One number or word of a printed table. A cell such as "1.0e-2 (2.00)" has two.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/analysis/printed/interval.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::printed {

/// How a number lost its further digits.
enum class Shortening { rounded, rounded_twice, cut_off };

struct Entry {
  enum class Kind {
    blank,
    word,
    number,
    setting,   ///< N = 16
    fraction,  ///< h/4, of which only the 1/4 is known
  };

  Kind kind = Kind::blank;
  std::string text;
  std::size_t row = 0;  ///< of its cell, in the table as it is printed
  std::size_t column = 0;
  Number number;
  double unit = 0;            ///< of its last digit
  std::vector<double> sides;  ///< of a grid such as 16x32, whose number is their product
  std::string name;           ///< of a setting

  [[nodiscard]] bool has_number() const { return kind >= Kind::number; }
  [[nodiscard]] bool is_whole() const;

  /// The widest range that its own digits allow.
  [[nodiscard]] Interval range(Shortening shortening = Shortening::rounded) const;
};

/// At least one.
std::vector<Entry> read_entries(std::string_view cell, DecimalMark mark);

}  // namespace reprove::printed
