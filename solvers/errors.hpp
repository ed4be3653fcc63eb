#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace reprove {

/// A case that is refused before its run starts, for the sake of one parameter.
class BadParameter : public std::invalid_argument {
 public:
  BadParameter(std::string_view parameter, const std::string& message)
      : std::invalid_argument(message), parameter_(parameter) {}

  /// As `reprove solve` names it, without the dashes.
  [[nodiscard]] const std::string& parameter() const { return parameter_; }

 private:
  std::string parameter_;
};

/// Thrown when a run cannot go on. What is refused before a run starts throws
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

/// Throws BadParameter unless low <= value <= high.
void require_range(std::string_view parameter, double value, double low, double high);

/// The same for a value that the message calls `what`, and that the parameter decides.
void require_range(std::string_view parameter, std::string_view what, double value, double low,
                   double high);

}  // namespace reprove
