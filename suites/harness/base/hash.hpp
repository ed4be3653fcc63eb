#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/files.hpp"

namespace reprove {

inline constexpr std::size_t hash_length = 32;

/// The 128-bit XXH3 hash, in hexadecimal. It detects change and damage, not tampering.
std::string hash(std::string_view bytes);

/// The hash of a file of any size. Throws Error.
std::string hash_file(const Path& file);

/// As `sha256sum` prints it, so that a reader can verify which file was meant.
std::string sha256(std::string_view bytes);

}  // namespace reprove
