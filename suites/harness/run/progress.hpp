#pragma once

#include <chrono>
#include <cstdio>
#include <mutex>
#include <set>
#include <string>

namespace reprove {

/// Shows how far a set of jobs has come: a bar on a terminal, plain lines elsewhere. Thread-safe.
class Progress {
 public:
  /// A null stream shows nothing.
  Progress(std::FILE* stream, std::size_t jobs, double total_cost);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance(double cost, bool job_finished);

  /// Prints a line above the bar.
  void say(const std::string& message);
  void say_once(const std::string& message);

 private:
  [[nodiscard]] std::string status(double fraction, double elapsed) const;

  std::FILE* stream_;
  bool is_terminal_;
  std::size_t jobs_;
  double total_cost_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::recursive_mutex mutex_;
  std::size_t jobs_done_ = 0;
  double cost_done_ = 0;
  double shown_at_ = 0;
  double shown_fraction_ = 0;
  std::set<std::string> said_;
};

}  // namespace reprove
