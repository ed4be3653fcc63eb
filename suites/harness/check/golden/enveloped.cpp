#include "reprove/harness/check/golden/enveloped.hpp"

namespace reprove {

const EnvelopeStep* Enveloped::step_for(const Spot& spot) {
  current_ = nullptr;
  const auto [series, row, time] = walk_.next(spot);
  const auto envelope = envelopes_.find(series);
  const EnvelopeStep* step =
      envelope != envelopes_.end() ? step_at(envelope->second, row, time) : nullptr;
  if (step == nullptr) return nullptr;
  in_use_.insert(series);
  if (!step->is_blind) return step;
  current_ = &blind_[series];
  if (current_->from.empty())
    *current_ = {step->time && !spot.labels.empty()
                     ? fmt::format("{} = {}", spot.labels[0].first, spot.labels[0].second)
                     : fmt::format("row {}", row + 1),
                 spot.name};
  current_->values += spot.is_field ? 0 : 1;
  return step;
}

void Enveloped::count(const ValuePairs& pairs) {
  if (current_ != nullptr) current_->values += pairs.expected.size();
}

void Enveloped::discount(Comparison& comparison) const {
  const auto remark = [&](std::string text) {
    comparison.notes.push_back({Finding::Kind::remark, std::move(text)});
  };
  const auto take_off = [](std::size_t blind, std::size_t failed, std::size_t& count) {
    count = std::max(count - std::min(blind, count), failed);
  };
  Strings starts;
  std::size_t values = 0;
  for (const auto& [series, blind] : blind_) {
    starts.push_back(fmt::format("'{}' from {} on", series, one_line(blind.from)));
    values += blind.values;
    const auto column =
        std::ranges::find(comparison.columns, blind.column, &ColumnComparison::name);
    if (column != comparison.columns.end())
      take_off(blind.values, column->failed, column->compared);
  }
  take_off(values, comparison.failed, comparison.compared);
  take_off(values, 0, comparison.numbers);
  comparison.blind = values;
  if (!in_use_.empty())
    remark("held to an envelope: " + one_line(join({in_use_.begin(), in_use_.end()}), 400));
  if (values == 0) return;
  remark(fmt::format("{} no evidence, as runs have decorrelated there: {}",
                     counted(values, "value") + (values == 1 ? " is" : " are"),
                     one_line(join(starts), 600)));
  if (comparison.numbers == 0)
    comparison.problems.push_back(
        {Finding::Kind::no_numbers, "every number lies where the envelope can catch nothing"});
}

}  // namespace reprove
