#include "reprove/harness/base/hash.hpp"

#include <sha2.h>
#include <xxhash.h>

#include <array>
#include <cstdint>
#include <fstream>
#include <memory>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

std::string hexadecimal(XXH128_hash_t value) {
  return fmt::format("{:016x}{:016x}", value.high64, value.low64);
}

}  // namespace

std::string hash(std::string_view bytes) {
  return hexadecimal(XXH3_128bits(bytes.data(), bytes.size()));
}

std::string hash_file(const Path& file) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(),
                                                                       XXH3_freeState);
  XXH3_128bits_reset(state.get());
  std::ifstream in(file, std::ios::binary);
  std::array<char, 65536> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
    XXH3_128bits_update(state.get(), buffer.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (!in.eof()) throw Error("cannot read {}: {}", file.string(), system_message());
  return hexadecimal(XXH3_128bits_digest(state.get()));
}

std::string sha256(std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                    digest.data());
}

}  // namespace reprove
