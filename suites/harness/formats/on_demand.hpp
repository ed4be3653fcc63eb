// Libraries that are loaded when first used. Linked, they and the dozens that they need would slow
// every start.
#pragma once

#include <string>

#include "reprove/harness/base/files.hpp"

namespace reprove::fields {

/// By its name where the system looks, or else where it was at the build. Throws Error.
void* load_library(const Path& file, const std::string& purpose);

/// Throws Error if there is none.
void* find_symbol(void* library, const char* name);

/// As fork(), but never while a library is half loaded.
int fork_between_loads();

}  // namespace reprove::fields

/// The library's function or variable, with the type that its header declares. The name is
/// expanded first, since a header may choose among versions by a macro.
#define REPROVE_SYMBOL(library, name) REPROVE_EXPANDED_SYMBOL(library, name)
#define REPROVE_EXPANDED_SYMBOL(library, name) \
  (*reinterpret_cast<decltype(&(name))>(::reprove::fields::find_symbol(library, #name)))
