// HDF5: each dataset and attribute is a field, named by its path.
#include <algorithm>
#include <cmath>
#include <deque>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/hdf5/hdf5_links.hpp"
#include "reprove/harness/formats/hdf5/hdf5_values.hpp"
#include "reprove/harness/formats/hdf5/in_worker.hpp"
#include "reprove/harness/formats/worker.hpp"

namespace reprove::fields {
namespace {

/// The same by whatever link it is reached.
std::string identity_of(hid_t object) {
  H5G_stat_t status{};
  checked(HDF(H5Gget_objinfo)(object, ".", true, &status));
  return fmt::format("{} {} {}", status.objno[0], status.objno[1],
                     std::filesystem::weakly_canonical(file_of(object)).string());
}

class Hdf5Reader {
 public:
  explicit Hdf5Reader(const Path& path)
      : path_(path),
        file_(HDF(H5Fopen)(path.c_str(), 0 /* read only */, H5P_DEFAULT)),
        guard_(std::make_shared<LinkGuard>(path)) {}

  Hdf5Contents read() && {
    add_user_block();
    walk();
    for (const std::string& path : objects_) blaming(one_line(path), [&] { add_object(path); });
    const bool is_netcdf = has_netcdf_mark_ && is_tree_ && guard_->files.empty();
    return {std::move(items_), {guard_->files.begin(), guard_->files.end()}, is_netcdf};
  }

 private:
  struct Link {
    std::string path;
    H5L_type_t kind;
  };

  void add(const Field& field) { items_.push_back({field.name, {field}}); }

  void add_refused(const std::string& path) {
    is_tree_ = false;
    add({path, Unread{guard_->refusal}});
  }

  // What a program has put before the file proper. MATLAB's is a line of text.
  void add_user_block() {
    hsize_t size = 0;
    checked(HDF(H5Pget_userblock)(Handle(HDF(H5Fget_create_plist)(file_)), &size));
    const Bytes bytes = OpenFile(path_).read(0, size);
    std::string_view rest = bytes.view().substr(0, bytes.view().find_last_not_of('\0') + 1);
    if (rest.empty()) return;
    const std::string text(take_until(rest, {"\0", 1}));
    add(as_attribute({"@user block", Strings{text + (rest.empty() ? "" : " #" + hash(rest))}}));
  }

  // A group is named by its first hard link, so the others wait.
  void walk() {
    std::array<std::deque<Link>, 2> waiting{{{{"", H5L_TYPE_HARD}}, {}}};
    while (!waiting[0].empty() || !waiting[1].empty()) {
      std::deque<Link>& queue = waiting[0].empty() ? waiting[1] : waiting[0];
      const Link link = std::move(queue.front());
      queue.pop_front();
      Worker::go_on();
      for (Link& inner : blaming(one_line(link.path), [&] { return follow(link); }))
        waiting.at(inner.kind == H5L_TYPE_SOFT ? 1 : 0).push_back(std::move(inner));
    }
  }

  /// Returns the links in a group that is new.
  std::vector<Link> follow(const Link& link) {
    const std::optional<Handle> object = guard_->open(file_, "/" + link.path);
    if (!object) {
      add_broken(link);
      return {};
    }
    const auto [first, is_new] = paths_.try_emplace(identity_of(*object), link.path);
    const bool is_group = HDF(H5Iget_type)(*object) == H5I_GROUP;
    if (is_group && !is_new) {
      is_tree_ = false;
      add({link.path, Strings{"a link to /" + first->second}});
      return {};
    }
    objects_.push_back(link.path);
    std::vector<Link> links;
    const auto keep = [](hid_t /*group*/, const char* name, const H5L_info_t* about, void* all) {
      static_cast<std::vector<Link>*>(all)->push_back({name, about->type});
      return 0;
    };
    if (is_group)
      checked(HDF(H5Literate)(*object, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &links));
    if (is_group && links.empty() && !link.path.empty())
      add(as_attribute({link.path, Strings{"an empty group"}}));
    for (Link& inner : links) inner.path = link.path + (link.path.empty() ? "" : "/") + inner.path;
    return links;
  }

  void add_broken(const Link& link) {
    if (link.kind == H5L_TYPE_HARD) checked(-1);
    if (link.kind != H5L_TYPE_SOFT && guard_->refusal.empty())
      guard_->refusal = "a link to another file, which lacks it or is damaged";
    if (!guard_->refusal.empty()) return add_refused(link.path);
    std::string target(4096, '\0');
    checked(HDF(H5Lget_val)(file_, link.path.c_str(), target.data(), target.size() - 1,
                            guard_->access()));
    add({link.path, Strings{fmt::format("a link to {}, which is missing", target.c_str())}});
  }

  void add_object(const std::string& path) {
    Worker::go_on();
    const Handle object(HDF(H5Oopen)(file_, ("/" + path).c_str(), guard_->access()));
    const Items attributes = attributes_of(object, path);
    if (HDF(H5Iget_type)(object) == H5I_DATASET) add_dataset(path, object, attributes);
    items_.insert(items_.end(), attributes.begin(), attributes.end());
  }

