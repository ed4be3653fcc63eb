#include "reprove/harness/data/text/number.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <numbers>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/property_testing.hpp"

namespace reprove {
namespace {

TEST(Number, ReadsWhatWasMeantWithItsPrecision) {
  struct Example {
    const char* text;
    double value;
    double unit;
  };
  for (const auto& [text, value, unit] :
       std::vector<Example>{{"3.2367", 3.2367, 1e-4},
                            {" +1.50\t", 1.5, 0.01},
                            {".5", 0.5, 0.1},
                            {"12.", 12, 1},
                            {"1.5D-03", 1.5e-3, 1e-4},
                            {"0.25-104", 0.25e-104, 1e-106},
                            {"0.25+104", 0.25e104, 1e102},
                            {"−1.5E−3", -1.5e-3, 1e-4},
                            {"$1.2\\times10^{-3}$", 1.2e-3, 1e-4},
                            {"1.2 \\cdot 10^{3}", 1200, 100},
                            {"1.2 × 10⁻³", 1.2e-3, 1e-4},
                            {"1.2(-3)", 1.2e-3, 1e-4},
                            {"1,024", 1024, 1},
                            {"2^-5", 0.03125, 0},
                            {"$2^{-5}$", 0.03125, 0},
                            {"2**-5", 0.03125, 0},
                            {"-2^2", -4, 0},
                            {"1/32", 0.03125, 0},
                            {"\\frac{1}{32}", 0.03125, 0},
                            {"\\nicefrac{1}{8}", 0.125, 0},
                            {"$\\pi/8$", std::numbers::pi / 8, 0},
                            {"\\frac{2\\pi}{16}", std::numbers::pi / 8, 0},
                            {"2π", 2 * std::numbers::pi, 0},
                            {"4.00E--2", 0.04, 1e-4},
                            {"16\\,384", 16384, 1},
                            {"1\u2009048\u202f576", 1048576, 1},
                            {"0.123\\,45", 0.12345, 1e-5},
                            {"1.5\\,\\times\\,10^{2}", 150, 10},
                            {"10^{-3}", 1e-3, 0}}) {
    const auto number = parse_number(text);
    ASSERT_TRUE(number) << text;
    EXPECT_EQ(number->value, value) << text;
    EXPECT_DOUBLE_EQ(printed_unit(*number), unit) << text;
  }
  EXPECT_EQ(parse_number("1.024,5e-1", DecimalMark::comma)->value, 102.45);
}

TEST(Number, NeverReadsAPrefix) {
  for (const char* text :
       {"",     "-",       ".",       "*****",         "1.5x",
        "1.5e", "1.5e+",   "1 2",     "1.2.3",         "1,5",
        "1-2",  "12-104",  "--1",     "1/0",           "2^",
        "0x10", "5%",      "1.23(4)", "2026-01-01",    "e5",
        "$",    "1/2/3",   "1 024",   "1\\,02",        "pi",
        "\\pi", "1/2\\pi", "1--2",    "1\\frac{1}{2}", "\\frac{1}{2}\\times10^{-3}"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
}

TEST(Number, KnowsWhatIsNotFinite) {
  EXPECT_TRUE(std::isnan(parse_number("-NaN")->value));
  EXPECT_EQ(parse_number("-Infinity")->value, -HUGE_VAL);
  EXPECT_EQ(parse_number("1e999")->value, HUGE_VAL);
  EXPECT_EQ(parse_number("1e-999")->value, 0);
}

TEST(Number, EveryDoubleSurvivesWritingAndReading) {
  expect_always([] {
    const auto value =
        std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    RC_PRE(std::isfinite(value));
    RC_ASSERT(parse_number(full_precision(value))->value == value);
  });
}

TEST(Number, ThePlainSpellingReadsAsAnyOther) {
  expect_always([] {
    const std::string text = fmt::format("{:0{}}.{:0{}}{}", any_of(0, 2) * any_of(0, 500),
                                         any_of(1, 4), any_of(0, 3) * any_of(0, 500), any_of(1, 6),
                                         *rc::gen::element<std::string>("", "e-07", "E+2", "e300"));
    const Number plain = parse_number(text).value();
    const Number other = parse_number("+" + text).value();
    RC_ASSERT(std::tie(plain.value, plain.last_place, plain.digits) ==
              std::tie(other.value, other.last_place, other.digits));
    RC_ASSERT(plain.notation == other.notation);
  });
}

TEST(Number, EverySpellingGivesTheSameValueAndPrecision) {
  expect_always([] {
    const std::string mantissa = fmt::format("{}.{}", any_of(-9, 10), any_of(0, 100000));
    const int exponent = any_of(-290, 290);
    const double meant = std::strtod(fmt::format("{}e{}", mantissa, exponent).c_str(), nullptr);
    const int place = exponent - static_cast<int>(mantissa.size() - mantissa.find('.') - 1);
    for (const char* form :
         {"{}E{:+03}", "{}d{}", "{}{:+04}", "${} \\times 10^{{{}}}$", " {}×10^{} ", "{}({:+})"}) {
      const auto number = parse_number(fmt::format(fmt::runtime(form), mantissa, exponent));
      RC_ASSERT(number.has_value());
      RC_ASSERT(number->value == meant);
      RC_ASSERT(number->last_place == place);
    }
  });
}

std::vector<int> last_places(const std::string& column) {
  const Table table = Table::parse("value\n" + column, "test");
  std::vector<int> places;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    places.push_back(ColumnPrecision(table, 0).restored(table.finite_number(row, 0)).last_place);
  }
  return places;
}

TEST(Precision, RestoresDroppedZerosAndNothingElse) {
  EXPECT_EQ(last_places("17.25\n0.7\n37"), (std::vector{-2, -2, -2}));
  EXPECT_EQ(last_places("0.123\n0.0456\n0.00789"), (std::vector{-3, -4, -5}));
  EXPECT_EQ(last_places("1.25e-2\n3e-3\n0.00e0"), (std::vector{-4, -5, -4}));
}

TEST(Tolerance, PassesWithinAnyThatIsGiven) {
  EXPECT_TRUE(Tolerance{}.accepts(1, 1 + 0.9e-9));
  EXPECT_FALSE(Tolerance{}.accepts(1, 1 + 1.1e-9));
  EXPECT_FALSE(Tolerance{.relative = 10}.accepts(0, 7));
  EXPECT_TRUE((Tolerance{.absolute = 7, .relative = 0}.accepts(0, 7)));
  EXPECT_TRUE(Tolerance{.printed = true}.accepts(0.13, 0.125, 0.01));
  EXPECT_FALSE(Tolerance{.printed = true}.accepts(0.13, 0.124999, 0.01));
  EXPECT_FALSE(Tolerance{.absolute = 1e300}.accepts(HUGE_VAL, HUGE_VAL));
  EXPECT_FALSE(Tolerance{.ulp = ~0ULL}.accepts(1, std::nan("")));
}

TEST(Tolerance, CountsUlpsAcrossZeroAndPowersOfTwo) {
  const double tiny = std::nextafter(0.0, 1.0);
  EXPECT_TRUE(Tolerance{.ulp = 0}.accepts(0.0, -0.0));
  EXPECT_TRUE(Tolerance{.ulp = 2}.accepts(-tiny, tiny));
  EXPECT_FALSE(Tolerance{.ulp = 1}.accepts(-tiny, tiny));
  EXPECT_TRUE(Tolerance{.ulp = 2}.accepts(std::nextafter(1.0, 0.0), std::nextafter(1.0, 2.0)));
  EXPECT_FALSE(Tolerance{.ulp = 1000}.accepts(-1e308, 1e308));
}

TEST(Order, HoldsForUnevenRefinement) {
  const std::vector steps{0.3, 0.2, 0.05};
  const std::vector errors{5 * 0.027, 5 * 0.008, 5 * 0.000125};
  EXPECT_NEAR(fitted_order(steps, errors), 3, 1e-12);
  for (const double order : pairwise_orders(steps, errors)) EXPECT_NEAR(order, 3, 1e-12);
}

}  // namespace
}  // namespace reprove
