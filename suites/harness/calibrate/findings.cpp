#include "reprove/harness/calibrate/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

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
      "Fragile: {} jumps in some modes, and moves by about {:.1g} at most in another: {}. A count "
      "of steps or "
      "iterations may flip. The tolerance leaves this out, so a build that flips it too will fail.",
      column.label(), std::ranges::max(jumps, {}, &Outlier::usual).usual, join(names, "; "));
}

Strings fragile_in(const Column& column, const std::vector<Outlier>& fragile,
                   const std::vector<Rerun>& reruns) {
  const bool have_own = fragile[0].own.has_value();
  Strings sentences;
  for (std::size_t i = 0; i < std::min(fragile.size(), most_named); ++i) {
    const Outlier& outlier = fragile[i];
    const Rerun& rerun = reruns[outlier.rerun];
    sentences.push_back(fmt::format(
        "Fragile: {} moves by {:.2g} with {}, where the others move by about {:.1g} at most. {}",
        column.parts[outlier.part].name, outlier.size, rerun.name, outlier.usual,
        have_own ? "It gets a tolerance of its own."
        : rerun.must_pass()
            ? "That must pass, so the others' tolerance covers it too."
            : "It does not widen their tolerance, so another build may fail here."));
  }
  if (fragile.size() > most_named)
    sentences.push_back(fmt::format("Fragile: so are {} more in {}; the report marks them.",
                                    fragile.size() - most_named, column.label()));
  return sentences;
}

}  // namespace

Strings findings_in(const Column& column, const ColumnSpread& spread,
                    const std::vector<Rerun>& reruns, double margin) {
  Strings all = spread.fragile.empty() ? Strings{} : fragile_in(column, spread.fragile, reruns);
  if (!spread.jumps.empty()) all.push_back(jump_in(column, spread.jumps, reruns));
  const Spread& steady = spread.steady;
  const double largest = steady.sizes.largest;
  if (!column.is_count() && steady.noise.absolute > 0 &&
      steady.with_margin(margin).allowance(largest) >= 0.1 * largest)
    all.push_back(fmt::format(
        "Hardly a digit of {} is stable. If it is round-off itself, such as a drift of mass, the "
        "tolerance keeps it small. If it is a timing or chaotic, the tolerance guards nothing.",
        column.label()));
  return all;
}

std::string escape_of(const std::set<std::string>& programs) {
  return "the rounding mode did not take hold in " +
         one_line(join({programs.begin(), programs.end()}, "; nor in "), 400);
}

}  // namespace reprove::calibration
