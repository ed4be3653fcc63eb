#include "reprove/harness/formats/hdf5/hdf5_values.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/formats/hdf5/in_worker.hpp"
#include "reprove/harness/formats/worker.hpp"

namespace reprove::fields {
namespace {

using Sizes = std::vector<hsize_t>;

/// Makes the type that picks one member out of a stored record, from that member's own.
using Wrap = std::function<Handle(const Handle&)>;

bool is_number(hid_t type) {
  const H5T_class_t kind = HDF(H5Tget_class)(type);
  return kind == H5T_FLOAT ||
         ((kind == H5T_INTEGER || kind == H5T_BITFIELD) && HDF(H5Tget_size)(type) <= 8);
}

/// How a stored number is asked for: as a real of at least 4 bytes, or a whole number of 4 or 8
/// bytes.
std::pair<Element, hid_t> in_memory(hid_t type) {
  using enum Element::Kind;
  const std::size_t size = HDF(H5Tget_size)(type);
  if (HDF(H5Tget_class)(type) == H5T_FLOAT) {
    if (size > 8) return {{real, sizeof(long double)}, HDF(H5T_NATIVE_LDOUBLE_g)};
    return size <= 4 ? std::pair(Element{real, 4}, HDF(H5T_NATIVE_FLOAT_g))
                     : std::pair(Element{real, 8}, HDF(H5T_NATIVE_DOUBLE_g));
  }
  if (HDF(H5Tget_class)(type) == H5T_BITFIELD) return {{natural, 8}, HDF(H5T_NATIVE_B64_g)};
  if (size <= 4 && HDF(H5Tget_sign)(type) != H5T_SGN_NONE)
    return {{integer, 4}, HDF(H5T_NATIVE_INT32_g)};
  return size > 4 && HDF(H5Tget_sign)(type) == H5T_SGN_NONE
             ? std::pair(Element{natural, 8}, HDF(H5T_NATIVE_UINT64_g))
             : std::pair(Element{integer, 8}, HDF(H5T_NATIVE_INT64_g));
}

std::string taken_text(char* own) {
  std::string text = own != nullptr ? own : "";
  HDF(H5free_memory)(own);
  return text;
}

std::string member_name(hid_t type, unsigned i) {
  return taken_text(HDF(H5Tget_member_name)(type, i));
}

Extents sides_of(hid_t array_type) {
  Sizes sides(checked(HDF(H5Tget_array_ndims)(array_type)));
  checked(HDF(H5Tget_array_dims2)(array_type, sides.data()));
  return {sides.begin(), sides.end()};
}

// An enumeration is compared by its numbers, and what they stand for as an attribute.
Strings labels_of(hid_t type) {
  const Handle base(HDF(H5Tget_super)(type));
  Strings labels;
  for (unsigned i = 0; i < checked(HDF(H5Tget_nmembers)(type)); ++i) {
    std::vector<long long> number(HDF(H5Tget_size)(type) + 1);
    checked(HDF(H5Tget_member_value)(type, i, number.data()));
    checked(HDF(H5Tconvert)(base, HDF(H5T_NATIVE_LLONG_g), 1, number.data(), nullptr, H5P_DEFAULT));
    labels.push_back(fmt::format("{} = {}", member_name(type, i), number[0]));
  }
  std::ranges::sort(labels);
  return labels;
}

template <class T>
T value_at(const char* place) {
  T value{};
  std::memcpy(static_cast<void*>(&value), place, sizeof value);
  return value;
}

/// A string in memory, which is freed if the library made room for it.
std::string take_string(hid_t type, const char* place) {
  if (HDF(H5Tis_variable_str)(type) > 0) return taken_text(value_at<char*>(place));
  const std::string_view text(place, HDF(H5Tget_size)(type));
  const H5T_str_t padding = HDF(H5Tget_strpad)(type);
  const char pad = padding == H5T_STR_SPACEPAD ? ' ' : '\0';
  return std::string(text.substr(
      0, padding == H5T_STR_NULLTERM ? text.find(pad) : text.find_last_not_of(pad) + 1));
}

// NOLINTBEGIN(misc-no-recursion): the library has limited the depth of a type
class Gatherer {
 public:
  explicit Gatherer(const StoredValues& values) : values_(values) {}

  std::vector<Field> fields;

