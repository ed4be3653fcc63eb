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

#include "reprove/harness/tables/golden_file.hpp"

namespace reprove {

class GoldenMatcher {
 public:
  GoldenMatcher(std::filesystem::path golden, CompareOptions options)
      : golden_(std::move(golden)), options_(std::move(options)) {}

  /// Takes a Table, the path of a table file, or a table's text.
  template <class Actual>
  bool MatchAndExplain(const Actual& actual, testing::MatchResultListener* listener) const {
    try {
      const Comparison comparison = compare_with_golden(golden_, as_table(actual), options_);
      *listener << "\n" << comparison.describe();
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
  static Table as_table(const Actual& actual) {
    if constexpr (std::is_same_v<Actual, Table>) {
      return actual;
    } else if constexpr (std::is_same_v<Actual, std::filesystem::path>) {
      return Table::read(actual);
    } else {
      return Table::parse(std::string(actual), "result");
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
