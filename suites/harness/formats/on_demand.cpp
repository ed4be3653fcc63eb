#include "reprove/harness/formats/on_demand.hpp"

#include <dlfcn.h>

#include "reprove/harness/base/error.hpp"

namespace reprove::fields {

void* load_library(const Path& file, const std::string& purpose) {
  void* library = ::dlopen(file.filename().c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) library = ::dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr)
    throw Error("{} needs a library that is not installed: {}", purpose, ::dlerror());
  return library;
}

void* find_symbol(void* library, const char* name) {
  void* symbol = ::dlsym(library, name);
  if (symbol == nullptr)
    throw Error("a library is not the one that was built for: {}", ::dlerror());
  return symbol;
}

std::unique_lock<std::recursive_mutex> wait_for_libraries() {
  static std::recursive_mutex guard;
  return std::unique_lock(guard);
}

}  // namespace reprove::fields
