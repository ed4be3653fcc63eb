// Random tables in every style, sound and with one typo. REPROVE_TABLES sets how many, and
// REPROVE_SEED which.
#include <bitset>
#include <cstdlib>
#include <random>

#include "reprove/harness/audit/audit.hpp"
#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

enum class Grids {
  fractions,
  decimals,
  rounded,
  cells,
  uneven,
  points,
  squares,
  totals,
  unknowns,
  levels,
  iterations
};
enum class Arrangement { plain, brackets, orders_last, across };

struct Series {
  Strings errors;
  Strings orders;
};

struct Study {
  Strings grids;
  std::vector<double> steps;
  std::vector<Series> series;
};

int from_environment(const char* name, int otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::atoi(text) : otherwise;
}

class RandomTable {
 public:
  explicit RandomTable(int seed) : random_(seed) {
    const std::size_t rows = pick(3, 7);
    const std::size_t norms = pick(1, 3);
    studies_.resize(grids_ == Grids::iterations ? 1 : pick(1, 3));
    add_grids(studies_[0], grids_ == Grids::iterations ? 5 : rows);
    for (Study& study : studies_) {
      study = {studies_[0].grids, studies_[0].steps};
      while (study.series.size() < norms) add_series(study);
    }
  }

  /// Returns the new text of the cell, or nothing if rounding could hide the change.
  std::optional<std::string> mistype() {
    Study& study = studies_[pick(0, studies_.size() - 1)];
    Series& series = study.series[pick(0, study.series.size() - 1)];
    std::string& cell = pick(0, 2) == 0 ? series.orders[pick(first_order(), study.grids.size() - 1)]
                                        : series.errors[pick(0, study.grids.size() - 1)];
    std::vector<std::size_t> digits;
    for (std::size_t i = 0; i < cell.size(); ++i) {
      if (std::isdigit(cell[i]) != 0 && (i + 2 != cell.size() || cell.size() < 7))
        digits.push_back(i);
    }
    const std::size_t which = pick(0, digits.size() - 1);
    if (pick(0, 3) == 0 && which > 0 && digits[which] < cell.find('e')) {
      std::swap(cell[digits[which - 1]], cell[digits[which]]);
    } else {
      cell[digits[which]] = static_cast<char>('0' + pick(0, 9));
    }
    for (std::size_t row = first_order(); row < study.grids.size() && std::stod(cell) != 0; ++row) {
      if (is_revealed(study, series, row)) return cell;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string text() const {
    std::vector<Strings> rows = cells();
    if (arrangement_ == Arrangement::across) {
      std::vector<Strings> turned(rows[0].size());
      for (const Strings& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) turned[i].push_back(row[i]);
      }
      rows = turned;
    }
    std::string text;
    for (const Strings& row : rows)
      text += is_latex_ ? join(row, " & ") + " \\\\\n" : "| " + join(row, " | ") + " |\n";
    return is_latex_ ? "\\begin{tabular}{c}\n" + text + "\\end{tabular}\n" : text;
  }

 private:
  std::size_t pick(std::size_t low, std::size_t high) { return low + random_() % (high - low + 1); }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 10000) / 10000;
  }
  [[nodiscard]] std::size_t first_order() const { return grids_ == Grids::iterations ? 2 : 1; }

  void add_grids(Study& study, std::size_t rows) {
    const double first = std::array{4, 5, 8, 10, 16, 20}[pick(0, 5)];
    const int dimensions = static_cast<int>(pick(2, 3));
    const bool counts_unknowns = pick(0, 1) == 0;
    for (std::size_t row = 0; row < rows; ++row) {
      double n = first * (grids_ == Grids::uneven ? 1.0 + row : std::pow(2, row));
      if (grids_ == Grids::rounded) n *= between(0.95, 1.05);
      const Strings labels{
          fmt::format("1/{}", n),
          to_digits(1 / n, 4),
          to_digits(1 / n, 2),
          full_precision(n),
          full_precision(n),
          full_precision(n + 1),
          fmt::format("{0}x{0}", n),
          fmt::format("{:.0f}", std::pow(n, dimensions)),
          fmt::format("{:.0f}", std::pow(2 * n + 1, dimensions) + std::pow(n, dimensions)),
          std::to_string(row + 1),
          std::to_string(row)};
      study.grids.push_back(labels[static_cast<std::size_t>(grids_)]);
      study.steps.push_back(grids_ == Grids::unknowns && counts_unknowns
                                ? std::pow(std::stod(study.grids.back()), -1.0 / dimensions)
                                : 1 / n);
    }
  }

  [[nodiscard]] double order_of(const std::array<double, 3>& errors, double refinement) const {
    const double ratio = errors[1] / errors[2];
    if (grids_ == Grids::iterations) return std::log(ratio) / std::log(errors[0] / errors[1]);
    return prints_ratios_ ? ratio : std::log(ratio) / std::log(refinement);
  }

  void add_series(Study& study) {
    Series& series = study.series.emplace_back();
    const double order = between(0.9, 4);
    std::array<double, 3> errors{1, 1, between(0.01, 0.3)};
    for (std::size_t row = 0; row < study.grids.size(); ++row) {
      const double refinement = row == 0 ? 1 : study.steps[row - 1] / study.steps[row];
      const double next =
          grids_ == Grids::iterations && row > 0
              ? std::pow(errors[2], 2) * between(0.5, 1.5)
              : errors[2] * std::pow(refinement, between(-0.4, 0.4) / (row + 1.0) - order);
      errors = {errors[1], errors[2], next};
      series.errors.push_back(fmt::format("{:.{}e}", next, error_decimals_));
      series.orders.push_back(
          row < first_order()
              ? "-"
              : fmt::format("{:.{}f}", order_of(errors, refinement), order_decimals_));
    }
  }

  // By the table's true formula, at every corner of the printed numbers' ranges.
  [[nodiscard]] bool is_revealed(const Study& study, const Series& series, std::size_t row) const {
    const auto end = [](const std::string& text, bool is_high) {
      const Number number = parse_number(text).value();
      return number.value + (is_high ? 0.5 : -0.5) * printed_unit(number);
    };
    const bool are_rounded = grids_ == Grids::rounded || grids_ == Grids::decimals;
    std::vector<double> orders;
    for (unsigned corner = 0; corner < 32; ++corner) {
      const std::bitset<5> high(corner);
      orders.push_back(
          order_of({end(series.errors[row - first_order()], high[0]),
                    end(series.errors[row - 1], high[1]), end(series.errors[row], high[2])},
                   are_rounded ? end(study.grids[row - 1], high[3]) / end(study.grids[row], high[4])
                               : study.steps[row - 1] / study.steps[row]));
    }
    return end(series.orders[row], true) < std::ranges::min(orders) ||
           end(series.orders[row], false) > std::ranges::max(orders);
  }

  [[nodiscard]] Strings row_of(const std::string& degree, const std::string& grid,
                               const Strings& errors, const Strings& orders) const {
    Strings row{grid};
    if (studies_.size() > 1) row.insert(row.begin(), degree);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      row.push_back(errors[i]);
      if (arrangement_ == Arrangement::brackets) {
        if (orders[i] != "-") row.back() += " (" + orders[i] + ")";
      } else if (arrangement_ != Arrangement::orders_last) {
        row.push_back(orders[i]);
      }
    }
    if (arrangement_ == Arrangement::orders_last)
      row.insert(row.end(), orders.begin(), orders.end());
    return row;
  }

  [[nodiscard]] std::vector<Strings> cells() const {
    const Strings names{"h", "h", "h", "N", "N", "N", "mesh", "cells", "DoFs", "level", "k"};
    Strings norms{"L1 error", "L2 error", "max error"};
    norms.resize(studies_[0].series.size());
    std::vector<Strings> rows{row_of("p", names[static_cast<std::size_t>(grids_)], norms,
                                     Strings(norms.size(), prints_ratios_ ? "ratio" : "rate"))};
    for (const Study& study : studies_) {
      for (std::size_t row = 0; row < study.grids.size(); ++row) {
        Strings errors;
        Strings orders;
        for (const Series& series : study.series) {
          errors.push_back(series.errors[row]);
          orders.push_back(series.orders[row]);
        }
        const std::string degree = std::to_string(&study - studies_.data() + 1);
        rows.push_back(
            row_of(row == 0 || repeats_degree_ ? degree : "", study.grids[row], errors, orders));
      }
    }
    return rows;
  }

  std::mt19937 random_;
  Grids grids_ = static_cast<Grids>(pick(0, 10));
  Arrangement arrangement_ = static_cast<Arrangement>(pick(0, 3));
  bool prints_ratios_ = pick(0, 5) == 0 && grids_ != Grids::iterations;
  bool repeats_degree_ = pick(0, 1) == 0;
  bool is_latex_ = pick(0, 1) == 0;
  std::size_t error_decimals_ = pick(1, 4);
  std::size_t order_decimals_ = pick(1, 3);
  std::vector<Study> studies_;
};

