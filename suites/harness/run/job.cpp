#include "reprove/harness/run/job.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"

namespace reprove {

const std::vector<double>& Output::array(const std::string& name) const {
  const auto found = arrays.find(name);
  if (found == arrays.end()) throw Error("the job gave no '{}'", name);
  return found->second;
}

Cause cause_of(const std::exception& error) {
  if (dynamic_cast<const PastLimit*>(&error) != nullptr) return Cause::refused;
  const auto* failure = dynamic_cast<const JobFailure*>(&error);
  return failure != nullptr ? failure->cause : Cause::fault;
}

std::string Job::identity() const {
  if (folder.empty()) return key();
  return hash(hash(name) + hash(code) +
              Path(folder).lexically_relative(std::filesystem::current_path()).string());
}

std::string Job::key() const {
  return hash(hash(name) + hash(code) + (is_read_from_file() ? "stored" : "") + folder +
              surroundings);
}

void Job::merge(const Job& repeat) {
  if (repeat.stored) stored = repeat.stored;
  may_fail = may_fail && repeat.may_fail;
  validations.insert(validations.end(), repeat.validations.begin(), repeat.validations.end());
}

std::vector<Job> distinct(const std::vector<Job>& jobs) {
  std::vector<Job> unique;
  std::map<std::string, std::size_t> places;
  for (const Job& job : jobs) {
    if (job.is_read_from_file()) continue;
    const auto [place, is_new] = places.try_emplace(job.key(), unique.size());
    if (is_new) {
      unique.push_back(job);
    } else {
      unique[place->second].merge(job);
    }
  }
  return unique;
}

double total_cost(const std::vector<Job>& jobs) {
  double sum = 0;
  for (const Job& job : jobs) sum += job.cost;
  return sum;
}

}  // namespace reprove