  void add(const std::string& name, hid_t type, const Wrap& wrap) {
    const H5T_class_t kind = HDF(H5Tget_class)(type);
    const bool holds_numbers =
        (kind == H5T_ARRAY || kind == H5T_VLEN) && is_number(Handle(HDF(H5Tget_super)(type)));
    if (kind == H5T_ENUM) fields.push_back(as_attribute({name + "@labels", labels_of(type)}));
    if (kind == H5T_ENUM || is_number(type)) {
      const auto [element, native] = in_memory(type);
      fields.push_back({name, array_as(element, wrap(Handle(HDF(H5Tcopy)(native))))});
    } else if (kind == H5T_COMPOUND) {
      add_members(name, type, wrap);
    } else if (kind == H5T_STRING) {
      add_strings(name, Handle(HDF(H5Tcopy)(type)), wrap);
    } else if (holds_numbers) {
      kind == H5T_ARRAY ? add_components(name, type, wrap) : add_ragged(name, type, wrap);
    } else {
      add_unread(name,
                 Handle(kind == H5T_TIME ? HDF(H5Tcopy)(type)
                                         : HDF(H5Tget_native_type)(type, H5T_DIR_DEFAULT)),
                 wrap);
    }
  }

 private:
  [[nodiscard]] Array array_as(Element element, const Handle& type) const {
    const auto read_box = [=, read = values_.read](const Box& box) {
      Bytes bytes(product(count_of(box.count), element.size));
      std::fill_n(bytes.data(), bytes.size(), 0);  // what was never written may be left as it is
      if (bytes.size() > 0) read(type, box, bytes.data());
      return bytes;
    };
    const Array array{element, values_.shape, [read_box] { return BoxReader(read_box); }};
    return values_.is_attribute ? held_array(element, array.shape, array.whole()) : array;
  }

  void for_each_value(const Handle& type, const Wrap& wrap,
                      const std::function<void(const char*)>& visit) const {
    const std::size_t size = HDF(H5Tget_size)(type);
    require_room(product(count_of(values_.shape), size + sizeof(std::string)));
    const BoxReader read = array_as({.size = size}, wrap(type)).open();
    for_each_box(values_.shape, {}, [&](const Box& box) {
      Worker::go_on(count_of(box.count) * (size + 1000));
      const Bytes bytes = read(box);
      for (std::size_t at = 0; at < bytes.size(); at += size) visit(bytes.data() + at);
    });
  }

  void add_members(const std::string& name, hid_t type, const Wrap& wrap) {
    for (unsigned i = 0; i < checked(HDF(H5Tget_nmembers)(type)); ++i) {
      const std::string member = member_name(type, i);
      add(fmt::format("{}/{}", name, member), Handle(HDF(H5Tget_member_type)(type, i)),
          [&](const Handle& inner) {
            const Handle record(HDF(H5Tcreate)(H5T_COMPOUND, HDF(H5Tget_size)(inner)));
            checked(HDF(H5Tinsert)(record, member.c_str(), 0, inner));
            return wrap(record);
          });
    }
  }

  void add_strings(const std::string& name, const Handle& type, const Wrap& wrap) {
    Strings all;
    for_each_value(type, wrap, [&](const char* place) { all.push_back(take_string(type, place)); });
    fields.push_back({.name = name, .content = std::move(all), .text_shape = values_.shape});
  }

  // A value that is itself an array. A short one, such as a position, makes a field of each part.
  void add_components(const std::string& name, hid_t type, const Wrap& wrap) {
    const Extents sides = sides_of(type);
    const std::size_t count = count_of(sides);
    const auto [element, native] = in_memory(Handle(HDF(H5Tget_super)(type)));
    const Handle whole(
        HDF(H5Tarray_create2)(native, sides.size(), Sizes(sides.begin(), sides.end()).data()));
    const Array records = array_as({.size = product(count, element.size)}, wrap(whole));
    for (std::size_t i = 0; count <= 128 && i < count; ++i)
      fields.push_back(
          {fmt::format("{}/{}", name, i), member_of(records, i * element.size, element)});
    if (count <= 128) return;
    Extents shape = values_.shape;
    shape.insert(shape.end(), sides.begin(), sides.end());
    fields.push_back(
        {name, stored_array(element, shape, [records] { return storage_of(records); })});
  }

  void add_ragged(const std::string& name, hid_t type, const Wrap& wrap) {
    const auto number = in_memory(Handle(HDF(H5Tget_super)(type)));
    std::vector<double> lengths;
    std::string all;
    for_each_value(Handle(HDF(H5Tvlen_create)(number.second)), wrap, [&](const char* place) {
      const auto list = value_at<hvl_t>(place);
      lengths.push_back(static_cast<double>(list.len));
      all.append(static_cast<const char*>(list.p), list.len * number.first.size);
      HDF(H5free_memory)(list.p);
    });
    fields.push_back({name + "/lengths", reshaped(whole_numbers(lengths), values_.shape)});
    fields.push_back({name + "/values", held_array(number.first, {all.size() / number.first.size},
                                                   Bytes::copy_of(all))});
  }

