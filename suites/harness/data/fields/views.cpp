// Arrays that show other arrays, and read them only as far as they are read themselves.
#include <algorithm>

#include "reprove/harness/data/fields/array.hpp"

namespace reprove::fields {
namespace {

Array as_doubles(const Array& array) {
  const auto open = [array]() -> BoxReader {
    return [array, read = array.open()](const Box& box) {
      std::vector<double> values;
      decode(array, read(box).view(), values);
      return array_of(values, box.count).whole();
    };
  };
  return {.shape = array.shape, .open = open, .grain = array.grain};
}

bool are_stored_alike(const Array& a, const Array& b) {
  return a.element == b.element && a.fills == b.fills && a.scale == b.scale && a.offset == b.offset;
}

/// Reads arrays of one type and width as if they were one. It has only one of them open.
class StackReader {
 public:
  explicit StackReader(std::shared_ptr<const std::vector<Array>> parts) : parts_(std::move(parts)) {
    for (const Array& part : *parts_) starts_.push_back(starts_.back() + part.shape[0]);
  }

  Bytes operator()(const Box& box) {
    Bytes all(product(count_of(box.count), parts_->front().element.size));
    const std::size_t end = box.start[0] + box.count[0];
    char* next = all.data();
    for (std::size_t row = box.start[0]; row < end;) {
      const std::size_t i = std::ranges::upper_bound(starts_, row) - starts_.begin() - 1;
      if (!read_ || i != open_) read_ = parts_->at(open_ = i).open();
      Box own = box;
      own.start[0] = row - starts_[i];
      own.count[0] = std::min(end, starts_[i + 1]) - row;
      next += read_(own).view().copy(next, all.data() + all.size() - next);
      row += own.count[0];
    }
    return all;
  }

 private:
  std::shared_ptr<const std::vector<Array>> parts_;
  Extents starts_{0};
  std::size_t open_ = 0;
  BoxReader read_;
};

}  // namespace

Storage storage_of(const Array& array) {
  if (array.shape.empty() || count_of(array.shape) == 0) return storage_of(array.whole());
  const std::size_t row = array.width() * array.element.size;
  const std::size_t rows =
      array.grain.empty() ? 1 : std::clamp<std::size_t>(array.grain[0], 1, array.shape[0]);
  return in_units(
      row * rows, array.size_in_bytes(),
      [row, shape = array.shape, read = array.open()](std::size_t offset, std::size_t size) {
        Box box = Box::whole(shape);
        box.start[0] = offset / row;
        box.count[0] = size / row;
        return read(box);
      });
}

Array reshaped(const Array& array, const Extents& shape) {
  if (shape == array.shape) return array;
  if (count_of(shape) != count_of(array.shape))
    throw Error("it has the shape {}, and needs {}", describe(array.shape), describe(shape));
  Array result = array;
  result.shape = shape;
  result.grain.clear();
  result.open = stored_array(array.element, shape, [array] { return storage_of(array); }).open;
  return result;
}

Array member_of(const Array& records, std::size_t offset, Element element) {
  const std::size_t stride = records.element.size;
  if (stride == element.size) return {element, records.shape, records.open, records.grain};
  const auto open = [=]() -> BoxReader {
    return [=, read = records.open()](const Box& box) {
      const Bytes all = read(box);
      Bytes own(all.size() / stride * element.size);
      for (std::size_t i = 0; i < all.size() / stride; ++i)
        std::copy_n(all.data() + i * stride + offset, element.size, own.data() + i * element.size);
      return own;
    };
  };
  return {element, records.shape, open, records.grain};
}

Array slice(const Array& array, std::size_t index) {
  if (array.shape.empty() || index >= array.shape[0])
    throw Error("an array of shape {} has no part {}", describe(array.shape), index + 1);
  Array result = array;
  result.shape.erase(result.shape.begin());
  if (!result.grain.empty()) result.grain.erase(result.grain.begin());
  result.open = [open = array.open, index]() -> BoxReader {
    return [read = open(), index](Box box) {
      box.start.insert(box.start.begin(), index);
      box.count.insert(box.count.begin(), 1);
      return read(box);
    };
  };
  return result;
}

Array rows_of(const Array& array, std::size_t first, std::size_t count) {
  if (array.shape.empty() || first > array.shape[0] || count > array.shape[0] - first)
    throw Error("an array of shape {} lacks the rows {} to {}", describe(array.shape), first + 1,
                first + count);
  Array result = array;
  result.shape[0] = count;
  result.open = [open = array.open, first]() -> BoxReader {
    return [read = open(), first](Box box) {
      box.start[0] += first;
      return read(box);
    };
  };
  return result;
}

Array stacked(std::vector<Array> parts) {
  const Array first = parts.at(0);
  std::erase_if(parts, [](const Array& part) { return part.shape.at(0) == 0; });
  if (parts.size() < 2) return parts.empty() ? first : parts[0];
  const bool is_uniform = std::ranges::all_of(
      parts, [&](const Array& part) { return are_stored_alike(part, parts[0]); });
  Extents shape = parts[0].shape;
  std::size_t rows = 0;
  for (Array& part : parts) {
    if (part.width() != parts[0].width())
      throw Error("its pieces differ in their number of components");
    rows += shape[0] = part.shape[0];
    part = reshaped(is_uniform ? part : as_doubles(part), shape);
  }
  Array result = parts[0];
  result.shape[0] = rows;
  result.grain.clear();
  result.open = [all = std::make_shared<const std::vector<Array>>(std::move(parts))] {
    return BoxReader(StackReader(all));
  };
  return result;
}

}  // namespace reprove::fields
