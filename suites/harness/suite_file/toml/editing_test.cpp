#include "reprove/harness/suite_file/toml/editing.hpp"

#include <gmock/gmock.h>

#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::suite_file {
namespace {

std::string with(const std::string& text, const Strings& path, const std::string& value = "2") {
  TomlText edited(text);
  edited.set(path, value);
  EXPECT_NO_THROW(parse_document(edited.text(), "edited")) << edited.text();
  return edited.text();
}

std::string without(const std::string& text, const Strings& path) {
  TomlText edited(text);
  edited.remove(path);
  EXPECT_NO_THROW(parse_document(edited.text(), "edited")) << edited.text();
  return edited.text();
}

TEST(TomlText, ReplacesAValueWhereverItIsWritten) {
  const Strings path{"t", "a", "b"};
  EXPECT_EQ(with("[t.a]\nb   =  1  # why\n", path), "[t.a]\nb   =  2  # why\n");
  EXPECT_EQ(with("[t]\n'a' . \"\\u0062\" = 1", path), "[t]\n'a' . \"\\u0062\" = 2");
  EXPECT_EQ(with("t = {x='}', a={b={c=1},y=[1,{b=1}]}}", path), "t = {x='}', a={b=2,y=[1,{b=1}]}}");
}

TEST(TomlText, AddsAKeyBesideItsNearestRelative) {
  const Strings path{"t", "a", "L2 error"};
  EXPECT_EQ(with("[t]\n  x = [\n1] # c\n\n# next\n[u]\n", path),
            "[t]\n  x = [\n1] # c\n  a.\"L2 error\" = 2\n\n# next\n[u]\n");
  EXPECT_EQ(with("[t]\na.b = 1\nx = 1", path), "[t]\na.b = 1\na.\"L2 error\" = 2\nx = 1");
  EXPECT_EQ(with("[t]\na = { b = 1 } # c", path), "[t]\na = { b = 1, \"L2 error\" = 2 } # c");
  EXPECT_EQ(with("[t]\na = {}", path), "[t]\na = { \"L2 error\" = 2 }");
  EXPECT_EQ(with("[t]\n[[t.k]]\nx = 1\n[t.a] # c\n", path),
            "[t]\n[[t.k]]\nx = 1\n[t.a] # c\n\"L2 error\" = 2\n");
  EXPECT_EQ(with("t.x = 1\nu.x = 1\n", path), "t.x = 1\nt.a.\"L2 error\" = 2\nu.x = 1\n");
}

TEST(TomlText, IsNotMisledByStrings) {
  const std::string start = "[t]\nx = '''\n[u]\na = 1 # ''''\ny = \"\\\" # \\\\\"\nz = ''";
  EXPECT_EQ(with(start + "\n[u]\n", {"t", "a"}), start + "\na = 2\n[u]\n");
}

TEST(TomlText, KeepsLineEndsAndAByteOrderMark) {
  EXPECT_EQ(with("\xEF\xBB\xBF[t]\r\nx = 1 # c\r\n", {"t", "a"}, "[\n]"),
            "\xEF\xBB\xBF[t]\r\nx = 1 # c\r\na = [\r\n]\r\n");
}

TEST(TomlText, RemovesAKeyButNoComment) {
  EXPECT_EQ(without("x = 1\n  a = 1\ny = 1\n", {"a"}), "x = 1\ny = 1\n");
  EXPECT_EQ(without("a.b = 1 # c\na.c = [ # d\n1, '#' # e\n]", {"a"}), "# c\n# d\n# e\n");
  EXPECT_EQ(without("[[a]] # c\nx = 1\n[a.b]\n[[a]]\n[u]\n", {"a"}), "# c\n[u]\n");
  EXPECT_EQ(without("t = { a = 1, x = 1 }", {"t", "a"}), "t = { x = 1 }");
  EXPECT_EQ(without("t = { x = 1, a.b = 1, a.c = 1 }", {"t", "a"}), "t = { x = 1 }");
  EXPECT_EQ(with("a = [ # c\n1]\n", {"a"}), "# c\na = 2\n");
}

TEST(TomlText, WritesAnyNameSoThatItReadsBack) {
  for (const std::string name : {"", "a.b", "u'", "\"'\\", "κ\t\n\x7f", "# ]"}) {
    const Node read = parse_document(toml_key(name) + " = " + toml_string(name), "text");
    EXPECT_EQ(read.children.at(0).key, name);
    EXPECT_EQ(read.children.at(0).value, name);
  }
}

}  // namespace
}  // namespace reprove::suite_file
