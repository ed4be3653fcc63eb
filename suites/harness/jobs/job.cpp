#include "reprove/harness/jobs/job.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"

namespace reprove {

const std::vector<double>& Output::array(const std::string& name) const {
  const auto found = arrays.find(name);
  if (found == arrays.end()) throw Error("the job gave no '{}'", name);
  return found->second;
}

std::string Job::key() const {
  const bool from_file = stored && stored->read_instead;
  return hash(hash(name) + hash(code) + (from_file ? "stored" : ""));
}

}  // namespace reprove
