#include "reprove/harness/base/encoding.hpp"

#include <re2/re2.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <span>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

void remove_colours(std::string& text) {
  static const RE2 colour_code(R"(\x1b\[[0-9;]*m)");
  RE2::GlobalReplace(&text, colour_code, "");
}

// ICU tells the forms of Unicode apart. It knows code pages only by a language's letters, which a
// table of numbers lacks, so its guesses at those are passed over.
const char* charset_of(std::string_view bytes, UErrorCode& status) {
  constexpr int by_chance = 25;  // the most confidence that it has in a form that does not fit
  const int size = static_cast<int>(bytes.size());
  if (const char* marked = ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status))
    return marked;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), size, &status);
  int count = 0;
  const UCharsetMatch** best_first = ucsdet_detectAll(detector.getAlias(), &count, &status);
  for (const UCharsetMatch* match : std::span(best_first, count)) {
    const char* name = ucsdet_getName(match, &status);
    if (is_among(name, {"UTF-8", "UTF-16LE", "UTF-16BE"}) &&
        ucsdet_getConfidence(match, &status) > by_chance)
      return name;
  }
  status = U_ZERO_ERROR;
  return "windows-1252";
}

// Not with iconv, which loads modules that the tarball and slim containers lack.
std::string to_utf8(std::string bytes, std::string_view source) {
  UErrorCode status = U_ZERO_ERROR;
  const char* charset = charset_of(bytes, status);
  const icu::LocalUConverterPointer converter(ucnv_open(charset, &status));
  ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
  const icu::UnicodeString text(bytes.data(), static_cast<int>(bytes.size()), converter.getAlias(),
                                status);
  if (status > U_ZERO_ERROR)
    throw Error("{}: a binary file, or broken text in {}", source, charset);
  bytes.clear();
  text.toUTF8String(bytes);
  return bytes;
}

std::string with_line_feeds(std::string text) {
  if (text.find('\r') == std::string::npos) return text;
  text = replace_all(text, "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  return text;
}

std::string as_valid_utf8(std::string_view bytes) {
  std::string text;
  icu::UnicodeString::fromUTF8({bytes.data(), static_cast<int>(bytes.size())}).toUTF8String(text);
  return text;
}

}  // namespace

bool needs_decoding(std::string_view bytes) {
  // Without branches and in bytes, so that it is vectorised.
  unsigned char all_bits = 0;
  unsigned char is_odd = 0;
  const auto look_at = [&](unsigned char byte, char next) {
    const int ends_line = int{byte == '\n'} | (int{byte == '\r'} & int{next == '\n'});
    all_bits |= byte;
    is_odd |= int{byte < 0x20} & int{byte != '\t'} & (ends_line ^ 1);
  };
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) look_at(bytes[i], bytes[i + 1]);
  if (!bytes.empty()) look_at(bytes.back(), 0);
  return is_odd != 0 ||
         (all_bits >= 0x80 && (bytes.starts_with("\ufeff") || as_valid_utf8(bytes) != bytes));
}

std::string decode_text(std::string bytes, std::string_view source) {
  if (!needs_decoding(bytes)) return with_line_feeds(std::move(bytes));
  if (bytes.starts_with("PK\x03\x04"))
    throw Error("{}: a binary file (a spreadsheet or archive); save the table as CSV", source);
  std::string text = to_utf8(std::move(bytes), source);
  while (text.starts_with("\ufeff")) text.erase(0, 3);
  if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS programs
  remove_colours(text);
  static const RE2 control(R"([\x00-\x08\x0b\x0e-\x1f])");
  if (RE2::PartialMatch(text, control)) throw Error("{}: a binary file, not text", source);
  return with_line_feeds(std::move(text));
}

std::string printable(std::string_view bytes) {
  static const RE2 unfit{R"([\x00-\x08\x0b-\x1f\x7f-\x9f\x{fffe}\x{ffff}])"};
  std::string text = with_line_feeds(as_valid_utf8(bytes));  // a progress line starts afresh
  remove_colours(text);
  RE2::GlobalReplace(&text, unfit, "?");
  return text;
}

}  // namespace reprove
