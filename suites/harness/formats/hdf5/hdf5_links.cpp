#include "reprove/harness/formats/hdf5/hdf5_links.hpp"

#include <array>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/worker.hpp"

namespace reprove::fields {

std::string file_of(hid_t object) {
  return text_from([&](char* to, std::size_t size) { return HDF(H5Fget_name)(object, to, size); });
}

LinkGuard::LinkGuard(const Path& file)
    : folder_(file.parent_path()),
      size_(file_size(file)),
      access_(HDF(H5Pcreate)(HDF(H5P_CLS_DATASET_ACCESS_ID_g))) {
  const auto ask = [](const char* holder, const char* /*group*/, const char* name,
                      const char* /*object*/, unsigned* /*flags*/, hid_t /*access*/,
                      void* guard) -> herr_t {
    return static_cast<LinkGuard*>(guard)->admit(holder, name).empty() ? -1 : 0;
  };
  checked(HDF(H5Pset_elink_cb)(access_, ask, this));
  checked(HDF(H5Pset_efile_prefix)(access_, "${ORIGIN}"));
}

// The library looks beside the holder first, and would go on to other places.
Path LinkGuard::admit(const Path& holder, const std::string& name) {
  Path file = (holder.parent_path() / name).lexically_normal();
  std::error_code absent;
  const bool is_below = !path_below(folder_, file).empty();
  if (is_below && is_regular_file(file, absent)) {
    if (files.insert(file).second) size_ += file_size(file, absent);
    return file;
  }
  refusal = fmt::format("a link to {}, which {}", one_line(name, 200),
                        is_below ? "is missing" : "is outside its folder and is not followed");
  return {};
}

std::optional<Handle> LinkGuard::open(hid_t place, const std::string& path) {
  refusal.clear();
  const hid_t object = HDF(H5Oopen)(place, path.c_str(), access_);
  return object < 0 ? std::nullopt : std::optional(Handle(object));
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
bool LinkGuard::admits_source(hid_t dataset, hid_t creation, std::size_t i, int depth) {
  Worker::go_on();
  const std::string name = text_from([&](char* to, std::size_t size) {
    return HDF(H5Pget_virtual_filename)(creation, i, to, size);
  });
  const std::string path = text_from([&](char* to, std::size_t size) {
    return HDF(H5Pget_virtual_dsetname)(creation, i, to, size);
  });
  const Path file = name == "." ? Path(file_of(dataset)) : admit(file_of(dataset), name);
  if (file.empty()) return false;
  const auto source =
      open(Handle(HDF(H5Fopen)(file.c_str(), 0 /* read only */, H5P_DEFAULT)), path);
  if (source && depth < 4) return admits_storage_of(*source, depth + 1);
  if (refusal.empty())  // the library would read fill values
    refusal = fmt::format("a link to {} in {}, which {}", one_line(path), one_line(name, 200),
                          source ? "leads to too many others" : "is missing");
  return false;
}

bool LinkGuard::admits_storage_of(hid_t dataset, int depth) {
  const Handle creation(HDF(H5Dget_create_plist)(dataset));
  for (int i = 0; i < checked(HDF(H5Pget_external_count)(creation)); ++i) {
    std::array<char, 4096> name{};
    checked(HDF(H5Pget_external)(creation, i, name.size() - 1, name.data(), nullptr, nullptr));
    if (admit(file_of(dataset), name.data()).empty()) return false;
  }
  std::size_t sources = 0;
  if (HDF(H5Pget_layout)(creation) == H5D_VIRTUAL)
    checked(HDF(H5Pget_virtual_count)(creation, &sources));
  for (std::size_t i = 0; i < sources; ++i) {
    if (!admits_source(dataset, creation, i, depth)) return false;
  }
  return true;
}
// NOLINTEND(misc-no-recursion)

}  // namespace reprove::fields