printed::TableVerdict verdict_on(const RandomTable& table) {
  const AuditedPaper paper = audit_bytes(table.text(), "generated");
  return paper.tables.size() == 1 ? paper.tables[0].verdict : printed::TableVerdict{};
}

TEST(GeneratedTables, AreConsistentUntilOneCellIsMistyped) {
  const int count = from_environment("REPROVE_TABLES", 200);
  const int first = from_environment("REPROVE_SEED", 0);
  int revealed = 0;
  int named = 0;
  int named_first = 0;
  int named_alone = 0;
  for (int seed = first; seed < first + count; ++seed) {
    RandomTable table(seed);
    const printed::TableVerdict sound = verdict_on(table);
    EXPECT_EQ(sound.verdict, printed::Verdict::consistent) << table.text() << sound.reason;
    const std::optional<std::string> typo = table.mistype();
    if (!typo) continue;
    ++revealed;
    Strings suspects;
    const printed::TableVerdict verdict = verdict_on(table);
    for (const printed::Finding& finding : verdict.findings) {
      for (const printed::Suspect& suspect : finding.suspects)
        suspects.push_back(suspect.entry.text);
    }
    named += std::ranges::count(suspects, *typo) > 0 ? 1 : 0;
    named_first += !suspects.empty() && suspects[0] == *typo ? 1 : 0;
    named_alone += suspects == Strings{*typo} ? 1 : 0;
  }
  fmt::print("{} tables; of {} typos that rounding reveals, {} named, {} first, {} alone\n", count,
             revealed, named, named_first, named_alone);
  EXPECT_GT(revealed, count / 2);
  EXPECT_GE(named, 0.95 * revealed);
}

}  // namespace
}  // namespace reprove
