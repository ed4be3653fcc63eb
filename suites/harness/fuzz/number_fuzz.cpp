// The readers of numbers, cells and words, on any line.
#include <cstdint>
#include <tuple>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/fuzz/require.hpp"

using namespace reprove;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  std::ignore = parse_number(bytes);  // it is public, and may be given what is no text
  const std::string text = printable(bytes);
  std::ignore = kind_of(text);
  for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
    const auto number = parse_number(text, mark);
    const auto cell = read_cell(text, mark, Raised::footnote);
    if (number && std::isfinite(number->value))
      require(parse_number(full_precision(number->value))->value == number->value,
              "a number reads back");
    if (const auto plain = mark == DecimalMark::point ? plain_value(text) : std::nullopt)
      require(cell && cell->number.value == *plain, "the quick way gives the same value");

    std::ptrdiff_t digits = 0;
    for (const Word& word : words_of(text, mark))
      digits += std::ranges::count_if(word.text, is_digit);
    require(digits == std::ranges::count_if(text, is_digit), "every digit is in a word");
  }
  return 0;
}
