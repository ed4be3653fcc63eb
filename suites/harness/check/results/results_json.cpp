#include "reprove/harness/base/json.hpp"
#include "reprove/harness/check/results/results.hpp"

namespace reprove {
namespace {

std::string text_of(const Json& json) { return json_text(json, 1) + "\n"; }

Json or_null(const std::optional<double>& value) { return value ? Json(*value) : Json(); }

void add_runs(const Runs& runs, Json& json) {
  for (const auto& [job, line] : runs.first)
    json["runs"].push_back({{"name", job}, {"command", line.empty() ? Json() : Json(line)}});
  if (runs.count > runs.first.size()) json["further_runs"] = runs.count - runs.first.size();
}

Json cells_json(const TableResult& table) {
  Json cells = Json::array();
  const TableShape& shape = table.shape;
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    const CellResult& cell = table.cells[i];
    if (cell.is_blank) continue;
    Json json{{"row", shape.row_label(i / shape.columns.size())},
              {"column", shape.columns[i % shape.columns.size()]},
              {"computed", or_null(cell.computed)},
              {"published", cell.published.empty() ? Json() : Json(cell.published)},
              {"paper", name(cell.paper)},
              {"baseline", name(cell.baseline)},
              {"baseline_value", or_null(cell.baseline_value)},
              {"departures", cell.departures}};
    if (!cell.dropped_departures.empty()) json["dropped_departures"] = cell.dropped_departures;
    if (!cell.reason.empty()) json["reason"] = cell.reason;
    if (!cell.failures.empty()) json["failures"] = cell.failures;
    add_runs(cell.runs, json);
    cells.push_back(std::move(json));
  }
  return cells;
}

Json claim_json(const ClaimResult& claim) {
  Json measures = Json::object();
  for (const Measure& measure : claim.measures) measures[measure.name] = measure.value;
  Json json{{"id", claim.id},
            {"origin", claim.origin.place},
            {"basis", name(claim.origin.basis)},
            {"rests_on", claim.origin.rests_on},
            {"statement", claim.statement},
            {"criterion", claim.criterion},
            {"remark", claim.remark},
            {"measures", measures},
            {"paper", name(claim.paper)},
            {"baseline", name(claim.baseline)},
            {"failures", claim.failures}};
  for (const Measure& measure : claim.measures) {
    if (measure.unit != Unit::none) json["units"][measure.name] = name(measure.unit);
  }
  add_runs(claim.runs, json);
  return json;
}

Json explanation_json(const Explanation& explanation) {
  constexpr std::array roles{"no-effect", "needed", "confirmed", "undetermined"};
  Json json{{"conclusions", explanation.conclusions},
            {"combinations", explanation.combinations},
            {"rows_tried", explanation.rows_tried},
            {"budget", explanation.budget},
            {"budget_ran_out", explanation.budget_ran_out}};
  for (const ColumnExplanation& column : explanation.columns) {
    Json conventions = Json::object();
    for (const ConventionFinding& finding : column.conventions) {
      conventions[finding.name] = {{"role", roles.at(static_cast<std::size_t>(finding.role))},
                                   {"options", finding.options}};
    }
    json["columns"].push_back(
        {{"column", column.column},
         {"tried", column.tried},
         {"at_start", column.at_start},
         {"at_best", column.at_best},
         {"conventions", conventions},
         {"equal_fits", column.equal_fits},
         {"holds_column", column.holds_column.empty() ? Json() : Json(column.holds_column)},
         {"closest", column.closest.empty() ? Json() : Json(column.closest)},
         {"truncated", column.truncated},
         {"factor", or_null(column.factor)}});
  }
  for (const RankedCombination& entry : explanation.ranking) {
    json["ranking"].push_back({{"choices", entry.choices},
                               {"reproduced", entry.reproduced},
                               {"tried", entry.tried},
                               {"miss", entry.miss}});
  }
  return json;
}

Json tolerance_json(const Tolerance& tolerance) {
  return {{"abs", or_null(tolerance.absolute)}, {"rel", or_null(tolerance.relative)}};
}

Json calibration_json(const Calibration& calibration) {
  Json json{{"margin", calibration.margin},     {"runs", calibration.runs},
            {"findings", calibration.findings}, {"variants", calibration.variants},
            {"proposals", Json::array()},       {"values", Json::array()}};
  for (const Proposal& proposal : calibration.proposals) {
    Json rows = Json::object();
    for (const auto& [key, label] : proposal.rows) rows[key] = label;
    json["proposals"].push_back({{"column", proposal.column},
                                 {"row", rows},
                                 {"fragile", proposal.is_fragile},
                                 {"spread", tolerance_json(proposal.spread)},
                                 {"tolerance", tolerance_json(proposal.tolerance)}});
    for (const EnvelopeStep& step : proposal.envelope)
      json["proposals"].back()["envelope"].push_back({{"from_row", step.row + 1},
                                                      {"from_time", or_null(step.time)},
                                                      {"abs", or_null(step.tolerance.absolute)},
                                                      {"evidence", !step.is_blind}});
  }
  const TableShape& shape = calibration.shape;
  for (std::size_t i = 0; i < calibration.values.size(); ++i) {
    if (const auto& cell = calibration.values[i])
      json["values"].push_back({{"row", shape.row_label(i / shape.columns.size())},
                                {"column", shape.columns[i % shape.columns.size()]},
                                {"computed", cell->value},
                                {"stable_digits", cell->digits},
                                {"exact", cell->is_exact},
                                {"fragile", cell->is_fragile}});
  }
  return json;
}

Json ensemble_json(const EnsembleResult& ensemble) {
  Json json{{"runs", ensemble.runs},
            {"false_alarms", ensemble.false_alarm_rate},
            {"statistics", Json::array()}};
  for (const StatisticResult& one : ensemble.statistics)
    json["statistics"].push_back({{"name", one.name},
                                  {"baseline", one.baseline_mean},
                                  {"result", one.mean},
                                  {"p_value", one.p_value},
                                  {"smallest_change", one.smallest_caught},
                                  {"passed", !one.fails}});
  return json;
}

Json comparison_json(const Comparison& comparison, Remedy::Syntax syntax) {
  Json json{{"format", 1},
            {"passed", comparison.passed()},
            {"compared", comparison.compared},
            {"failed", comparison.failed},
            {"problems", texts_of(comparison.problems)},
            {"notes", texts_of(comparison.notes)},
            {"warnings", comparison.warnings},
            {"columns", Json::array()},
            {"worst", Json::array()}};
  for (const ColumnComparison& column : comparison.columns) {
    json["columns"].push_back({{"name", column.name},
                               {"tolerance", column.tolerance},
                               {"compared", column.compared},
                               {"failed", column.failed},
                               {"largest_difference", column.largest_difference}});
    if (column.relative_l2) json["columns"].back()["relative_l2"] = *column.relative_l2;
  }
  for (const Mismatch& cell : comparison.worst) {
    json["worst"].push_back({{"place", cell.place},
                             {"row", cell.row},
                             {"column", cell.column},
                             {"expected", cell.expected},
                             {"actual", cell.actual},
                             {"cause", cell.cause}});
  }
  if (const std::string remedies = comparison.remedies(syntax); !remedies.empty())
    json["advice"] = remedies;
  if (comparison.blind > 0) json["no_evidence"] = comparison.blind;
  if (!comparison.errors.empty()) json["errors"] = comparison.errors;
  return json;
}

Json cause_json(const Diagnosis& found) {
  Json json{{"kind", diagnosis_names.at(static_cast<std::size_t>(found.kind))},
            {"reason", found.reason},
            {"times_noise", found.times_noise ? Json(*found.times_noise) : Json()},
            {"start", found.start},
            {"circumstances", found.circumstances},
            {"next", found.next_step}};
  if (found.kind == Diagnosis::Kind::term)
    json.update({{"term", found.term}, {"factor", found.factor}});
  if (!found.where.empty()) json["where"] = found.where;
  return json;
}

// NOLINTNEXTLINE(misc-no-recursion): a part has no parts
Json suite_json(const SuiteResult& suite) {
  Json json{{"id", suite.id},           {"title", suite.title},   {"caption", suite.caption},
            {"passed", suite.passed()}, {"errors", suite.errors}, {"failures", suite.failures()},
            {"notes", suite.notes},     {"cells", Json::array()}, {"claims", Json::array()},
            {"figures", Json::array()}};
  json["status"] = status_names.at(static_cast<std::size_t>(suite.status()));
  if (suite.status() == Status::skipped) json["reason"] = suite.skipped;
  if (suite.status() == Status::expected_failure) json["reason"] = suite.test.expected_failure;
  if (const std::string worst = suite.worst(); !worst.empty()) json["worst"] = worst;
  add_runs(suite.runs, json);
  if (!suite.test.tags.empty()) json["tags"] = suite.test.tags;
  for (const SuiteResult& part : suite.parts) json["outputs"].push_back(suite_json(part));
  if (suite.file) json["file"] = suite.file->string();
  if (!suite.origin.empty()) json["origin"] = suite.origin;
  if (const auto& published = suite.published; published && !published->sha256.empty())
    json["published"] = {{"file", published->file.filename().string()},
                         {"sha256", published->sha256},
                         {"place", published->place},
                         {"caption", published->caption}};
  if (const auto& published = suite.published; published && !published->included.empty())
    json["published"]["included"] = {{"file", published->included.filename().string()},
                                     {"sha256", published->included_sha256}};
  if (suite.diagnosis) json["cause"] = cause_json(*suite.diagnosis);
  if (suite.ensemble) json["ensemble"] = ensemble_json(*suite.ensemble);
  if (suite.explanation) json["explanation"] = explanation_json(*suite.explanation);
  if (suite.calibration) json["calibration"] = calibration_json(*suite.calibration);
  if (!suite.advice.empty()) json["advice"] = suite.advice;
  if (suite.table) {
    json["row_keys"] = suite.table->shape.row_keys;
    json["cells"] = cells_json(*suite.table);
  }
  for (const GoldenVerdict& verdict : suite.outputs) {
    const std::string golden = verdict.is_against_baseline ? "baseline" : "published";
    json[verdict.is_of_fields() ? "fields" : "comparison"]
        [verdict.variant.empty() ? golden : verdict.variant] =
            comparison_json(verdict.comparison, Remedy::Syntax::suite);
  }
  for (const Appendix& appendix : suite.appendices)
    json["appendices"][appendix.id] = cells_json(appendix.table);
  for (const ClaimResult& claim : suite.claims) json["claims"].push_back(claim_json(claim));
  for (const Figure& figure : suite.figures) {
    json["figures"].push_back(
        {{"id", figure.id}, {"title", figure.title}, {"caption", figure.caption}});
  }
  return json;
}

Json notes_json(const std::vector<Note>& notes) {
  Json json = Json::array();
  for (const Note& note : notes) {
    json.push_back({{"name", note.name}, {"text", note.text}, {"choice", note.choice}});
  }
  return json;
}

}  // namespace

