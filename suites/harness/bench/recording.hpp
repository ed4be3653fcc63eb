// From what a run gave to the records of a history, with their origin.
#pragma once

#include "reprove/harness/bench/history.hpp"
#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

using Context = std::map<std::string, std::string>;

struct RecordingOptions {
  Path history;
  Context given;  ///< commit, compiler, flags and cpu, in place of what can be found out
  Clock clock{};
  std::string simd;                         ///< this machine's
  std::optional<BenchmarkProgram> program;  ///< what was run, unless the numbers are imported
};

struct Recording {
  std::vector<Record> records;
  Strings warnings;
  int failed = 0;  ///< benchmarks or jobs
};

/// Google Benchmark records neither compiler nor flags, but the build folder around the program may
/// say.
void add_toolchain(const Path& program, Context& context);

/// `is_fresh`: the numbers come from the working tree as it is now.
Recording record(Timings timings, const RecordingOptions& options, bool is_fresh);

/// The file knows reprove's commit, which counts only in reprove's own repository. Elsewhere it is
/// of HEAD, unless it is older than that.
Recording record(CheckedValues values, const RecordingOptions& options);

}  // namespace reprove::bench
