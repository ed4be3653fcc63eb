#include "reprove/harness/run/slurm/answers.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <sstream>

namespace reprove::slurm {
namespace {

int setting(std::string_view config, const std::string& name, int otherwise) {
  int value = 0;
  return RE2::PartialMatch(std::string(config), name + R"(\s*=\s*(\d+))", &value) ? value
                                                                                  : otherwise;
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

struct Nodes {
  std::string partition;
  bool is_default = false;
  int cores = 0;
  double megabytes = 0;
  double minutes = 0;
};

std::vector<Nodes> parse_nodes(std::string_view text) {
  std::vector<Nodes> all;
  while (!text.empty()) {
    std::istringstream line(replace_all(take_line(text), "+", ""));
    Nodes nodes;
    std::string time;
    if (!(line >> nodes.partition >> nodes.cores >> nodes.megabytes >> time)) continue;
    nodes.is_default = nodes.partition.ends_with('*');
    if (nodes.is_default) nodes.partition.pop_back();
    if (nodes.megabytes <= 1) nodes.megabytes = 0;  // RealMemory is 1 unless set
    nodes.minutes = minutes_in(time);
    all.push_back(nodes);
  }
  return all;
}

Listed::State state_named(const std::string& name) {
  using enum Listed::State;
  static const RE2 waits("PENDING|REQUEUED|REQUEUE_HOLD|RESV_DEL_HOLD|SPECIAL_EXIT");
  static const RE2 broke(
      "BOOT_FAIL|CANCELLED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT");
  if (name == "COMPLETED") return completed;
  if (RE2::FullMatch(name, broke)) return broke_off;
  return RE2::FullMatch(name, waits) ? waiting : on_a_node;
}

}  // namespace

Limits Limits::parse(std::string_view config, std::string_view nodes, std::string_view partitions) {
  const std::vector<Nodes> all = parse_nodes(nodes);
  std::vector<Nodes> chosen = all;
  std::erase_if(chosen, [list = "," + std::string(partitions) + ","](const Nodes& some) {
    return list == ",," ? !some.is_default
                        : list.find("," + some.partition + ",") == std::string::npos;
  });

  // MaxArraySize is one more than the largest index, and ours start at 0.
  const int indices = setting(config, "MaxArraySize", 1001);
  Limits limits{.array_size = std::min(indices, setting(config, "max_array_tasks", indices)),
                .minutes = all.empty() ? HUGE_VAL : 0};
  // Where none is the default, a cluster's plug-in picks one by the request.
  for (const Nodes& some : chosen.empty() ? all : chosen) {
    limits.cores = std::max(limits.cores, some.cores);
    limits.megabytes = std::max(limits.megabytes, some.megabytes);
    limits.minutes = std::max(limits.minutes, some.minutes);
  }
  return limits;
}

Queue parse_queue(std::string_view text) {
  static const RE2 fields(R"(\s*(\d+_[^|]*)\|([^|]*)\|([^|]*)\|(.*))", RE2::Latin1);
  Queue queue;
  while (!text.empty()) {
    std::string id;
    Listed task;
    if (!RE2::FullMatch(std::string(take_line(text)), fields, &id, &task.state_name, &task.reason,
                        &task.script))
      continue;
    task.state = state_named(task.state_name);
    queue[id] = task;
  }
  return queue;
}

Prospect prospect_of(const std::string& reason) {
  static const RE2 turn("|None|Priority|Resources|Prolog|Cleaning|BeginTime|SchedDefer");
  static const RE2 launch("(?i).*(launch.?fail|requeued.held|JobHoldMaxRequeue).*");
  // A limit on one job stays in its way. A limit on a user or a group lifts as other jobs end.
  static const RE2 never(
      R"((QOS|Assoc)Max\w*Per(Job|Node)(Limit)?|QOSMin\w+|MaxMemPerLimit|BadConstraints|)"
      "PartitionTimeLimit|PartitionConfig|(Account|QOS)NotAllowed|"
      "DependencyNeverSatisfied|Reservation(Deleted|Invalid)|Job's.(QOS|account).not.permitted.*");
  if (RE2::FullMatch(reason, turn)) return Prospect::its_turn_comes;
  if (RE2::FullMatch(reason, launch)) return Prospect::launch_failed;
  if (reason == "InvalidAccount" || reason == "InvalidQOS") return Prospect::invalid;
  return RE2::FullMatch(reason, never) ? Prospect::never_starts : Prospect::unclear;
}

Fault fault_in(const std::string& message) {
  static const RE2 controller(
      "(?i)unable to contact slurm|timed out|zero bytes were transmitted|standby mode|"
      "(connection|send|receive|shutdown) failure|connection (refused|reset)|not connected|"
      "unexpected (message|missing socket)|rate limit exceeded|shutting down|protocol "
      "authentication error");
  static const RE2 full(
      "(Max|Grp)Submit|MaxJobCount|(?i:queue full|temporarily (unavailable|unable|disabled)|"
      "submissions disabled|inactive or drain|error writing script)");
  static const RE2 other_limit(R"((QOS|Assoc)(Max|Min|Grp)[A-Z])");
  if (RE2::PartialMatch(message, controller)) return Fault::controller;
  if (RE2::PartialMatch(message, full)) return Fault::queue_full;
  // Slurm has one sentence for all limits of an account, and does not always add which it means.
  if (message.find("job submit limit") != std::string::npos &&
      !RE2::PartialMatch(message, other_limit))
    return Fault::queue_full;
  return message.find("--mem") != std::string::npos ? Fault::memory_option : Fault::request;
}

}  // namespace reprove::slurm
