#include "reprove/harness/explain/explain.hpp"

#include <cmath>
#include <thread>

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::size_t rows = 6;

// "grid" changes both columns, "start" only b, and "comment" nothing. The last two options of
// "start" differ by less than the printed digits.
double model(std::size_t row, std::size_t column, const Choices& choices) {
  const auto n = static_cast<double>(row + 1);
  constexpr std::array starts{0.0, 0.37, 0.37 + 1e-9};
  const double shift = column == 1 ? 1.7 + starts.at(choices[1]) : 0;
  return std::sqrt(n + 0.3 + shift + 0.11 * static_cast<double>(choices[0]));
}

class Explaining : public testing::Test {
 protected:
  template <class Printed>
  Results explain_table(Printed printed, double budget = 600) {
    std::string text = "n,a,b\n";
    TableSpec spec{.shape = {{"n"}, {}, {"a", "b"}},
                   .published = folder_ / "published.csv",
                   .conventions = {{"grid", {"nodes", "centres"}},
                                   {"start", {"euler", "heun", "exact"}},
                                   {"comment", {"x", "y"}}}};
    spec.variant = [this](std::size_t row, std::size_t column, const Choices& choices) {
      const auto run = [=, this](const JobContext& context) {
        rows_run_.push_back(row);
        if (choices[0] >= first_failing_grid_) throw Error("it diverged");
        for (; row == slow_row_; context.report_progress(0)) std::this_thread::yield();
        return Output{{{"value", {model(row, column, choices)}}}};
      };
      const Job job{fmt::format("{} {} {} {}", row, column, choices[0], choices[1]), "",
                    static_cast<double>(rows - row), run};
      return Recipe<double>{{job},
                            [](const Outputs& outputs) { return outputs[0]->value("value"); }};
    };
    for (std::size_t row = 0; row < rows; ++row) {
      spec.shape.rows.push_back({std::to_string(row)});
      text += fmt::format("{},{:.4f},{:.4f}\n", row, printed(row, 0), printed(row, 1));
      for (const std::size_t column : {0, 1})
        spec.cells.push_back({spec.variant(row, column, {0, 0, 0})});
    }
    write_file(*spec.published, text);
    Runner runner({.threads = 1});
    return explain({.suites = {Suite{.id = "demo", .table = spec}}}, runner, budget);
  }

  static Strings conclusions(const Results& results) {
    return results.suites[0].explanation.value().conclusions;
  }

  ScratchFolder folder_;
  std::vector<std::size_t> rows_run_;
  std::size_t slow_row_ = rows;
  std::size_t first_failing_grid_ = 2;
};

TEST_F(Explaining, SaysWhichConventionsMatterWhereAndWhenSeveralFit) {
  const Results results = explain_table([](auto row, auto column) {
    return model(row, column, {1, 1, 0});
  });
  EXPECT_EQ(results.exit_status(), 0);
  EXPECT_THAT(
      conclusions(results),
      ElementsAre("grid = centres is needed for columns a, b.",
                  "start = heun or exact is needed for column b.",
                  "Several combinations fit equally in column b: start = heun; start = exact."));
  const RankedCombination best = results.suites[0].explanation->ranking[0];
  EXPECT_EQ(best.choices, "grid = centres, start = heun");
  EXPECT_EQ(best.reproduced, 12U);
  EXPECT_TRUE(std::ranges::is_sorted(rows_run_, std::greater())) << "the cheapest rows come first";
  EXPECT_LT(rows_run_.size(), rows * 12) << "stragglers are dropped";
}

TEST_F(Explaining, AMisprintInTheCheapestRowDoesNotHideTheAnswer) {
  const Results results = explain_table([](auto row, auto column) {
    return model(row, column, {row + 1 == rows ? 0U : 1U, 0, 0});
  });
  EXPECT_EQ(results.exit_status(), 1);
  EXPECT_THAT(conclusions(results), ElementsAre("grid = centres is needed for columns a, b.",
                                                "Some cells stay unexplained in columns a, b."));
}

TEST_F(Explaining, SpotsSwappedColumns) {
  const Results results = explain_table([](auto row, auto column) {
    return model(row, 1 - column, {1, 0, 0});
  });
  EXPECT_THAT(conclusions(results), Contains(HasSubstr("swapped-columns: a and b")));
  EXPECT_EQ(results.tally().reproduced, 12U);
}

TEST_F(Explaining, SpotsAColumnThatRepeatsAnother) {
  EXPECT_THAT(conclusions(explain_table([](auto row, auto) {
                return model(row, 0, {0, 0, 0});
              })),
              Contains("Column b seems to hold the values of column a."));
}

TEST_F(Explaining, AFailedRunIsNamedAndFitsNothing) {
  const auto as_written = [](auto row, auto column) { return model(row, column, {0, 0, 0}); };
  first_failing_grid_ = 1;
  const Results results = explain_table(as_written);
  EXPECT_EQ(results.tally().reproduced, 12U);
  EXPECT_THAT(results.suites[0].notes, Contains(HasSubstr("it diverged")));
  first_failing_grid_ = 0;
  EXPECT_THAT([&] { explain_table(as_written); }, refuses_with("no run gave a value"));
}

TEST_F(Explaining, SpotsAFactorButDoesNotCallItsCellsReproduced) {
  const Results results = explain_table([](auto row, auto column) {
    return model(row, column, {1, 0, 0}) * (column == 0 ? std::sqrt(2) : 100);
  });
  EXPECT_THAT(conclusions(results),
              testing::IsSupersetOf({HasSubstr("grid = centres"),
                                     HasSubstr("sqrt(2) × computed in column a"),
                                     HasSubstr("100 × computed in column b")}));
  EXPECT_EQ(results.tally().reproduced, 0U);
}

TEST_F(Explaining, SpotsTruncation) {
  const Results results = explain_table([](auto row, auto column) {
    return std::floor(1e4 * model(row, column, {0, 0, 0})) / 1e4;
  });
  EXPECT_THAT(conclusions(results),
              ElementsAre("The published values seem truncated, not rounded, in columns a, b."));
}

TEST_F(Explaining, InventsNothingWhenNothingFitsOrNothingIsWrong) {
  EXPECT_THAT(conclusions(explain_table(
                  [](auto row, auto column) { return 3 + std::sin(row + 7 * column); })),
              ElementsAre("No candidate explains columns a, b.",
                          testing::StartsWith("The closest to column a"),
                          testing::StartsWith("The closest to column b")));
  EXPECT_THAT(conclusions(explain_table([](auto row, auto column) {
                return model(row, column, {0, 0, 0});
              })),
              ElementsAre("Nothing needs changing in columns a, b."));
}

TEST_F(Explaining, StopsARunThatWouldNeverEndAtItsBudget) {
  slow_row_ = 2;
  const Results results = explain_table(
      [](auto row, auto column) {
        return model(row, column, {1, 0, 0});
      },
      1);
  EXPECT_TRUE(results.suites[0].explanation->budget_ran_out);
  EXPECT_EQ(results.tally().reproduced, 6U);
  EXPECT_EQ(results.tally().not_run, 6U);
}

}  // namespace
}  // namespace reprove
