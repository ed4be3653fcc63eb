#pragma once

#include <vector>

#include "reprove/harness/run/job.hpp"

namespace reprove {

// A stored solution's file names the job that made it and carries a checksum of its values, so it
// cannot stand in for a job with other parameters, or be used after damage.

/// Throws Error.
std::vector<double> read_stored_solution(const Job& job);
std::string stored_solution_text(const Job& job, const std::vector<double>& values);

}  // namespace reprove
