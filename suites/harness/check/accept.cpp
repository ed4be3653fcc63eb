#include "reprove/harness/check/accept.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/check/baseline.hpp"
#include "reprove/harness/check/column_tolerance.hpp"
#include "reprove/harness/check/field_verdicts.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/snapshot.hpp"
#include "reprove/harness/formats/versioned.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

/// A baseline's new text, and how it differs from the old.
class Draft {
 public:
  explicit Draft(const Suite& suite) : shape_(baseline_shape(suite)) {
    for (const std::string& line : suite.origin) origin_ += "# " + one_line(line, 1000) + "\n";
    try {
      old_ = read_baseline(suite);
    } catch (const NewerFormat&) {
      throw;
    } catch (const Error& error) {
      // Only an empty file or one of our own is replaced unread: anything else may be a slip of
      // the path, and someone's data.
      const std::string content = read_file(table_name(*suite.baseline).file);
      if (!trim(content).empty() && !content.starts_with(format_comment(baseline_kind))) {
        throw Error("{}; it was left as it is, so move it away first", error.what());
      }
      changes_.push_back(fmt::format("replaces an unreadable file ({})", error.what()));
    }
    const bool is_foreign =
        old_ && !old_->has_column(0) && !is_own_file(*suite.baseline, baseline_kind);
    if (is_foreign)
      throw Error("{} is some other table, not a baseline; it was left as it is",
                  suite.baseline->string());
    Strings header = shape_.row_keys;
    header.insert(header.end(), shape_.columns.begin(), shape_.columns.end());
    body_ = csv_line(header);
    for (const std::string& name : old_ ? old_->other_columns() : Strings{}) {
      changes_.push_back(fmt::format("column {}: removed", one_line(name)));
    }
  }

  [[nodiscard]] std::vector<Strings> old_rows() const {
    return old_ ? old_->rows() : std::vector<Strings>{};
  }

  void start_row(const Strings& labels) {
    labels_ = line_ = labels;
    written_.insert(row_key(labels));
  }

  /// Without a new value, the old one stays, unless the cell is now blank.
  void add_value(std::optional<double> value, const Tolerance& tolerance, const std::string& place,
                 bool is_blank = false) {
    const auto old = old_ ? old_->find(labels_, line_.size() - labels_.size()) : std::nullopt;
    if (old && is_blank) {
      changes_.push_back(fmt::format("{}: {} -> (none)", place, old->text));
    } else if (old && (!value || tolerance.accepts(old->number.value, *value))) {
      value = old->number.value;
    } else if (value) {
      changes_.push_back(fmt::format("{}: {} -> {}", place, old ? old->text : "(none)", *value));
    }
    add_unjudged(value);
  }

  /// It is written along with any change, but is none itself.
  void add_unjudged(std::optional<double> value) {
    line_.push_back(value ? full_precision(*value) : "");
    if (line_.size() == labels_.size() + shape_.columns.size()) body_ += csv_line(line_);
  }

  /// A new row is a change even if it has no values.
  void end_blank_row() {
    if (old_ && !old_->has_row(labels_))
      changes_.push_back(fmt::format("row {}: added", one_line(join(labels_))));
  }

  [[nodiscard]] bool has_row(const Strings& labels) const {
    return written_.contains(row_key(labels));
  }

  Revision finish(const Path& file, const Results& results) && {
    for (const Strings& row : old_rows()) {
      if (!has_row(row)) changes_.push_back(fmt::format("row {}: removed", one_line(join(row))));
    }
    const TableData* old = old_ ? &old_->table().data() : nullptr;
    const bool holds_more = old != nullptr && (old->is_words || !old->all_notes().empty() ||
                                               table_name(file).file != file);
    if (holds_more && !changes_.empty()) {
      throw Error(
          "{} holds more than a baseline would keep, so it was left as it is; replace it yourself, "
          "or move it away first",
          table_name(file).file.string());
    }
    const std::string text = fmt::format(
        "{}# accepted: {}{}\n# {}\n{}{}", format_comment(baseline_kind), results.provenance.date,
        origin_.empty() ? fmt::format(", {} tier, {} reading", name(results.settings.tier),
                                      name(results.settings.reading))
                        : "",
        one_line(results.made_by(), 1000), origin_, body_);
    return {file, changes_, text};
  }

 private:
  TableShape shape_;
  std::optional<GoldenTable> old_;
  std::set<std::string> written_;
  Strings labels_;
  Strings line_;
  std::string origin_;
  std::string body_;
  Strings changes_;
};

