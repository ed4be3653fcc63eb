#include "reprove/harness/check/coverage.hpp"

#include <algorithm>
#include <span>

#include "reprove/harness/check/golden.hpp"
#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

std::string its_columns(const GoldenTable& golden) {
  return one_line(join(golden.table().columns()), 500);
}

std::string no_row(const TableSpec& spec, const Strings& row) {
  return fmt::format("{}: no row '{}'", spec.published.value().string(), one_line(join(row)));
}

/// The indices of the cells for which it has no value. Throws Error if that is all of them.
std::vector<std::size_t> blanks_in(const GoldenTable& published, const TableSpec& spec) {
  const TableShape& shape = spec.shape;
  std::vector<std::size_t> blanks;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      if (spec.role_of(column) == ColumnRole::recorded || !published.find(shape.rows[row], column))
        blanks.push_back(shape.index(row, column));
    }
  }
  if (blanks.size() < shape.rows.size() * shape.columns.size()) return blanks;
  throw Error("{} has no value for any of the suite's cells, so 0 to compare; its columns are: {}",
              spec.published.value().string(), its_columns(published));
}

class Part : public Coverage {
 public:
  void account_for_published(const TableSpec& spec, const GoldenTable& published,
                             Remarks& remarks) const override {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      if (published.has_column(column) || spec.role_of(column) == ColumnRole::recorded) continue;
      if (spec.role_of(column) == ColumnRole::ingredient) {
        remarks.notes.push_back(fmt::format("The column '{}' is not in the published table.",
                                            one_line(spec.shape.columns[column])));
        continue;
      }
      throw Error("{}: no column '{}'; it has: {}", spec.published.value().string(),
                  one_line(spec.shape.columns[column]), its_columns(published));
    }
    for (const Strings& row : spec.shape.rows) {
      if (!published.has_row(row)) throw Error("{}", no_row(spec, row));
    }
    blanks_in(published, spec);
    remarks.rows_left_out = published.other_rows(spec.shape.rows);
    if (const Strings others = published.other_columns(); !others.empty())
      remarks.notes.push_back(
          "Published columns that this suite does not compute: " + join(others) + ".");
  }

  void account_for_baseline(const TableSpec& spec, const GoldenTable& baseline,
                            Remarks& remarks) const override {
    const std::size_t rows = baseline.other_rows(spec.shape.rows).size();
    const std::size_t columns = baseline.other_columns().size();
    if (rows + columns == 0) return;
    remarks.notes.push_back(
        fmt::format("The baseline has {} and {} that this suite no longer computes.",
                    counted(rows, "row"), counted(columns, "column")));
  }
};

class Exact final : public Part {
 public:
  void account_for_published(const TableSpec& spec, const GoldenTable& published,
                             Remarks& remarks) const override {
    Part::account_for_published(spec, published, remarks);
    const std::string file = spec.published.value().string();
    if (const auto blanks = blanks_in(published, spec); !blanks.empty())
      throw Error("{}: no value at {}", file, spec.shape.cell_name(blanks[0]));
    if (const auto extra = std::exchange(remarks.rows_left_out, {}); !extra.empty())
      throw Error("{}: an extra row '{}'", file, one_line(join(extra[0])));
  }
};

class WholeOutput final : public Coverage {
 public:
  explicit WholeOutput(Strings ignored) : ignored_(std::move(ignored)) {}

  void account_for_published(const TableSpec& spec, const GoldenTable& published,
                             Remarks& remarks) const override {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      if (published.has_column(column)) continue;
      remarks.notes.push_back(fmt::format("The output's column '{}' is not in the published table.",
                                          one_line(spec.shape.columns[column])));
    }
    for (const Strings& row : spec.shape.rows) {
      if (!published.has_row(row))
        remarks.failures.push_back(no_row(spec, row) + ", which the output has");
    }
    blanks_in(published, spec);
    require_all_of(published, spec, remarks);
    if (!spec.is_text) remarks.rows_left_out = published.other_rows(spec.shape.rows);
  }

  // A new row with values fails at its cells. One without must not slip through.
  void account_for_baseline(const TableSpec& spec, const GoldenTable& baseline,
                            Remarks& remarks) const override {
    require_all_of(baseline, spec, remarks);
    const TableShape& shape = spec.shape;
    Strings rows;
    for (std::size_t row = 0; row < shape.rows.size(); ++row) {
      const auto cells = std::span(spec.cells).subspan(shape.index(row, 0), shape.columns.size());
      if (std::ranges::all_of(cells, &Cell::is_blank) && !baseline.has_row(shape.rows[row]))
        rows.push_back(in_words(shape.rows[row], spec));
    }
    if (rows.empty()) return;
    remarks.failures.push_back(fmt::format("the output has {} that {} lacks: {}",
                                           counted(rows.size(), "row"), baseline.table().source(),
                                           one_line(join(rows, "; "), 300)));
  }

 private:
  static std::string in_words(const Strings& row, const TableSpec& spec) {
    return spec.is_text ? fmt::format("'{}' in text line {}", row.at(2), row.at(0)) : join(row);
  }

  void require_all_of(const GoldenTable& golden, const TableSpec& spec, Remarks& remarks) const {
    const auto fail = [&](std::string_view what, const Strings& names) {
      if (names.empty()) return;
      remarks.failures.push_back(fmt::format("the output lacks {} of {}: {}",
                                             counted(names.size(), what), golden.table().source(),
                                             one_line(join(names, "; "), 300)));
    };
    Strings rows;
    for (const Strings& row : golden.other_rows(spec.shape.rows))
      rows.push_back(in_words(row, spec));
    fail("row", rows);
    Strings columns = golden.other_columns();
    std::erase_if(columns, [&](const std::string& name) {
      return std::ranges::any_of(
          ignored_, [&](const std::string& other) { return label_key(other) == label_key(name); });
    });
    fail("column", columns);
  }

  Strings ignored_;
};

}  // namespace

std::shared_ptr<const Coverage> part_coverage() { return std::make_shared<Part>(); }
std::shared_ptr<const Coverage> exact_coverage() { return std::make_shared<Exact>(); }
std::shared_ptr<const Coverage> whole_output_coverage(Strings ignored_columns) {
  return std::make_shared<WholeOutput>(std::move(ignored_columns));
}

}  // namespace reprove
