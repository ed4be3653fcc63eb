// Two files of fields: their steps are matched, and each pair compared.
#include <algorithm>
#include <cmath>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/fields/frame_comparison.hpp"

namespace reprove::fields {
namespace {

using Steps = std::vector<const Step*>;

Steps in_order(const Dataset& file) {
  Steps steps;
  for (const Step& step : file.steps) steps.push_back(&step);
  std::ranges::stable_sort(steps, {}, &Step::time);
  return steps;
}

// Exodus and VTKHDF may keep their times in single precision.
bool are_one_time(std::optional<double> a, std::optional<double> b, bool may_be_single) {
  if (!a || !b) return a == b;
  const bool is_rounded =
      may_be_single && (static_cast<float>(*a) == *b || static_cast<float>(*b) == *a);
  return is_rounded || Tolerance().accepts(*a, *b);
}

void report_steps(const Steps& steps, Kind kind, const std::string& what, FrameComparer& comparer) {
  Strings times;
  for (const Step* step : steps)
    times.push_back(step->time ? fmt::format("t = {}", *step->time) : "one without a time");
  if (!steps.empty())
    comparer.add_problem(kind, fmt::format("{} {}: {}", counted(steps.size(), "step"), what,
                                           one_line(join(times), 400)));
}

// Two runs may share a mesh. A list that was copied without its pieces could fail nothing.
void account_for_shared_parts(const Dataset& expected, const Dataset& actual, Comparison& result) {
  std::error_code absent;
  std::set<Path> places;
  for (const Path& part : expected.parts) places.insert(std::filesystem::canonical(part, absent));
  places.erase(Path());
  const auto is_shared = [&](const Path& part) {
    return places.contains(std::filesystem::canonical(part, absent));
  };
  const auto shared = std::ranges::find_if(actual.parts, is_shared);
  if (shared == actual.parts.end()) return;
  if (std::ranges::all_of(actual.parts, is_shared) && is_regular_file(expected.path) &&
      is_regular_file(actual.path) && !equivalent(expected.path, actual.path) &&
      hash_file(expected.path) == hash_file(actual.path))
    return result.errors.push_back(
        fmt::format("{} and {} list the very same files, such as {}; a copy of a list needs copies "
                    "of those too, in a folder of its own",
                    expected.source, actual.source, shared->string()));
  result.warnings.push_back(
      fmt::format("both files list {}, which was compared with itself", shared->string()));
}

void compare_steps(const Steps& pair, FrameComparer& comparer) {
  const std::optional<double> time = pair[0]->time ? pair[0]->time : pair[1]->time;
  std::array<Frame, 2> frames;
  try {
    side_by_side([&](std::size_t side) { frames.at(side) = pair[side]->load(); });
  } catch (const MissingPart& missing) {
    return comparer.add_problem(Kind::missing, missing.what(), time);
  }
  for (const std::size_t side : {0, 1}) {  // VTK keeps in a field what others keep with the step
    const Field* theirs = frames.at(1 - side).find("TimeValue");
    const std::optional<double> own = side == 0 && pair[1]->time ? std::nullopt : pair[side]->time;
    if (own && theirs != nullptr && theirs->array() != nullptr &&
        frames.at(side).find("TimeValue") == nullptr)
      frames.at(side).add(
          {"TimeValue",
           array_of({theirs->array()->element.is_single() ? static_cast<float>(*own) : *own},
                    {1})});
  }
  comparer.compare(std::move(frames), time);
}

void compare_all_steps(const Dataset& expected, const Dataset& actual, Findings& findings) {
  FrameComparer comparer(expected, actual, findings);
  const Steps want = in_order(expected);
  const Steps got = in_order(actual);
  const bool are_snapshots =
      want.size() == 1 && got.size() == 1 && !(want[0]->time && got[0]->time);
  const bool may_be_single = is_among(expected.format, {"Exodus", "VTKHDF"}) ||
                             is_among(actual.format, {"Exodus", "VTKHDF"});
  Steps missing;
  Steps extra;
  for (auto a = want.begin(), b = got.begin(); a != want.end() || b != got.end();) {
    const bool has_both = a != want.end() && b != got.end();
    if (has_both && (are_snapshots || are_one_time((*a)->time, (*b)->time, may_be_single))) {
      compare_steps({*a++, *b++}, comparer);
    } else if (b == got.end() || (has_both && (*a)->time < (*b)->time)) {
      missing.push_back(*a++);
    } else {
      extra.push_back(*b++);
    }
  }
  report_steps(missing, Kind::missing, "missing from " + actual.source, comparer);
  report_steps(extra, Kind::extra, "only in " + actual.source, comparer);
  std::move(comparer).finish();
  account_for_shared_parts(expected, actual, findings.result);
}

}  // namespace
}  // namespace reprove::fields

namespace reprove {

void compare_fields(const Dataset& expected, const Dataset& actual, Findings& findings) {
  const Tolerances& tolerances = findings.options.tolerances;
  if (tolerances.overall.printed ||
      std::ranges::any_of(tolerances.columns, [](const auto& own) { return own.second.printed; }))
    throw Error("a field has no printed digits to be judged by; give another tolerance");
  findings.result.unit = "value";
  const std::string& name = expected.choice.empty() ? actual.choice : expected.choice;
  fields::compare_all_steps(with_only(expected, expected.choice, name),
                            with_only(actual, actual.choice, name), findings);
}

}  // namespace reprove
