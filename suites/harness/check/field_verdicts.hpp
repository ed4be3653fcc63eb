// Judging and accepting a suite whose output is a file of fields.
#pragma once

#include "reprove/harness/check/accept.hpp"
#include "reprove/harness/data/fields/model.hpp"

namespace reprove {

/// What a run gave, and a golden file, with only the field that FILE#NAME picks. These throw Error.
fields::FieldFile output_of(const FieldSpec& spec);
fields::FieldFile golden_fields(const Path& name, const FieldSpec& spec);

/// Adds the verdicts against the published file and the baseline, with their tables and figures.
void judge_fields(const Suite& suite, SuiteResult& result);

/// The output as the new baseline, unless the old one passes. Throws Error if it could never pass,
/// or would replace something else.
std::vector<Revision> field_revisions(const Suite& suite, const SuiteResult& result);

}  // namespace reprove
