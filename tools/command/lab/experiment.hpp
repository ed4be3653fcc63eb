#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "reprove/tools/command/lab/track.hpp"

namespace reprove::lab {

/// One or two schemes on one case, computed on a thread of their own.
class Experiment {
 public:
  struct Lane {
    std::string scheme;
    std::unique_ptr<Track> track;
    std::string failure;  ///< after which the others go on without it
  };

  /// Starts at once. Throws std::invalid_argument.
  Experiment(std::string family, Arguments arguments, const Strings& schemes);

  /// Throws std::invalid_argument.
  void go_on(double duration);

  /// Returns when the thread has stopped. The frames so far stay.
  void cancel();

  [[nodiscard]] bool is_running() const { return is_running_; }
  [[nodiscard]] bool was_cancelled() const { return was_cancelled_; }
  [[nodiscard]] double fraction() const { return fraction_; }
  [[nodiscard]] double seconds() const;

  // Only while it is not running:
  [[nodiscard]] const std::vector<Lane>& lanes() const { return lanes_; }
  [[nodiscard]] bool has_failed() const;
  [[nodiscard]] std::string command(const Lane& lane) const;

 private:
  void start(double from, double to);
  void compute(const std::stop_token& stop, double from, double to);

  std::string family_;
  Arguments arguments_;
  std::vector<Lane> lanes_;
  std::chrono::steady_clock::time_point started_;
  std::atomic<bool> is_running_ = false;
  std::atomic<bool> was_cancelled_ = false;
  std::atomic<double> fraction_ = 0;
  std::jthread thread_;  ///< last, so that it stops before the rest goes
};

}  // namespace reprove::lab
