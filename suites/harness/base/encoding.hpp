#pragma once

#include <string>
#include <string_view>

namespace reprove {

/// A text file's bytes as UTF-8 with line feeds and no byte-order mark. Reads UTF-8, UTF-16,
/// marked UTF-32 and, failing those, Windows-1252. Throws Error, naming `source`, if it is binary.
std::string decode_text(std::string bytes, std::string_view source);

/// Any bytes as UTF-8: what is not valid, and control characters other than tab and line feed,
/// become question marks. Both functions drop a terminal's colour codes.
std::string printable(std::string_view bytes);

/// The printable text as a JSON string, quotes included.
std::string json_string(std::string_view bytes);

}  // namespace reprove
