// HDF5: each dataset and attribute is a field, named by its path. Nothing outside the file is read.
#include <fmt/ranges.h>

#include <algorithm>

#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/hdf5/hdf5_library.hpp"

namespace reprove::fields {
namespace {

using Sizes = std::vector<hsize_t>;

/// Reads a box of a dataset or attribute into memory, as that type.
using Read = std::function<void(hid_t type, const Box&, void* target)>;

/// Makes the type that picks one member out of a stored record, from that member's own.
using Wrap = std::function<Handle(const Handle&)>;

Extents shape_of(hid_t space) {
  if (HDF(H5Sget_simple_extent_type)(space) == H5S_NULL) return {0};
  Sizes sides(checked(HDF(H5Sget_simple_extent_ndims)(space)));
  checked(HDF(H5Sget_simple_extent_dims)(space, sides.data(), nullptr));
  return {sides.begin(), sides.end()};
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
  if (size <= 4 && HDF(H5Tget_sign)(type) != H5T_SGN_NONE)
    return {{integer, 4}, HDF(H5T_NATIVE_INT32_g)};
  return size > 4 && HDF(H5Tget_sign)(type) == H5T_SGN_NONE
             ? std::pair(Element{natural, 8}, HDF(H5T_NATIVE_UINT64_g))
             : std::pair(Element{integer, 8}, HDF(H5T_NATIVE_INT64_g));
}

Strings strings_of(hid_t stored, const Extents& shape, const Read& read, const Wrap& wrap) {
  const Handle type(HDF(H5Tcopy)(stored));
  const bool is_variable = HDF(H5Tis_variable_str)(type) > 0;
  const bool ends_at_zero = HDF(H5Tget_strpad)(type) == H5T_STR_NULLTERM;
  const std::size_t size = is_variable ? sizeof(char*) : HDF(H5Tget_size)(type);
  require_room(product(count_of(shape), size + sizeof(std::string)));
  std::vector<char*> memory(count_of(shape) * size / sizeof(char*) + 1);
  read(wrap(type), Box::whole(shape), static_cast<void*>(memory.data()));
  Strings all;
  for (std::size_t i = 0; i < count_of(shape); ++i) {
    const char* fixed = reinterpret_cast<const char*>(memory.data()) + i * size;
    const std::string_view text(fixed, size);
    if (!is_variable)
      all.emplace_back(
          text.substr(0, ends_at_zero ? text.find('\0') : text.find_last_not_of('\0') + 1));
    if (is_variable) all.emplace_back(memory[i] != nullptr ? memory[i] : "");
    if (is_variable) HDF(H5free_memory)(memory[i]);
  }
  return all;
}

Array array_as(Element element, const Handle& type, const Extents& shape, const Read& read) {
  const auto read_box = [=](const Box& box) {
    Bytes bytes(product(count_of(box.count), element.size));
    std::fill_n(bytes.data(), bytes.size(), 0);  // what was never written may be left as it is
    const auto turn = wait_for_libraries();
    if (bytes.size() > 0) read(type, box, bytes.data());
    return bytes;
  };
  return {element, shape, [read_box] { return BoxReader(read_box); }};
}

std::string member_name(hid_t type, unsigned i) {
  char* own = HDF(H5Tget_member_name)(type, i);
  std::string name = own != nullptr ? own : "";
  HDF(H5free_memory)(own);
  return name;
}

// An enumeration is compared by its numbers, and what they stand for as an attribute.
Field labels_of(const std::string& name, hid_t type) {
  Strings labels;
  std::string number(HDF(H5Tget_size)(type), '\0');
  for (unsigned i = 0; i < checked(HDF(H5Tget_nmembers)(type)); ++i) {
    checked(HDF(H5Tget_member_value)(type, i, number.data()));
    labels.push_back(
        fmt::format("{} = {:02x}", member_name(type, i),
                    fmt::join(std::vector<unsigned char>(number.begin(), number.end()), "")));
  }
  std::ranges::sort(labels);
  return as_attribute({name + "@labels", labels});
}

// A value that is itself a short array, such as a position.
void gather_components(const std::string& name, hid_t type, const Extents& shape, const Read& read,
                       const Wrap& wrap, std::vector<Field>& fields) {
  const Handle base(HDF(H5Tget_super)(type));
  Sizes sides(checked(HDF(H5Tget_array_ndims)(type)));
  checked(HDF(H5Tget_array_dims2)(type, sides.data()));
  const std::size_t count = count_of({sides.begin(), sides.end()});
  if (const H5T_class_t kind = HDF(H5Tget_class)(base);
      count > 128 || (kind != H5T_FLOAT && kind != H5T_INTEGER))
    return fields.push_back({name, Unread{"long arrays within each value"}});
  const auto [element, native] = in_memory(base);
  const Handle whole(HDF(H5Tarray_create2)(native, sides.size(), sides.data()));
  const Array records = array_as({.size = count * element.size}, wrap(whole), shape, read);
  for (std::size_t i = 0; i < count; ++i)
    fields.push_back(
        {fmt::format("{}/{}", name, i), member_of(records, i * element.size, element)});
}

/// A field for the type, or one for each member of a compound.
// NOLINTNEXTLINE(misc-no-recursion): the library has limited the depth
void gather(const std::string& name, hid_t type, const Extents& shape, const Read& read,
            const Wrap& wrap, std::vector<Field>& fields) {
  switch (HDF(H5Tget_class)(type)) {
    case H5T_ENUM: fields.push_back(labels_of(name, type)); [[fallthrough]];
    case H5T_INTEGER:
    case H5T_FLOAT: {
      const auto [element, native] = in_memory(type);
      return fields.push_back(
          {name, array_as(element, wrap(Handle(HDF(H5Tcopy)(native))), shape, read)});
    }
    case H5T_STRING: return fields.push_back({name, strings_of(type, shape, read, wrap)});
    case H5T_COMPOUND: break;
    case H5T_REFERENCE: return fields.push_back({name, Unread{"references"}});
    case H5T_VLEN: return fields.push_back({name, Unread{"lists of varying length"}});
    case H5T_ARRAY: return gather_components(name, type, shape, read, wrap, fields);
    default: return fields.push_back({name, Unread{"opaque values"}});
  }
  for (unsigned i = 0; i < checked(HDF(H5Tget_nmembers)(type)); ++i) {
    const std::string member = member_name(type, i);
    const Wrap wrap_member = [&](const Handle& inner) {
      const Handle record(HDF(H5Tcreate)(H5T_COMPOUND, HDF(H5Tget_size)(inner)));
      checked(HDF(H5Tinsert)(record, member.c_str(), 0, inner));
      return wrap(record);
    };
    gather(fmt::format("{}/{}", name, member), Handle(HDF(H5Tget_member_type)(type, i)), shape,
           read, wrap_member, fields);
  }
}

std::vector<Field> fields_of(const std::string& name, hid_t type, hid_t space, const Read& read) {
  std::vector<Field> fields;
  gather(name, type, shape_of(space), read, std::identity(), fields);
  return fields;
}

std::vector<Field> attributes_of(hid_t object, const std::string& path) {
  Strings names;
  const auto keep = [](hid_t /*object*/, const char* name, const H5A_info_t* /*info*/, void* all) {
    static_cast<Strings*>(all)->emplace_back(name);
    return 0;
  };
  checked(HDF(H5Aiterate2)(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &names));
  std::vector<Field> all;
  for (const std::string& name : names) {
    if (name == "DIMENSION_LIST" || name == "REFERENCE_LIST") continue;  // addresses in the file
    const Handle attribute(HDF(H5Aopen)(object, name.c_str(), H5P_DEFAULT));
    const Read read = [attribute](hid_t type, const Box& /*whole*/, void* target) {
      checked(HDF(H5Aread)(attribute, type, target));
    };
    for (Field& field :
         fields_of(fmt::format("{}@{}", path, name), Handle(HDF(H5Aget_type)(attribute)),
                   Handle(HDF(H5Aget_space)(attribute)), read))
      all.push_back(as_attribute(std::move(field)));
  }
  return all;
}

class Reader {
 public:
  explicit Reader(const Path& path)
      : size_(OpenFile(path).size()),
        file_(HDF(H5Fopen)(path.c_str(), 0 /* read only */, H5P_DEFAULT)) {
    const auto keep = [](hid_t /*group*/, const char* name, const H5L_info_t* link, void* all) {
      static_cast<decltype(links_)*>(all)->emplace(name, link->type);
      return 0;
    };
    checked(HDF(H5Lvisit)(file_, H5_INDEX_NAME, H5_ITER_INC, keep, &links_));
    for (Field& field : attributes_of(file_, "")) add(std::move(field));
    for (const auto& link : links_)
      blaming(one_line(link.first), [&] { add_link(link.first, link.second); });
  }

