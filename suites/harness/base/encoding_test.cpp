#include "reprove/harness/base/encoding.hpp"

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using namespace std::string_literals;

ProcessResult iconv(const std::string& bytes, const std::string& from, const std::string& to) {
  const ScratchFolder folder;
  write_file(folder / "text", bytes);
  return run_process({{"iconv", "-f", from, "-t", to, "text"}, folder.path()});
}

TEST(Encoding, AnyBytesBecomeValidText) {
  EXPECT_EQ(printable("κ\xff\x1b[0m\r\n\xed\xa0\x80"), "κ\ufffd\n\ufffd\ufffd\ufffd");
  EXPECT_EQ(printable("a\0\t\f\x1b\x7f\u009b\uffff\rb"s), "a?\t?????\nb");
}

TEST(Encoding, EvenATinyFileIsReadInEachEncoding) {
  for (const std::string text : {"é,1", "1,é", "h [µm]\n1\n", "N\te\n8\t–\n", "Größe;T °C\n1;2\n",
                                 "N,e\n", "The error of the café is in the table.\n"}) {
    for (const std::string form : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
      EXPECT_EQ(decode_text(iconv("\ufeff" + text, "UTF-8", form).out, "f"), text) << form;
    for (const std::string form : {"UTF-8", "UTF-16LE", "UTF-16BE", "CP1252"})
      EXPECT_EQ(decode_text(iconv(text, "UTF-8", form).out, "f"), text) << form;
  }
}

TEST(Encoding, OneLetterAtTheEndOfALongFileDecides) {
  const std::string rows(100'000, '1');
  EXPECT_EQ(decode_text(rows + "\xb5\r", "f"), rows + "µ\n");
  EXPECT_EQ(decode_text(rows + "µ\r", "f"), rows + "µ\n");
}

TEST(Encoding, WideTextIsDecodedWholeOrRefused) {
  EXPECT_EQ(decode_text("\xff\xfe\xba\x03\x35\xd8\x62\xdc"s, "f"), "κ𝑢");
  EXPECT_EQ(decode_text("\xfe\xff\x03\xba\xd8\x35\xdc\x62"s, "f"), "κ𝑢");
  EXPECT_EQ(decode_text("\xff\xfe\0\0\x62\xd4\x01\0"s, "f"), "𝑢");
  EXPECT_EQ(decode_text("\0\0\xfe\xff\0\x01\xd4\x62"s, "f"), "𝑢");
  for (const std::string& broken : {"\xff\xfe\xba\x03\x35"s, "\xff\xfe\x35\xd8"s})
    EXPECT_THAT([&] { decode_text(broken, "f"); }, refuses_with("or broken text in UTF-16LE"));
}

TEST(Encoding, BinaryFilesAreRefused) {
  for (const std::string& bytes : {"\xff\xfe\0\0\0\0\x11\0"s, "\x89PNG\r\n\x1a\n\0\0\0\r"s, "\0"s,
                                   "1,2\n\0\n"s, "\1\0\0\0\2\0\0\0"s, std::string(64, '\0')})
    EXPECT_THAT([&] { decode_text(bytes, "f"); }, refuses_with("f: a binary file"));
}

TEST(Encoding, LineEndsColoursAndTheEndMarkGo) {
  EXPECT_EQ(decode_text("a\r\n\x1b[1;31mκ\x1b[m\rc\n\x1a", "f"), "a\nκ\nc\n");
}

// The five bytes that it leaves unassigned keep their numbers, so different files stay different.
TEST(Encoding, Windows1252IsReadAsIconvReadsIt) {
  for (int byte = 0x80; byte <= 0xa1; ++byte) {
    const std::string text{'x', static_cast<char>(byte), '\xff'};
    const ProcessResult peer = iconv(text, "CP1252", "UTF-8");
    EXPECT_EQ(decode_text(text, "f"),
              peer.failure.empty() ? peer.out : iconv(text, "LATIN1", "UTF-8").out)
        << byte;
  }
}

}  // namespace
}  // namespace reprove
