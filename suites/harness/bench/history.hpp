// Measurements by commit. A history is a folder with a file of JSON lines for each run, so that
// branches merge without conflict, and neither a crash nor a second writer can harm what is there.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/bench/repository.hpp"

namespace reprove::bench {

/// Where the numbers of one run came from.
struct Origin {
  Commit commit;  ///< without one, the time is that of the run
  bool dirty = false;
  std::string date;
  std::string compiler;
  std::string flags;
  std::string cpu;
  std::string simd;
  std::string machine;  ///< timings are compared only where this is equal
  std::string tool;     ///< with its version, if it says
  std::string run;      ///< set by append(); later runs sort later
};

struct Record {
  enum class Kind { time, memory, value };
  static constexpr std::array<std::string_view, 3> kind_names{"time", "memory", "value"};

  Kind kind = Kind::time;
  std::string name;
  std::vector<double> values;  ///< the seconds or bytes of each repetition, or a cell's one value
  Origin origin;
  Strings rerun;       ///< the arguments with which `reprove bisect` measures it; empty if unknown
  std::string folder;  ///< where those hold, from the top of the tree
};

/// Returns the new file. Throws Error.
Path append(const Path& history, const std::vector<Record>& records);

struct History {
  std::vector<Record> records;
  Strings warnings;  ///< about lines that were skipped
};

/// Throws Error if there is none, or if a line has a later format.
History read_history(const Path& history);

struct CheckedValues {
  std::vector<Record> records;  ///< without an origin
  std::map<std::string, std::string>
      provenance;  ///< of reprove, which is not always what it checked
  bool dirty = false;
  int failed_jobs = 0;
};

/// The cells and claims' measures in a results.json; nothing for other JSON.
std::optional<CheckedValues> values_in_results(const std::string& text, const std::string& source);

}  // namespace reprove::bench
