#include "reprove/harness/data/fields/array.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace reprove::fields {
namespace {

constexpr std::size_t usual_box = std::size_t{1} << 17U;  // values; so that it stays in the cache
constexpr std::size_t largest_box = std::size_t{1} << 23U;
constexpr std::size_t shortest_run = 512;  // that is worth a call to the system

/// Steps through the multiples of `step` below `end`. False after the last.
bool advance(Extents& index, const Extents& step, const Extents& end) {
  for (std::size_t axis = index.size(); axis-- > 0;) {
    index[axis] += step[axis];
    if (index[axis] < end[axis]) return true;
    index[axis] = 0;
  }
  return false;
}

/// The box times whole numbers, last axis first, up to about so many values.
Extents grown(Extents box, const Extents& shape, std::size_t target) {
  for (std::size_t axis = box.size(); axis-- > 0;) {
    const std::size_t factor = target / std::max<std::size_t>(count_of(box), 1);
    box[axis] = std::min(shape[axis], box[axis] * std::max<std::size_t>(factor, 1));
  }
  return box;
}

Extents reversed(const Extents& extents) { return {extents.rbegin(), extents.rend()}; }

Bytes read_runs(const Storage& storage, const Extents& shape, std::size_t size, const Box& box) {
  const std::size_t count = count_of(box.count);
  if (count == 0) return {};
  std::size_t run = 1;
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    run *= box.count[axis];
    if (box.count[axis] < shape[axis]) break;
  }
  const auto read = [&](std::size_t i) {
    return storage(box.place_of(i, shape) * size, run * size);
  };
  if (run == count) return read(0);
  Bytes bytes(count * size);
  for (std::size_t i = 0; i < count; i += run)
    std::memcpy(bytes.data() + i * size, read(i).data(), run * size);
  return bytes;
}

/// From Fortran's order to C's.
Bytes transposed(const Bytes& source, const Extents& shape, std::size_t size) {
  if (shape.size() < 2 || source.size() == 0) return source;
  Bytes target(source.size());
  const std::size_t line = shape.back();
  const std::size_t lines = source.size() / size / line;
  const Extents outer(shape.begin(), shape.end() - 1);
  const Extents ones(outer.size(), 1);
  Extents index(outer.size());
  for (char* next = target.data(); next < target.data() + target.size();) {
    std::size_t first = 0;
    for (std::size_t axis = outer.size(); axis-- > 0;) first = first * outer[axis] + index[axis];
    for (std::size_t i = 0; i < line; ++i, next += size)
      std::memcpy(next, source.data() + (first + i * lines) * size, size);
    advance(index, ones, outer);
  }
  return target;
}

}  // namespace

std::size_t count_of(const Extents& shape) {
  std::size_t count = 1;
  for (const std::size_t side : shape) count = product(count, side);
  return count;
}

std::string describe(const Extents& shape) {
  return shape.empty() ? "scalar" : fmt::format("{}", fmt::join(shape, " x "));
}

std::size_t Box::place_of(std::size_t i, const Extents& shape) const {
  std::size_t place = 0;
  for (std::size_t axis = shape.size(), stride = 1; axis-- > 0; stride *= shape[axis]) {
    place += (start[axis] + i % count[axis]) * stride;
    i /= count[axis];
  }
  return place;
}

std::size_t as_count(double value, std::string_view what) {
  if (!(value >= 0 && value < 1e15) || value != std::floor(value))
    throw Error("{} is {}, which is no count", what, value);
  return static_cast<std::size_t>(value);
}

std::size_t Array::width() const {
  return shape.empty() ? 1 : count_of({shape.begin() + 1, shape.end()});
}

std::vector<double> Array::values() const {
  require_room(product(count_of(shape), sizeof(double)));
  std::vector<double> all;
  decode(*this, whole().view(), all);
  return all;
}

Storage storage_of(const Bytes& bytes) {
  return [bytes](std::size_t offset, std::size_t size) { return bytes.part(offset, size); };
}

