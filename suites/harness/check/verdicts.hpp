// The verdict on one cell, or one claim.
#pragma once

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// Gives the result its value, or the reason why it has none. It must have its golden values.
/// Returns false if the lack of a value says nothing against those.
bool compute(const Cell& cell, const Runner& runner, CellResult& result, Strings& errors);

/// A text for each cell that a baseline would judge. The first that has no value throws JobFailure,
/// unless there is a `lack` to say so.
Strings values_of_cells(const TableSpec& spec, const Runner& runner, std::string* lack = nullptr);

/// `source` follows a failure's words.
void judge_against_paper(const Cell& cell, const std::optional<GoldenValue>& published,
                         const std::string& source, CellResult& result);

/// Adds the failure, if there is one.
BaselineVerdict judge_against_baseline(const std::optional<GoldenValue>& stored, bool may_lack_it,
                                       const std::string& name, const std::string& source,
                                       Strings& failures);

/// Its measures are yet to be set against the baseline.
ClaimResult judge_claim(const Claim& claim, const Runner& runner);

}  // namespace reprove
