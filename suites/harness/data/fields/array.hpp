// An array of numbers that stays in its file until a box of it is asked for.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/data/fields/bytes.hpp"

namespace reprove::fields {

/// How one number is stored.
struct Element {
  enum class Kind { real, integer, natural };
  Kind kind = Kind::real;
  std::size_t size = 8;
  bool is_swapped = false;  ///< its byte order is not this machine's

  [[nodiscard]] std::string name() const;  ///< "float32", "uint8"
  [[nodiscard]] bool is_single() const { return kind == Kind::real && size == 4; }
  [[nodiscard]] Element in_order(bool is_big_endian) const;
  bool operator==(const Element&) const = default;
};

/// A size or an index along each axis. The last axis varies fastest.
using Extents = std::vector<std::size_t>;

/// Throws Error if it overflows.
std::size_t count_of(const Extents& shape);
std::string describe(const Extents& shape);  ///< "3 x 4"

struct Box {
  Extents start;
  Extents count;

  static Box whole(const Extents& shape) { return {Extents(shape.size()), shape}; }

  /// The place in the whole array of the box's i-th value.
  [[nodiscard]] std::size_t place_of(std::size_t i, const Extents& shape) const;
};

/// The elements of a box, with the last axis varying fastest. Throws Error.
using BoxReader = std::function<Bytes(const Box&)>;

struct Array {
  Element element;
  Extents shape;
  std::function<BoxReader()> open;  ///< what it decompresses lives as long as the reader
  Extents grain;                    ///< a box that is cheap to read; empty if any is
  std::vector<long double> fills;   ///< stored values that stand for "no value"
  double scale = 1;                 ///< a packed value means stored * scale + offset
  double offset = 0;
  std::optional<double> background;  ///< what was never written reads as this; it sets no scale

  [[nodiscard]] bool is_integer() const {
    return element.kind != Element::Kind::real && scale == 1 && offset == 0;
  }
  [[nodiscard]] std::size_t size_in_bytes() const { return product(count_of(shape), element.size); }
  [[nodiscard]] Bytes whole() const { return open()(Box::whole(shape)); }

  [[nodiscard]] std::size_t width() const;  ///< the values in a row

  /// Throws Error if it is too large to hold.
  [[nodiscard]] std::vector<double> values() const;
};

/// What a fill value is read as: a NaN that no arithmetic makes.
double no_value();
bool is_no_value(double value);

/// Throws Error unless the value is a whole number that could count something.
std::size_t as_count(double value, std::string_view what);

/// The numbers in elements of this array. T is double, or long double, which holds any integer.
template <class T>
void decode(const Array& array, std::string_view elements, std::vector<T>& values);

/// Reads `size` bytes from `offset`.
using Storage = std::function<Bytes(std::size_t offset, std::size_t size)>;

Storage storage_of(const Bytes& bytes);
Storage storage_of(const Array& array);  ///< its elements, with the last axis varying fastest

/// Of `total` bytes that `read` gives only from a multiple of `unit` to another, or to the end. It
/// is asked for nothing twice, as long as the storage is read in order.
Storage in_units(std::size_t unit, std::size_t total, Storage read);

enum class Order { c, fortran };

/// An array whose elements follow one another in a storage.
Array stored_array(Element element, const Extents& shape, std::function<Storage()> open,
                   Order order = Order::c);

/// One that `load` gives whole, each time that it is opened.
Array loaded_array(Element element, const Extents& shape, std::function<Bytes()> load);
Array held_array(Element element, const Extents& shape, const Bytes& bytes);
Array array_of(const std::vector<double>& values, const Extents& shape);
Array whole_numbers(const std::vector<double>& values);

/// These values over and over, which take no memory.
Array repeated(const std::vector<double>& row, const Extents& shape);

/// The same values in another shape. Throws Error if that has another number of them.
Array reshaped(const Array& array, const Extents& shape);

/// One part of each element of an array of records.
Array member_of(const Array& records, std::size_t offset, Element element);

/// The array at one index of its first axis.
Array slice(const Array& array, std::size_t index);

/// So many of its rows. Throws Error if it ends before.
Array rows_of(const Array& array, std::size_t first, std::size_t count);

/// The rows of these arrays, one after another. Throws Error if they differ in width.
Array stacked(std::vector<Array> parts);

/// Visits boxes of a modest size that cover the shape, and respect the grains as far as that
/// allows.
void for_each_box(const Extents& shape, const std::vector<Extents>& grains,
                  const std::function<void(const Box&)>& visit);

/// Visits the numbers of one array, box by box.
void for_each_piece(const Array& array,
                    const std::function<void(const std::vector<double>&, const Box&)>& visit);

}  // namespace reprove::fields
