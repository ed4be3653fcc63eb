#include "reprove/harness/formats/vtk/vtk_encoding.hpp"

#include <libdeflate.h>
#include <lz4.h>
#include <lzma.h>

#include <array>
#include <cstdint>
#include <numeric>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::fields {
namespace {

constexpr std::uint32_t no_digit = 0xffff'ffff;
constexpr auto base64_digits = [] {
  std::array<std::uint32_t, 256> digits{};
  digits.fill(no_digit);
  std::uint32_t value = 0;
  for (const char c :
       std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
    digits.at(c) = value++;
  return digits;
}();

/// Gives the stored bytes in turn. Writers pad base64 after the sizes, or only at the end.
class Stream {
 public:
  Stream(const Bytes& stored, bool is_base64)
      : stored_(stored), rest_(stored.view()), is_base64_(is_base64) {}

  Bytes take(std::size_t size) {
    require_within(0, size, is_base64_ ? rest_.size() / 4 * 3 + 3 : rest_.size());
    if (!is_base64_) {
      rest_.remove_prefix(size);
      return stored_.part(stored_.size() - rest_.size() - size, size);
    }
    Bytes bytes(size);
    for (char *next = bytes.data(), *end = next + size; next < end;) {
      if (bit_count_ == 0) next = take_groups(next, end);
      if (next < end) *next++ = take_byte();
    }
    return bytes;
  }

 private:
  static std::uint32_t digit(char c) { return base64_digits[static_cast<unsigned char>(c)]; }

  // Four digits make three bytes.
  char* take_groups(char* next, const char* end) {
    const char* in = rest_.data();
    for (std::size_t left = std::min<std::size_t>(rest_.size() / 4, (end - next) / 3); left > 0;
         --left, in += 4) {
      const std::uint32_t bits =
          digit(in[0]) << 18U | digit(in[1]) << 12U | digit(in[2]) << 6U | digit(in[3]);
      if (bits >> 24U != 0) break;
      *next++ = static_cast<char>(bits >> 16U);
      *next++ = static_cast<char>(bits >> 8U);
      *next++ = static_cast<char>(bits);
    }
    rest_.remove_prefix(in - rest_.data());
    return next;
  }

  char take_byte() {
    for (; bit_count_ < 8; rest_.remove_prefix(1)) {
      if (rest_.empty() || (digit(rest_[0]) == no_digit && !is_among(rest_[0], "= \t\r\n")))
        throw Error("its base64 text is cut short or damaged");
      if (rest_[0] == '=') bit_count_ = 0;
      if (digit(rest_[0]) == no_digit) continue;
      bits_ = bits_ << 6U | digit(rest_[0]);
      bit_count_ += 6;
    }
    bit_count_ -= 8;
    return static_cast<char>(bits_ >> bit_count_);
  }

  const Bytes& stored_;
  std::string_view rest_;
  bool is_base64_;
  std::uint32_t bits_ = 0;
  unsigned bit_count_ = 0;
};

Extents take_sizes(Stream& stream, const Element& type, std::size_t count) {
  std::vector<double> values;
  decode({type}, stream.take(product(count, type.size)).view(), values);
  if (!values.empty() && std::ranges::max(values) > 1e15) throw Error("a size in it is absurd");
  return {values.begin(), values.end()};
}

using Inflater = std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)>;

/// False unless the block fills the target exactly.
bool expand(Compressor compressor, const Inflater& inflater, std::string_view block, char* target,
            std::size_t size) {
  if (compressor == Compressor::zlib)
    return libdeflate_zlib_decompress(inflater.get(), block.data(), block.size(), target, size,
                                      nullptr) == LIBDEFLATE_SUCCESS;
  if (compressor == Compressor::lz4)
    return std::max(size, block.size()) <= LZ4_MAX_INPUT_SIZE &&
           LZ4_decompress_safe(block.data(), target, static_cast<int>(block.size()),
                               static_cast<int>(size)) == static_cast<int>(size);
  std::uint64_t memory_limit = 256 * mebibyte;
  std::size_t taken = 0;
  std::size_t given = 0;
  return lzma_stream_buffer_decode(
             &memory_limit, 0, nullptr, reinterpret_cast<const std::uint8_t*>(block.data()), &taken,
             block.size(), reinterpret_cast<std::uint8_t*>(target), &given, size) == LZMA_OK &&
         given == size;
}

/// What comes before the data. Without compression that is one block.
struct Blocks {
  std::size_t count = 1;
  std::size_t full = 0;  ///< the size of each, once expanded
  std::size_t last = 0;
};

Blocks take_blocks(Stream& stream, const VtkEncoding& encoding, std::size_t size) {
  const bool is_plain = encoding.compressor == Compressor::none;
  const Extents header = take_sizes(stream, encoding.size_type, is_plain ? 1 : 3);
  const Blocks blocks = is_plain
                            ? Blocks{1, header[0], header[0]}
                            : Blocks{header[0], header[1], header[2] == 0 ? header[1] : header[2]};
  const std::size_t stated =
      blocks.count == 0
          ? 0
          : std::min<std::size_t>(product(blocks.count - 1, blocks.full), SIZE_MAX - blocks.last) +
                blocks.last;
  if (stated != size)
    throw Error("its data says that it has {} bytes, and its shape needs {}", stated, size);
  return blocks;
}

}  // namespace

void require_vtk_size(const Bytes& stored, const VtkEncoding& encoding, std::size_t size) {
  Stream stream(stored, encoding.is_base64);
  if (size > 0) take_blocks(stream, encoding, size);
}

Bytes decode_vtk(const Bytes& stored, const VtkEncoding& encoding, std::size_t size) {
  if (size == 0) return {};
  Stream stream(stored, encoding.is_base64);
  const Blocks layout = take_blocks(stream, encoding, size);
  if (encoding.compressor == Compressor::none) return stream.take(size);
  Extents ends = take_sizes(stream, encoding.size_type, layout.count);
  require_within(0, std::ranges::max(ends), stored.size());
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  const Bytes blocks = stream.take(ends.back());
  Bytes bytes(size);
  in_ranges(
      layout.count, 1 + mebibyte / (layout.full + 1), [&](std::size_t begin, std::size_t end) {
        const Inflater inflater(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
        if (!inflater) throw std::bad_alloc();
        for (std::size_t i = begin; i < end; ++i) {
          const std::size_t start = i == 0 ? 0 : ends[i - 1];
          if (!expand(encoding.compressor, inflater, blocks.view().substr(start, ends[i] - start),
                      bytes.data() + i * layout.full,
                      i + 1 == layout.count ? layout.last : layout.full))
            throw Error("a compressed block is damaged, or does not have the size that it says");
        }
      });
  return bytes;
}

}  // namespace reprove::fields
