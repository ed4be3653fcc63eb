#pragma once

#include "reprove/tools/command/lab/track.hpp"

namespace reprove::lab {

/// A run with equal steps, whose plots and measures are fixed.
class SteppedTrack : public Track {
 public:
  void require_affordable(double time) const final;
  void advance(double time, const Pulse& pulse) final;
  [[nodiscard]] std::vector<double> times() const final;
  void drop_frame(std::size_t frame) final { frames_.erase(frames_.begin() + frame); }
  [[nodiscard]] std::size_t bytes_per_frame() const final;
  [[nodiscard]] std::vector<Curves> curves(const View& view, const Pulse& pulse) const final;
  [[nodiscard]] Curves measures(const Strings& expressions, const Pulse& pulse) const final;

 protected:
  struct Frame {
    std::vector<std::pair<std::string, std::vector<double>>> columns;
    std::vector<std::pair<std::string, double>> measures;
    std::int64_t step = 0;
  };

  /// `steps_per_second` is rough: it sets the limit on a run, and how often it can be cancelled.
  SteppedTrack(double dt, double steps_per_second) : dt_(dt), steps_per_second_(steps_per_second) {}

  /// Throws StepFailure.
  virtual void take_steps(std::int64_t count) = 0;
  virtual Frame now() = 0;
  [[nodiscard]] virtual Curves draw(const Frame& frame, int plot) const = 0;

  [[nodiscard]] double time_of(const Frame& frame) const {
    return static_cast<double>(frame.step) * dt_;
  }
  [[nodiscard]] std::vector<std::pair<std::string, std::vector<double>>> columns(
      std::size_t frame) const final {
    return frames_[frame].columns;
  }

  std::vector<Frame> frames_;

 private:
  double dt_;
  double steps_per_second_;
  std::int64_t step_ = 0;
};

}  // namespace reprove::lab
