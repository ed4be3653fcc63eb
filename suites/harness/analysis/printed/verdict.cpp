#include "reprove/harness/analysis/printed/verdict.hpp"

#include <fmt/format.h>

#include "reprove/harness/analysis/printed/describing.hpp"
#include "reprove/harness/analysis/printed/hearing.hpp"
#include "reprove/harness/analysis/printed/suspects.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::printed {
namespace {

using Outcome = Trial::Outcome;

// It may come from a coarser grid that the table leaves out, if it resembles the study's other
// orders, or if those do not resemble each other.
bool resembles_next(const Panel& panel, const Fit& fit, const Trial& trial) {
  const auto are_alike = [&](const Trial& one, const Trial& other) {
    const double order = panel.at(other.row, fit.by.orders).number.value;
    return std::abs(panel.at(one.row, fit.by.orders).number.value - order) <=
           std::max(0.5, 0.25 * std::abs(order));
  };
  std::vector<Trial> others;
  std::ranges::copy_if(fit.trials, std::back_inserter(others), [&](const Trial& other) {
    return other.study == trial.study && other.outcome != Outcome::has_no_partner;
  });
  return std::ranges::any_of(others, [&](const Trial& other) {
    return are_alike(trial, other) || !are_alike(others[0], other);
  });
}

void add_unpaired(const Hearing& hearing, bool is_strict, TableVerdict& result) {
  std::vector<std::pair<Discrepancy, bool>> unpaired;
  for (const Fit& fit : hearing.judged) {
    for (const Trial& trial : fit.trials) {
      if (trial.outcome == Outcome::has_no_partner)
        unpaired.emplace_back(discrepancy_of(hearing.panel, fit, trial),
                              resembles_next(hearing.panel, fit, trial));
    }
  }
  const auto plausible = std::ranges::count(unpaired, true, [](auto& one) { return one.second; });
  if (is_strict || 2 * plausible < std::ssize(unpaired)) {
    for (const auto& [order, resembles] : unpaired)
      result.findings.push_back({Finding::Kind::first_row, {order}, {{order.order, order.place}}});
  } else if (!unpaired.empty()) {
    Strings texts;
    for (const auto& [order, resembles] : unpaired) texts.push_back(order.order.text);
    result.remarks.push_back(fmt::format(
        "The first row of a study has an order ({}), which no two printed rows give. It may come "
        "from a coarser grid that is left out.",
        one_line(join(texts), 200)));
  }
}

// Nothing unless these are columns as they are printed.
std::optional<Sources> sources_of(const Panel& panel, const Fit& fit) {
  const std::vector<std::size_t>& rows = fit.by.study(fit.trials.at(0)).rows;
  const Entry& errors = panel.at(rows[0], fit.by.errors);
  if (errors.column != panel.at(rows.back(), fit.by.errors).column) return std::nullopt;
  Sources sources{errors.column};
  const GridSense& sense = fit.by.grid->sense();
  if (const Entry* grid = fit.by.grid->label(panel, rows[0])) sources.grids = grid->column;
  sources.are_steps = sense.kind == Sense::step;
  if (sense.kind == Sense::count && sense.offset == 0) sources.dimensions = sense.dimensions;
  return sources;
}

// A reading may fit, and still not be what a reader would take the numbers for.
std::string about_odd_reading(const Panel& panel, const Fit& fit) {
  const std::string& name = panel.columns[fit.by.orders].name;
  if (is_ratio(fit.by.formula) && is_among(lower_case(name), {"order", "eoc"}))
    return fmt::format("The numbers under ‘{}’ are ratios of errors, and not orders.", name);
  const GridSense& sense = fit.by.grid->sense();
  if (sense.kind != Sense::count || sense.dimensions == 1 || !uses_steps(fit.by.formula)) return "";
  const Column& counts = panel.columns[sense.column.value()];
  const std::vector<double> sizes = counts.sizes();
  const auto is_power = [&](double count) {
    return std::pow(std::round(std::pow(count, 1.0 / sense.dimensions)), sense.dimensions) == count;
  };
  if (counts.holds == Holds::totals || sizes[1] > 2 * sizes[0] ||
      std::ranges::all_of(sizes, is_power))
    return "";
  return fmt::format(
      "The orders follow only if ‘{0}’ counts a whole grid in {1} dimensions. Along one side, it "
      "would give 1/{1} of them.",
      one_line(counts.name), sense.dimensions);
}

void add(const Hearing& hearing, bool is_strict, TableVerdict& result) {
  const Panel& panel = hearing.panel;
  result.orders += hearing.unjudged;
  std::size_t lacking = 0;
  bool is_loose = false;
  for (const Fit& fit : hearing.judged) {
    result.orders += fit.printed;
    result.following += fit.following;
    lacking += fit.printed - fit.following - fit.differing - fit.count(Outcome::has_no_partner);
    if (const std::string remark = about_odd_reading(panel, fit);
        !remark.empty() && std::ranges::count(result.remarks, remark) == 0)
      result.remarks.push_back(remark);
    is_loose = is_loose || fit.by.of_orders != Shortening::rounded;
    if (const auto sources = sources_of(panel, fit)) result.sources.push_back(*sources);
    const GridSense& sense = fit.by.grid->sense();
    if (sense.column && !fit.grid_formulas.empty()) {
      const Column& grids = panel.columns[*sense.column];
      result.grids.push_back({grids.name, grids.holds, sense.formula(), fit.grid_formulas});
    }
  }
  for (std::string& reading : readings_of(panel, hearing.judged)) {
    if (std::ranges::count(result.readings, reading) == 0)
      result.readings.push_back(std::move(reading));
  }
  std::ranges::move(findings_of(panel, hearing.judged), std::back_inserter(result.findings));
  add_unpaired(hearing, is_strict, result);
  if (is_loose)
    result.remarks.emplace_back("Some numbers seem to be cut off, or rounded in two steps.");
  if (lacking > 0)
    result.remarks.push_back(
        fmt::format("{} cannot be recomputed, for want of an error or a grid that is not 0.",
                    counted(lacking, "order")));
}

TableVerdict verdict_of(const std::vector<Hearing>& hearings, bool is_strict) {
  TableVerdict result;
  Strings doubts;
  for (const Hearing& hearing : hearings) {
    add(hearing, is_strict, result);
    doubts.insert(doubts.end(), hearing.doubts.begin(), hearing.doubts.end());
  }
  result.reason = fmt::format("{} of {} {} from the printed errors", result.following,
                              counted(result.orders, "printed order"),
                              result.following == 1 ? "follows" : "follow");
  if (!result.findings.empty()) {
    result.verdict = Verdict::inconsistent;
    if (!doubts.empty()) result.remarks.push_back("Not judged: " + doubts[0] + ".");
  } else if (!doubts.empty()) {
    result.reason = result.following > 0 ? result.reason + "; " + doubts[0] : doubts[0];
  } else if (result.following > 0) {
    result.verdict = Verdict::consistent;
  } else {
    result.reason = "no orders or ratios were found in it";
  }
  return result;
}

// The arrangement that the numbers and the names bear out best is the one that is meant.
double merit(const Hearing& hearing) {
  auto sum = static_cast<double>(hearing.unjudged);
  for (const Fit& fit : hearing.judged) {
    const bool is_named = is_rate(hearing.panel.columns[fit.by.orders].holds);
    sum += std::max(fit.score, 0.0) + (is_named ? static_cast<double>(fit.printed) : 0);
  }
  return sum;
}

}  // namespace

TableVerdict judge(const Print& print) {
  std::vector<Hearing> best;
  double most = 0;
  for (const bool along_rows : {false, true}) {
    if (along_rows && print.rows.size() > most_columns) break;
    std::vector<Hearing> hearings;
    double sum = 0;
    for (const Panel& panel : panels_of(print, along_rows)) {
      hearings.push_back(hear(panel));
      if (const std::optional<Panel> folded = with_orders_folded(panel)) {
        Hearing other = hear(*folded);
        if (merit(other) > merit(hearings.back())) hearings.back() = std::move(other);
      }
      sum += merit(hearings.back());
    }
    if (sum <= most) continue;
    most = sum;
    best = std::move(hearings);
  }
  return verdict_of(best, false);
}

TableVerdict judge(const Panel& panel, const Question& question) {
  return verdict_of({hear(panel, {question})}, true);
}

}  // namespace reprove::printed
