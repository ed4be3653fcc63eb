#include "reprove/harness/calibrate/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "reprove/harness/calibrate/growth.hpp"

namespace reprove::calibration {
namespace {

constexpr std::size_t most_named = 5;

std::string jump_in(const Column& column, const std::vector<Outlier>& jumps,
                    const std::vector<Rerun>& reruns) {
  Strings names;
  for (const Outlier& jump : std::span(jumps).first(std::min(jumps.size(), most_named)))
    names.push_back(fmt::format("{} by {:.2g} with {}", column.parts[jump.part].name, jump.size,
                                reruns[jump.rerun].name));
  if (jumps.size() > most_named)
    names.push_back(fmt::format("and {} more", jumps.size() - most_named));
  return fmt::format(
      "Fragile: {} jumps in some modes, and otherwise moves by about {:.1g} at most: {}. A count "
      "of steps or "
      "iterations may flip. The tolerance leaves this out, so a build that flips it too will fail.",
      column.label(), std::ranges::max(jumps, {}, &Outlier::usual).usual, join(names, "; "));
}

Strings fragile_in(const Column& column, const std::vector<Outlier>& fragile,
                   const std::vector<Rerun>& reruns) {
  Strings sentences;
  for (std::size_t i = 0; i < std::min(fragile.size(), most_named); ++i) {
    const Outlier& outlier = fragile[i];
    const Rerun& rerun = reruns[outlier.rerun];
    sentences.push_back(fmt::format(
        "Fragile: {} moves by {:.2g} with {}, where most others {}. {}",
        column.parts[outlier.part].name, outlier.size, rerun.name,
        column.is_count() ? "stay as they are"
                          : fmt::format("move by about {:.1g} at most", outlier.usual),
        outlier.own ? "It gets a tolerance of its own."
                    : "It does not widen their tolerance, so another build may fail here."));
  }
  if (fragile.size() > most_named)
    sentences.push_back(fmt::format("Fragile: so are {} more in {}; the report marks them.",
                                    fragile.size() - most_named, column.label()));
  return sentences;
}

const Part* swamped_cell(const Column& column, const Tolerance& tolerance,
                         const std::vector<Rerun>& reruns) {
  const auto found = std::ranges::find_if(column.parts, [&](const Part& part) {
    const double size = part.sizes.largest;
    return size > 0 && !column.is_count() && tolerance.allowance(size) > 0.01 * size &&
           stable_digits(part, reruns) >= 6;
  });
  return found != column.parts.end() ? &*found : nullptr;
}

std::string row_of(const Part& part) {
  return part.row.empty() ? fmt::format("t = {:.9g}", part.time.value_or(0))
                          : one_line(part.row[0].first + " = " + part.row[0].second);
}

std::string growth_in(const Column& column, std::size_t onset, const GrownEnvelope& grown) {
  std::string start = fmt::format(
      "The noise of {} grows, so from {} on it gets an envelope, which widens from {:.2g} to "
      "{:.2g}.",
      column.label(), row_of(column.parts[onset]), grown.steps.front().tolerance.absolute.value(),
      std::ranges::max(grown.steps, {}, [](const EnvelopeStep& step) {
        return step.tolerance.absolute;
      }).tolerance.absolute.value());
  if (grown.blind == 0) return start;
  return fmt::format(
      "{} From {} on, runs have decorrelated: {} of its {} can catch nothing but a gross "
      "failure, and are no evidence.",
      start, row_of(column.parts[grown.first_blind]), grown.blind,
      counted(column.parts.size(), column.parts[0].row.empty() ? "time" : "row"));
}

}  // namespace

Strings findings_in(const Column& column, const ColumnSpread& spread,
                    const std::vector<Rerun>& reruns, double margin) {
  Strings all = spread.fragile.empty() ? Strings{} : fragile_in(column, spread.fragile, reruns);
  if (!spread.jumps.empty()) all.push_back(jump_in(column, spread.jumps, reruns));
  if (const auto& far = spread.far_variant)
    all.push_back(
        fmt::format("{} moves {} by {:.2g}, where rounding moves it by about {:.1g} at most. The "
                    "tolerance covers that, so be sure that it is harmless.",
                    reruns[far->rerun].name, column.parts[far->part].name, far->size, far->usual));
  const Spread& steady = spread.steady;
  const Tolerance tolerance = steady.with_margin(margin);
  if (spread.onset && !steady.is_beyond_help(margin)) {
    all.push_back(growth_in(column, *spread.onset,
                            envelope_of(column, reruns, *spread.onset, tolerance, margin)));
  } else if (steady.is_beyond_help(margin)) {
    all.push_back(
        fmt::format("Fragile: no digit of {} is stable, so it keeps the tolerance that it has. If "
                    "it is a timing or chaotic, leave it out with `record`, `ignore` or `skip`.",
                    column.label()));
  } else if (!column.is_count() && steady.noise.absolute > 0 &&
             tolerance.allowance(steady.sizes.largest) >= 0.1 * steady.sizes.largest) {
    all.push_back(
        fmt::format("Hardly a digit of {} is stable. If it is round-off itself, such as a drift of "
                    "mass, the tolerance keeps it small.",
                    column.label()));
  } else if (const Part* swamped = swamped_cell(column, tolerance, reruns)) {
    all.push_back(
        fmt::format("The tolerance is over 1% of {}, which is far more stable than that. To guard "
                    "it, give it a column or a table of its own.",
                    swamped->name));
  }
  return all;
}

std::string escape_of(const std::set<std::string>& programs) {
  return "the rounding mode did not take hold in " +
         one_line(join({programs.begin(), programs.end()}, "; nor in "), 400);
}

}  // namespace reprove::calibration
