#include <algorithm>
#include <cmath>

#include "reprove/harness/bisect/probes.hpp"

namespace reprove::bisect {
namespace {

using namespace bench;

class PairedProbe final : public SpeedProbe {
 public:
  PairedProbe(ProgramAt program, const Sampling& sampling, std::optional<Quantity> only)
      : program_(std::move(program)), sampling_(sampling), only_(only) {}

  Strings compare_ends(const std::string& good, const std::string& bad) override {
    good_ = good;
    bad_ = bad;
    const Names names{program_(good).names(), program_(bad).names()};
    std::vector<Change> changes = worse_among(names);
    if (changes.empty() && !was_unclear_) {
      is_improvement_ = true;
      changes = worse_among({names[1], names[0]});
    }
    if (changes.empty())
      throw Error("{}",
                  was_unclear_
                      ? "it is too noisy to tell whether the two ends differ; try more --max-pairs"
                      : "nothing differs between the two ends by more than its threshold");
    std::ranges::sort(changes, std::greater(), [](const Change& change) {
      return std::pair(change.quantity != Quantity::bytes, change.ratio);
    });
    whole_ = changes[0];
    // Halfway to a small change, where a commit is easiest to place; else the first step that
    // counts.
    boundary_ = std::min(sampling_.thresholds.of(whole_), std::sqrt(whole_.ratio) - 1);
    Strings lines{describe(whole_)};
    for (std::size_t i = 1; i < changes.size(); ++i)
      lines.push_back("not followed: " + describe(changes[i]));
    for (const std::string& error : errors_) lines.push_back("left out: " + error);
    return lines;
  }

  bool has_changed(const std::string& commit) override {
    return measure(good_, commit, boundary_).ratio > 1 + boundary_;
  }

  Step step_between(const std::string& parent, const std::string& commit) override {
    const Change change = measure(parent, commit, boundary_ / 2);
    steps_[commit] = {parent, change};
    Step step{describe(change), change.fails()};
    if (!step.is_confirmed) return step;
    const auto bound = [](const Change& of, std::size_t side) {
      return of.interval ? of.interval->at(side) : of.ratio;
    };
    step.is_whole = bound(change, 1) * (1 + boundary_ / 2) >= bound(whole_, 0) &&
                    (commit == bad_ || !measure(commit, bad_, boundary_).fails());
    return step;
  }

  bench::Outcome explained_step(const std::string& commit, Profiler profiler) override {
    const auto& [parent, change] = steps_.at(commit);
    bench::Outcome outcome{{change}, sampling_.thresholds};
    if (is_improvement_)
      outcome.notes.emplace_back("The commit is an improvement, so its parent is the side after.");
    explain_slowdowns(in_order(parent, commit), profiler, sampling_.progress, outcome);
    return outcome;
  }

 private:
  // An improvement is measured backward in time, and so is a slowdown too.
  Programs in_order(const std::string& earlier, const std::string& later) {
    Programs programs{program_(earlier), program_(later)};
    if (is_improvement_) std::swap(programs[0], programs[1]);
    return programs;
  }

  std::vector<Change> worse_among(const Names& names) {
    std::vector<Change> changes = compare_programs(in_order(good_, bad_), names, sampling_).changes;
    std::erase_if(changes, [&](const Change& change) {
      return change.quantity == Quantity::rate ||
             (only_ && change.samples > 0 &&
              (change.quantity == Quantity::bytes) != (only_ == Quantity::bytes));
    });
    was_unclear_ = std::ranges::any_of(changes, [](const Change& change) {
      return change.verdict == Verdict::unclear || change.verdict == Verdict::undecided;
    });
    errors_.clear();
    for (const Change& change : changes) {
      if (change.verdict == Verdict::error)
        errors_.push_back(one_line(change.name, 200) + " " + change.note);
    }
    if (!errors_.empty() && std::ranges::none_of(changes, &Change::fails))
      throw Error(
          "from the good end to the bad, {}. Only what runs under one name at both can be followed",
          errors_[0]);
    std::erase_if(changes, std::not_fn(&Change::fails));
    return changes;
  }

  Change measure(const std::string& earlier, const std::string& later, double threshold) {
    Sampling sampling = sampling_;
    sampling.thresholds = {threshold, threshold};
    sampling.only_row = whole_.name;
    sampling.most_pairs *= 2;  // a wrong turn costs more than a wrong verdict
    sampling.progress = nullptr;
    const bench::Outcome outcome = compare_programs(
        in_order(earlier, later), {{{whole_.benchmark}, {whole_.benchmark}}}, sampling);
    const auto found = std::ranges::find(outcome.changes, whole_.name, &Change::name);
    if (found != outcome.changes.end() && found->samples > 0) return *found;
    const Change& cause = outcome.changes.at(0).samples == 0 || found == outcome.changes.end()
                              ? outcome.changes[0]
                              : *found;
    throw Error("{} {}", one_line(cause.name, 200),
                cause.note.empty() ? "lacks that counter" : cause.note);
  }

  [[nodiscard]] std::string describe(const Change& change) const {
    const auto forward = [&](double ratio) { return is_improvement_ ? 1 / ratio : ratio; };
    std::string text =
        fmt::format("{}: {} by a factor of {:.3f}", one_line(change.name, 200),
                    change.quantity == Quantity::time           ? "its time changes"
                    : change.quantity == Quantity::instructions ? "its instructions change"
                                                                : "it changes",
                    forward(change.ratio));
    if (!change.interval) return text;
    const auto [low, high] =
        std::minmax({forward((*change.interval)[0]), forward((*change.interval)[1])});
    return fmt::format("{}, within [{:.3f}, {:.3f}]", text, low, high);
  }

  ProgramAt program_;
  Sampling sampling_;
  std::optional<Quantity> only_;
  std::string good_;
  std::string bad_;
  bool is_improvement_ = false;
  bool was_unclear_ = false;
  Strings errors_;
  Change whole_;  ///< between the ends
  double boundary_ = 0;
  std::map<std::string, std::pair<std::string, Change>> steps_;  ///< to a commit, from its parent
};

}  // namespace

std::unique_ptr<SpeedProbe> speed_probe(ProgramAt program, const Sampling& sampling,
                                        std::optional<Quantity> only) {
  return std::make_unique<PairedProbe>(std::move(program), sampling, only);
}

}  // namespace reprove::bisect
