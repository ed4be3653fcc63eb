#include "reprove/harness/check/field_report.hpp"

#include "reprove/harness/check/picture.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_pictures = 4;

Appendix appendix_of(const GoldenVerdict& verdict) {
  Appendix appendix{
      .id = slug(verdict.golden_kind() + "-fields"),
      .title = "The fields against the " + verdict.golden_kind(),
      .table = {.shape = {.row_keys = {"field", "tolerance"},
                          .columns = {"values", "out of tolerance", "largest difference"}}}};
  for (const ColumnComparison& field : verdict.comparison.columns) {
    appendix.table.shape.rows.push_back({field.name, field.tolerance});
    for (const double value : {static_cast<double>(field.compared),
                               static_cast<double>(field.failed), field.largest_difference})
      appendix.table.cells.push_back({.computed = value, .paper = PaperVerdict::unpublished});
  }
  return appendix;
}

Figure figure_of(const Differences& differences, const GoldenVerdict& verdict) {
  Figure figure{
      slug(verdict.golden_kind() + "-differences"), "Differences from the " + verdict.golden_kind(),
      fmt::format("{}The worst field comes first. Of a vector's components, and within a pixel, "
                  "the largest is shown. What is not finite is left blank.",
                  differences.time ? fmt::format("At t = {:.9g}. ", *differences.time) : "")};
  Strings left_out;
  const fields::Frame frame = on_a_mesh(differences.frame, left_out);
  const bool is_by_index = frame.mesh != differences.frame.mesh;
  for (const fields::Field& field : frame.fields) {
    if (figure.panels.size() == most_pictures) break;
    const auto plot = picture(
        *frame.mesh, field,
        is_by_index ? std::array{"last index", "index before it", ""} : std::array{"x", "y", "z"});
    if (plot) figure.panels.push_back(*plot);
  }
  return figure;
}

}  // namespace

void report_fields(const GoldenVerdict& verdict, const Differences& differences,
                   SuiteResult& result) {
  if (!verdict.comparison.columns.empty()) result.appendices.push_back(appendix_of(verdict));
  if (Figure figure = figure_of(differences, verdict); !figure.panels.empty())
    result.figures.push_back(std::move(figure));
}

}  // namespace reprove
