// A pass means that nothing differs.
#include <gmock/gmock.h>

#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/compare/samples_testing.hpp"

namespace reprove {
namespace {

bool is_passed(const std::string& expected, const std::string& actual) try {
  return compare(DataFile(expected, "want"), DataFile(actual, "got")).passed();
} catch (const Error&) {
  return false;
}

TEST(Strictness, NoChangedDigitLineOrValuePasses) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const samples::File file = samples::Maker(seed).any(seed);
    const std::string text = text_of(file);
    ASSERT_TRUE(is_passed(text, text)) << text;
    for (const std::string& changed : changed_copies(file)) {
      EXPECT_FALSE(is_passed(text, changed)) << text << "against\n" << changed;
      EXPECT_FALSE(is_passed(changed, text)) << changed << "against\n" << text;
    }
  }
}

}  // namespace
}  // namespace reprove
