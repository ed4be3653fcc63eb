#include "reprove/harness/calibrate/table_noise.hpp"

#include <algorithm>

#include "reprove/harness/calibrate/findings.hpp"
#include "reprove/harness/calibrate/growth.hpp"
#include "reprove/harness/check/judge.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"

namespace reprove::calibration {
namespace {

Proposal proposal_for(const Column& column, const RowLabels& rows, const Spread& spread,
                      double margin) {
  const Tolerance exact = spread.with_margin(margin);
  return {.column = column.name,
          .rows = rows,
          .spread = spread.measured(),
          .tolerance = margin > 1 ? rounded_up(exact) : exact,
          .largest_value = spread.sizes.largest};
}

}  // namespace

Excess worst_of(const Comparison& comparison) {
  if (!comparison.errors.empty()) return {HUGE_VAL, comparison.errors[0]};
  if (!comparison.problems.empty()) return {HUGE_VAL, comparison.problems[0].text};
  if (comparison.worst.empty()) return {};
  const Mismatch& worst = comparison.worst[0];
  return {worst.severity,
          fmt::format("{} {} at {} is {} for {}", comparison.unit == "cell" ? "column" : "field",
                      one_line(worst.column), worst.row, worst.actual, worst.expected)};
}

void add_escapes(const std::vector<Job>& jobs, const Runner& runner,
                 std::set<std::string>& escapes) {
  for (const Job& job : jobs) {
    const auto& output = runner.outcome(job).output;
    std::string_view lines = output ? output->texts.at("escapes") : std::string_view();
    while (!lines.empty()) escapes.emplace(take_line(lines));
  }
}

TableNoise::TableNoise(const SuiteRun& first)
    : heading_{.id = first.suite.id,
               .title = first.suite.title,
               .caption = first.suite.caption,
               .baseline = first.suite.baseline,
               .origin = first.suite.origin,
               .file = first.suite.file,
               .test = first.suite.test},
      envelope_file_(first.suite.table.value().envelope_file),
      samples_(holds_fields(first.suite) ? field_samples(first) : printed_samples(first)) {}

void TableNoise::add(const Rerun& rerun, const std::function<SuiteRun()>& run) {
  reruns_.push_back(rerun);
  try {
    samples_->add(rerun, run());
  } catch (const Error& error) {
    if (rerun.kind == Rerun::Kind::same || rerun.kind == Rerun::Kind::differs)
      throw Error("{} gives no value, so it says nothing about tolerances: {}", rerun.name,
                  error.what());
    samples_->add_nothing();
    (rerun.must_pass() ? failures_ : samples_->findings)
        .push_back(fmt::format("With {}, the run fails: {}", rerun.name, error.what()));
  }
}

void TableNoise::add_baseline() {
  lack_ = samples_->add_baseline();
  reruns_.push_back({Rerun::Kind::baseline, "the baseline"});
}

void TableNoise::measure() {
  columns_ = samples_->columns(reruns_);
  for (const Column& column : columns_) spreads_.push_back(spread_of(column, reruns_));
  require_evidence();
}

// That nothing moved shows a small round-off only if the mode was there to move it.
void TableNoise::require_evidence() {
  const auto vouches_for = [&](const Column& column, const Column& other) {
    const auto is_no_timing = [&](const Part& part) { return stable_digits(part, reruns_) >= 3; };
    return other.escapes == column.escapes && other.has_noise(reruns_) &&
           std::ranges::any_of(other.parts, is_no_timing);
  };
  const bool has_variant = std::ranges::count(reruns_, Rerun::Kind::same, &Rerun::kind) > 0;
  const bool any_moves =
      std::ranges::any_of(columns_, [&](const Column& column) { return column.moves(reruns_); });
  std::map<std::string, Strings> unmeasured;  // by why
  for (const Column& column : columns_) {
    const bool is_known_otherwise =
        has_variant &&
        (column.has_noise(reruns_) ||
         std::ranges::any_of(columns_, std::bind_front(vouches_for, std::cref(column))));
    if (is_known_otherwise) continue;
    if (!column.was_rounded(reruns_)) {
      unmeasured["the runs under other rounding modes gave too few of its values"].push_back(
          column.label());
    } else if (!column.escapes.empty()) {
      unmeasured[escape_of(column.escapes)].push_back(column.label());
    } else if (!any_moves && column.most_digits >= 15) {
      unmeasured
          ["the rounding mode changed not even the last digit, so it may not reach the "
           "arithmetic, as on a GPU or another host, or in a stored result"]
              .push_back(column.label());
    }
  }
  for (const auto& [why, names] : unmeasured)
    unknown_.push_back(
        fmt::format("the noise of {} is unknown: {}", one_line(join(names), 200), why));
}

std::vector<Proposal> TableNoise::proposals(double margin) const {
  std::vector<Proposal> all;
  for (std::size_t i = 0; is_measured() && i < columns_.size(); ++i) {
    const Column& column = columns_[i];
    if (spreads_[i].steady.is_beyond_help(margin)) continue;
    all.push_back(proposal_for(column, column.rows, spreads_[i].steady, margin));
    if (const auto onset = spreads_[i].onset)
      all.back().envelope =
          envelope_of(column, reruns_, *onset, all.back().tolerance, margin).steps;
    for (const Outlier& outlier : spreads_[i].fragile) {
      if (!outlier.own) continue;
      all.push_back(proposal_for(column, column.parts[outlier.part].row, *outlier.own, margin));
      all.back().is_fragile = true;
    }
  }
  return all;
}

Excess TableNoise::excess(std::size_t rerun, double margin) const {
  return is_measured() ? samples_->excess(rerun, proposals(margin)) : Excess{};
}

Strings TableNoise::findings(double margin) const {
  Strings all = samples_->findings;
  std::set<std::string> escapes;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    escapes.insert(columns_[i].escapes.begin(), columns_[i].escapes.end());
    for (std::string& finding : findings_in(columns_[i], spreads_[i], reruns_, margin))
      all.push_back(std::move(finding));
  }
  if (is_measured() && !escapes.empty())
    all.insert(all.begin(), fmt::format("The spread may be too small: {}.", escape_of(escapes)));
  return all;
}

