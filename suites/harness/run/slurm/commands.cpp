#include "reprove/harness/run/slurm/commands.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

#include "reprove/harness/base/error.hpp"

namespace reprove::slurm {
namespace {

std::string name_of(const std::string& option) {
  return option.starts_with("--") ? option.substr(0, option.find_first_of("= "))
                                  : option.substr(0, 2);
}

}  // namespace

Scheduler Scheduler::real() {
  using Seconds = std::chrono::duration<double>;
  return {
      .run =
          [](const Strings& command) {
            return run_process({.arguments = without_profile(command), .time_limit = 300});
          },
      .now = [] { return Seconds(std::chrono::steady_clock::now().time_since_epoch()).count(); },
      .sleep = [](double seconds) { std::this_thread::sleep_for(Seconds(seconds)); }};
}

Strings without_profile(const Strings& command) {
  Strings whole{"env"};
  for (const char* name : {"SBATCH_WAIT", "SCANCEL_ACCOUNT", "SCANCEL_INTERACTIVE", "SCANCEL_NAME",
                           "SCANCEL_PARTITION", "SCANCEL_QOS", "SCANCEL_STATE", "SCANCEL_WCKEY",
                           "SINFO_PARTITION", "SQUEUE_ACCOUNT", "SQUEUE_FORMAT2", "SQUEUE_LICENSES",
                           "SQUEUE_NAMES", "SQUEUE_PARTITION", "SQUEUE_QOS"})
    whole.insert(whole.end(), {"-u", name});
  whole.insert(whole.end(), command.begin(), command.end());
  return whole;
}

std::string complaint(const ProcessResult& result) {
  const std::string said = replace_all(trim(result.err + result.out), "sbatch: error: ", "");
  return said.empty() ? result.failure : one_line(replace_all(said, "\n", "; "), 600);
}

Fault fault_of(const ProcessResult& result) {
  return result.exit_status < 0 ? Fault::controller : fault_in(result.err + result.out);
}

SbatchOptions::SbatchOptions(Strings options) : options_(std::move(options)) {
  if (const char* clusters = std::getenv("SBATCH_CLUSTERS");
      clusters != nullptr && *clusters != '\0')
    throw Error("reprove follows tasks only on this machine's own cluster; unset SBATCH_CLUSTERS");
  for (const std::string& option : options_) {
    if (!option.starts_with('-'))
      throw Error(
          "--sbatch takes one option with its value, as in --sbatch=--partition=long, not '{}'",
          one_line(option));
    for (const char* taken : {"--array", "-a", "--wrap", "--wait", "-W", "--clusters", "-M",
                              "--test-only", "--output", "-o"}) {
      if (name_of(option) == taken)
        throw Error(
            "--sbatch cannot pass on {}, because reprove must submit and follow the tasks itself",
            taken);
    }
  }
}

std::string SbatchOptions::partitions() const {
  const char* from_profile = std::getenv("SBATCH_PARTITION");
  std::string list = from_profile == nullptr ? "" : from_profile;
  for (const std::string& option : options_) {
    const std::string name = name_of(option);
    if (name == "-p") list = option.substr(2);
    // sbatch takes any beginning of an option's name that no other shares.
    if (name.starts_with("--part") && name != option) list = option.substr(name.size() + 1);
  }
  return std::string(trim(list));
}

bool SbatchOptions::asks_for_memory() const {
  return std::ranges::any_of(options_, [](const std::string& option) {
    return name_of(option) == "--mem" || option.starts_with("--mem-per-");
  });
}

Strings SbatchOptions::command(const Path& script, const std::string& name, std::size_t count,
                               const Request& request) const {
  Strings command{"sbatch",
                  "--parsable",
                  "--job-name=" + name,
                  fmt::format("--array=0-{}", count - 1),
                  fmt::format("--ntasks={}", request.ranks),
                  fmt::format("--cpus-per-task={}", request.cores),
                  fmt::format("--time={:.0f}", request.minutes),
                  "--output=" + replace_all(script.parent_path().string(), "%", "%%") + "/%a.log"};
  // Ranks may be spread over any nodes, so their memory goes with their cores.
  if (request.ranks == 1) command.emplace_back("--nodes=1");
  if (request.megabytes > 0)
    command.push_back(request.ranks == 1 ? fmt::format("--mem={:.0f}M", request.megabytes)
                                         : fmt::format("--mem-per-cpu={:.0f}M",
                                                       request.megabytes / request.cores));
  command.insert(command.end(), options_.begin(), options_.end());
  command.push_back(script.string());
  return command;
}

// A plug-in may print before the id, and a cluster's name may follow it.
std::string job_id_in(std::string_view output) {
  const std::string_view text = trim(output);
  const std::string_view line = text.substr(text.rfind('\n') + 1);
  const std::string id(line.substr(0, line.find(';')));
  return id.find_first_not_of("0123456789") == std::string::npos ? id : "";
}

// By user, because squeue fails when it is asked for a job that it has forgotten.
Strings squeue_command() {
  return {"squeue",
          "--me",
          "--all",
          "--array",
          "--noheader",
          "--states=all",
          std::string("--format=") + squeue_format};
}

}  // namespace reprove::slurm
