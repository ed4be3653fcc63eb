// From a commit's tree to the program that is timed there.
#pragma once

#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

/// Runs the shell command in the folder. Without one it builds with CMake in Release, if there is a
/// CMakeLists.txt, and returns whether there is. Throws Error if the build fails.
bool build(const std::optional<std::string>& command, const Path& folder,
           const std::string& revision);

/// `program` with its file counted from the folder, once that is built. Without a file or commands,
/// it is the one program in build/ that has "bench" in its name. Throws Error.
BenchmarkProgram built(BenchmarkProgram program, const std::optional<std::string>& command,
                       const Path& folder, const std::string& revision);

bool is_program(const Path& file);

}  // namespace reprove::bench
