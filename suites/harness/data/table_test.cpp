#include "reprove/harness/data/table.hpp"

#include <cmath>

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/property_testing.hpp"
#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

using namespace std::string_literals;

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST(Table, EveryWayOfWritingItReadsAsTheCleanFile) {
  const std::string clean = "N,L2 error,order\n8,0.125,\n16,0.03125,2\n";
  for (const std::string& variant : Strings{
           clean,
           "\xef\xbb\xbf" + clean,
           "\xff\xfe" + utf16(clean, false),
           "\xfe\xff" + utf16(clean, true),
           utf16(clean, false),
           replace_all(clean, "\n", "\r\n"),
           replace_all(clean, "\n", "\r"),
           replace_all(clean, "\n", "\n\n,,\n# a \"comment\n"),
           replace_all(clean, "\n", ",,\n"),
           "Table 2: errors\n\n" + clean,
           "Table 2,,\n" + clean,
           "Table 2, heat, errors\n" + clean,
           "R\xe9sultats\n" + clean,
           "+--+--+\n| N | L2 error | order |\n+==+==+\n| 8 | 0.125 | |\n+--+--+\n| 16 | "
           "3.125×10−2 | 2 |\n+--+--+\n",
           "```csv\n" + clean + "```\n",
           replace_all(clean, "16", "\x1b[1;32m16\x1b[0m"),
           replace_all(clean, "order\n", "order\n,[m],(-)\n"),
           "# " + clean,
           replace_all(clean, ",", " , "),
           replace_all(clean, ",", "\t"),
           "\"N\",\"L2 error\",\"order\"\n\"8\",\"0,125\",\"\"\n\"16\",\"0,03125\",\"2\"",
           "N;L2 error;order\n8;0,125;-\n16;0,03125;2\n",
           "sep=;\nN;L2 error;order\n8;0.125;\n16;0.03125;2\n",
           "  N   L2 error  order\n ---------------------\n  8   1.25D-01\n 16  3.125D-02   2.00\n",
           "Errors of the heat solver\nN  L2 error  order\n8  0,125  -\n16  0,03125  2\n",
           "N | L2 error | order\n8 | 0.125 | -\n16 | 0.03125 | 2\n",
           "Some prose.\n\n| N | **L2 error** | order |\n|--:|:-:|---|\n| 8 | `0.125` | – |\n| 16 "
           "| $2^{-5}$ | 2 |\n\nMore.",
           "\\begin{table}\\caption{A \\& B}\n\\begin{tabular}{r|c@{\\,}c}\\toprule % a comment & "
           "more\n"
           "$N$ & \\multicolumn{1}{c}{\\textbf{L2 error}} & order \\\\ \\cmidrule(lr){2-3}\n"
           "8 & $1.25\\times10^{-1}$ & -- \\\\[2pt]\n16 & $\\frac{1}{32}$\n & {\\bf 2} "
           "\\\\\n\\bottomrule\\end{tabular}\\end{table}",
           "N & L2 error & order \\\\\n\\hline\n8 & 0.125 & \\\\\n16 & \\num{3.125e-2} & 2\n"}) {
    EXPECT_EQ(canonical(variant), "N|L2 error|order / 8|0.125| / 16|0.03125|2") << variant;
  }
}

TEST(Table, HeadersMayBeAbsentUnnamedRepeatedOrNumeric) {
  EXPECT_EQ(canonical("8 0.5\n16 0.25\n"), "1|2 / 8|0.5 / 16|0.25");
  EXPECT_EQ(canonical(",e,e\n8,1.5,2\n"), "|e|e / 8|1.5|2");
  EXPECT_EQ(canonical("      a    b\n 8  1.5  2.5\n"), "|a|b / 8|1.5|2.5");
  EXPECT_EQ(canonical(",0.1,0.2\n8,1.5,2\n"), "|0.1|0.2 / 8|1.5|2");
  EXPECT_EQ(canonical("scheme,e\ncrank nicolson,*****\nforward euler,2.5\n"),
            "scheme|e / crank nicolson|***** / forward euler|2.5");
  EXPECT_EQ(canonical("L2 error\n0.5\n0.25\n"), "L2 error / 0.5 / 0.25");
}

TEST(Table, TwoReadingsGetAQuestionAndAnOptionSettlesIt) {
  EXPECT_THAT([] { canonical("error\n0,125\n1,5\n"); }, refuses_with("--decimal comma"));
  EXPECT_EQ(canonical("error\n0,125\n1,5\n", {.decimal = DecimalMark::comma}),
            "error / 0.125 / 1.5");
  EXPECT_EQ(canonical("0,125\n1,5\n", {.delimiter = ','}), "1|2 / 0|125 / 1|5");
  EXPECT_EQ(canonical("N,e\n16,1.250\n", {.delimiter = ';', .decimal = DecimalMark::comma}),
            "N|e / 16|1.25");
  EXPECT_THAT([] { canonical("N;e\n1.024;0,5\n"); },
              refuses_with("t.csv:2: is the comma in '0,5'"));
  EXPECT_EQ(canonical("N;e\n1.024;0,5\n", {.decimal = DecimalMark::comma}), "N|e / 1024|0.5");
  EXPECT_THAT([] { canonical("N,e\n\"1,024\",3\n"); }, refuses_with("group thousands"));
  EXPECT_EQ(canonical("N,e\n\"1,024\",0.5\n"), "N|e / 1024|0.5");
}