std::string to_json(const Comparison& comparison) {
  return text_of(comparison_json(comparison, Remedy::Syntax::command));
}

std::string unfinished_json(const std::string& cause) {
  return text_of(
      {{"format", 1}, {"exit_status", 2}, {"unfinished", cause}, {"suites", Json::array()}});
}

std::string to_json(const Results& results) {
  const Provenance& made = results.provenance;
  Json json{{"format", 1},
            {"tier", name(results.settings.tier)},
            {"reading", name(results.settings.reading)},
            {"kernel", results.settings.plain_kernels ? "plain" : "tuned"},
            {"exit_status", results.exit_status()},
            {"provenance",
             {{"version", made.version},
              {"commit", made.commit},
              {"dirty", made.dirty},
              {"compiler", made.compiler},
              {"flags", made.flags},
              {"cpu", made.cpu},
              {"simd", made.simd},
              {"system", made.system},
              {"date", made.date},
              {"threads", results.threads},
              {"seconds", results.seconds}}},
            {"jobs",
             {{"computed", results.jobs.computed},
              {"cached", results.jobs.cached},
              {"stored", results.jobs.stored},
              {"failed", results.jobs.failed}}},
            {"sources", Json::array()},
            {"stored_solutions", Json::array()},
            {"suites", Json::array()}};
  for (const Source& source : results.sources) {
    json["sources"].push_back({{"id", source.id},
                               {"citation", source.citation},
                               {"departures", notes_json(source.departures)},
                               {"assumptions", notes_json(source.assumptions)},
                               {"errata", notes_json(source.errata)}});
  }
  for (const StoredResult& stored : results.stored) {
    const bool compared = !stored.was_read && stored.verdict != BaselineVerdict::missing;
    json["stored_solutions"].push_back(
        {{"file", stored.file.filename().string()},
         {"job", stored.job},
         {"status", stored.was_read && stored.failure.empty() ? "read" : name(stored.verdict)},
         {"largest_difference", compared ? Json(stored.largest_difference) : Json()},
         {"failure", stored.failure}});
  }
  for (const Grade& grade : results.grades)
    json["grades"].push_back({{"id", grade.test},
                              {"times_noise", or_null(grade.looseness)},
                              {"catches_nothing", grade.catches_nothing}});
  for (const SuiteResult& suite : results.suites) {
    json["suites"].push_back(suite_json(suite));
    if (suite.is_new_failure) json["new_failures"].push_back(suite.id);
  }
  for (std::size_t i = 0; results.checked && i < results.checked->suites.size(); ++i)
    json["checked"].push_back(suite_json(results.checked->suites[i]));
  return text_of(json);
}

}  // namespace reprove
