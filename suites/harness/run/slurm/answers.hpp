// What Slurm's commands print, as types. The words are those of squeue(1) and of Slurm's errors.
#pragma once

#include <cmath>
#include <map>

#include "reprove/harness/base/text.hpp"

namespace reprove::slurm {

/// The most that a task may ask for in its partitions.
struct Limits {
  int array_size = 0;
  int cores = 1;         ///< of the largest node
  double megabytes = 0;  ///< likewise; 0 if Slurm has not been told its nodes' memory
  double minutes = HUGE_VAL;

  /// From `scontrol show config`, and `sinfo` with sinfo_format. `partitions` is a list with
  /// commas, or empty for the default one.
  static Limits parse(std::string_view config, std::string_view nodes, std::string_view partitions);
  static constexpr const char* sinfo_format = "%P %c %m %l";
};

/// One task in squeue's list.
struct Listed {
  enum class State {
    waiting,
    on_a_node,  ///< in any of many ways, so also every state that we do not know
    completed,
    broke_off
  };

  State state = State::completed;
  std::string state_name;  ///< Slurm's own
  std::string reason;
  std::string script;

  [[nodiscard]] bool has_ended() const {
    return state == State::completed || state == State::broke_off;
  }
};

/// By "JOB_INDEX".
using Queue = std::map<std::string, Listed>;

inline constexpr const char* squeue_format = "%F_%K|%T|%r|%o";
Queue parse_queue(std::string_view text);

/// What becomes of a task that waits for this reason.
enum class Prospect {
  its_turn_comes,
  unclear,        ///< it depends on a limit, a node or a person
  launch_failed,  ///< held for good, though another try may find a sound node
  invalid,        ///< its account or QOS, which may also be while accounting restarts
  never_starts
};

Prospect prospect_of(const std::string& reason);

/// Why a command failed.
enum class Fault {
  controller,     ///< it did not answer, and may or may not have done what was asked
  queue_full,     ///< or closed for now
  memory_option,  ///< the cluster objects to --mem
  request         ///< asking again would not help
};

Fault fault_in(const std::string& message);

}  // namespace reprove::slurm
