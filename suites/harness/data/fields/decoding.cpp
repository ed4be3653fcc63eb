// From stored elements to numbers.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "reprove/harness/data/fields/array.hpp"

namespace reprove::fields {
namespace {

constexpr std::uint64_t no_value_bits = 0x7ff8'0f11'1000'0000;

/// IEEE 754's binary16.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = (bits >> 10U) & 0x1f;
    const int fraction = bits & 0x3ff;
    const double size = exponent == 0x1f ? (fraction == 0 ? HUGE_VAL : std::nan(""))
                        : exponent == 0  ? std::ldexp(fraction, -24)
                                         : std::ldexp(fraction + 0x400, exponent - 25);
    return (bits & 0x8000U) != 0 ? -size : size;
  }
  explicit operator long double() const { return static_cast<double>(*this); }
};

template <class Stored, class T>
void convert(std::string_view elements, bool is_swapped, std::vector<T>& values) {
  if (std::is_same_v<Stored, T> && !is_swapped) {
    elements.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(T));
    return;
  }
  const auto each = [&](auto put_in_order) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::array<char, sizeof(Stored)> bytes{};
      std::memcpy(bytes.data(), elements.data() + i * sizeof(Stored), sizeof(Stored));
      put_in_order(bytes);
      values[i] = static_cast<T>(std::bit_cast<Stored>(bytes));
    }
  };
  is_swapped ? each(std::ranges::reverse) : each([](const auto&) {});
}

template <class... Stored, class T>
void convert_one_of(const Element& element, std::string_view elements, std::vector<T>& values) {
  const auto tried = [&]<class One>() {
    if (sizeof(One) == element.size) convert<One>(elements, element.is_swapped, values);
    return sizeof(One) == element.size;
  };
  if (!(tried.template operator()<Stored>() || ...))
    throw Error("numbers of the type {} are not read", element.name());
}

}  // namespace

std::string Element::name() const {
  constexpr std::array kinds{"float", "int", "uint"};
  return kinds.at(static_cast<std::size_t>(kind)) + std::to_string(8 * size);
}

Element Element::in_order(bool is_big_endian) const {
  return {kind, size, size > 1 && is_big_endian != (std::endian::native == std::endian::big)};
}

double no_value() { return std::bit_cast<double>(no_value_bits); }
bool is_no_value(double value) { return std::bit_cast<std::uint64_t>(value) == no_value_bits; }

template <class T>
void decode(const Array& array, std::string_view elements, std::vector<T>& values) {
  const Element& element = array.element;
  values.resize(elements.size() / element.size);
  if (element.kind == Element::Kind::real) {
    convert_one_of<double, float, Half, long double>(element, elements, values);
  } else if (element.kind == Element::Kind::integer) {
    convert_one_of<std::int64_t, std::int32_t, std::int16_t, std::int8_t>(element, elements,
                                                                          values);
  } else {
    convert_one_of<std::uint64_t, std::uint32_t, std::uint16_t, std::uint8_t>(element, elements,
                                                                              values);
  }
  for (const long double declared : array.fills) {
    const T fill = element.is_single() ? static_cast<float>(declared) : static_cast<T>(declared);
    const auto is_fill = [fill](T value) {
      return value == fill || (std::isnan(value) && std::isnan(fill));
    };
    std::ranges::replace_if(values, is_fill, no_value());
  }
  if (array.scale == 1 && array.offset == 0) return;
  for (T& value : values) value = std::isnan(value) ? value : value * array.scale + array.offset;
}

template void decode(const Array&, std::string_view, std::vector<double>&);
template void decode(const Array&, std::string_view, std::vector<long double>&);

}  // namespace reprove::fields
