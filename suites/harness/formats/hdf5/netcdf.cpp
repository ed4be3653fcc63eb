// NetCDF, classic or 4: each variable and attribute is a field, named by its path.
#include <netcdf.h>

#include <array>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/hdf5/in_worker.hpp"
#include "reprove/harness/formats/on_demand.hpp"
#include "reprove/harness/formats/worker.hpp"
#include "sonames.hpp"

#define NETCDF(name) REPROVE_SYMBOL(library(), name)

namespace reprove::fields {
namespace {

using Name = std::array<char, NC_MAX_NAME + 1>;
using Kind = Element::Kind;

void* library() {
  static void* const handle = load_library(sonames::netcdf, "reading NetCDF and Exodus");
  return handle;
}

void check(int status) {
  if (status != NC_NOERR) throw Error("{}", NETCDF(nc_strerror)(status));
}

struct NumberType {
  Element element;
  std::vector<long double> usual_fill;  ///< bytes have none, as all their values may be in use
};

std::optional<NumberType> number_type(int group, nc_type type) {
  if (int kind = 0; type > NC_MAX_ATOMIC_TYPE) {
    check(NETCDF(nc_inq_user_type)(group, type, nullptr, nullptr, &type, nullptr, &kind));
    if (kind != NC_ENUM) return std::nullopt;
  }
  switch (type) {
    case NC_BYTE: return {{{Kind::integer, 1}}};
    case NC_UBYTE: return {{{Kind::natural, 1}}};
    case NC_SHORT: return {{{Kind::integer, 2}, {NC_FILL_SHORT}}};
    case NC_USHORT: return {{{Kind::natural, 2}, {NC_FILL_USHORT}}};
    case NC_INT: return {{{Kind::integer, 4}, {NC_FILL_INT}}};
    case NC_UINT: return {{{Kind::natural, 4}, {NC_FILL_UINT}}};
    case NC_INT64: return {{{Kind::integer, 8}, {NC_FILL_INT64}}};
    case NC_UINT64: return {{{Kind::natural, 8}, {NC_FILL_UINT64}}};
    case NC_FLOAT: return {{{Kind::real, 4}, {NC_FILL_FLOAT}}};
    case NC_DOUBLE: return {{{Kind::real, 8}, {NC_FILL_DOUBLE}}};
    default: return std::nullopt;
  }
}

/// Reads a box of a variable or attribute, in its own type.
using ReadBox = std::function<int(const Box&, void* target)>;

// Characters make a string along their last axis.
Strings strings_of(nc_type type, const Extents& shape, const ReadBox& read) {
  const std::size_t count = count_of(shape);
  require_room(product(count, sizeof(std::string)));
  Worker::go_on(count * sizeof(std::string));
  Strings all;
  if (count == 0) return all;
  if (type == NC_CHAR) {
    std::string text(count, '\0');
    check(read(Box::whole(shape), text.data()));
    const std::size_t length = shape.empty() ? 1 : shape.back();
    for (std::size_t at = 0; at < count; at += length) {
      std::string& own = all.emplace_back(text.substr(at, length));
      own.erase(own.find_last_not_of('\0') + 1);
    }
    return all;
  }
  std::vector<char*> texts(count);
  check(read(Box::whole(shape), static_cast<void*>(texts.data())));
  for (const char* text : texts) all.emplace_back(text != nullptr ? text : "");
  NETCDF(nc_free_string)(count, texts.data());
  return all;
}

Field field_of(const std::string& name, int group, nc_type type, const Extents& shape,
               const ReadBox& read) {
  if (type == NC_CHAR) return {name, strings_of(type, shape, read)};
  if (type == NC_STRING)
    return {.name = name, .content = strings_of(type, shape, read), .text_shape = shape};
  const auto number = number_type(group, type);
  if (!number) return {name, Unread{"of a type that is not read"}};
  const auto read_box = [read, size = number->element.size](const Box& box) {
    Bytes bytes(product(count_of(box.count), size));
    if (bytes.size() > 0) check(read(box, bytes.data()));
    return bytes;
  };
  return {name, Array{number->element,
                      shape,
                      [read_box] { return BoxReader(read_box); },
                      {},
                      number->usual_fill}};
}

std::vector<Field> attributes_of(int group, int variable, const std::string& path) {
  int count = 0;
  check(NETCDF(nc_inq_varnatts)(group, variable, &count));
  std::vector<Field> all;
  for (int i = 0; i < count; ++i) {
    Name name{};
    nc_type type = 0;
    std::size_t size = 0;
    check(NETCDF(nc_inq_attname)(group, variable, i, name.data()));
    check(NETCDF(nc_inq_att)(group, variable, name.data(), &type, &size));
    const ReadBox read = [=](const Box& /*whole*/, void* target) {
      return NETCDF(nc_get_att)(group, variable, name.data(), target);
    };
    all.push_back(as_attribute(field_of(fmt::format("{}@{}", path, name.data()), group, type,
                                        size == 1 ? Extents{} : Extents{size}, read)));
  }
  return all;
}

class NetcdfReader {
 public:
  // An absolute path is never taken for a URL.
  NetcdfReader(const Path& path, const Items& stored) : size_(OpenFile(path).size()) {
    for (const auto& [name, fields] : stored) {
      stored_.insert(name);
      const auto* text = fields.empty() ? nullptr : std::get_if<Strings>(&fields[0].content);
      if (text != nullptr && name.ends_with("@NAME") &&
          join(*text).starts_with("This is a netCDF dimension but not"))
        dimensions_.insert(name.substr(0, name.rfind('@')));
    }
    Worker::go_on(100'000 * stored.size());
    int id = 0;
    check(NETCDF(nc_open)(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id));
    file_.reset(new int(id), [](const int* own) {
      NETCDF(nc_close)(*own);
      delete own;
    });
    add_group(id, "");
  }

  Frame with_rest_of(const Items& stored) && {
    for (const auto& [name, fields] : stored) {
      const std::string own = replace_all(name, "_nc4_non_coord_", "");
      for (Field field : fields) {
        field.name = own + field.name.substr(name.size());
        const bool is_new = !read_.contains(own) || field.name == own + "@labels";
        if (is_new && !is_bookkeeping(own) && !dimensions_.contains(name))
          frame_.add(std::move(field));
      }
    }
    return std::move(frame_);
  }

 private:
  static bool is_bookkeeping(const std::string& name) {
    const std::size_t at = name.rfind('@');
    return at != npos &&
           is_among(name.substr(at + 1), {"CLASS", "NAME", "DIMENSION_LIST", "_NCProperties",
                                          "_Netcdf4Dimid", "_Netcdf4Coordinates", "_nc3_strict"});
  }

  void add(Field field) {
    if (std::holds_alternative<Unread>(field.content) && stored_.contains(field.name)) return;
    read_.insert(field.name);
    frame_.add(std::move(field));
  }

  // NOLINTNEXTLINE(misc-no-recursion): the library has walked the same groups
  void add_group(int group, const std::string& path) {
    for (Field& attribute : attributes_of(group, NC_GLOBAL, path)) add(std::move(attribute));
    const std::string prefix = path.empty() ? "" : path + "/";
    int count = 0;
    check(NETCDF(nc_inq_nvars)(group, &count));
    for (int variable = 0; variable < count; ++variable) {
      Name name{};
      check(NETCDF(nc_inq_varname)(group, variable, name.data()));
      blaming(one_line(prefix + name.data()),
              [&] { add_variable(group, variable, prefix + name.data()); });
    }
    check(NETCDF(nc_inq_grps)(group, &count, nullptr));
    std::vector<int> groups(count);
    check(NETCDF(nc_inq_grps)(group, &count, groups.data()));
    for (const int inner : groups) {
      Name name{};
      check(NETCDF(nc_inq_grpname)(inner, name.data()));
      add_group(inner, prefix + name.data());
    }
  }

  void add_variable(int group, int variable, const std::string& path) {
    Worker::go_on();
    nc_type type = 0;
    int rank = 0;
    check(NETCDF(nc_inq_var)(group, variable, nullptr, &type, &rank, nullptr, nullptr));
    std::vector<int> ids(rank);
    check(NETCDF(nc_inq_vardimid)(group, variable, ids.data()));
    Extents shape;
    std::vector<Dimension> dimensions;
    for (const int id : ids) {
      Name name{};
      check(NETCDF(nc_inq_dim)(group, id, name.data(), &shape.emplace_back()));
      const bool is_made_up = std::string_view(name.data()).starts_with("phony_dim_");
      if (!is_made_up) dimensions.push_back({name.data()});
    }
    Field field =
        field_of(path, group, type, shape, [=, file = file_](const Box& box, void* target) {
          return NETCDF(nc_get_vara)(group, variable, box.start.data(), box.count.data(), target);
        });
    field.dimensions = std::move(dimensions);
    std::vector<Field> attributes = attributes_of(group, variable, path);
    for (const Field& attribute : attributes) {
      if (attribute.array() != nullptr) read_.insert(attribute.name);  // even if the array takes it
      if (attribute.name.ends_with("@_Unsigned")) read_.insert(attribute.name);
      // CF's variable for a map projection or a mesh has no value, and only holds attributes.
      if (shape.empty() &&
          (attribute.name.ends_with("@grid_mapping_name") || attribute.name.ends_with("@cf_role")))
        field.is_attribute = true;
    }
    if (auto* array = std::get_if<Array>(&field.content)) {
      require_plausible(*array, size_);
      int storage = NC_CONTIGUOUS;
      array->grain.resize(shape.size());
      check(NETCDF(nc_inq_var_chunking)(group, variable, &storage, array->grain.data()));
      // Each chunk is read once, and each variable would keep its cache to the end.
      if (storage == NC_CHUNKED) NETCDF(nc_set_var_chunk_cache)(group, variable, 0, 1, 0);
      take_conventions(attributes, *array);
    }
    add(std::move(field));
    for (const Field& attribute : attributes) add(attribute);
  }

  std::size_t size_;
  std::shared_ptr<const int> file_;
  Frame frame_;
  std::set<std::string> stored_;      ///< by the names that HDF5 gives them
  std::set<std::string> dimensions_;  ///< those of them that are no variable
  std::set<std::string> read_;
};

}  // namespace

Frame read_netcdf(const Path& file, const Items& stored) {
  require_whole_netcdf(OpenFile(file));
  return NetcdfReader(file, stored).with_rest_of(stored);
}

}  // namespace reprove::fields