TEST(Table, RefusalsNameTheCause) {
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "empty"},
           {"# only a comment\n\n", "empty"},
           {"a,b\n", "no rows"},
           {"a,b\n1,2.5\n3,\"4\n5,6\n", "t.csv:3: an unclosed quote"},
           {"a,b\n1,2\"5\n", "t.csv:2: a stray quote"},
           {"a,b\n1,2.5\n3\n4,5\n", "t.csv:3: ragged"},
           {"a,b\n1,2.5\n3,4,5\n", "t.csv:3: ragged"},
           {"a,b\n1,2.5,3\n4,5,6\n", "t.csv:1: ragged"},
           {"a,b,c\n1,2.5\n4,5,6\n", "t.csv:2: ragged"},
           {"a b c\n1 2 3\n4 5\n", "t.csv:3: ragged"},
           {"\x7f"
            "ELF\x02\x01\0\0"s,
            "binary"},
           {"PK\x03\x04", "save the table as CSV"},
           {"a|b\n-|-\n1|2\n\nc|d\n-|-\n3|4\n", "it has 2 tables"},
           {"a,b\n" + std::string(200'000, ',') + "1\n", "limit of 100000 columns"}}) {
    const std::string& input = bytes;
    EXPECT_THAT([&] { canonical(input); }, refuses_with(cause)) << one_line(bytes);
  }
}

TEST(Table, TextInANumberColumnIsBlamedByFileLineAndColumn) {
  const Table table = Table::parse("Title\n# note\nN,error\n\n8,*****\n", "t.csv");
  EXPECT_THAT([&] { return table.finite_number(0, 1); },
              refuses_with("t.csv:5, column 'error': '*****' is not a number"));
  EXPECT_THAT([&] { return table.column("eror"); }, refuses_with("did you mean 'error'"));
}

TEST(Table, ColumnsMatchByNameThenInOrder) {
  const Table table = Table::parse("order,ERROR,n,N,order\n1,2,3,4,5\n", "t.csv");
  EXPECT_THAT(match_columns({"N", "n", "Error", "order", "order", "time"}, table),
              testing::ElementsAre(3U, 2U, 1U, 0U, 4U, std::nullopt));
  EXPECT_THAT(match_columns({"L2 error", "L_inf", "\\Delta t", "u1"},
                            Table::parse("∆t,L^{∞},$L^2$ error,u_1,u1\n1,2,3,4,5\n", "t")),
              testing::ElementsAre(2U, 1U, 0U, 4U));
  EXPECT_EQ(label_key("64"), label_key("64.0"));
  EXPECT_NE(label_key("12345678901234567"), label_key("12345678901234568"));
}

TEST(Table, FormulasAreWrittenAsText) {
  EXPECT_EQ(csv_line({"=1+1", "-1.5", "@x", "a,\"b\""}), "'=1+1,-1.5,'@x,\"a,\"\"b\"\"\"\n");
}

TEST(Table, WhatIsWrittenAndVariedReadsBack) {
  expect_always([] {
    const int columns = any_of(2, 6);
    Strings header;
    for (int i = 0; i < columns; ++i) header.push_back(fmt::format("c{}", i));
    std::string text = csv_line(header);
    std::string expected = join(header, "|");
    for (int rows = any_of(1, 80); rows > 0; --rows) {
      Strings cells;
      for (int i = 0; i < columns; ++i)
        cells.push_back(full_precision(std::ldexp(any_of(-999, 999) + 1.0 / 3, any_of(-60, 30))));
      text += csv_line(cells);
      expected += " / " + join(cells, "|");
    }
    const auto delimiter = *rc::gen::element<std::string>(",", ";", "\t", "   ", " , ");
    text = replace_all(text, ",", delimiter);
    if (delimiter.find(',') == std::string::npos && any_of(0, 2) == 1)
      text = replace_all(text, ".", ",");
    text = *rc::gen::element<std::string>("", "Results\n", "# by hand\n\n") + text;
    text = replace_all(text, "\n", *rc::gen::element<std::string>("\n", "\r\n", "\n\n"));
    RC_ASSERT(canonical(any_of(0, 3) == 0 ? "\xff\xfe" + utf16(text, false) : text) == expected);
  });
}

TEST(Table, AnyHeaderSurvivesWritingAndReading) {
  expect_always([] {
    const auto odd =
        rc::gen::container<std::string>(rc::gen::elementOf("ab \n\t,;\"'`#|&\\=+-<>$"s));
    const Strings header{*odd + "x", *odd + "y"};
    const Table table = Table::parse(csv_line(header) + "1,2.5\n3,4.5\n", "t.csv");
    RC_ASSERT(table.row_count() == 2U);
    RC_ASSERT(match_columns(header, table) == (std::vector<std::optional<std::size_t>>{0, 1}));
  });
}

TEST(Table, AnyTextIsReadOrRefusedCleanly) {
  expect_always([] {
    const auto pieces = *rc::gen::container<Strings>(rc::gen::element<std::string>(
        "1", "0.5", "a", ",", ";", " ", "\t", "\n", "\n", "\"", "#", "|", "---", "&", "\\\\", "\\",
        "{", "}", "$", "^", "\\begin{tabular}", "\\multicolumn{3}", "%", "⁻", "\xa0", "\u00a0"));
    try {
      RC_ASSERT(!canonical(join(pieces, "")).empty());
    } catch (const Error& error) {
      RC_ASSERT(std::string(error.what()).starts_with("t.csv"));
    }
  });
}

}  // namespace
}  // namespace reprove
