#include "reprove/harness/base/gzip.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <memory>

#include "reprove/harness/base/error.hpp"

namespace reprove {

std::string without_gzip(std::string bytes, std::string_view source, std::size_t limit) {
  if (!is_gzip(bytes)) return bytes;
  constexpr std::size_t best_ratio = 1032;  // of deflate
  const std::size_t room = std::min(limit, best_ratio * bytes.size());
  // NOLINTNEXTLINE(*-avoid-c-arrays): only the pages that are written take memory
  const auto plain = std::make_unique_for_overwrite<char[]>(room);
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);

  std::size_t size = 0;
  // One member after another; a tape's last block may be filled with zeros.
  for (std::string_view rest = bytes; rest.find_first_not_of('\0') != std::string_view::npos;) {
    std::size_t taken = 0;
    std::size_t made = 0;
    const libdeflate_result result = libdeflate_gzip_decompress_ex(
        inflater.get(), rest.data(), rest.size(), plain.get() + size, room - size, &taken, &made);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE && room == limit)
      throw PastLimit("{} expands to more than the limit of {} MiB", source, limit / mebibyte);
    if (result != LIBDEFLATE_SUCCESS)
      throw Error("{}: this gzip file is damaged or cut short", source);
    rest.remove_prefix(taken);
    size += made;
  }
  return {plain.get(), size};
}

std::string with_gzip(std::string_view bytes) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> deflater(
      libdeflate_alloc_compressor(6), libdeflate_free_compressor);
  std::string packed(libdeflate_gzip_compress_bound(deflater.get(), bytes.size()), 0);
  packed.resize(libdeflate_gzip_compress(deflater.get(), bytes.data(), bytes.size(), packed.data(),
                                         packed.size()));
  return packed;
}

}  // namespace reprove
