// How far a result is from its baseline, in units of its own noise. docs/causes.md has the method.
#pragma once

#include "reprove/harness/calibrate/table_noise.hpp"

namespace reprove {

/// All but the circumstances and the next step. The baseline must be the last of the reruns.
Diagnosis diagnosis_from(const calibration::TableNoise& noise);

}  // namespace reprove
