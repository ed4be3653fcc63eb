// From a commit's tree to the program that is timed there.
#pragma once

#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

struct Building {
  std::optional<std::string> command;  ///< for a shell; else CMake in Release
  bool has_lines = false;              ///< CMake's build is to have debugging information
};

/// Returns whether there is a command or a CMakeLists.txt. Throws Error if the build fails.
bool build(const Building& how, const Path& folder, const std::string& revision);

/// `program` with its file counted from the folder, once that is built. Without a file or commands,
/// it is the one program in build/ that has "bench" in its name. Throws Error.
BenchmarkProgram built(BenchmarkProgram program, const Building& how, const Path& folder,
                       const std::string& revision);

bool is_program(const Path& file);

}  // namespace reprove::bench
