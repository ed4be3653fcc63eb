#include "reprove/reports/html/typeset.hpp"

#include <gmock/gmock.h>

#include <initializer_list>
#include <utility>

#include "reprove/harness/base/text.hpp"
#include "reprove/reports/escape.hpp"

namespace reprove::reports::html {
namespace {

void expect_typeset(std::initializer_list<std::pair<const char*, const char*>> pairs) {
  for (const auto& [text, html] : pairs) EXPECT_EQ(typeset(text), html) << text;
}

TEST(Typeset, NumbersKeepTheirDigits) {
  expect_typeset({{"7.530e-04", "7.530×10<sup>−4</sup>"},
                  {"-1.5D+03", "−1.5×10<sup>3</sup>"},
                  {"1.0E+00", "1.0×10<sup>0</sup>"},
                  {R"(8.632\times10^{-3})", "8.632×10<sup>−3</sup>"},
                  {R"($8.6 \cdot 10^{-3}$)", "8.6×10<sup>−3</sup>"},
                  {"1.2·10^{−3}", "1.2×10<sup>−3</sup>"},
                  {"1.2 × 10⁻¹²", "1.2×10<sup>−12</sup>"},
                  {"1.5(-3)", "1.5×10<sup>−3</sup>"},
                  {"0.25-104", "0.25×10<sup>−104</sup>"},
                  {"1.0e-2 (2.00)", "1.0×10<sup>−2</sup> (2.00)"},
                  {"dx = 2^-11.", "dx = 2<sup>−11</sup>."},
                  {"2**-5", "2<sup>−5</sup>"},
                  {R"(\frac{1}{32})", "1/32"},
                  {"16x16x8", "16×16×8"},
                  {"from -1.5 to -.5", "from −1.5 to −.5"}});
}

TEST(Typeset, FormulasNeedNoDollars) {
  expect_typeset({{"$L^2$ error", "L<sup>2</sup> error"},
                  {"L^2-norm of u_h", "L<sup>2</sup>-norm of u<sub>h</sub>"},
                  {R"(\|u-u_h\|_{L^\infty})", "‖u−u<sub>h</sub>‖<sub>L<sup>∞</sup></sub>"},
                  {R"(\Delta t)", "Δt"},
                  {"in L^{2... was read", "in L<sup></sup>2... was read"},
                  {R"(\mathcal{O}(h^{p+1}))", "<i>O</i>(h<sup>p+1</sup>)"},
                  {R"(\frac{a+b}{2})", "(a+b)/2"},
                  {R"(E_{\mathrm{max}} in \%)", "E<sub>max</sub> in %"},
                  {R"(\alpha for Crank-Nicolson, t_end)", "α for Crank-Nicolson, t_end"},
                  {R"(\ourscheme{} at \theta)", "ourscheme  at θ"}});
}

TEST(Typeset, OtherTextStaysAsItIs) {
  for (const char* text :
       {"steps_per_cell", "t_end", "/tmp/a_1/u_h.csv", "lines 3-9", "2027-01-02", "--out {cells}",
        R"('^\s*error: (\S+)')", "`--abs 1e-9`", "$HOME/$USER", "3e41af0", "run1e5", "0x10", "2d3",
        "0.400(3)", "<script>&\"", "a^", "_"})
    EXPECT_EQ(typeset(text), escape_xml(text));
}

TEST(Typeset, AnyBytesGiveOnlyOurOwnTags) {
  const Strings pieces{"\\frac", "\\mathcal", "\\", "{", "}", "^", "_", "$", "<b>", "1e-", "\xff"};
  std::string text;
  for (std::size_t i = 0; i < 3000; ++i) {
    text = text.substr(text.size() > 40 ? 20 : 0) + pieces[(i * i + i / 7) % pieces.size()];
    std::string html = typeset(text);
    for (const char* tag : {"<sup>", "</sup>", "<sub>", "</sub>", "<i>", "</i>"})
      html = replace_all(html, tag, "");
    ASSERT_EQ(html.find_first_of("<>\xff"), std::string::npos) << text;
  }
  EXPECT_THAT(
      typeset("x" + replace_all(std::string(5000, '^'), "^", "^{") + std::string(5000, '}')),
      testing::StartsWith("x<sup>"));
}

}  // namespace
}  // namespace reprove::reports::html
