#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reprove {

/// Plain kernels read like the papers. Tuned ones use SIMD and threads, and agree to round-off.
enum class Kernel { tuned, plain };

/// The SIMD targets that this build has and this processor runs, best first.
std::vector<std::string> simd_targets();

/// The target that tuned kernels use.
std::string simd_target();

/// Makes every later run in this process use one of simd_targets(). Not safe during a run.
void use_simd_target(std::string_view name);

}  // namespace reprove