void add_table(const TableSpec& spec, const TableResult& table, Draft& draft) {
  const TableShape& shape = spec.shape;
  const ColumnTolerances tolerances(table, spec.baseline_tolerance);
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    draft.start_row(shape.rows[row]);
    bool is_blank = true;
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      const std::size_t i = shape.index(row, column);
      if (spec.baseline_judges(column)) {
        draft.add_value(table.cells[i].computed,
                        spec.cells[i].baseline_tolerance.value_or(tolerances.baseline[column]),
                        shape.cell_name(i), table.cells[i].is_blank);
      } else {
        draft.add_unjudged(table.cells[i].computed);
      }
      is_blank = is_blank && table.cells[i].is_blank;
    }
    if (is_blank) draft.end_blank_row();
  }
}

void add_claims(const std::vector<ClaimResult>& claims, Draft& draft) {
  const std::vector<Strings> old_rows = draft.old_rows();
  for (const ClaimResult& claim : claims) {
    for (const Measure& measure : claim.measures) {
      draft.start_row({claim.id, measure.name});
      draft.add_value(measure.value, measure.tolerance, claim.id + ", " + measure.name);
    }
    for (const Strings& row : old_rows) {  // the measures of other tiers
      if (row[0] != claim.id || draft.has_row(row)) continue;
      draft.start_row(row);
      draft.add_value(std::nullopt, {}, "");
    }
  }
}

void require_computed(const SuiteResult& suite, bool holds_fields) {
  const auto refuse = [&](const std::string& place, const std::string& cause) {
    if (!cause.empty()) throw Error("nothing was accepted: {}, {}: {}", suite.id, place, cause);
  };
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    refuse(suite.table->shape.cell_name(i), suite.table->cells[i].error);
  }
  for (const ClaimResult& claim : suite.claims) refuse(claim.id, claim.error);
  if (!holds_fields && !suite.errors.empty() && suite.tally().computed == 0 &&
      suite.tally().baseline_missing == 0) {
    refuse("not run", suite.errors[0]);
  }
}

std::vector<Path> published_files(const Suite& suite) {
  if (suite.table && suite.table->published) return {table_name(*suite.table->published).file};
  if (!suite.fields || !suite.fields->published) return {};
  const Path file = table_name(*suite.fields->published).file;
  std::vector<Path> files = fields::parts_of(file);
  files.push_back(file);
  return files;
}

/// Refuses a place that is a published file, or is already another baseline's.
class Places {
 public:
  explicit Places(const Plan& plan) {
    for (const PlannedSuite& planned : plan.suites) {
      for (const Path& file : published_files(as_declared(planned)))
        published_.emplace_back(file, as_declared(planned).id);
    }
  }

  void take(const Path& baseline) {
    for (const auto& [file, id] : published_) {
      if (std::error_code absent;
          std::filesystem::equivalent(table_name(baseline).file, file, absent))
        throw Error("{} is the published table of {}, and is never rewritten", baseline.string(),
                    id);
    }
    if (!taken_.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(baseline)))
             .second)
      throw Error("{} is the baseline of two tables; give each its own", baseline.string());
  }

 private:
  std::vector<std::pair<Path, std::string>> published_;
  std::set<Path> taken_;
};

}  // namespace

std::vector<Revision> revisions(const Plan& plan, const Results& results, const Runner& runner) {
  std::vector<Revision> all;
  Places places(plan);
  for (std::size_t i = 0; i < plan.suites.size(); ++i) {
    const Suite& suite = as_declared(plan.suites[i]);
    const SuiteResult& result = results.suites[i];
    if (std::holds_alternative<PendingSuite>(plan.suites[i]))
      throw Error("nothing was accepted: {}: {}", suite.id, result.failures().at(0));
    require_computed(result, suite.fields.has_value());
    if (!suite.baseline) continue;
    places.take(*suite.baseline);
    if (suite.fields) {
      for (const auto& [name, bytes] : suite.fields->output->parts)
        places.take(suite.baseline->parent_path() / name);
      std::ranges::move(field_revisions(suite, result), std::back_inserter(all));
      continue;
    }
    Draft draft(suite);
    if (suite.table && result.table) {
      add_table(*suite.table, *result.table, draft);
    } else {
      add_claims(result.claims, draft);
    }
    Revision revision = std::move(draft).finish(*suite.baseline, results);
    if (!revision.changes.empty()) all.push_back(std::move(revision));
  }

  const std::vector<Job> jobs = runner.jobs_with_stored_solutions();
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const StoredResult& stored = results.stored[i];
    if (stored.was_read || stored.failure.empty()) continue;
    all.push_back({stored.file,
                   {stored.verdict == BaselineVerdict::changed ? stored.failure : "written anew"},
                   stored_solution_text(
                       jobs[i], runner.outputs({jobs[i]})[0]->array(jobs[i].stored->array))});
  }
  return all;
}

}  // namespace reprove
