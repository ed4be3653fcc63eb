#include "reprove/harness/formats/hdf5/hdf5_library.hpp"

extern "C" {
#include <lzf.h>
}

#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"
#include "sonames.hpp"

namespace reprove::fields {

namespace {

// h5py's own filter. Its third parameter is the size of a chunk.
std::size_t expand_lzf(unsigned /*flags*/, std::size_t count, const unsigned* parameters,
                       std::size_t size, std::size_t* room, void** buffer) try {
  static void* const library = load_library(sonames::lzf, "reading LZF");
  if (count < 3) return 0;
  void* plain = HDF(H5allocate_memory)(parameters[2], false);
  if (plain == nullptr) return 0;
  const unsigned made = REPROVE_SYMBOL(library, lzf_decompress)(
      *buffer, static_cast<unsigned>(size), plain, parameters[2]);
  HDF(H5free_memory)(std::exchange(*buffer, plain));
  *room = parameters[2];
  return made;
} catch (const Error&) {
  return 0;
}

void* started_library() {
  void* library = load_library(sonames::hdf5, "reading HDF5");
  // A link leads where it says from its own file, and nowhere else.
  for (const char* search : {"HDF5_EXT_PREFIX", "HDF5_VDS_PREFIX"}) ::unsetenv(search);
  ::setenv("HDF5_EXTFILE_PREFIX", "${ORIGIN}", 1);
  constexpr H5Z_filter_t lzf_id = 32000;
  const H5Z_class2_t lzf{H5Z_CLASS_T_VERS, lzf_id, 0, 1, "lzf", nullptr, nullptr, expand_lzf};
  if (REPROVE_SYMBOL(library, H5open)() < 0 ||
      REPROVE_SYMBOL(library, H5Eset_auto2)(H5E_DEFAULT, nullptr, nullptr) < 0 ||
      REPROVE_SYMBOL(library, H5Zregister)(&lzf) < 0)
    throw Error("the HDF5 library does not start");
  return library;
}

}  // namespace

void* hdf5_library() {
  static void* const library = started_library();
  return library;
}

std::string text_from(const std::function<ssize_t(char*, std::size_t)>& call) {
  std::string text(checked(call(nullptr, 0)), '\0');
  checked(call(text.data(), text.size() + 1));
  return text;
}

hid_t checked(hid_t status) {
  if (status >= 0) return status;
  std::string cause = "no cause is given";
  const auto keep = [](unsigned /*depth*/, const H5E_error2_t* error, void* text) -> herr_t {
    const std::string_view said = error->desc != nullptr ? error->desc : "";
    *static_cast<std::string*>(text) = one_line(said, 200);
    return said.starts_with("required filter") ? 1 : 0;  // the rest is about a search for plugins
  };
  HDF(H5Ewalk2)(H5E_DEFAULT, H5E_WALK_DOWNWARD, keep, &cause);
  throw Error("HDF5 cannot read it: {}", cause);
}

Handle::Handle(hid_t id)
    : id_(new hid_t(checked(id)), [](const hid_t* own) {
        HDF(H5Idec_ref)(*own);
        delete own;
      }) {}

}  // namespace reprove::fields
