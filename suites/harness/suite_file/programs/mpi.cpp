#include "reprove/harness/suite_file/programs/mpi.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>

namespace reprove::suite_file {

Strings mpi_launcher(int ranks) {
  const char* chosen = std::getenv("REPROVE_MPIEXEC");
  std::istringstream line(chosen != nullptr ? chosen : "");
  Strings words{std::istream_iterator<std::string>(line), {}};
  if (words.empty()) words = {"mpiexec"};
  words.insert(words.end(), {"-n", std::to_string(ranks)});
  return words;
}

void add_mpi_defaults(const std::optional<Path>& session_folder, Strings& environment) {
  const auto add = [&](const std::string& name, const std::string& value) {
    const auto sets_it = [&](const std::string& line) { return line.starts_with(name + "="); };
    if (std::getenv(name.c_str()) == nullptr && std::ranges::none_of(environment, sets_it))
      environment.push_back(name + "=" + value);
  };
  // Four ranks are worth checking on two cores. Version 5 has the second name.
  add("OMPI_MCA_rmaps_base_oversubscribe", "1");
  add("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe");
  // Each run would bind itself to the first cores, and might remove another's session folder.
  add("OMPI_MCA_hwloc_base_binding_policy", "none");
  // From Slurm 22.05 on, srun does not inherit it.
  if (const char* cores = std::getenv("SLURM_CPUS_PER_TASK")) add("SRUN_CPUS_PER_TASK", cores);
  if (session_folder) add("OMPI_MCA_orte_tmpdir_base", session_folder->string());
}

}  // namespace reprove::suite_file
