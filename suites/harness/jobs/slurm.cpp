#include "reprove/harness/jobs/slurm.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::slurm {
namespace {

// Variables in a user's profile could hide tasks from us, or make a command wait for an answer.
Strings without_profile(const Strings& arguments) {
  Strings command{"env"};
  for (const char* name :
       {"SBATCH_CLUSTERS", "SBATCH_WAIT", "SCANCEL_ACCOUNT", "SCANCEL_INTERACTIVE", "SCANCEL_NAME",
        "SCANCEL_PARTITION", "SCANCEL_QOS", "SCANCEL_STATE", "SCANCEL_WCKEY", "SINFO_PARTITION",
        "SQUEUE_ACCOUNT", "SQUEUE_FORMAT2", "SQUEUE_LICENSES", "SQUEUE_NAMES", "SQUEUE_PARTITION",
        "SQUEUE_QOS"})
    command.insert(command.end(), {"-u", name});
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

ProcessResult ask(const Strings& arguments) {
  return run_process({.arguments = without_profile(arguments), .time_limit = 300});
}

int number_after(std::string_view text, std::string_view key, int otherwise) {
  const std::size_t place = text.find(key);
  if (place == std::string_view::npos) return otherwise;
  const std::size_t equals = text.find('=', place);
  return equals == std::string_view::npos
             ? otherwise
             : std::atoi(std::string(text.substr(equals + 1, 16)).c_str());
}

// [days-][hours:]minutes:seconds, or a word such as "infinite".
double minutes_in(const std::string& limit) {
  std::istringstream parts(replace_all(replace_all(limit, "-", " "), ":", " "));
  std::vector<double> numbers;
  for (double number = 0; parts >> number;) numbers.insert(numbers.begin(), number);
  if (numbers.size() < 2) return HUGE_VAL;
  numbers.resize(4);
  return numbers[1] + 60 * (numbers[2] + 24 * numbers[3]);
}

}  // namespace

Limits Limits::parse(std::string_view config, std::string_view nodes) {
  // MaxArraySize is one more than the largest index, and ours start at 0.
  const int indices = number_after(config, "MaxArraySize", 1001);
  Limits limits{.array_size = std::min(indices, number_after(config, "max_array_tasks", indices)),
                .minutes = HUGE_VAL};
  while (!nodes.empty()) {
    std::istringstream line(replace_all(take_line(nodes), "+", ""));
    std::string partition;
    std::string time;
    int cores = 0;
    double megabytes = 0;
    if (!(line >> partition >> cores >> megabytes >> time)) continue;
    limits.cores = std::max(limits.cores, cores);
    if (megabytes > 1)
      limits.megabytes = std::max(limits.megabytes, megabytes);  // RealMemory is 1 unless set
    if (partition.ends_with('*')) limits.minutes = minutes_in(time);
  }
  return limits;
}

Limits limits() {
  const std::string config =
      ask({"scontrol", "show", "config"})
          .require_success("--runner slurm needs a Slurm cluster, and scontrol");
  const Limits found = Limits::parse(
      config, ask({"sinfo", "--noheader", "--exact", "--format", Limits::sinfo_format})
                  .require_success("sinfo"));
  if (found.array_size < 1)
    throw Error("this cluster has turned job arrays off (MaxArraySize = 0)");
  return found;
}

void check_options(const Strings& sbatch_options) {
  for (const std::string& option : sbatch_options) {
    if (!option.starts_with('-'))
      throw Error(
          "--sbatch takes one option with its value, as in --sbatch=--partition=long, not '{}'",
          one_line(option));
    const std::string name = option.starts_with("--") ? option.substr(0, option.find_first_of("= "))
                                                      : option.substr(0, 2);
    for (const char* taken :
         {"--array", "-a", "--wrap", "--wait", "-W", "--clusters", "-M", "--test-only"}) {
      if (name == taken)
        throw Error(
            "--sbatch cannot pass on {}, because reprove must submit and follow the tasks itself",
            taken);
    }
  }
}

std::string submit(const Path& script, const std::string& name, int count, const Request& request,
                   const Strings& sbatch_options) {
  Strings command{"sbatch",
                  "--parsable",
                  "--job-name=" + name,
                  fmt::format("--array=0-{}", count - 1),
                  "--nodes=1",
                  "--ntasks=1",
                  fmt::format("--cpus-per-task={}", request.cores),
                  fmt::format("--time={:.0f}", request.minutes),
                  "--output=" + replace_all(script.parent_path().string(), "%", "%%") + "/%a.log"};
  const bool asks_for_memory = std::ranges::any_of(
      sbatch_options, [](const std::string& option) { return option.starts_with("--mem-per-"); });
  if (request.megabytes > 0 && !asks_for_memory)
    command.push_back(fmt::format("--mem={:.0f}M", request.megabytes));  // they exclude each other
  command.insert(command.end(), sbatch_options.begin(), sbatch_options.end());
  command.push_back(script.string());

  // A site's plug-in may print before the id, and a cluster's name may follow it.
  const std::string answer(trim(ask(command).require_success("sbatch")));
  const std::string line = answer.substr(answer.rfind('\n') + 1);
  std::string id = line.substr(0, line.find(';'));
  if (id.empty() || id.find_first_not_of("0123456789") != std::string::npos)
    throw Error("sbatch gave no job id, but '{}'", one_line(answer));
  return id;
}

Strings cancel_command(const std::string& which) { return without_profile({"scancel", which}); }

// By user, because squeue fails when it is asked for a job that it has forgotten.
std::optional<std::map<std::string, std::string>> queue() {
  const ProcessResult result =
      ask({"squeue", "--me", "--all", "--array", "--noheader",
           "--states=PENDING,RUNNING,SUSPENDED,COMPLETING", "--format=%F_%K %r"});
  if (!result.failure.empty()) return std::nullopt;
  std::map<std::string, std::string> tasks;
  for (std::string_view rest = result.out; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const std::size_t blank = std::min(line.find(' '), line.size());
    tasks.emplace(line.substr(0, blank), trim(line.substr(blank)));
  }
  return tasks;
}

}  // namespace reprove::slurm
