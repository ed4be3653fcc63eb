// Calling HDF5, which is loaded on demand, in the worker.
#pragma once

#include <hdf5.h>

#include <functional>
#include <memory>

#include "reprove/harness/formats/on_demand.hpp"

#define HDF(name) REPROVE_SYMBOL(hdf5_library(), name)

namespace reprove::fields {

/// Throws Error if it is not installed.
void* hdf5_library();

/// Throws Error, with the library's cause, if the status is negative.
hid_t checked(hid_t status);

/// What a function of the library writes into a buffer, after it has said how long that must be.
std::string text_from(const std::function<ssize_t(char*, std::size_t)>& call);

/// Owns an open file, dataset, type or the like. Copies share it.
class Handle {
 public:
  explicit Handle(hid_t id);
  operator hid_t() const { return *id_; }  // NOLINT(google-explicit-constructor): for the C calls

 private:
  std::shared_ptr<const hid_t> id_;
};

}  // namespace reprove::fields