// The baseline may come from another build, or from before a change. It never widens anything.
void TableNoise::judge_baseline(double margin, SuiteResult& result) const {
  if (!fields::is_there(table_name(heading_.baseline.value()).file)) {
    result.notes.emplace_back("There is no baseline yet; `reprove accept` records one.");
    return;
  }
  Excess stored;
  try {
    stored = samples_->excess_over_baseline(proposals(margin));
  } catch (const Error& error) {
    stored = {HUGE_VAL, error.what()};
  }
  if (stored.fails())
    result.calibration->findings.push_back(fmt::format(
        "A check would still fail against the baseline: {}. If this build is right, `reprove "
        "accept` records it.",
        stored.describe()));
}

SuiteResult TableNoise::result(double margin) const {
  SuiteResult result = unjudged(heading_);
  for (const std::string& why : unknown_)
    result.errors.push_back(why + ". Name other builds with --same to measure it from those");
  result.other_failures = failures_;
  Calibration& calibration = result.calibration.emplace(Calibration{.margin = margin,
                                                                    .proposals = proposals(margin),
                                                                    .envelope_file = envelope_file_,
                                                                    .findings = findings(margin)});
  for (std::size_t i = 0; i < reruns_.size(); ++i) {
    const Rerun& rerun = reruns_[i];
    if (rerun.kind != Rerun::Kind::differs) calibration.runs.push_back(rerun.name);
    if (const Excess found = rerun.must_pass() ? excess(i, margin) : Excess{}; found.fails())
      result.other_failures.push_back(
          fmt::format("{} fails, and is beyond any tolerance that guards the other values: {}",
                      rerun.name, found.cause));
  }
  if (!is_measured()) return result;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const auto is_covered = [](const Outlier& outlier) { return outlier.own.has_value(); };
    if (!spreads_[i].jumps.empty() || !std::ranges::all_of(spreads_[i].fragile, is_covered))
      result.other_failures.push_back(fmt::format(
          "{} jumps beyond its tolerance in some of these runs, as it may in another build",
          columns_[i].label()));
    if (spreads_[i].steady.is_beyond_help(margin))
      result.other_failures.push_back(
          fmt::format("No tolerance that guards {} lets every run pass that must; put it under "
                      "`record`, and bound it with `require`",
                      columns_[i].label()));
  }

  std::vector<std::vector<StableValue>> values(columns_.size());
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    for (const Part& part : columns_[i].parts) {
      const int digits = stable_digits(part, reruns_);
      const bool is_exact = spreads_[i].steady.is_exact ? !part.moves_at_all(reruns_)
                                                        : part.sizes.largest == 0 && digits > 0;
      values[i].push_back({part.sizes.largest, digits, is_exact});
    }
    for (const auto* outliers : {&spreads_[i].fragile, &spreads_[i].jumps}) {
      for (const Outlier& outlier : *outliers) values[i][outlier.part].is_fragile = true;
    }
  }
  samples_->show(values, calibration);
  if (columns_.empty()) {
    result.notes.emplace_back("The baseline judges none of its columns.");
  } else {
    judge_baseline(margin, result);
  }
  return result;
}

}  // namespace reprove::calibration
