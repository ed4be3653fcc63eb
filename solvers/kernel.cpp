#include "reprove/solvers/kernel.hpp"

#include <fmt/format.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace reprove {
namespace {

// Read once, because choosing a target hides the others from Highway.
const std::vector<std::int64_t>& runnable_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

// Asking Highway would ask the processor again, which is slow in a virtual machine.
std::int64_t& chosen_target() {
  static std::int64_t target = runnable_targets().front();
  return target;
}

std::string name_of(std::int64_t target) {
  if (target == HWY_AVX3) return "avx512";
  if (target == HWY_EMU128 || target == HWY_SCALAR) return "portable";
  std::string name = hwy::TargetName(target);
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  return name;
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const auto target : runnable_targets()) names.push_back(name_of(target));
  return names;
}

std::string simd_target() { return name_of(chosen_target()); }

void use_simd_target(std::string_view name) {
  for (const auto target : runnable_targets()) {
    if (name_of(target) != name) continue;
    hwy::SetSupportedTargetsForTest(target);  // Highway's only way to select exactly one
    chosen_target() = target;
    return;
  }
  std::string valid;
  for (const std::string& target : simd_targets()) valid += (valid.empty() ? "" : ", ") + target;
  throw std::invalid_argument(
      fmt::format("unknown SIMD target '{}'; this machine runs: {}", name, valid));
}

}  // namespace reprove
