// A GoogleTest matcher for golden tables. Link to reprove::gtest.
//
//     EXPECT_THAT(csv_text, reprove::MatchesGolden("golden/errors.csv", {.relative = 1e-10}));
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "reprove/harness/compare/golden_file.hpp"

namespace reprove {

class GoldenMatcher {
 public:
  GoldenMatcher(std::filesystem::path golden, CompareOptions options)
      : golden_(std::move(golden)), options_(std::move(options)) {}

  /// Takes a Table, a text, or the path of a file or a folder.
  template <class Actual>
  bool MatchAndExplain(const Actual& actual, testing::MatchResultListener* listener) const {
    try {
      const Comparison comparison = compare(actual);
      *listener << "\n" << comparison.describe(Remedy::Syntax::matcher);
      return comparison.passed();
    } catch (const Error& error) {
      *listener << "\n" << error.what();
      return false;
    }
  }

  void DescribeTo(std::ostream* out) const { *out << "matches the golden table " << golden_; }
  void DescribeNegationTo(std::ostream* out) const {
    *out << "differs from the golden table " << golden_;
  }

 private:
  template <class Actual>
  [[nodiscard]] Comparison compare(const Actual& actual) const {
    if constexpr (std::is_same_v<Actual, Table>) {
      return compare_with_golden(golden_, actual, options_);
    } else if constexpr (std::is_same_v<Actual, std::filesystem::path>) {
      return compare_file_with_golden(golden_, actual, options_);
    } else {
      return compare_text_with_golden(golden_, std::string(actual), options_);
    }
  }

  std::filesystem::path golden_;
  CompareOptions options_;
};

/// Passes as `reprove compare` does. With REPROVE_ACCEPT=1 in the environment, it writes the golden
/// file where it would fail.
inline auto MatchesGolden(std::filesystem::path golden, const Tolerance& tolerance = {}) {
  return testing::MakePolymorphicMatcher(
      GoldenMatcher(std::move(golden), {.tolerances = {tolerance}}));
}

/// The same with keys, ignored columns or tolerances by column.
inline auto MatchesGoldenWith(std::filesystem::path golden, CompareOptions options) {
  return testing::MakePolymorphicMatcher(GoldenMatcher(std::move(golden), std::move(options)));
}

}  // namespace reprove
