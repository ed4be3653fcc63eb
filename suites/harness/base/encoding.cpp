#include "reprove/harness/base/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cstdint>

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

// Null for UTF-8.
const char* encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";

  // Unmarked UTF-16: in mostly Latin text, every other byte is zero.
  const std::size_t pairs = std::min<std::size_t>(bytes.size(), 1024) / 2;
  for (const std::size_t parity : {0, 1}) {
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < pairs; ++i) zeros += bytes[2 * i + parity] == '\0' ? 1 : 0;
    if (2 * zeros > pairs) return parity == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  return is_utf8(bytes) ? nullptr : "WINDOWS-1252";
}

std::string convert(std::string& bytes, const char* encoding, std::string_view source) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error("{}: this system cannot read {}; save the file as UTF-8", source, encoding);
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) {
    throw Error(
        "{}: a binary file, or text in an encoding other than UTF-8, UTF-16 or Windows-1252",
        source);
  }
  text.resize(text.size() - out_left);
  return text;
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
  const char* const encoding = encoding_of(bytes);
  std::string text = encoding == nullptr ? std::move(bytes) : convert(bytes, encoding, source);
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
                       bytes.starts_with("\xef\xbf\xbe") || bytes.starts_with("\xef\xbf\xbf");
    if (bytes[0] == '\r') {
      text += bytes.starts_with("\r\n") ? "" : "\n";  // a progress line starts afresh
    } else {
      text += unfit ? "?" : bytes.substr(0, length);
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string json_string(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : printable(bytes)) {
    if (c == '"' || c == '\\' || c == '\n' || c == '\t') text += '\\';
    text += c == '\n' ? 'n' : c == '\t' ? 't' : c;
  }
  return text + '"';
}

}  // namespace reprove
