#include "reprove/harness/formats/vtk/vtk_encoding.hpp"

#include <libdeflate.h>
#include <lz4.h>
#include <lzma.h>

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstring>
#include <deque>
#include <latch>
#include <mutex>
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

/// For each place in a group of four: a digit's bits, where they lie in the group's three bytes.
constexpr auto placed_digits = [] {
  std::array<std::array<std::uint32_t, 256>, 4> placed{};
  for (unsigned place = 0; place < 4; ++place) {
    for (std::size_t c = 0; c < 256; ++c) {
      const std::uint32_t bits = base64_digits.at(c) << (18 - 6 * place);
      placed.at(place).at(c) = std::bit_cast<std::uint32_t>(
          std::array{static_cast<std::uint8_t>(bits >> 16U), static_cast<std::uint8_t>(bits >> 8U),
                     static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(bits >> 24U)});
    }
  }
  return placed;
}();

/// Gives the stored bytes in turn. Writers pad base64 after the sizes, or only at the end.
class Stream {
 public:
  Stream(const FileRange& stored, bool is_base64) : cursor_(stored), is_base64_(is_base64) {}

  void require(std::size_t size) const {
    require_within(0, size, is_base64_ ? cursor_.left() / 4 * 3 + 3 : cursor_.left());
  }

  Bytes take(std::size_t size) {
    require(size);
    if (!is_base64_) return cursor_.take(size);
    Bytes bytes(size);
    for (char *next = bytes.data(), *end = next + size; next < end;) {
      if (bit_count_ == 0) next = take_groups(next, end);
      if (next < end) *next++ = take_byte();
    }
    return bytes;
  }

  void skip(std::size_t size) {
    if (!is_base64_) return cursor_.skip(size);
    for (; size > 0; size -= std::min(size, mebibyte)) take(std::min(size, mebibyte));
  }

 private:
  static std::uint32_t digit(char c) { return base64_digits[static_cast<unsigned char>(c)]; }

  // Four digits make three bytes, and a fourth that is zero unless one of them is no digit.
  char* take_groups(char* next, const char* end) {
    const std::string_view text = cursor_.ahead(4);
    const char* in = text.data();
    for (std::size_t left = std::min<std::size_t>(text.size() / 4, (end - next - 1) / 3); left > 0;
         --left, in += 4) {
      const auto placed = [in](int i) {
        return placed_digits[i][static_cast<unsigned char>(in[i])];
      };
      const std::uint32_t group = placed(0) | placed(1) | placed(2) | placed(3);
      if ((group & std::bit_cast<std::uint32_t>(std::array<std::uint8_t, 4>{0, 0, 0, 0xff})) != 0)
        break;
      std::memcpy(next, &group, 4);
      next += 3;
    }
    cursor_.skip(in - text.data());
    return next;
  }

  char take_byte() {
    for (; bit_count_ < 8; cursor_.skip(1)) {
      const std::string_view text = cursor_.ahead();
      if (text.empty() || (digit(text[0]) == no_digit && !is_among(text[0], "= \t\r\n")))
        throw Error("its base64 text is cut short or damaged");
      if (text[0] == '=') bit_count_ = 0;
      if (digit(text[0]) == no_digit) continue;
      bits_ = bits_ << 6U | digit(text[0]);
      bit_count_ += 6;
    }
    bit_count_ -= 8;
    return static_cast<char>(bits_ >> bit_count_);
  }

  FileCursor cursor_;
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

/// Some compressed blocks that follow one another.
struct Packed {
  Bytes bytes;
  Compressor compressor;
  Extents starts;    ///< of each in its array, and the end of the last
  std::size_t full;  ///< the size of each but the last, once expanded
  std::size_t size;  ///< of all

  bool operator==(const Packed& other) const {
    return std::tie(compressor, starts, full, size) ==
               std::tie(other.compressor, other.starts, other.full, other.size) &&
           bytes.view() == other.bytes.view();
  }
};

/// Any threads that want the result share the work.
class Expansion {
 public:
  explicit Expansion(Packed given)
      : packed(std::move(given)), plain_(packed.size), unfinished_(std::ssize(packed.starts) - 1) {}

  Bytes result() {
    in_ranges(packed.starts.size() - 1, 1 + mebibyte / 4 / packed.full,
              [this](std::size_t /*begin*/, std::size_t /*end*/) { take_part(); });
    unfinished_.wait();
    if (is_damaged_)
      throw Error("a compressed block is damaged, or does not have the size that it says");
    return plain_;
  }