  Frame frame;
  bool is_netcdf = false;
  bool leads_outside = false;

 private:
  void add(Field field) {
    for (const char* mark : {"@_NCProperties", "@_Netcdf4Dimid", "@_nc3_strict"})
      is_netcdf = is_netcdf || field.name.ends_with(mark);
    frame.add(std::move(field));
  }

  void add_outside(const std::string& path, const char* what) {
    leads_outside = true;
    add({path, Unread{what}});
  }

  void add_link(const std::string& path, H5L_type_t kind) {
    if (kind == H5L_TYPE_SOFT) {
      std::string target(4096, '\0');
      checked(HDF(H5Lget_val)(file_, path.c_str(), target.data(), target.size() - 1, H5P_DEFAULT));
      return add({path, Strings{fmt::format("a link to {}", target.c_str())}});
    }
    if (kind != H5L_TYPE_HARD)
      return add_outside(path, "a link to another file, which is not followed");
    const Handle object(HDF(H5Oopen)(file_, path.c_str(), H5P_DEFAULT));
    std::vector<Field> attributes = attributes_of(object, path);
    if (HDF(H5Iget_type)(object) == H5I_DATASET) add_dataset(path, object, attributes);
    if (H5G_info_t group{}; HDF(H5Iget_type)(object) == H5I_GROUP &&
                            checked(HDF(H5Gget_info)(object, &group)) >= 0 && group.nlinks == 0)
      add(as_attribute({path, Strings{"an empty group"}}));
    for (const Field& field : attributes) add(field);
  }

