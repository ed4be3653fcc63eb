#include "reprove/harness/base/encoding.hpp"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <optional>

#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

using namespace std::string_view_literals;

// The length of the UTF-8 character that starts the text; 0 if it is not one (RFC 3629).
std::size_t character_length(std::string_view text) {
  const auto within = [&](std::size_t i, unsigned low, unsigned high) {
    return i < text.size() && static_cast<unsigned char>(text[i]) >= low &&
           static_cast<unsigned char>(text[i]) <= high;
  };
  if (within(0, 0, 0x7f)) return 1;
  const unsigned lead = static_cast<unsigned char>(text[0]);
  if (!within(0, 0xc2, 0xf4) || !within(1, 0x80, 0xbf)) return 0;
  if ((lead == 0xe0 && within(1, 0, 0x9f)) || (lead == 0xed && within(1, 0xa0, 0xff)) ||
      (lead == 0xf0 && within(1, 0, 0x8f)) || (lead == 0xf4 && within(1, 0x90, 0xff))) {
    return 0;
  }
  if (lead < 0xe0) return 2;
  if (!within(2, 0x80, 0xbf)) return 0;
  if (lead < 0xf0) return 3;
  return within(3, 0x80, 0xbf) ? 4 : 0;
}

bool is_utf8(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t length =
        static_cast<unsigned char>(text[i]) < 0x80 ? 1 : character_length(text.substr(i));
    if (length == 0) return false;
    i += length;
  }
  return true;
}

bool is_control(char c) {
  return static_cast<unsigned char>(c) < 0x20 && c != '\t' && c != '\n' && c != '\r' && c != '\f';
}

struct Encoding {
  std::size_t unit_bytes = 1;  ///< 1 for Windows-1252, 2 for UTF-16, 4 for UTF-32
  bool is_big_endian = false;
};

// Nothing for UTF-8.
std::optional<Encoding> encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return Encoding{4, false};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return Encoding{4, true};
  if (bytes.starts_with("\xff\xfe")) return Encoding{2, false};
  if (bytes.starts_with("\xfe\xff")) return Encoding{2, true};

  // Unmarked UTF-16: in mostly Latin text, every other byte is zero.
  const std::size_t pairs = std::min<std::size_t>(bytes.size(), 1024) / 2;
  for (const std::size_t parity : {0, 1}) {
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < pairs; ++i) zeros += bytes[2 * i + parity] == '\0' ? 1 : 0;
    if (2 * zeros > pairs) return Encoding{2, parity == 0};
  }
  return is_utf8(bytes) ? std::nullopt : std::optional(Encoding{1});
}

// Windows-1252 is Latin-1 but for bytes 0x80 to 0x9f. Five of those mean nothing: they get half of
// a surrogate pair, which is no character either.
char32_t from_windows_1252(char32_t byte) {
  constexpr std::u32string_view others =
      U"€\xdc00‚ƒ„…†‡ˆ‰Š‹Œ\xdc00Ž\xdc00\xdc00‘’“”•–—˜™š›œ\xdc00žŸ";
  static_assert(others.size() == 0x20);
  return byte >= 0x80 && byte < 0xa0 ? others[byte - 0x80] : byte;
}

template <class Unit>
std::string to_utf8(std::string_view bytes, Encoding encoding) {
  namespace conv = boost::locale::conv;
  const std::size_t size = encoding.unit_bytes;
  if (bytes.size() % size != 0) throw conv::conversion_error();
  std::basic_string<Unit> units(bytes.size() / size, 0);
  for (std::size_t i = 0; i < units.size(); ++i) {
    char32_t unit = 0;
    for (std::size_t j = 0; j < size; ++j)
      unit = unit << 8U | static_cast<unsigned char>(
                              bytes[i * size + (encoding.is_big_endian ? j : size - 1 - j)]);
    units[i] = static_cast<Unit>(size == 1 ? from_windows_1252(unit) : unit);
  }
  return conv::utf_to_utf<char>(units, conv::stop);
}

// Not with iconv, which loads modules that the tarball and slim containers lack.
std::string convert(std::string_view bytes, Encoding encoding, std::string_view source) try {
  return encoding.unit_bytes == 4 ? to_utf8<char32_t>(bytes, encoding)
                                  : to_utf8<char16_t>(bytes, encoding);
} catch (const boost::locale::conv::conversion_error&) {
  throw Error("{}: a binary file, or text in an encoding other than UTF-8, UTF-16 or Windows-1252",
              source);
}

// A terminal's colour codes: escape, [, digits and semicolons, m.
std::size_t colour_code_length(std::string_view text) {
  const std::size_t end = text.starts_with("\x1b[") ? text.find_first_not_of("0123456789;", 2) : 0;
  return end > 0 && end < text.size() && text[end] == 'm' ? end + 1 : 0;
}

void remove_colour_codes(std::string& text) {
  if (text.find('\x1b') == std::string::npos) return;
  std::size_t length = 0;
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t code = colour_code_length(std::string_view(text).substr(i));
    if (code == 0) text[length++] = text[i++];
    i += code;
  }
  text.resize(length);
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t length = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[length++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(length);
}

}  // namespace

bool needs_decoding(std::string_view bytes) {
  // Without branches and in bytes, so that it is vectorised.
  unsigned char all_bits = 0;
  unsigned char is_odd = 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    const int ends_line = int{byte == '\n'} | (int{byte == '\r'} & int{bytes[i + 1] == '\n'});
    all_bits |= byte;
    is_odd |= int{byte < 0x20} & int{byte != '\t'} & (ends_line ^ 1);
  }
  if (bytes.empty()) return false;
  all_bits |= static_cast<unsigned char>(bytes.back());
  return is_odd != 0 || is_control(bytes.back()) ||
         (all_bits >= 0x80 && (bytes.starts_with("\ufeff") || !is_utf8(bytes)));
}

std::string decode_text(std::string bytes, std::string_view source) {
  if (!needs_decoding(bytes)) {
    unify_line_ends(bytes);
    return bytes;
  }
  if (bytes.starts_with("PK\x03\x04")) {
    throw Error("{}: a binary file (a spreadsheet or archive); save the table as CSV", source);
  }
  const std::optional<Encoding> encoding = encoding_of(bytes);
  std::string text = encoding ? convert(bytes, *encoding, source) : std::move(bytes);
  while (text.starts_with("\ufeff")) text.erase(0, 3);
  if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS programs
  remove_colour_codes(text);
  if (std::ranges::any_of(text, is_control)) throw Error("{}: a binary file, not text", source);
  unify_line_ends(text);
  return text;
}

std::string printable(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    if (const std::size_t code = colour_code_length(bytes)) {
      bytes.remove_prefix(code);
      continue;
    }
    const std::size_t length = character_length(bytes);
    const bool unfit = length == 0 || is_control(bytes[0]) || bytes[0] == '\f' ||
                       bytes[0] == '\x7f' || bytes.starts_with("\xef\xbf\xbe") ||
                       bytes.starts_with("\xef\xbf\xbf");
    if (bytes[0] == '\r') {
      text += bytes.starts_with("\r\n") ? "" : "\n";  // a progress line starts afresh
    } else {
      text += unfit ? "?" : bytes.substr(0, length);
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace reprove
