#pragma once

#include <string>
#include <string_view>

namespace reprove {

/// A text file's bytes as UTF-8 with line feeds and no byte-order mark. Reads UTF-8, UTF-16,
/// UTF-32 and Windows-1252. Throws Error, naming `source`, if it is binary.
std::string decode_text(std::string bytes, std::string_view source);

/// False if decode_text() would change no more than CRLF line ends.
bool needs_decoding(std::string_view bytes);

/// Any bytes as UTF-8: what is not valid becomes U+FFFD, and control characters other than tab
/// and line feed become question marks. It and decode_text() drop a terminal's colour codes.
std::string printable(std::string_view bytes);

}  // namespace reprove