  [[nodiscard]] auto references_from(const Handle& object) const {
    return [this, object](H5R_type_t kind, const void* reference) -> std::string {
      const hid_t target = HDF(H5Rdereference2)(object, H5P_DEFAULT, kind, reference);
      const auto found = target < 0 ? paths_.end() : paths_.find(identity_of(Handle(target)));
      if (found == paths_.end()) return "what has been deleted";
      if (kind == H5R_OBJECT) return "/" + found->second;
      return found->second + selection_in(Handle(HDF(H5Rget_region)(object, kind, reference)));
    };
  }

  Items attributes_of(const Handle& object, const std::string& path) {
    Strings names;
    const auto keep = [](hid_t /*object*/, const char* name, const H5A_info_t* /*info*/,
                         void* all) {
      static_cast<Strings*>(all)->emplace_back(name);
      return 0;
    };
    checked(HDF(H5Aiterate2)(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &names));
    Items all;
    for (const std::string& name : names) {
      if (name == "REFERENCE_LIST") continue;  // it only mirrors each DIMENSION_LIST
      if (is_among(name, {"_NCProperties", "_Netcdf4Dimid", "_nc3_strict"}))
        has_netcdf_mark_ = true;
      const Handle attribute(HDF(H5Aopen)(object, name.c_str(), H5P_DEFAULT));
      const auto read = [attribute](hid_t type, const Box& /*whole*/, void* target) {
        checked(HDF(H5Aread)(attribute, type, target));
      };
      auto& [full_name, fields] = all.emplace_back(fmt::format("{}@{}", path, name), 0);
      fields = fields_of(
          full_name, Handle(HDF(H5Aget_type)(attribute)),
          {shape_of(Handle(HDF(H5Aget_space)(attribute))), read, references_from(object), true});
      for (Field& field : fields) field = as_attribute(std::move(field));
    }
    return all;
  }

  void add_dataset(const std::string& path, const Handle& dataset, const Items& attributes) {
    if (!guard_->admits_storage_of(dataset)) return add_refused(path);
    const Handle creation(HDF(H5Dget_create_plist)(dataset));
    const Extents shape = shape_of(Handle(HDF(H5Dget_space)(dataset)));
    std::vector<hsize_t> chunk(shape.size());
    if (HDF(H5Pget_layout)(creation) == H5D_CHUNKED)
      checked(HDF(H5Pget_chunk)(creation, static_cast<int>(chunk.size()), chunk.data()));
    std::vector<Field> fields = fields_of(path, Handle(HDF(H5Dget_type)(dataset)),
                                          {shape, reader_of(path), references_from(dataset)});
    for (Field& field : fields) {
      auto* array = std::get_if<Array>(&field.content);
      if (array == nullptr) continue;
      require_plausible(*array, guard_->size());
      if (array->shape == shape) array->grain = {chunk.begin(), chunk.end()};
      if (fields.size() == 1) mark_fills(creation, attributes, *array);
    }
    items_.emplace_back(path, std::move(fields));
  }

  // The library gives a dataset's own fill value as any other, so only NaN makes it a gap.
  static void mark_fills(hid_t creation, const Items& attributes, Array& array) {
    for (const auto& [name, fields] : attributes)
      std::ranges::copy(declared_fills(fields), std::back_inserter(array.fills));
    double fill = 0;
    if (HDF(H5Pget_fill_value)(creation, HDF(H5T_NATIVE_DOUBLE_g), &fill) < 0 || fill == 0) return;
    if (std::isnan(fill)) array.fills.push_back(fill);
    array.background = fill;
  }

  // The dataset is opened anew each time, or thousands of them would each keep a cache.
  [[nodiscard]] decltype(StoredValues::read) reader_of(const std::string& path) const {
    return [file = file_, guard = guard_, path](hid_t type, const Box& box, void* target) {
      const Handle dataset(HDF(H5Dopen2)(file, path.c_str(), guard->access()));
      const Handle stored(HDF(H5Dget_space)(dataset));
      const std::vector<hsize_t> start(box.start.begin(), box.start.end());
      const std::vector<hsize_t> count(box.count.begin(), box.count.end());
      const Handle wanted(
          HDF(H5Screate_simple)(static_cast<int>(count.size()), count.data(), nullptr));
      if (!count.empty())
        checked(HDF(H5Sselect_hyperslab)(stored, H5S_SELECT_SET, start.data(), nullptr,
                                         count.data(), nullptr));
      checked(HDF(H5Dread)(dataset, type, wanted, stored, H5P_DEFAULT, target));
    };
  }

  Path path_;
  Handle file_;
  std::shared_ptr<LinkGuard> guard_;
  std::map<std::string, std::string> paths_;  ///< the first of each object, by its identity
  Strings objects_;
  Items items_;
  bool has_netcdf_mark_ = false;
  bool is_tree_ = true;
};

}  // namespace

Hdf5Contents read_hdf5(const Path& file) { return Hdf5Reader(file).read(); }

Container read_container(const Path& file) {
  if (start_of(file).starts_with("CDF")) return {"NetCDF", read_netcdf(file, {})};
  Hdf5Contents contents = read_hdf5(file);
  if (contents.is_netcdf) return {"NetCDF", read_netcdf(file, contents.items)};
  Container container{"HDF5", {}, std::move(contents.linked_files)};
  for (auto& [name, fields] : contents.items) {
    for (Field& field : fields) container.frame.add(std::move(field));
  }
  return container;
}

}  // namespace reprove::fields