  void add_dataset(const std::string& path, const Handle& dataset, std::vector<Field>& attributes) {
    const Handle creation(HDF(H5Dget_create_plist)(dataset));
    const H5D_layout_t layout = HDF(H5Pget_layout)(creation);
    if (layout == H5D_VIRTUAL || HDF(H5Pget_external_count)(creation) != 0)
      return add_outside(path, "data in other files, which are not opened");
    const Handle space(HDF(H5Dget_space)(dataset));
    Sizes chunk(shape_of(space).size());
    if (layout == H5D_CHUNKED)
      checked(HDF(H5Pget_chunk)(creation, static_cast<int>(chunk.size()), chunk.data()));
    std::vector<Field> fields =
        fields_of(path, Handle(HDF(H5Dget_type)(dataset)), space, reader_of(path));
    for (Field& field : fields) {
      if (auto* array = std::get_if<Array>(&field.content)) {
        require_plausible(*array, size_);
        array->grain = {chunk.begin(), chunk.end()};
        double fill = 0;  // the usual one, which is also a usual value
        if (fields.size() == 1 &&
            HDF(H5Pget_fill_value)(creation, HDF(H5T_NATIVE_DOUBLE_g), &fill) >= 0 && fill != 0)
          array->fills.push_back(fill);
        if (fields.size() == 1) take_fill_values(attributes, *array);
      }
      add(std::move(field));
    }
  }

  // The dataset is opened anew each time, or thousands of them would each keep a cache.
  [[nodiscard]] Read reader_of(const std::string& path) const {
    return [file = file_, path](hid_t type, const Box& box, void* target) {
      const Handle dataset(HDF(H5Dopen2)(file, path.c_str(), H5P_DEFAULT));
      const Handle stored(HDF(H5Dget_space)(dataset));
      const Sizes start(box.start.begin(), box.start.end());
      const Sizes count(box.count.begin(), box.count.end());
      if (count_of(box.count) == 0) return;
      const Handle wanted(
          HDF(H5Screate_simple)(static_cast<int>(count.size()), count.data(), nullptr));
      if (!count.empty())
        checked(HDF(H5Sselect_hyperslab)(stored, H5S_SELECT_SET, start.data(), nullptr,
                                         count.data(), nullptr));
      checked(HDF(H5Dread)(dataset, type, wanted, stored, H5P_DEFAULT, target));
    };
  }

  std::size_t size_;
  Handle file_;
  std::map<std::string, H5L_type_t> links_;
};

}  // namespace

Dataset read_hdf5(const Path& file) {
  const auto turn = wait_for_libraries();
  if (Reader reader(file); !reader.is_netcdf || reader.leads_outside)
    return Dataset::of_fields("HDF5", std::move(reader.frame));
  return read_netcdf(file);
}

}  // namespace reprove::fields
