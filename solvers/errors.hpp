#pragma once

#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace reprove {

/// Thrown when a run leaves the range of meaningful numbers. Parameters that are refused before a
/// run starts throw std::invalid_argument.
class BlowUp : public std::runtime_error {
 public:
  BlowUp(double time, std::int64_t step, std::string_view advice);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] std::int64_t step() const { return step_; }

 private:
  double time_;
  std::int64_t step_;
};

/// Throws std::invalid_argument, naming the parameter, unless low <= value <= high.
void require_range(std::string_view parameter, double value, double low, double high);

}  // namespace reprove
