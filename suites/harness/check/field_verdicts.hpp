// Judging and accepting a suite whose output is a file of fields.
#pragma once

#include "reprove/harness/check/accept.hpp"

namespace reprove {

/// Adds the verdicts against the published file and the baseline, with their tables and figures.
void judge_fields(const Suite& suite, SuiteResult& result);

/// The output as the new baseline, unless the old one passes. Throws Error if it could never pass,
/// or would replace something else.
std::vector<Revision> field_revisions(const Suite& suite, const SuiteResult& result);

}  // namespace reprove
