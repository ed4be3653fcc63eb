#include "reprove/harness/formats/on_demand.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <mutex>

#include "reprove/harness/base/error.hpp"

namespace reprove::fields {

namespace {

std::mutex loading;

}  // namespace

void* load_library(const Path& file, const std::string& purpose) {
  const std::scoped_lock lock(loading);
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

int fork_between_loads() {
  const std::scoped_lock lock(loading);
  return ::fork();
}

}  // namespace reprove::fields