  const Packed packed;

 private:
  void take_part() {
    const auto& [bytes, compressor, starts, full, size] = packed;
    if (next_ + 1 >= starts.size()) return;
    const Inflater inflater(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    for (std::size_t i = next_++; i + 1 < starts.size(); i = next_++) {
      if (!expand(compressor, inflater,
                  bytes.view().substr(starts[i] - starts[0], starts[i + 1] - starts[i]),
                  plain_.data() + i * full, std::min(full, size - i * full)))
        is_damaged_ = true;
      unfinished_.count_down();
    }
  }

  Bytes plain_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> is_damaged_ = false;
  std::latch unfinished_;
};

// Expanding takes most of a comparison's time. The two files are read in step, and mostly have
// their mesh in common, so the last few pieces are kept.
std::shared_ptr<Expansion> expansion_of(const Packed& packed) {
  static std::mutex guard;
  static std::deque<std::shared_ptr<Expansion>> recent;
  if (packed.size > 2 * mebibyte) return std::make_shared<Expansion>(packed);
  const std::scoped_lock lock(guard);
  const auto found = std::ranges::find(recent, packed, &Expansion::packed);
  if (found != recent.end()) return *found;
  if (recent.size() == 6) recent.pop_front();
  return recent.emplace_back(std::make_shared<Expansion>(packed));
}

/// What comes before the data. Without compression, each byte counts as a block.
struct Blocks {
  std::size_t count = 0;
  std::size_t full = 1;  ///< the size of each, once expanded
  std::size_t total = 0;
};

Blocks take_blocks(Stream& stream, const VtkEncoding& encoding) {
  if (encoding.compressor == Compressor::none) {
    const std::size_t size = take_sizes(stream, encoding.size_type, 1)[0];
    stream.require(size);
    return {size, 1, size};
  }
  const Extents header = take_sizes(stream, encoding.size_type, 3);
  if (header[0] == 0) return {};
  const std::size_t last = header[2] == 0 ? header[1] : header[2];
  if (last > header[1] || last == 0) throw Error("the sizes of its blocks do not fit together");
  return {header[0], header[1], product(header[0], header[1]) - header[1] + last};
}

/// Reads whole blocks. To go back, it starts over.
class BlockReader {
 public:
  BlockReader(const FileRange& stored, const VtkEncoding& encoding)
      : compressor_(encoding.compressor),
        start_(stored, encoding.is_base64),
        blocks_(take_blocks(start_, encoding)),
        stream_(start_) {
    if (compressor_ == Compressor::none) return;
    starts_ = take_sizes(start_, encoding.size_type, blocks_.count);
    starts_.insert(starts_.begin(), 0);
    start_.require(std::ranges::max(starts_));
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    start_.require(starts_.back());
    stream_ = start_;
  }

  [[nodiscard]] const Blocks& blocks() const { return blocks_; }

  Bytes operator()(std::size_t offset, std::size_t size) {
    if (compressor_ == Compressor::none) return stored(offset, size);
    const std::size_t first = offset / blocks_.full;
    const std::size_t count = (size + blocks_.full - 1) / blocks_.full;
    const std::span starts = std::span(starts_).subspan(first, count + 1);
    return expansion_of({stored(starts[0], starts.back() - starts[0]),
                         compressor_,
                         {starts.begin(), starts.end()},
                         blocks_.full,
                         size})
        ->result();
  }

 private:
  Bytes stored(std::size_t offset, std::size_t size) {
    if (offset < position_) std::tie(stream_, position_) = std::pair(start_, 0);
    stream_.skip(offset - position_);
    position_ = offset + size;
    return stream_.take(size);
  }

  Compressor compressor_;
  Stream start_;
  Blocks blocks_;
  Extents starts_;  ///< of the compressed blocks
  Stream stream_;
  std::size_t position_ = 0;
};

}  // namespace

std::size_t stated_vtk_size(const FileRange& stored, const VtkEncoding& encoding) {
  Stream stream(stored, encoding.is_base64);
  return take_blocks(stream, encoding).total;
}

Storage open_vtk_array(const FileRange& stored, const VtkEncoding& encoding) {
  const BlockReader reader(stored, encoding);
  return in_units(reader.blocks().full, reader.blocks().total, reader);
}

}  // namespace reprove::fields