Storage in_units(std::size_t unit, std::size_t total, Storage read) {
  return [=, read = std::move(read), first = std::size_t{0}, held = Bytes()](
             std::size_t offset, std::size_t size) mutable {
    require_within(offset, size, total);
    if (offset < first || offset >= first + held.size()) {
      first = offset / unit * unit;
      held = {};
    }
    if (const std::size_t end = first + held.size(); offset + size > end) {
      const Bytes more = read(end, std::min(total, (offset + size + unit - 1) / unit * unit) - end);
      if (offset >= end) {
        held = more;
      } else {
        const Bytes both(end - offset + more.size());
        held.view().copy(both.data(), end - offset, offset - first);
        more.view().copy(both.data() + (end - offset), more.size());
        first = offset;
        held = both;
      }
    }
    return held.part(offset - first, size);
  };
}

Array stored_array(Element element, const Extents& shape, std::function<Storage()> open,
                   Order order) {
  const auto open_boxes = [=, open = std::move(open)]() -> BoxReader {
    return [=, storage = open()](const Box& box) {
      if (order == Order::c) return read_runs(storage, shape, element.size, box);
      const Box turned{reversed(box.start), reversed(box.count)};
      return transposed(read_runs(storage, reversed(shape), element.size, turned), box.count,
                        element.size);
    };
  };
  const Extents ones(shape.size(), 1);
  return {element, shape, open_boxes,
          order == Order::c ? grown(ones, shape, shortest_run)
                            : reversed(grown(ones, reversed(shape), shortest_run))};
}

Array loaded_array(Element element, const Extents& shape, std::function<Bytes()> load) {
  return stored_array(element, shape, [load = std::move(load)] { return storage_of(load()); });
}

Array held_array(Element element, const Extents& shape, const Bytes& bytes) {
  return stored_array(element, shape, [bytes] { return storage_of(bytes); });
}

Array array_of(const std::vector<double>& values, const Extents& shape) {
  return held_array({}, shape,
                    Bytes::copy_of({reinterpret_cast<const char*>(values.data()),
                                    values.size() * sizeof(double)}));
}

Array whole_numbers(const std::vector<double>& values) {
  const Bytes bytes(values.size() * sizeof(std::int64_t));
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::int64_t number = std::llround(values[i]);
    std::memcpy(bytes.data() + i * sizeof number, &number, sizeof number);
  }
  return held_array({Element::Kind::integer}, {values.size()}, bytes);
}

Array repeated(const std::vector<double>& row, const Extents& shape) {
  const Storage storage = [row](std::size_t offset, std::size_t size) {
    Bytes bytes(size);
    for (std::size_t at = 0; at < size; at += sizeof(double))
      std::memcpy(bytes.data() + at, &row[(offset + at) / sizeof(double) % row.size()],
                  sizeof(double));
    return bytes;
  };
  return stored_array({}, shape, [storage] { return Storage(storage); });
}

void for_each_box(const Extents& shape, const std::vector<Extents>& grains,
                  const std::function<void(const Box&)>& visit) {
  if (count_of(shape) == 0) return;
  Extents step(shape.size(), 1);
  for (const Extents& grain : grains) {
    Extents wider = step;
    for (std::size_t axis = 0; axis < grain.size(); ++axis)
      wider[axis] = std::clamp(grain[axis], step[axis], shape[axis]);
    if (count_of(wider) <= largest_box) step = wider;
  }
  step = grown(step, shape, usual_box);
  Box box{Extents(shape.size()), step};
  for (bool has_more = true; has_more; has_more = advance(box.start, step, shape)) {
    for (std::size_t axis = 0; axis < shape.size(); ++axis)
      box.count[axis] = std::min(step[axis], shape[axis] - box.start[axis]);
    visit(box);
  }
}

void for_each_piece(const Array& array,
                    const std::function<void(const std::vector<double>&, const Box&)>& visit) {
  const BoxReader read = array.open();
  std::vector<double> values;
  for_each_box(array.shape, {array.grain}, [&](const Box& box) {
    decode(array, read(box).view(), values);
    visit(values, box);
  });
}

}  // namespace reprove::fields
