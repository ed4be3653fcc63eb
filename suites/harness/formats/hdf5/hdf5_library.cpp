#include "reprove/harness/formats/hdf5/hdf5_library.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"
#include "sonames.hpp"

namespace reprove::fields {

void* hdf5_library() {
  static void* const library = load_library(sonames::hdf5, "reading HDF5");
  // A thread-safe build would print each error, and keeps this setting for each thread.
  thread_local const bool is_quiet =
      REPROVE_SYMBOL(library, H5open)() >= 0 &&
      REPROVE_SYMBOL(library, H5Eset_auto2)(H5E_DEFAULT, nullptr, nullptr) >= 0;
  if (!is_quiet) throw Error("the HDF5 library does not start");
  return library;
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
        const auto turn = wait_for_libraries();
        HDF(H5Idec_ref)(*own);
        delete own;
      }) {}

}  // namespace reprove::fields
