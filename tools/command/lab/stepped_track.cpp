#include "reprove/tools/command/lab/stepped_track.hpp"

#include <cmath>

#include "reprove/solvers/errors.hpp"

namespace reprove::lab {

void SteppedTrack::require_affordable(double time) const {
  const double steps = time / dt_ - static_cast<double>(step_);
  const double limit = 200 * steps_per_second_;
  if (steps > limit)
    throw std::invalid_argument(fmt::format(
        "this time needs {:.2g} steps, and the lab's limit on this grid is {:.2g}", steps, limit));
}

void SteppedTrack::advance(double time, const Pulse& pulse) {
  const std::int64_t last = std::llround(time / dt_);
  if (last <= step_) return;
  try {
    while (step_ < last) {
      pulse();
      const std::int64_t count =
          std::min(last - step_, 1 + static_cast<std::int64_t>(steps_per_second_ / 20));
      step_ += count;
      take_steps(count);
    }
    frames_.push_back(now());
    frames_.back().step = step_;
  } catch (const StepFailure& failure) {
    throw Breakdown(fmt::format("{}, as seen", failure.what()), static_cast<double>(step_) * dt_,
                    step_, failure.advice());
  }
}

std::vector<double> SteppedTrack::times() const {
  std::vector<double> all;
  for (const Frame& frame : frames_) all.push_back(time_of(frame));
  return all;
}

std::size_t SteppedTrack::bytes_per_frame() const {
  return sizeof(double) * frames_[0].columns.size() * frames_[0].columns[0].second.size();
}

std::vector<Curves> SteppedTrack::curves(const View& view, const Pulse& /*pulse*/) const {
  std::vector<Curves> all;
  for (const Frame& frame : frames_) all.push_back(draw(frame, view.plot));
  return all;
}

Curves SteppedTrack::measures(const Strings& /*expressions*/, const Pulse& /*pulse*/) const {
  Curves all;
  for (const auto& [name, value] : frames_[0].measures) all.push_back({name});
  for (const Frame& frame : frames_) {
    for (std::size_t i = 0; i < all.size(); ++i)
      all[i].add(time_of(frame), frame.measures[i].second);
  }
  return all;
}

}  // namespace reprove::lab
