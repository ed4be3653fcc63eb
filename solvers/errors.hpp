#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace reprove {

/// Thrown when a run cannot go on. Parameters that are refused before a run starts throw
/// std::invalid_argument.
class Breakdown : public std::runtime_error {
 public:
  /// "WHAT at t = TIME (step STEP); ADVICE"
  Breakdown(std::string_view what, double time, std::int64_t step, std::string_view advice);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] std::int64_t step() const { return step_; }

 private:
  double time_;
  std::int64_t step_;
};

/// The run has left the range of meaningful numbers.
class BlowUp : public Breakdown {
 public:
  BlowUp(double time, std::int64_t step, std::string_view advice);
};

/// Thrown by a part of a step, which does not know the time. A run turns it into a Breakdown.
class StepFailure : public std::runtime_error {
 public:
  StepFailure(const std::string& what, const char* advice)
      : std::runtime_error(what), advice_(advice) {}

  [[nodiscard]] const char* advice() const { return advice_; }

 private:
  const char* advice_;  ///< a literal
};

/// Throws std::invalid_argument, naming the parameter, unless low <= value <= high.
void require_range(std::string_view parameter, double value, double low, double high);

}  // namespace reprove
