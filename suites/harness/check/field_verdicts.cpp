#include "reprove/harness/check/field_verdicts.hpp"

#include <algorithm>

#include "reprove/harness/check/picture.hpp"
#include "reprove/harness/check/round_off.hpp"
#include "reprove/harness/compare/fields/field_comparison.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/snapshot.hpp"

namespace reprove {
namespace {

using namespace fields;

constexpr std::size_t most_pictures = 4;

FieldFile picked(FieldFile file, const std::string& choice, const std::string& name) {
  return choice.empty() ? std::move(file) : with_only(std::move(file), choice, name);
}

std::string choice_in(const Path& golden, const FieldSpec& spec) {
  const std::string own = table_name(golden).choice;
  return own.empty() ? spec.choice : own;
}

CompareOptions with(CompareOptions options, const Tolerances& tolerances) {
  options.tolerances = tolerances;
  return options;
}

Appendix table_of(const FieldVerdict& verdict) {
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

Figure figure_of(const Differences& differences, const FieldVerdict& verdict) {
  Figure figure{
      slug(verdict.golden_kind() + "-differences"), "Differences from the " + verdict.golden_kind(),
      fmt::format("{}The worst field comes first. Of a vector's components, and within a pixel, "
                  "the largest is shown. What is not finite is left blank.",
                  differences.time ? fmt::format("At t = {:.9g}. ", *differences.time) : "")};
  Strings left_out;
  const Frame frame = on_a_mesh(differences.frame, left_out);
  const bool is_by_index = frame.mesh != differences.frame.mesh;
  for (const Field& field : frame.fields) {
    if (figure.panels.size() == most_pictures) break;
    const auto plot = picture(
        *frame.mesh, field,
        is_by_index ? std::array{"last index", "index before it", ""} : std::array{"x", "y", "z"});
    if (plot) figure.panels.push_back(*plot);
  }
  return figure;
}

/// The size of each field, to tell round-off by.
class Peaks {
 public:
  void operator()(const ValuePairs& pairs) {
    auto& [peak, is_single] = fields_[pairs.field.given_name()];
    is_single = pairs.field.array()->element.is_single();
    for (const double value : pairs.expected) peak = std::max(peak, std::abs(value));
  }

  [[nodiscard]] bool explain(const Comparison& comparison) const {
    return comparison.failed > 0 && comparison.problems.empty() &&
           std::ranges::all_of(comparison.columns, [&](const ColumnComparison& field) {
             if (!field.worst) return true;
             const auto found = fields_.find(field.name);
             return found != fields_.end() && field.largest_difference > 0 &&
                    may_be_round_off(field.largest_difference, found->second.first,
                                     found->second.second);
           });
  }

 private:
  std::map<std::string, std::pair<double, bool>> fields_;
};

void judge_against(const Path& name, bool is_baseline, const Suite& suite, SuiteResult& result) {
  const FieldSpec& spec = suite.fields.value();
  const FieldFile golden = golden_fields(name, spec);
  result.golden_files.insert(result.golden_files.end(), golden.parts.begin(), golden.parts.end());
  Differences differences;
  Peaks peaks;
  const FieldVerdict& verdict = result.fields.emplace_back(FieldVerdict{
      is_baseline,
      compare_fields(
          golden, picked(spec.output->open(), spec.choice, choice_in(name, spec)),
          with(spec.options, is_baseline ? spec.baseline_tolerance : spec.published_tolerance),
          &differences, std::ref(peaks))});
  if (is_baseline && peaks.explain(verdict.comparison)) result.advice = advice_to_calibrate(suite);
  for (const Strings& lines : {verdict.comparison.warnings, verdict.comparison.notes}) {
    for (const std::string& line : lines)
      result.notes.push_back(fmt::format("Against the {}: {}.", verdict.golden_kind(), line));
  }
  if (!verdict.comparison.columns.empty()) result.appendices.push_back(table_of(verdict));
  if (Figure figure = figure_of(differences, verdict); !figure.panels.empty())
    result.figures.push_back(std::move(figure));
}

}  // namespace

FieldFile output_of(const FieldSpec& spec) {
  return picked(spec.output->open(), spec.choice, spec.choice);
}

FieldFile golden_fields(const Path& name, const FieldSpec& spec) {
  const std::string choice = choice_in(name, spec);
  return picked(open_fields(table_name(name).file), choice, choice);
}

void judge_fields(const Suite& suite, SuiteResult& result) {
  const FieldSpec& spec = suite.fields.value();
  const auto judge = [&](const Path& file, bool is_baseline) {
    try {
      judge_against(file, is_baseline, suite, result);
    } catch (const Error& error) {
      result.errors.emplace_back(error.what());
    }
  };
  if (spec.published) {
    result.golden_files.push_back(table_name(*spec.published).file);
    judge(*spec.published, false);
  }
  if (std::filesystem::exists(suite.baseline.value())) {
    judge(*suite.baseline, true);
  } else if (!suite.baseline_is_optional) {
    result.other_failures.push_back(fmt::format(
        "the baseline {} is missing; `reprove accept` makes it", suite.baseline->string()));
  }
}

std::vector<Revision> field_revisions(const Suite& suite, const SuiteResult& result) {
  const FieldSpec& spec = suite.fields.value();
  const Path& file = suite.baseline.value();
  const auto old = std::ranges::find(result.fields, true, &FieldVerdict::is_against_baseline);
  const FieldFile output = output_of(spec);
  if (const Comparison own =
          compare_fields(output, output, with(spec.options, spec.baseline_tolerance));
      !own.passed())
    throw Error("nothing was accepted: {}: the output would not match even itself: {}", suite.id,
                own.problems.empty() ? own.worst.at(0).describe() : own.problems[0]);
  if (std::filesystem::exists(file) && !std::filesystem::is_empty(file) && !is_field_file(file))
    throw Error("{} is no file of fields; it was left as it is, so move it away first",
                file.string());

  Strings changes = old != result.fields.end() ? old->failures() : Strings{"written anew"};
  if (old != result.fields.end() && changes.empty()) {  // a pass may leave new fields out
    const FieldFile baseline = picked(open_fields(file), spec.choice, spec.choice);
    changes =
        compare_fields(output, baseline, with(spec.options, spec.baseline_tolerance)).problems;
  }
  if (changes.empty()) return {};
  if (!spec.has_own_folder) require_free_places(file, spec.output->parts);
  std::vector<Revision> all{{file, changes, spec.output->bytes}};
  for (const auto& [name, bytes] : spec.output->parts)
    all.push_back({file.parent_path() / name, {"a part of " + file.filename().string()}, bytes});
  return all;
}

}  // namespace reprove