  void add_unread(const std::string& name, const Handle& type, const Wrap& wrap) {
    const H5T_class_t kind = HDF(H5Tget_class)(type);
    std::string digest = describe(values_.shape);
    for_each_value(type, wrap,
                   [&](const char* place) { digest = hash(digest + take_content(type, place)); });
    fields.push_back({name, Unread{kind == H5T_REFERENCE ? "references"
                                   : kind == H5T_OPAQUE  ? "opaque values"
                                                         : "values of a nested or unusual type",
                                   digest}});
  }

  /// A value in memory as bytes that have no address or padding in them.
  std::string take_content(hid_t type, const char* place) const {
    const H5T_class_t kind = HDF(H5Tget_class)(type);
    std::string content = std::to_string(kind);
    if (kind == H5T_STRING) return content + take_string(type, place);
    if (kind == H5T_REFERENCE) return content + target_of(type, place);
    if (kind == H5T_COMPOUND) {
      for (unsigned i = 0; i < checked(HDF(H5Tget_nmembers)(type)); ++i)
        content +=
            member_name(type, i) + hash(take_content(Handle(HDF(H5Tget_member_type)(type, i)),
                                                     place + HDF(H5Tget_member_offset)(type, i)));
      return content;
    }
    if (kind == H5T_OPAQUE) content += taken_text(HDF(H5Tget_tag)(type));
    if (kind == H5T_ENUM) content += join(labels_of(type));
    if (kind != H5T_VLEN && kind != H5T_ARRAY) return content.append(place, HDF(H5Tget_size)(type));
    const Handle base(HDF(H5Tget_super)(type));
    const hvl_t list = kind == H5T_VLEN ? value_at<hvl_t>(place) : hvl_t{count_of(sides_of(type))};
    const char* first = kind == H5T_VLEN ? static_cast<const char*>(list.p) : place;
    for (std::size_t i = 0; i < list.len; ++i)
      content += hash(take_content(base, first + i * HDF(H5Tget_size)(base)));
    HDF(H5free_memory)(list.p);
    return content;
  }

  std::string target_of(hid_t type, const char* place) const {
    if (std::string_view(place, HDF(H5Tget_size)(type)).find_first_not_of('\0') ==
        std::string::npos)
      return "";
    const bool is_object = HDF(H5Tequal)(type, HDF(H5T_STD_REF_OBJ_g)) > 0;
    if (!is_object && HDF(H5Tequal)(type, HDF(H5T_STD_REF_DSETREG_g)) <= 0)
      throw Error("its kind of reference is not read");
    return values_.target_of(is_object ? H5R_OBJECT : H5R_DATASET_REGION, place);
  }

  const StoredValues& values_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Extents shape_of(hid_t space) {
  if (HDF(H5Sget_simple_extent_type)(space) == H5S_NULL) return {0};
  Sizes sides(checked(HDF(H5Sget_simple_extent_ndims)(space)));
  checked(HDF(H5Sget_simple_extent_dims)(space, sides.data(), nullptr));
  return {sides.begin(), sides.end()};
}

std::vector<Field> fields_of(const std::string& name, hid_t type, const StoredValues& values) {
  Gatherer gatherer(values);
  gatherer.add(name, type, std::identity());
  return std::move(gatherer.fields);
}

std::string selection_in(hid_t space) {
  const H5S_sel_type kind = HDF(H5Sget_select_type)(space);
  const hsize_t count = kind == H5S_SEL_POINTS ? checked(HDF(H5Sget_select_elem_npoints)(space))
                        : kind == H5S_SEL_HYPERSLABS
                            ? checked(HDF(H5Sget_select_hyper_nblocks)(space))
                            : 0;
  Sizes list(product(count, 2 * shape_of(space).size()));
  if (count > 0)
    checked(kind == H5S_SEL_POINTS
                ? HDF(H5Sget_select_elem_pointlist)(space, 0, count, list.data())
                : HDF(H5Sget_select_hyper_blocklist)(space, 0, count, list.data()));
  return fmt::format("{} {}", static_cast<int>(kind), fmt::join(list, " "));
}

}  // namespace reprove::fields
